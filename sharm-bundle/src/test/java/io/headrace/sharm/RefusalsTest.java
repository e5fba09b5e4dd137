package io.headrace.sharm;

import static io.headrace.sharm.Planned.ONE_HOUR_OF_WATER;
import static io.headrace.sharm.Planned.SELL_OR_WAIT;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            use: sharm, common_steps: 3                                    | 'common_steps' is 3, but the horizon has 2 steps
            use: sharm, risk: {weight: 1.5}                                | weight
            use: sharm, risk: {weight: 0.5, alpha: 0}                      | alpha
            use: sharm, risk: {weight: 0.5, alpha: 5}                      | alpha
            use: sharm, main_forecast: a                                   | 'main_forecast' does nothing without a comparison
            use: sharm, compare: true, main_forecast: z                    | no path named 'z'
            use: contract-price, power: []                                 | 'power' is an empty list
            use: contract-price, power: 5, area: North                     | no area 'North'
            use: risk-frontier, weights: [0, 2]                            | weights
            use: stability, reducer: first-paths                           | either 'keep' or 'tolerance'
            use: stability, reducer: sharm, keep: 1                        | No installed reducer answers to 'sharm'
            use: stability, reducer: first-paths, tolerance: 0.5           | 'first-paths' has no parameter 'tolerance'
            use: stability, reducer: first-paths, keep: 1, with: {backwards: 3} | cannot take '3' for 'backwards'
            """)
    void namesTheBadParameter(String step, String message) {
        assertThatThrownBy(() -> Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, step))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesATreeOfAnotherLength() {
        assertThatThrownBy(() -> Planned.harness().run(Planned.study(3, ONE_HOUR_OF_WATER, "use: sharm"), SELL_OR_WAIT))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("The tree has 2 steps, but the time grid has 3");
    }

    @Test
    void refusesAnInflowToAnUnknownReservoir() {
        assertThatThrownBy(() -> Planned.on(
                        Planned.tree(Variable.inflow("Lake"), Series.of(1)), ONE_HOUR_OF_WATER, "use: sharm"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the watercourse has no 'Lake'");
    }

    /** The tight path has 0.018 Mm3 too little, whatever is planned. */
    @Test
    void anInfeasibleCommonPlanNamesThePathTheReservoirAndTheStep() {
        ScenarioTree inflows = Planned.tree(Variable.inflow("A"), Series.of(10, 10), Series.of(5, 0));
        String river = ONE_HOUR_OF_WATER.replace("from: A", "from: A, min_discharge: 10");
        assertThatThrownBy(() -> Planned.on(inflows, river, "use: sharm, common_steps: 2"))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContainingAll("reservoir 'A'", "path 'b'", "step 2");
    }

    /** Each path alone has a plan, but no one flow through the gate keeps both of them above the minimum. */
    @Test
    void pathsThatNeedDifferentFlowsHaveNoCommonPlan() {
        ScenarioTree inflows = new ScenarioTree(
                1,
                List.of(Variable.inflow("A"), Variable.inflow("B")),
                List.of(
                        new Scenario("upper", 0.5, List.of(Series.of(10), Series.of(0))),
                        new Scenario("lower", 0.5, List.of(Series.of(0), Series.of(10)))));
        String river = """
                market: {price: 0}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0}, {name: B, max_volume: 1, start_volume: 0, min_end_volume: 0.036}]
                gates: [{name: Gate, from: A, to: B}]""";
        Planned.on(inflows, river, "use: sharm").lists("schedule", "Gate.flow", 10, 0);
        assertThatThrownBy(() -> Planned.on(inflows, river, "use: sharm, common_steps: 1"))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContainingAll("reservoir 'B'", "path 'upper'", "0.036 Mm3 in step 1");
    }
}
