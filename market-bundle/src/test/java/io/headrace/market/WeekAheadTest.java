package io.headrace.market;

import static io.headrace.market.Studies.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.StepResult;
import io.headrace.testing.Harness;
import io.headrace.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeekAheadTest {
    private static final Instant START = Instant.parse("2027-01-10T23:00:00Z");
    private static final String DAY = "time: {start: 2027-01-11T00:00+01:00, step: 1d, steps: 1}";

    /** Three days, on each of which the plant can use 0.864 Mm3. A Mm3 gives 1 / 0.0036 MWh. */
    private static String study(String... steps) {
        return """
            format: 1
            time: {start: 2027-01-11T00:00+01:00, step: 1d, steps: 3}
            market: {price: 0}
            reservoirs: [{name: Lake, max_volume: 2, start_volume: 1}]
            plants: [{name: Plant, from: Lake, curve: [[0, 0], [10, 10]]}]
            """ + Studies.pipeline(steps);
    }

    private static final String PATHS = Studies.prices("[[90, 54, 18], [18, 18, 90]]");

    private static double worth(StepResult result, int hours, double volume) {
        return result
                .product(WaterValues.class)
                .orElseThrow()
                .at(START.plusSeconds(3600L * hours), OptionalDouble.empty())
                .cutSets()
                .stream()
                .mapToDouble(cuts -> cuts.worthOf(Map.of("Lake", volume)))
                .sum();
    }

    @Test
    void waterGoesToEachScenariosBestDaysFirst() {
        StepResult result = run(study(PATHS, "{use: week-ahead}"));

        // From the start, a Mm3 is worth 25,000, then 10,000 and then 5,000. A day later: 20,000, 5,000 and 0.
        assertThat(worth(result, 0, 0.5)).isCloseTo(12_500, within(1e-4));
        assertThat(worth(result, 0, 2)).isCloseTo(0.864 * 35_000 + 0.272 * 5000, within(1e-4));
        assertThat(worth(result, 24, 1)).isCloseTo(0.864 * 20_000 + 0.136 * 5000, within(1e-4));
        assertThat(worth(result, 24, 2)).isCloseTo(0.864 * 25_000, within(1e-4));
        assertThat(worth(result, 6, 0.5)).isCloseTo(0.75 * 12_500 + 0.25 * 10_000, within(1e-4));
        assertThat(result.figure("objective")).isCloseTo(0.864 * 25_000 + 0.136 * 10_000, within(1e-4));
        assertThatThrownBy(() -> worth(result, 48, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("2027-01-13T00:00+01:00", "add that time to its 'at'");
    }

    @Test
    void ordersAndSchedulesKeepTheWaterThatTheWeekPaysMoreFor() {
        // At 36 per MWh, or 10,000 per Mm3, only what lies above 0.864 Mm3 is sold.
        double expected = 0.136 * 10_000 + 0.864 * 20_000;
        String today = "{id: today, use: ensemble, price: [[36]], " + DAY + "}";

        WaterValues week = run(study(PATHS, "{use: week-ahead}"))
                .product(WaterValues.class)
                .orElseThrow();

        assertThat(Studies.harness()
                        .run(study(today, "{use: bid, imbalance_penalty: 0.1, " + DAY + "}"), week)
                        .figure("objective"))
                .isCloseTo(expected, within(1e-3));
        assertThat(run(study(PATHS, "{use: week-ahead}", "{use: shop, " + DAY + "}")
                                .replace("price: 0", "price: 36"))
                        .figure("objective"))
                .isCloseTo(expected, within(1e-3));
    }

    @Test
    void itTakesALatticeAsTheOtherWaterValuesDo() {
        StepResult result = run(study(
                "{use: markov, stages: [{states: [{price: 90}]}, {states: [{price: 54}]}, {outcomes: [{price: 18}, {price: 36}]}]}",
                "{use: week-ahead, samples: 8}"));

        assertThat(worth(result, 0, 1)).isCloseTo(0.864 * 25_000 + 0.136 * 15_000, within(1e-4));
        assertThat(result.figure("scenarios")).isEqualTo(8);
    }

    @Test
    void aPlanLeavesTheWaterThatTheWeeksLimitsNeed() {
        UnaryOperator<String> needing = study -> study.replace("price: 0", "price: 200")
                .replace(
                        "from: Lake,",
                        "from: Lake, min_discharge: {2027-01-11T00:00+01:00: 0, 2027-01-13T00:00+01:00: 5},");
        StepResult plan = run(needing.apply(study(PATHS, "{use: week-ahead}", "{use: shop, " + DAY + "}")));

        assertThat(Tables.column(plan, "schedule", "Lake.volume")).containsExactly(new double[] {0.432}, within(1e-6));
        assertThatThrownBy(() -> run(needing.apply(study(PATHS, "{use: week-ahead}"))
                        .replace("max_volume: 2, start_volume: 1", "max_volume: 0.4, start_volume: 0.1")))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("min_discharge");
    }

    @Test
    void savedCutsComeBackWholeAndDamagedOnesAreRefused(@TempDir Path folder) throws IOException {
        Path file = Harness.save(run(study(PATHS, "{use: week-ahead}")), "week-cuts", folder);
        String loading = study("{use: week-ahead, file: '" + file + "'}");

        assertThat(worth(run(loading), 24, 1)).isCloseTo(0.864 * 20_000 + 0.136 * 5000, within(1e-4));
        assertThatThrownBy(() -> run(loading.replace("Lake", "Pond")))
                .hasMessageContaining("for the reservoirs [Lake], and the study has [Pond]");
        Files.writeString(file, """
            {"format": 1, "reservoirs": ["Lake"], "edges": [{"time": "2027-01-11T00:00+01:00", "cuts": [[100, 7]], "walls": []}]}""");
        assertThat(worth(run(loading), 0, 2)).isEqualTo(114);
        Files.writeString(file, Files.readString(file).replace("[100, 7]", "[100]"));
        assertThatThrownBy(() -> run(loading)).hasMessageContaining("needs an intercept and 1 slopes");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void onRandomRiversTheCutsMeetThePlansWithForesight(long seed) {
        String river = Studies.river(seed)
                .replaceAll("max_sale: \\d+", "max_sale: 1000")
                .replaceAll(" *past_flow: .*\n", "");
        String paths = Studies.ensemble(seed, 3).replace("-", "");

        assertThat(run(river + Studies.pipeline(paths, "{use: week-ahead}")).figure("objective"))
                .isCloseTo(
                        run(river + Studies.pipeline(paths, "{use: sharm, compare: true}"))
                                .figure("wait_and_see"),
                        within(0.05));
    }
}
