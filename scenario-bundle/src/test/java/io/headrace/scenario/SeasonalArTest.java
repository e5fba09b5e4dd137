package io.headrace.scenario;

import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.WEEKS;
import static io.headrace.scenario.Studies.all;
import static io.headrace.scenario.Studies.angle;
import static io.headrace.scenario.Studies.ar1;
import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.cell;
import static io.headrace.scenario.Studies.coefficient;
import static io.headrace.scenario.Studies.correlation;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.mean;
import static io.headrace.scenario.Studies.spread;
import static io.headrace.scenario.Studies.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeasonalArTest {
    private static final int COUNT = 200 * 52;

    private Studies studies;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    @Test
    void recoversSeasonsOrdersCoefficientsAndCorrelation() {
        Random random = new Random(1);
        double[] first = new double[COUNT];
        double[] second = new double[COUNT];
        // With these noises both have variance 1.
        for (int i = 2; i < COUNT; i++) {
            double common = random.nextGaussian();
            first[i] = 0.9 * first[i - 1] - 0.3 * first[i - 2] + 0.6883 * common;
            second[i] = 0.6 * second[i - 1] + 0.8 * (-0.6 * common + 0.8 * random.nextGaussian());
        }
        studies.history(
                "price.csv",
                WEEK,
                IntStream.range(0, COUNT)
                        .mapToDouble(i ->
                                20 + 15 * Math.cos(angle(i, COUNT)) + (10 + 4 * Math.sin(angle(i, COUNT))) * first[i])
                        .toArray());
        studies.history("load.csv", WEEK, mapped(second, z -> 100 + 5 * z));
        StepResult result = studies.run(WEEKS, "seasonal-ar, price: '@price.csv', load: '@load.csv', paths: 3000");

        assertThat(coefficient(result, "price", "ar 1")).isCloseTo(0.9, within(0.03));
        assertThat(coefficient(result, "price", "ar 2")).isCloseTo(-0.3, within(0.03));
        assertThat(coefficient(result, "price", "ar 3")).isNaN();
        assertThat(coefficient(result, "price", "noise")).isCloseTo(0.6883, within(0.02));
        assertThat(coefficient(result, "load", "ar 1")).isCloseTo(0.6, within(0.03));
        assertThat(coefficient(result, "load", "ar 2")).isNaN();
        assertThat(coefficient(result, "price", "noise correlation with load")).isCloseTo(-0.6, within(0.03));
        for (int week = 10; week < 52; week += 10) {
            assertThat(mean(at(tree(result), 0, week))).isCloseTo(20 + 15 * Math.cos(angle(week, 0)), within(1.8));
            assertThat(spread(at(tree(result), 0, week)))
                    .isCloseTo(10 + 4 * Math.sin(angle(week, 0)), withinPercentage(10));
        }
        assertThat(Arrays.stream(all(tree(result), 0)).min().orElseThrow()).isNegative();
        assertThat(correlation(at(tree(result), 0, 30), at(tree(result), 1, 30)))
                .isCloseTo(correlation(first, second), within(0.05));
        assertThat(cell(result, "statistics", "load", "autocorrelation at lag 4", 2))
                .isCloseTo(0.1296, within(0.04));
        assertThat(cell(result, "statistics", "load", "standard deviation", 3)).isCloseTo(5, within(0.2));
        assertThat(cell(result, "statistics", "price", "correlation with load", 3))
                .isCloseTo(correlation(first, second), within(0.04));
    }

    @Test
    void recoversPeriodicCoefficients() {
        Random random = new Random(2);
        double[] z = new double[COUNT];
        for (int i = 1; i < COUNT; i++) {
            double persistence = Math.sin(angle(i, COUNT)) > 0 ? 0.9 : 0.2;
            z[i] = persistence * z[i - 1] + Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
        }
        studies.history("flow.csv", WEEK, mapped(z, value -> 50 + 5 * value));
        StepResult result =
                studies.run(WEEKS, "seasonal-ar, inflow: {A: '@flow.csv'}, order: 1, seasons: 2, paths: 2000");
        assertThat(coefficient(result, "A.inflow", "season 1 ar 1")).isCloseTo(0.9, within(0.03));
        assertThat(coefficient(result, "A.inflow", "season 2 ar 1")).isCloseTo(0.2, within(0.04));
        assertThat(correlation(at(tree(result), 0, 15), at(tree(result), 0, 16)))
                .isCloseTo(0.9, within(0.04));
        assertThat(correlation(at(tree(result), 0, 40), at(tree(result), 0, 41)))
                .isCloseTo(0.2, within(0.08));
    }

    /** With a spread of 1.3 times the mean, cutting normal noise off at 0 would add 17 % to the mean. */
    @Test
    void aFlashyRiverStaysAboveZeroWithItsMeanAndSpread() {
        double[] flows = mapped(ar1(3, COUNT, 0.6), z -> Math.exp(z));
        studies.history("flow.csv", WEEK, flows);
        double[] drawn = all(
                tree(studies.run(WEEKS, "seasonal-ar, inflow: {A: '@flow.csv'}, paths: 4000, from_latest: false")), 0);
        assertThat(Arrays.stream(drawn).min().orElseThrow()).isNotNegative();
        assertThat(mean(drawn)).isCloseTo(mean(flows), withinPercentage(1.5));
        assertThat(spread(drawn)).isCloseTo(spread(flows), withinPercentage(6));
    }

    /** After a flood, a negative coefficient makes the linear model expect less than nothing. */
    @Test
    void expectationsBelowZeroDoNotRaiseTheMean() {
        double[] flows = mapped(ar1(3, COUNT, -0.9), z -> Math.max(0, 10 * z));
        studies.history("flow.csv", WEEK, flows);
        double[] drawn = all(
                tree(studies.run(
                        WEEKS, "seasonal-ar, inflow: {A: '@flow.csv'}, order: 1, paths: 2000, from_latest: false")),
                0);
        assertThat(drawn).contains(0);
        assertThat(Arrays.stream(drawn).min().orElseThrow()).isZero();
        assertThat(mean(drawn)).isCloseTo(mean(flows), withinPercentage(1.5));
    }

    @Test
    void theLinearFormHasTheMomentsOfThePaths() {
        double[] common = ar1(4, COUNT, 0.7);
        double[] own = ar1(5, COUNT, 0.7);
        double[] first = IntStream.range(0, COUNT)
                .mapToDouble(i -> (30 + 20 * Math.sin(angle(i, COUNT))) * Math.exp(0.2 * common[i]))
                .toArray();
        studies.history("a.csv", WEEK, first);
        studies.history(
                "b.csv",
                WEEK,
                IntStream.range(0, COUNT)
                        .mapToDouble(i -> 9 + 0.8 * common[i] + 0.6 * own[i])
                        .toArray());
        studies.history("price.csv", WEEK, own);
        StepResult result = studies.run(
                WEEKS, "seasonal-ar, price: '@price.csv', inflow: {A: '@a.csv', B: '@b.csv'}, order: 2, paths: 5000");
        InflowAutoregression linear = result.product(InflowAutoregression.class).orElseThrow();
        assertThat(linear.variables()).containsExactly(Variable.inflow("A"), Variable.inflow("B"));
        assertThat(linear.past().get(0)).isEqualTo(Series.of(first[COUNT - 1], first[COUNT - 2]));

        Random random = new Random(6);
        double[][][] drawn = new double[2][22][5000];
        for (int path = 0; path < 5000; path++) {
            for (int at = 0; at < 22; at++) {
                double[] noise = {random.nextGaussian(), random.nextGaussian()};
                InflowAutoregression.Stage stage = linear.stages().get(Math.max(0, at - 2));
                for (int v = 0; v < 2; v++) {
                    drawn[v][at][path] = at < 2
                            ? linear.past().get(v).at(1 - at)
                            : stage.intercepts().at(v)
                                    + stage.coefficients().get(v).at(0) * drawn[v][at - 1][path]
                                    + stage.coefficients().get(v).at(1) * drawn[v][at - 2][path]
                                    + stage.noiseFactor().get(v).at(0) * noise[0]
                                    + stage.noiseFactor().get(v).at(1) * noise[1];
                }
            }
        }
        for (int week : new int[] {1, 4, 19}) {
            double[] paths = at(tree(result), 1, week);
            assertThat(mean(drawn[0][week + 2])).isCloseTo(mean(paths), withinPercentage(1.5));
            assertThat(spread(drawn[0][week + 2])).isCloseTo(spread(paths), withinPercentage(10));
            assertThat(correlation(drawn[0][week + 2], drawn[1][week + 2]))
                    .isCloseTo(correlation(paths, at(tree(result), 2, week)), within(0.03));
        }
    }

    @Test
    void hourlyPricesKeepTheirWorkingDayAndGivePeakFactors() {
        double[] noise = ar1(1, 24 * 70, 0.5);
        studies.history(
                "price.csv",
                Duration.ofHours(1),
                IntStream.range(0, noise.length)
                        .mapToDouble(i -> (i / 24 % 7 < 5 && i % 24 >= 8 && i % 24 < 20 ? 68 : 40) + noise[i])
                        .toArray());
        ScenarioTree hours = tree(studies.run(
                "start: 2025-01-06T00:00Z, step: 1h, steps: 168", "seasonal-ar, price: '@price.csv', yearly: false"));
        assertThat(IntStream.of(7, 8, 19, 20, 5 * 24 + 12)
                        .mapToDouble(hour -> mean(at(hours, 0, hour)))
                        .toArray())
                .containsExactly(new double[] {40, 68, 68, 40, 40}, within(1.0));

        // 60 of a week's 168 hours are peak, so the mean is 50.
        StepResult days = studies.run(
                "start: 2025-01-06T00:00Z, step: 1d, steps: 7",
                "seasonal-ar, price: '@price.csv', yearly: false, peak_prices: {}");
        assertThat(days.figure("peak_factor")).isCloseTo(1.36, within(0.005));
        assertThat(days.figure("off_peak_factor")).isCloseTo(0.8, within(0.005));
    }

    @Test
    void logarithmsKeepPricesAboveZeroAndNeedThemSo() {
        double[] prices = mapped(ar1(1, 2000, 0.5), z -> 30 + 18 * z);
        studies.history("price.csv", WEEK, prices);
        assertThatThrownBy(() -> studies.run(WEEKS, "seasonal-ar, price: '@price.csv', log_price: true"))
                .hasMessageContaining("has no logarithm")
                .hasMessageContaining("price_floor");
        double[] drawn = all(
                tree(studies.run(
                        WEEKS, "seasonal-ar, price: '@price.csv', log_price: true, price_floor: 1, paths: 1000")),
                0);
        assertThat(Arrays.stream(drawn).min().orElseThrow()).isPositive();
        assertThat(mean(drawn)).isCloseTo(mean(prices), withinPercentage(2));
    }

    @Test
    void oneGaugeScaledForTwoReservoirsMovesAsOne() {
        studies.history("flow.csv", WEEK, mapped(ar1(3, 500, 0.6), Math::exp));
        ScenarioTree paths =
                tree(studies.run(WEEKS, "seasonal-ar, inflow: {A: '@flow.csv', B: {file: '@flow.csv', scale: 0.3}}"));
        assertThat(correlation(all(paths, 0), all(paths, 1))).isGreaterThan(0.9999);
    }

    @Test
    void namesAFitThatExplodes() {
        studies.history(
                "price.csv",
                WEEK,
                IntStream.range(0, 200).mapToDouble(i -> Math.pow(1.04, i)).toArray());
        assertThatThrownBy(() -> studies.run(WEEKS, "seasonal-ar, price: '@price.csv', order: 1, yearly: false"))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("fitted to 'price' explodes");
    }
}
