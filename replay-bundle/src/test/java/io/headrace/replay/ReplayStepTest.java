package io.headrace.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.ReplayedSchedule;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.study.StepDefinition;
import io.headrace.sharm.Sharm;
import io.headrace.shop.Shop;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import io.headrace.testing.Tables;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayStepTest {
    private static final String RIVER = """
        market: {price: [10, 50, 20, 40]}
        reservoirs: [{name: Lake, max_volume: 1.44, start_volume: 0.54}]
        plants: [{name: Station, from: Lake, curve: [[0, 0], [100, 100]]}]
        """;

    private final Harness harness = new Harness(new Shop(), new Sharm(), new ReplayStep(), new ReplayService());

    private StepResult judged(double claimed, Schedule.Item... items) {
        List<StepDefinition> steps = harness.steps(Solved.study(4, RIVER).replace("shop", "replay"));
        return harness.run(
                steps, new Schedule(steps.get(0).time(), ScenarioTree.deterministic(4), claimed, List.of(items)));
    }

    private static Schedule.Item station(Quantity quantity, double... values) {
        return new Schedule.Item("Station", quantity, Series.of(values));
    }

    @Test
    void decisionsAloneAreEnough() {
        StepResult result = judged(7000, station(Quantity.DISCHARGE, 0, 100, 0, 50));
        assertThat(result.figure("objective")).isCloseTo(100 * 50 + 50 * 40, within(1e-9));
        assertThat(Tables.column(result, "schedule", "Lake.volume"))
                .containsExactly(new double[] {0.54, 0.18, 0.18, 0}, within(1e-9));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void waterThatIsNotThereAndPowerThatIsNotMadeAreFoundOut() {
        StepResult result =
                judged(9400, station(Quantity.DISCHARGE, 0, 100, 0, 100), station(Quantity.POWER, 0, 100, 0, 110));
        assertThat(result.figure("objective")).isCloseTo(9000, within(1e-9));
        assertThat(result.warnings().toString())
                .contains(
                        "min_volume is missed by 0.18 Mm3 in step 4",
                        "the power of 'Station' in step 4 is 100 MW, not 110",
                        "claims 400 more");
    }

    @Test
    void aNegativeFlowDoesNotFillTheLake() {
        assertThat(judged(0, station(Quantity.DISCHARGE, -50, 0, 0, 0))
                        .warnings()
                        .toString())
                .contains("'Station.discharge': its least value of 0 is missed by 50 m3/s in step 1");
    }

    @Test
    void aScheduleForAnotherRiverOrGridIsRefused() {
        assertThatThrownBy(() -> judged(0, new Schedule.Item("Stasjon", Quantity.DISCHARGE, Series.of(1, 0, 0, 0))))
                .hasMessageContaining("'Stasjon.discharge' values, and the watercourse has no such thing");
        assertThatThrownBy(() -> judged(0, station(Quantity.DISCHARGE, 1, 2)))
                .hasMessageContaining("2 values for 4 nodes");
        assertThatThrownBy(() -> judged(0, station(Quantity.DISCHARGE, 0, Double.NaN, 0, 0)))
                .hasMessageContaining("NaN in step 2");
    }

    @Test
    void onATreeEveryPathIsReplayed() {
        ScenarioTree tree = new ScenarioTree(
                4,
                List.of(Variable.PRICE),
                List.of(
                        new Scenario("low", 0.25, List.of(Series.of(1, 5, 2, 4))),
                        new Scenario("high", 0.75, List.of(Series.of(10, 50, 20, 40)))));
        StepResult result =
                harness.run(Solved.study(4, RIVER).replace("{use: shop}", "{use: sharm}, {use: replay}"), tree);
        assertThat(result.product(ReplayedSchedule.class)
                        .orElseThrow()
                        .pathTotals()
                        .toArray())
                .containsExactly(new double[] {700, 7000}, within(1e-6));
        assertThat(result.figure("objective")).isCloseTo(0.25 * 700 + 0.75 * 7000, within(1e-6));
    }
}
