package io.headrace.market;

import static io.headrace.market.Studies.run;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.Figure;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
    /**
     * A run-of-river plant for a year in five-day steps, at 10 per MWh. A MW earns 87,600 while there is water for it,
     * which there is up to 14 MW on both paths and up to 30 MW on one.
     */
    private static String study(String keys) {
        return """
            format: 1
            time: {start: 2027-01-01T00:00+01:00, step: 5d, steps: 73}
            market: {price: 10}
            reservoirs: [{name: Intake, max_volume: 0.000001, start_volume: 0}]
            plants: [{name: Plant, from: Intake, curve: [[0, 0], [20, 10]]}]
            """
                + Studies.pipeline(
                        "{use: ensemble, inflow: {Intake: %s}}"
                                .formatted(List.of(Collections.nCopies(73, 28), Collections.nCopies(73, 60))),
                        "{use: expansion, lifetime_years: 40, " + keys + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "l-shaped"})
    void capacityIsAddedWhileItEarnsItsAnnuity(String method) {
        StepResult result = run(study("cost_per_mw: 1000000, interest: 0.05, compare: true, method: " + method));

        // The tables give 0.0582782 as the yearly payment on a loan of 1 over 40 years at 5 %.
        assertThat(result.figure("annuity_per_mw")).isCloseTo(58_278.2, within(0.05));
        assertThat(column(result, "expansion", "added_mw")).containsExactly(new double[] {4}, within(1e-4));
        assertThat(result.figure("without_expansion")).isCloseTo(876_000, within(0.1));
        assertThat(result.figure("gain")).isCloseTo(4 * (87_600 - 58_278.2), within(1.0));
        // The mean flow fills 22 MW, of which 8 earn half of the time only.
        assertThat(column(result, "expansion", "deterministic_mw")).containsExactly(new double[] {12}, within(1e-4));
        assertThat(result.figure("vss")).isCloseTo(8 * (58_278.2 - 43_800), within(1.0));
        assertThat(result.figure("vss_percent_of_gain")).isCloseTo(100 * 8 * 14_478.2 / (4 * 29_321.8), within(1e-2));
        assertThat(result.figure("evpi")).isCloseTo(16 * 29_321.8 / 2, within(1.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max_total_mw: 7|7",
                "max_mw: {Plant: 2.5}|2.5",
                "increment_mw: 3|21",
                "increment_mw: 3, max_total_mw: 8|6",
                "max_total_mw: 0|0"
            })
    void limitsAndIncrementsHold(String keys, double added) {
        for (String method : List.of("extensive", "l-shaped")) {
            StepResult result = run(study("cost_per_mw: 400000, interest: 0, method: " + method + ", " + keys));

            assertThat(result.figure("annuity_per_mw")).isCloseTo(10_000, within(1e-6));
            assertThat(result.figure("added_mw")).isCloseTo(added, within(1e-4));
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        }
    }

    @Test
    void anInvestmentThatDoesNotPayIsNotMade() {
        StepResult result = run(study("cost_per_mw: 9000000, interest: 0.05, method: l-shaped, compare: true"));

        assertThat(result.figures())
                .extracting(Figure::key)
                .contains("vss_percent")
                .doesNotContain("vss_percent_of_gain");

        assertThat(result.figure("added_mw")).isZero();
        assertThat(result.figure("gain")).isZero();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aLongerHorizonIsChargedItsPaymentsWithInterestAndPricesCanGrow() {
        String study = study("cost_per_mw: 1000000, interest: 0.05").replace("step: 5d", "step: 10d");
        StepResult flat = run(study);
        StepResult growing = run(study.replace(
                "use: ensemble,",
                "use: ensemble, price_growth: 0.5, price: " + Collections.nCopies(2, Collections.nCopies(73, 10))
                        + ","));

        assertThat(flat.figure("annuity_per_mw")).isCloseTo(58_278.2 * 2.05, within(0.2));
        assertThat(flat.figure("added_mw")).isCloseTo(4, within(1e-4));
        // Prices are then 1.54 times as high on average, so half of the time is enough.
        assertThat(growing.figure("added_mw")).isCloseTo(20, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aPlanOnTheStretchedCurvesEarnsWhatTheExpansionPromised(long seed) {
        String river = Studies.river(seed).replaceAll("max_sale: \\d+", "max_sale: 1000");
        String paths = Studies.ensemble(seed, 1).replace("-", "");
        StepResult result = run(
                river
                        + Studies.pipeline(
                                paths,
                                "{use: expansion, cost_per_mw: 300000, lifetime_years: 40, interest: 0.05, max_total_mw: 30, method: l-shaped}"));
        double[] added = column(result, "expansion", "added_mw");
        int[] plant = {0};
        String stretched = Pattern.compile("curve: .*, \\[(.*), (.*)], \\[(.*), (.*)]]")
                .matcher(river)
                .replaceAll(curve -> {
                    double factor = 1 + added[plant[0]++] / Double.parseDouble(curve.group(4));
                    return "curve: [[0, 0], [%s, %s], [%s, %s]]"
                            .formatted(IntStream.rangeClosed(1, 4)
                                    .mapToObj(group -> factor * Double.parseDouble(curve.group(group)))
                                    .toArray());
                });

        assertThat(result.figure("added_mw")).isPositive();
        assertThat(run(stretched + Studies.pipeline(paths, "{use: sharm}")).figure("objective")
                        - result.figure("annuity"))
                .isCloseTo(result.figure("objective"), within(0.05));
    }
}
