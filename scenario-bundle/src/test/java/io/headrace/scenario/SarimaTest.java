package io.headrace.scenario;

import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.WEEKS;
import static io.headrace.scenario.Studies.ar1;
import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.coefficient;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.mean;
import static io.headrace.scenario.Studies.spread;
import static io.headrace.scenario.Studies.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.result.StepResult;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarimaTest {
    private static final int COUNT = 100 * 52;

    private Studies studies;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    /** (1 − 0.7 B)(1 − Φ B⁵²) y = (1 + 0.4 B)(1 + Θ B⁵²) e, written out. */
    private static double[] logs(double seasonalAr, double seasonalMa) {
        double[] e = mapped(ar1(1, COUNT, 0), z -> 0.1 * z);
        double[] y = new double[COUNT];
        for (int i = 53; i < COUNT; i++) {
            y[i] = 0.7 * y[i - 1]
                    + seasonalAr * (y[i - 52] - 0.7 * y[i - 53])
                    + e[i]
                    + 0.4 * e[i - 1]
                    + seasonalMa * (e[i - 52] + 0.4 * e[i - 53]);
        }
        return y;
    }

    @Test
    void recoversGivenOrders() {
        studies.history("flow.csv", WEEK, mapped(logs(0.8, -0.3), y -> 20 * Math.exp(y)));
        StepResult result = studies.run(
                WEEKS,
                "sarima, inflow: {A: '@flow.csv'}, order: [1, 0, 1], seasonal_order: [1, 0, 1], yearly: false, paths: 3000");
        assertThat(Stream.of("ar 1", "ma 1", "seasonal ar 1", "seasonal ma 1")
                        .mapToDouble(name -> coefficient(result, "A.inflow", name))
                        .toArray())
                .containsExactly(new double[] {0.7, 0.4, 0.8, -0.3}, within(0.04));
        assertThat(spread(mapped(at(tree(result), 0, 0), Math::log))).isCloseTo(0.1, within(0.006));
        assertThat(spread(mapped(at(tree(result), 0, 1), Math::log))).isCloseTo(0.1 * Math.hypot(1, 1.1), within(0.01));
    }

    @Test
    void theSearchFindsTheSeasonalTerm() {
        double[] y = logs(0.6, 0);
        studies.history("flow.csv", WEEK, mapped(y, Math::exp));
        StepResult result = studies.run(WEEKS, "sarima, inflow: {A: '@flow.csv'}, yearly: false");
        assertThat(result.notes()).contains("The model of 'A.inflow' is ARIMA(1,0,1)(1,0,0)[52].");
        assertThat(coefficient(result, "A.inflow", "seasonal ar 1")).isCloseTo(0.6, within(0.04));
    }

    @Test
    void aSeasonalDifferenceRepeatsLastYear() {
        double[] y = logs(1, 0);
        studies.history("flow.csv", WEEK, mapped(y, Math::exp));
        String step =
                "sarima, inflow: {A: '@flow.csv'}, order: [1, 0, 1], seasonal_order: [0, 1, 0], yearly: false, paths: 1000";
        StepResult result = studies.run(WEEKS, step);
        assertThat(coefficient(result, "A.inflow", "ar 1")).isCloseTo(0.7, within(0.03));
        assertThat(mean(mapped(at(tree(result), 0, 30), Math::log))).isCloseTo(y[COUNT - 52 + 30], within(0.03));
        assertThatThrownBy(() -> studies.run(WEEKS, step + ", from_latest: false"))
                .hasMessageContaining("has no level");
    }

    @Test
    void namesAModelThatExplodesAndOrdersOfTheWrongForm() {
        studies.history("flow.csv", WEEK, mapped(ar1(1, 500, 0.3), Math::exp));
        assertThatThrownBy(() -> studies.run(WEEKS, "sarima, inflow: {A: '@flow.csv'}, order: [0, 2, 0]"))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("'A.inflow' explodes");
        assertThatThrownBy(() -> studies.run(WEEKS, "sarima, inflow: {A: '@flow.csv'}, order: [1, 1]"))
                .hasMessageContaining("Write [p, d, q]");
    }
}
