package io.headrace.sdp;

import static io.headrace.sdp.Studies.certain;
import static io.headrace.sdp.Studies.objective;
import static io.headrace.sdp.Studies.row;
import static io.headrace.sdp.Studies.run;
import static io.headrace.sdp.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SdpTest {
    private static final String CURVE = "curve: [[0, 0], [4, 4]]";

    @Test
    void waterIsWorthTheNextPriceUntilThePlantIsFullyUsed() {
        StepResult result = run(
                study(2, "", "max_volume: 8, start_volume: 5, end_value: 1", CURVE, "levels: 5"), certain(3, 0, 9, 0));

        assertThat(result.figure("objective")).isCloseTo(3 + 4 * 9, within(1e-9));
        assertThat(result.figure("water_value_per_mm3")).isCloseTo(3, within(1e-9));
        assertThat(row(result, "water-values-per-mm3", 1)).containsExactly(new double[] {9, 9, 1, 1}, within(1e-9));
        assertThat(row(result, "water-values-per-mwh", 1)[0]).isCloseTo(9 * Studies.PRICE, within(1e-12));
        assertThat(row(result, "release-policy", 0)).containsExactly(new double[] {0, 0, 0, 2, 4}, within(1e-9));
    }

    @Test
    void inflowsFarSmallerThanALevelAreNotRoundedAway() {
        assertThat(objective(
                        study(3, "", "max_volume: 100, start_volume: 0, end_value: 10", CURVE, "levels: 2"),
                        certain(1, 0.3, 1, 0, 1, 0)))
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void aSteppedEndValueKeepsItsOwnSteps() {
        assertThat(objective(
                        study(
                                1,
                                "",
                                "max_volume: 10, start_volume: 5, end_value: [[0, 8], [3.3, 1]]",
                                CURVE,
                                "levels: 2"),
                        certain(2, 0)))
                .isCloseTo(3.3 * 8 + 1.7 * 2, within(1e-9));
    }

    @Test
    void aLimitThatNeedsSavingIsMetToTheDropOnACoarseGrid() {
        StepResult result = run(
                study(2, "", "max_volume: 10, start_volume: 6, min_end_volume: 4.3", CURVE, "levels: 3"),
                new Lattice(List.of(Studies.stage(10, 0), Studies.stage(0, 1, 3)), List.of()));

        assertThat(result.figure("objective")).isCloseTo(10 * (6 - 3.3), within(1e-9));
        assertThat(result.notes()).anyMatch(note -> note.contains("reserve of up to 3.3 Mm3"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "min_end_volume: 5 | min_discharge: 0 | min_end_volume | 1",
                "min_volume: [0, 4.5] | min_discharge: 0 | min_volume | 0.5",
                "min_volume: 0 | min_discharge: 3 | min_discharge | 2",
                "min_volume: 0 | min_discharge: [0, 1], release_threshold: 5 | release_threshold | 2"
            })
    void namesTheLimitThatTheDriestPathMisses(String reservoir, String plant, String limit, double amount) {
        Lattice lattice = new Lattice(List.of(Studies.stage(1, 1, 9), Studies.stage(1, 1, 9)), List.of());
        Breach breach = catchThrowableOfType(
                        InfeasibleException.class,
                        () -> run(
                                study(2, "", "max_volume: 10, start_volume: 2, " + reservoir, CURVE + ", " + plant, ""),
                                lattice))
                .breaches()
                .get(0);

        assertThat(breach.limit()).isEqualTo(limit);
        assertThat(breach.step()).isEqualTo(1);
        assertThat(breach.amount()).isCloseTo(amount, within(1e-9));
    }

    /** In the second step the bound is 1 + 2 Mm3, and there are 5. Tight: 5 - q >= 3 + q. Relaxed: 5 - q >= 7q / 4. */
    @ParameterizedTest
    @CsvSource({"ignore, 40", "relaxed, 18.181818182", "tight, 10", "exact, 0"})
    void theFourFormsAllowWhatTheirConstraintsSay(String form, double expected) {
        assertThat(objective(
                        study(
                                2,
                                "",
                                "max_volume: 10, start_volume: 2",
                                CURVE + ", release_threshold: 7",
                                "levels: 11, threshold: " + form),
                        certain(0, 1, 10, 2)))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void theTightBoundStartsAnewWithEachRestrictionAndItsSlackIsPaidFor() {
        Lattice lattice = new Lattice(
                List.of(
                        Studies.stage(0, 2, 4),
                        Studies.stage(0, 1, 4),
                        Studies.stage(0, 1),
                        Studies.stage(0, 3),
                        Studies.stage(0, 3)),
                List.of());
        StepResult result = run(
                study(
                        5,
                        "",
                        "max_volume: 10, start_volume: 0",
                        CURVE + ", release_threshold: [5, 5, 0, 5, 5]",
                        "levels: 11, threshold: tight, slack_cost: 100"),
                lattice);

        assertThat(((Chart.HeatMap) result.charts().get(0))
                        .lines()
                        .get(1)
                        .heights()
                        .toArray())
                .containsExactly(0.2, 0.3, Double.NaN, 0.3, 0.5);
        assertThat(result.figure("objective")).isCloseTo(0, within(1e-9));
        // After the first step, each Mm3 below 2 is short in the half of the futures with the low inflow.
        assertThat(row(result, "water-values-per-mm3", 1)).startsWith(new double[] {50, 50, 0}, within(1e-6));
    }

    /** The prices are 16 for a quarter of the step and 8 for the rest. */
    @ParameterizedTest
    @CsvSource({"continuous, 2, 24", "continuous, 0.5, 8", "on-off, 2, 16", "on-off, 3.5, 24", "on-off, 4, 40"})
    void thePeakIsServedFirst(String release, double water, double expected) {
        assertThat(objective(
                        study(
                                1,
                                "",
                                "max_volume: 10, start_volume: " + water,
                                CURVE,
                                "release: " + release + ", segments: [{share: 42, price: 2}, {share: 126}]"),
                        certain(10, 0)))
                .isCloseTo(expected, within(1e-9));
    }

    /** Half the step each at 12 and 8. The first Mm3 goes to the peak's good piece, the second to the other's. */
    @Test
    void segmentsShareTheWaterAlongABentCurve() {
        assertThat(objective(
                        study(
                                1,
                                "",
                                "max_volume: 10, start_volume: 2",
                                "curve: [[0, 0], [2, 2], [4, 3]]",
                                "segments: [{share: 1, price: 1.2}, {share: 1, price: 0.8}]"),
                        certain(10, 0)))
                .isCloseTo(20, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "gates: [{name: Fish, from: Lake}] | the gate 'Fish'",
                "thermal: [{name: Diesel}] | the thermal unit 'Diesel'",
                "pumps: [{name: Lift, from: Lake, max_flow: 1, max_power: 1}] | the pump 'Lift'",
                "market: {load: 3} | the load of area 'market'",
                "rivers: [{name: Reach, from: Lake}] | the flow of river 'Reach'"
            })
    void refusesByNameWhatItCannotHonour(String more, String message) {
        assertThatThrownBy(() -> run(study(1, "", "max_volume: 1, start_volume: 1", CURVE, "") + more, certain(1, 0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void sendsSeveralReservoirsToSddp() {
        assertThatThrownBy(() -> run(
                        study(
                                1,
                                "",
                                "max_volume: 1, start_volume: 1}, {name: Pond, max_volume: 1, start_volume: 1",
                                CURVE,
                                ""),
                        certain(1, 0)))
                .hasMessageContaining("2: Lake, Pond")
                .hasMessageContaining("Use 'sddp'");
    }

    @Test
    void refusesALatticeWithALoadOrWithoutAPrice() {
        String study = study(1, "", "max_volume: 1, start_volume: 1", CURVE, "");
        Function<Map<Variable, Double>, Lattice> with = state -> new Lattice(
                List.of(new Lattice.Stage(List.of(state), List.of(Series.of(1)), List.of(Studies.inflow(1, 0)))),
                List.of());

        assertThatThrownBy(() -> run(study, with.apply(Map.of(Variable.LOAD, 1.0))))
                .hasMessageContaining("the lattice's 'load'");
        assertThatThrownBy(() -> run(study, with.apply(Map.of()))).hasMessageContaining("has a price for step 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"max_laps: 3", "tolerance: 0.1", "slack_cost: 5"})
    void refusesAKeyWithNoEffect(String key) {
        assertThatThrownBy(() -> run(study(1, "", "max_volume: 1, start_volume: 1", CURVE, key), certain(1, 0)))
                .hasMessageContaining("has no effect without");
    }

    /** The lake saves its 3 Mm3 of inflow, at 5 each, and stays on the auxiliary bound between the only two levels. */
    @Test
    void theCostOfTheTightFormsSlackDoesNotReachVolumesThatNeedNone() {
        String study = Studies.study(
                3,
                "",
                "max_volume: 10, start_volume: 0, end_value: 5",
                "curve: [[0, 0], [4, 4]], release_threshold: 8",
                "levels: 2, threshold: tight");

        assertThat(Studies.objective(study, Studies.certain(1, 1, 1, 1, 1, 1))).isCloseTo(15, within(1e-9));
    }
}
