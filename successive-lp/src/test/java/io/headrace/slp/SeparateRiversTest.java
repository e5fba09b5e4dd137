package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two level lakes 100 m above their outlets. A m3/s gives 0.8829 MW, and costs 36 an hour in A and 18 in B. */
class SeparateRiversTest {
    private static final String RIVERS = """
            reservoirs:
              - {name: A, max_volume: 10, start_volume: 5, levels: [[0, 100], [10, 100]], end_value: 10000}
              - {name: B, max_volume: 10, start_volume: 5, levels: [[0, 100], [10, 100]], end_value: 5000}
            plants:
              - {name: PA, from: A, outlet_level: 0, units: [{name: GA, start_cost: 10, running: false, turbine_efficiency: &t [{head: 100, points: [[5, 90], [20, 90]]}]}]}
              - {name: PB, from: B, outlet_level: 0, units: [{name: GB, start_cost: 10, running: false, turbine_efficiency: *t}]}
            """;

    private static int parts(String more) {
        StepDefinition step = new Harness(new Search())
                .steps(Solved.study(2, RIVERS + more.replace("|", "\n")))
                .get(0);
        return SeparateRivers.of(
                        PlanningProblem.deterministic(step.time(), step.watercourse(), EndValue.of(step.watercourse())))
                .size();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2; market: {price: 50}",
                "2; market: {price: 50, load: 10}",
                "2; market: {price: 50, buy_spread: 3}",
                "2; market: {price: 50}|limits: [{name: L, power: PA, max: 12}]",
                "1; market: {price: 50, max_sale: 25}",
                "1; market: {price: 50, load: 10, buy_spread: 3}",
                "1; market: {load: 10}",
                "1; market: {price: 50}|limits: [{name: L, power: [PA, PB], max: 25}]",
                "1; market: {price: 50}|gates: [{name: G, from: A, to: B}]",
                "1; market: {price: 50}|reserves: [{name: R, kind: frr, direction: up, units: [GA, GB], obligation: 3}]",
                "1; market: {price: 50}|cut_sets: [{name: C, reservoirs: [A, B], cuts: [{value: 0, at: [0, 0], slopes: [1, 1]}]}]"
            })
    void riversAreApartOnlyIfNothingCouplesThem(int expected, String more) {
        assertThat(parts(more)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theirPlansAndBoundsAddUpAndALoadIsPaidForOnce(int workers) {
        Solved solved = new Solved(new Harness(new Search())
                .withWorkers(workers)
                .run(Solved.study(2, RIVERS + "market: {price: [60, 30], load: 10}")));
        double objective = 75_000 + 20 * (0.8829 * 60 - 36) + 20 * (0.8829 * 90 - 2 * 18) - 2 * 10 - 10 * 90;
        solved.has("GA", Quantity.DISCHARGE, 20, 0)
                .has("GB", Quantity.DISCHARGE, 20, 20)
                .has("B", Quantity.WATER_VALUE, 5000, 5000)
                .earns("objective", objective)
                .earns("bound", objective)
                .earns("gap", 0);
    }

    @Test
    void theLimitsThatEachCannotKeepAreAllNamed() {
        assertThatThrownBy(() -> Search.hours(
                        1,
                        RIVERS.replace("start_volume: 5", "start_volume: 5, min_end_volume: 6")
                                + "market: {price: 50}"))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContainingAll("reservoir 'A'", "reservoir 'B'");
    }

    @Test
    void aStopAfterTheFirstPlansKeepsOneForEveryRiver() {
        StepResult result = new Harness(new Search())
                .interruptedAfter(2)
                .run(Solved.study(2, RIVERS + "market: {price: [60, 30]}"));
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.notes()).contains("There is no bound, since the run was stopped first.");
        new Solved(result).has("GA", Quantity.DISCHARGE, 20, 0).has("GB", Quantity.DISCHARGE, 20, 20);
    }
}
