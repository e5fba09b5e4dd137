package io.headrace.sddp;

import static io.headrace.sddp.Studies.LAKE;
import static io.headrace.sddp.Studies.PLANT;
import static io.headrace.sddp.Studies.WEATHER;
import static io.headrace.sddp.Studies.inWeather;
import static io.headrace.sddp.Studies.objective;
import static io.headrace.sddp.Studies.run;
import static io.headrace.sddp.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cuts in the hands of later steps. */
class ChainTest {
    /** A price of 2 stays at 3, and one of 8 goes to 20. */
    private static final String LASTING =
            "{transition: [[0.5, 0.5]], states: [{price: 2}, {price: 8}]}, {transition: [[1, 0], [0, 1]], states: [{price: 3}, {price: 20}]}";

    private static final String FIRST_STEP = "time: {start: 2027-01-01T00:00Z, step: 1000000s, steps: 1}";

    /** Of 6 Mm3, the second stage can take 4. */
    @ParameterizedTest
    @CsvSource({"shop, 2.5, 17", "shop, 4, 22", "shop, 7, 94", "sharm, 7, 94"})
    void aPlanEndsOnTheCutsOfItsDateAndPriceState(String method, double price, double expected) {
        String study = study(
                        2,
                        "max_volume: 9, start_volume: 6",
                        PLANT,
                        LASTING,
                        "{use: sddp}, {use: " + method + ", " + FIRST_STEP + "}")
                .replace("market: {price: 1}", "market: {price: " + price + "}");
        ScenarioTree path = new ScenarioTree(
                1, List.of(Variable.PRICE), List.of(new Scenario("only", 1, List.of(Series.of(price)))));
        assertThat(method.equals("shop") ? objective(study) : objective(study, path))
                .isCloseTo(expected, within(1e-6));
    }

    /** The end target leaves 1 Mm3 to sell, however high the price. */
    @Test
    void aPlanLeavesWhatLaterLimitsNeed() {
        StepResult plan = run(study(
                        2,
                        "max_volume: 9, start_volume: 6, min_end_volume: 5",
                        PLANT,
                        LASTING,
                        "{use: sddp}, {use: shop, " + FIRST_STEP + "}")
                .replace("market: {price: 1}", "market: {price: 30}"));
        assertThat(plan.figure("objective")).isCloseTo(30, within(1e-6));
    }

    @Test
    void simulatedOnItsOwnLatticeThePolicyEarnsTheBound() {
        StepResult simulated = run(inWeather("{use: sddp, iterations: 60}, {use: simulate, samples: 600}"));
        assertThat(simulated.figure("objective"))
                .isCloseTo(
                        objective(inWeather("{use: sdp, levels: 1201}")),
                        within(1.5 * simulated.figure("objective_margin")));
    }

    /** The simulation fails a policy that breaks a threshold, and none can beat the exact one. */
    @Test
    void theRelaxedPolicyKeepsTheExactRule() {
        String study = study(
                4,
                LAKE,
                PLANT + ", release_threshold: [0, 7.7, 7.7, 0]",
                WEATHER,
                "{use: %s}, {use: simulate, samples: 300}");
        assertThat(objective(study.formatted("sddp, iterations: 60")))
                .isCloseTo(objective(study.formatted("sdp, levels: 1201")), withinPercentage(3));
    }
}
