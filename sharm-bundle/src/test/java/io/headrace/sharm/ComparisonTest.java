package io.headrace.sharm;

import static io.headrace.sharm.Planned.ONE_HOUR_OF_WATER;
import static io.headrace.sharm.Planned.SELL_OR_WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Series;
import io.headrace.api.result.Figure;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Variable;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    @Test
    void foresightSellsAtOnceOnThePoorPathAlone() {
        Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, "use: sharm, compare: true")
                .shows("wait_and_see", 450)
                .shows("evpi", 100)
                .shows("deterministic", 350)
                .shows("vss", 0)
                .lists("comparison", "wait_and_see", 300, 600);
    }

    @Test
    void aPoorMainForecastSellsTooSoon() {
        Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, "use: sharm, compare: true, main_forecast: a")
                .shows("deterministic", 300)
                .shows("vss", 50)
                .lists("comparison", "deterministic", 300, 300);
    }

    @Test
    void theStudysOwnSeriesCanBeTheMainForecast() {
        Planned.on(
                        SELL_OR_WAIT,
                        ONE_HOUR_OF_WATER.replace("price: 0", "price: [30, 29]"),
                        "use: sharm, compare: true, main_forecast: study")
                .shows("vss", 50);
    }

    /** At the mean of 35 it keeps water worth 36. Free to choose, it would have sold at 60. */
    @Test
    void aPlanImposedForLongerLosesMore() {
        String river = ONE_HOUR_OF_WATER.replace("0.036", "0.036, end_value: 10000");
        Planned.on(SELL_OR_WAIT, river, "use: sharm, compare: true, imposed_steps: 2")
                .shows("objective", 480)
                .shows("deterministic", 360);
    }

    /** The mean inflow of 5 m3/s is not there on the dry path. */
    @Test
    void saysWhereTheDeterministicPlanFails() {
        Planned planned = Planned.on(
                        Planned.tree(Variable.inflow("A"), Series.of(8), Series.of(2)),
                        ONE_HOUR_OF_WATER.replace("price: 0", "price: 50").replace("0.036", "0"),
                        "use: sharm, compare: true, common_steps: 1")
                .shows("objective", 100)
                .shows("wait_and_see", 250)
                .lists("deterministic-breaches", "step", 1);
        assertThat(planned.result().figures()).noneMatch(figure -> figure.key().equals("vss"));
        assertThat(planned.result().notes())
                .anySatisfy(note -> assertThat(note).contains("reservoir 'A'", "path 'b'", "step 1"));
    }

    @Test
    void anInterruptedComparisonKeepsThePlanAndClaimsNothingElse() {
        StepResult result = Planned.harness()
                .interruptedAfter(3)
                .run(Planned.study(2, ONE_HOUR_OF_WATER, "use: sharm, compare: true"), SELL_OR_WAIT);
        new Planned(result).shows("objective", 350);
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.figures()).extracting(Figure::key).doesNotContain("vss", "wait_and_see");
    }
}
