package io.headrace.simulation;

import static io.headrace.simulation.Scripted.discharging;
import static io.headrace.simulation.Scripted.set;
import static io.headrace.simulation.Studies.harness;
import static io.headrace.simulation.Studies.path;
import static io.headrace.simulation.Studies.paths;
import static io.headrace.simulation.Studies.study;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.policy.Policy;
import io.headrace.api.result.Figure;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The accounts, by hand, with policies that the simulation knows only through the API. */
class SimulateTest {
    private static final String LAKE = "max_volume: 10, start_volume: 5, end_value: 2";
    private static final String SIMULATE = "{use: simulate}";

    @Test
    void countsRevenuePricesSpillAndTheThreshold() {
        Policy policy = new Scripted(now -> List.of(
                set("Plant", Quantity.DISCHARGE, now.step() == 0 ? 3 : now.inflow(0) > 0 ? 1 : 0),
                set("Lake", Quantity.SPILL, now.inflow(0) > 0 ? 2 : 0)));
        StepResult result = harness()
                .run(
                        study(2, LAKE + ", spill_cost: 0.5", "release_threshold: [0, 6]", SIMULATE),
                        paths(path(10, 0, 2, 11), path(6, 0, 2, 0)),
                        policy);

        assertThat(column(result, "paths", "revenue")).containsExactly(new double[] {30 + 2 - 1, 18}, within(1e-9));
        assertThat(result.figure("objective")).isCloseTo((31 + 20 + 18 + 4) / 2.0, within(1e-9));
        // Student's t for one degree of freedom is 12.7062, and the standard error is 6.5.
        assertThat(result.figure("revenue_margin")).isCloseTo(12.7062 * 6.5, within(1e-3));
        assertThat(result.figure("achieved_price")).isCloseTo(50.0 / 7 * Studies.PRICE, within(1e-12));
        assertThat(result.figure("price_percent")).isCloseTo(100 * (50.0 / 7) / 5, within(1e-9));
        assertThat(result.figure("spill")).isCloseTo(1, within(1e-9));
        assertThat(result.figure("threshold_met")).isCloseTo(50, within(1e-9));
        assertThat(column(result, "volumes", "p5")).containsExactly(new double[] {5, 2, 2}, within(1e-9));
        assertThat(column(result, "volumes", "p95")).containsExactly(new double[] {5, 2, 10}, within(1e-9));
    }

    @Test
    void pairsTheDifferencesSoThatSharedLuckDropsOut() {
        StepResult result = harness()
                .run(
                        study(1, LAKE, "", SIMULATE),
                        paths(path(5, 0), path(5, 4), path(5, 2)),
                        discharging(1),
                        discharging(3));

        assertThat(result.figure("objective_margin")).isGreaterThan(9);
        assertThat(result.figure("3.gain")).isCloseTo(2 * (5 - 2), within(1e-9));
        assertThat(result.figure("3.gain_margin")).isCloseTo(0, within(1e-9));
        assertThat(column(result, "comparison", "gain_percent")[0]).isCloseTo(120, within(1e-9));
    }

    @Test
    void inSeriesEachYearStartsWhereTheLastEndedAndOnlyTheChangeInStoreCounts() {
        StepResult result = harness()
                .withWorkers(3)
                .run(
                        study(1, LAKE, "", "{use: simulate, mode: series}"),
                        paths(path(5, 0), path(5, 4), path(5, 1)),
                        discharging(2));

        assertThat(column(result, "schedules", "Lake.volume")).containsExactly(new double[] {3, 5, 4}, within(1e-9));
        assertThat(column(result, "paths", "end_value")).containsExactly(new double[] {-4, 4, -2}, within(1e-9));
    }

    @Test
    void segmentsHaveTheirOwnPricesAlsoBelowZero() {
        Policy peakOnly = new Scripted(now -> List.of(set("Plant", Quantity.DISCHARGE, 4, 0)));
        StepResult result = harness()
                .run(
                        study(2, LAKE, "", "{use: simulate, segments: [{share: 1, price: 2}, {share: 3}]}"),
                        paths(path(10, 0, -10, 0)),
                        peakOnly);

        assertThat(result.figure("revenue")).isCloseTo(16 - 4, within(1e-9));
        assertThat(column(result, "schedules", "Lake.volume")).containsExactly(new double[] {4, 3}, within(1e-9));
    }

    @Test
    void servesACascadeWithDelaysAndALoad() {
        String cascade = """
                format: 1
                time: {start: 2027-01-01T00:00Z, step: 1000000s, steps: 2, discount: 0.5}
                reservoirs:
                  - {name: Lake, max_volume: 10, start_volume: 8}
                  - {name: Pond, max_volume: 10, start_volume: 0, end_value: 8}
                plants: [{name: Plant, from: Lake, to: Pond, delay: 500000s, past_flow: 1, curve: [[0, 0], [4, 4]]}]
                market: {load: 5}
                thermal: [{name: Diesel, cost: 0.036}]
                pipeline: [{use: simulate}]
                """;
        List<Double> seen = new ArrayList<>();
        StepResult result = harness().run(cascade, new Scripted(now -> {
            seen.addAll(List.of(now.volume(1), now.arriving(1, now.step())));
            return List.of(set("Plant", Quantity.DISCHARGE, 4), set("Diesel", Quantity.GENERATION, now.load(0) - 4));
        }));

        assertThat(seen.stream().mapToDouble(value -> value).toArray())
                .containsExactly(new double[] {0, 0.5, 2.5, 2}, within(1e-9));
        assertThat(result.figure("objective")).isCloseTo(-10 - 5 + 0.25 * 8 * 8.5, within(1e-9));
        assertThat(result.figures()).extracting(Figure::key).doesNotContain("achieved_price", "objective_margin");
    }

    @ParameterizedTest
    @CsvSource({
        "Plant, DISCHARGE, 2, 0, release_threshold is missed by 1 Mm3",
        "Plant, DISCHARGE, 4.5, 5, its largest discharge",
        "Plant, DISCHARGE, 0, 6, max_volume",
        "Lake, SPILL, 6, 0, takes water that reservoir 'Lake' does not have",
        "Lake, SPILL, -1, 0, sets 'Lake.spill' to -1",
        "Lake, SPILL, NaN, 0, sets 'Lake.spill' to NaN",
        "Plant, POWER, 1, 0, not a decision"
    })
    void aPolicyThatBreaksTheRulesEarnsNothingByIt(
            String object, Quantity quantity, double amount, double inflow, String message) {
        Policy policy = new Scripted(now -> List.of(set(object, quantity, amount)));
        assertThatThrownBy(() ->
                        harness().run(study(1, LAKE, "release_threshold: 4", SIMULATE), paths(path(1, inflow)), policy))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("On path 'p0'")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "samples: 5 | 'samples' has no effect",
                "seed: 5 | 'seed' has no effect",
                "baseline: best | 'best' is not among"
            },
            quoteCharacter = '"')
    void refusesKeysThatCannotApply(String keys, String message) {
        assertThatThrownBy(() -> harness()
                        .run(study(1, LAKE, "", "{use: simulate, " + keys + "}"), paths(path(1, 0)), discharging(0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void drawsFreshPathsFromAModelAndNeverItsOwn() {
        ScenarioSource model = (stream, count) ->
                paths(Stream.generate(() -> path(stream, 0)).limit(count).toArray(double[][]::new));
        StepResult result =
                harness().run(study(1, LAKE, "", "{use: simulate, samples: 7, seed: 0}"), model, discharging(1));

        assertThat(result.figure("paths")).isEqualTo(7);
        assertThat(result.figure("revenue")).isCloseTo(1, within(1e-9));
    }

    @Test
    void aLatticeInSeriesGoesOnByItsClosingTransition() {
        Lattice swapping = new Lattice(
                List.of(new Lattice.Stage(
                        List.of(Studies.price(1), Studies.price(7)), List.of(Series.of(0, 1)), Studies.inflows(1))),
                List.of(Series.of(0, 1), Series.of(1, 0)));

        assertThat(column(
                        harness()
                                .run(
                                        study(1, LAKE, "", "{use: simulate, samples: 3, mode: series}"),
                                        swapping,
                                        discharging(1)),
                        "paths",
                        "revenue"))
                .containsExactly(new double[] {7, 1, 7}, within(1e-9));
    }

    /** 0.00981 × 2 m3/s × 100 m × 90 % is 1.7658 MW. */
    @Test
    void unitsRunOnTheirTruePhysicsAndPayForStarts() {
        String study = study(1, LAKE + ", levels: [[0, 100], [10, 100]]", "", SIMULATE)
                .replace(
                        "curve: [[0, 0], [4, 4]]",
                        "outlet_level: 0, units: [{name: G1, running: false, start_cost: 3, turbine_efficiency: [{head: 100, points: [[1, 90], [4, 90]]}]}]");
        Policy policy = new Scripted(now -> List.of(set("G1", Quantity.DISCHARGE, 2)));

        assertThat(harness().run(study, paths(path(10, 0)), policy).figure("revenue"))
                .isCloseTo(17.658 - 3, within(1e-9));
    }

    @Test
    void anInterruptionKeepsThePathsThatAreDone() {
        Lattice lattice = new Lattice(
                List.of(new Lattice.Stage(List.of(Studies.price(3)), List.of(Series.of(1)), Studies.inflows(1))),
                List.of());
        StepResult result = harness().interruptedAfter(1).run(study(1, LAKE, "", SIMULATE), lattice, discharging(1));

        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.figure("paths")).isBetween(1.0, 999.0);
        assertThat(result.figure("revenue")).isCloseTo(3, within(1e-9));
    }
}
