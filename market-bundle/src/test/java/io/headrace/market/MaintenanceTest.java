package io.headrace.market;

import static io.headrace.market.Studies.lake;
import static io.headrace.market.Studies.prices;
import static io.headrace.market.Studies.run;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.StepResult;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaintenanceTest {
    /** An hour's 10 MW earn 10, 500, 300, 200, 400 and 20 over the water. */
    private static final String PRICES = prices("[[37, 86, 66, 56, 76, 38]]");

    private static final double WITHOUT_OUTAGE = 500_000 + 1430;
    private static final String TWO_PLANTS = "plants: [{name: Twin, from: Lake, curve: [[0, 0], [5, 5]]}, ";

    private static String study(String method, String keys) {
        return lake(6, PRICES, "{use: maintenance, imbalance_penalty: 0.1, method: " + method + ", " + keys + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "l-shaped"})
    void anOutageIsOneRunAndDoesNotWrapRoundTheDay(String method) {
        StepResult result = run(study(method, "durations: {Plant: 2}"));

        assertThat(result.figure("objective")).isCloseTo(WITHOUT_OUTAGE - 420, within(1e-2));
        assertThat(column(result, "outages", "first_step")).containsExactly(5);
        assertThat(Studies.texts(result, "outages", "end")).containsExactly("2027-01-11T06:00+01:00");
        assertThat(column(result, "delivery", "sold"))
                .containsExactly(new double[] {10, 10, 10, 10, 0, 0}, within(1e-2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "l-shaped"})
    void aWindowHoldsTheWholeOutage(String method) {
        StepResult result = run(study(method, "durations: {Plant: 2}, windows: {Plant: [2, 5]}"));

        assertThat(result.figure("objective")).isCloseTo(WITHOUT_OUTAGE - 500, within(1e-2));
        assertThat(column(result, "outages", "last_step")).containsExactly(4);
    }

    /** Each twin makes 17.658 MW of water that is worth 50 per MWh, so an hour of one earns 17.658 times the price less 50. */
    @ParameterizedTest
    @ValueSource(strings = {"extensive", "l-shaped"})
    void eitherOfTwoIdenticalUnitsStopsAloneWhileTheOtherRuns(String method) {
        String study = """
format: 1
time: {start: 2027-01-11T00:00+01:00, step: 1h, steps: 4}
market: {price: 1}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 50, levels: [[0, 110], [100, 110.000000001]], end_value: 12262.5}]
plants:
  - name: Mill
    from: Lake
    outlet_level: 10
    units: [&unit {name: G1, turbine_efficiency: [{head: 100, points: [[10, 90], [20, 90]]}]}, {<<: *unit, name: G2}]
pipeline:
  - {use: ensemble, price: [[90, 60, 70, 100]]}
  - {use: maintenance, imbalance_penalty: 0.1, method: %s, durations: {%s}, max_simultaneous: 1}
""";
        for (String unit : List.of("G1", "G2")) {
            StepResult one = run(study.formatted(method, unit + ": 2"));
            assertThat(one.figure("objective")).isCloseTo(613_125 + 17.658 * (240 - 30), within(0.5));
            assertThat(Studies.texts(one, "outages", "unit")).containsExactly(unit);
            assertThat(column(one, "outages", "first_step")).containsExactly(2);
        }
        StepResult both = run(study.formatted(method, "G1: 1, G2: 2"));
        assertThat(both.figure("objective")).isCloseTo(613_125 + 17.658 * (240 - 70), within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "l-shaped"})
    void theLargerPlantGetsTheCheaperHoursWhenOnlyOneMayStop(String method) {
        StepResult result = run(study(method, "durations: {Plant: 2, Twin: 2}, max_simultaneous: 1")
                .replace("plants: [", TWO_PLANTS));

        assertThat(result.figure("objective")).isCloseTo(WITHOUT_OUTAGE + 715 - 420 - 250, within(1e-2));
        assertThat(column(result, "outages", "first_step")).containsExactly(3, 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "l-shaped"})
    void anOutageKeepsClearOfARequiredDischarge(String method) {
        StepResult result = run(study(method, "durations: {Plant: 2}")
                .replace("from: Lake,", "from: Lake, min_discharge: [0, 0, 0, 1, 0, 1],"));

        assertThat(result.figure("objective")).isCloseTo(WITHOUT_OUTAGE - 510, within(1e-2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "l-shaped"})
    void whatCannotBeDoneIsExplained(String method) {
        assertThatThrownBy(() -> run(study(method, "durations: {Plant: 2}")
                        .replace("from: Lake,", "from: Lake, min_discharge: [0, 3, 0, 1, 2, 0],")))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContainingAll("plant 'Plant'", "min_discharge is missed by 1 m3/s in step 4");
        assertThatThrownBy(() -> run(study(method, "durations: {Plant: 4, Twin: 3}, max_simultaneous: 1")
                        .replace("plants: [", TWO_PLANTS)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("do not fit into their windows with 'max_simultaneous' at 1");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void onRandomRiversBothMethodsFindTheBestOfAllTimings(long seed) {
        Function<String, Double> objective = keys -> run(Studies.river(seed)
                        + Studies.pipeline(
                                Studies.ensemble(seed, 4),
                                "{use: maintenance, durations: {P0: 3}, imbalance_penalty: 0.2, gap: 1.0e-9, " + keys
                                        + "}"))
                .figure("objective");
        double best = IntStream.rangeClosed(1, 6)
                .mapToDouble(first -> objective.apply("windows: {P0: " + List.of(first, first + 2) + "}"))
                .max()
                .orElseThrow();

        assertThat(objective.apply("method: extensive")).isCloseTo(best, within(1e-3));
        assertThat(objective.apply("method: l-shaped")).isCloseTo(best, within(1e-3));
    }
}
