package io.headrace.sharm;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.testing.Harness;
import io.headrace.testing.RandomTunnels;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunnelsOnATreeTest {
    private static final ScenarioTree FLOOD_OR_DROUGHT = new ScenarioTree(
            RandomTunnels.STEPS,
            List.of(Variable.inflow("A")),
            List.of(
                    new Scenario("flood", 0.5, List.of(Series.of(5, 40, 40, 40, 40, 40))),
                    new Scenario("drought", 0.5, List.of(Series.of(5, 0, 0, 0, 0, 0)))));

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void pathsShareWhatIsDecidedWhileTunnelsFollowTheirOwnLevels(long seed) {
        String study = RandomTunnels.study(seed) + "pipeline: [{use: sharm, common_steps: 3}]";
        Harness harness = new Harness(new Sharm());
        Schedule schedule =
                harness.run(study, FLOOD_OR_DROUGHT).product(Schedule.class).orElseThrow();
        for (int path = 0; path < 2; path++) {
            assertThat(RandomTunnels.faults(
                            schedule, harness.steps(study).get(0).watercourse(), path))
                    .isEmpty();
        }
        int wet = schedule.tree().nodeOf(0, 2);
        int dry = schedule.tree().nodeOf(1, 2);
        assertThat(schedule.get("P", Quantity.DISCHARGE).at(wet))
                .isEqualTo(schedule.get("P", Quantity.DISCHARGE).at(dry));
        assertThat(schedule.get("TA", Quantity.FLOW).at(wet))
                .isGreaterThan(schedule.get("TA", Quantity.FLOW).at(dry));
    }
}
