package io.headrace.scenario;

import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.correlation;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.mean;
import static io.headrace.scenario.Studies.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fits to part of a real series and compares free runs with the rest, in weekly means. It prints the figures that
 * docs/scenarios.md gives. The data are not part of the project: -Dheadrace.data names their folder.
 */
class HeldOutTest {
    private static final Path DATA = Path.of(System.getProperty("headrace.data", "../../shared/data"));
    private static final Instant BULKEN_START = Instant.parse("1892-01-01T00:00:00Z");
    private static final Instant SE3_START = Instant.parse("2022-12-31T23:00:00Z");
    private static final Instant FILLING_START = Instant.parse("1995-01-08T00:00:00Z");
    private static final Duration DAY = Duration.ofDays(1);
    private static final Duration HOUR = Duration.ofHours(1);

    private static double[] bulken;
    private static double[] se3;
    private static double[] filling;

    private Studies studies;

    /** Each month's mean and spread, and the correlation between one period's anomaly and the next one's. */
    private record Moments(double[] means, double[] spreads, double persistence) {
        /** Each run is a year from 1 January. */
        static Moments of(List<double[]> years) {
            int length = years.get(0).length;
            IntUnaryOperator monthOf = at -> at * 12 / length;
            List<double[]> months = IntStream.range(0, 12)
                    .mapToObj(month -> years.stream()
                            .flatMapToDouble(year -> IntStream.range(0, length)
                                    .filter(at -> monthOf.applyAsInt(at) == month)
                                    .mapToDouble(at -> year[at]))
                            .toArray())
                    .toList();
            double[] means = months.stream().mapToDouble(Studies::mean).toArray();
            double[] spreads = months.stream().mapToDouble(Studies::spread).toArray();
            IntFunction<double[]> anomalies = from -> years.stream()
                    .flatMapToDouble(year -> IntStream.range(from, from + length - 1)
                            .mapToDouble(
                                    at -> (year[at] - means[monthOf.applyAsInt(at)]) / spreads[monthOf.applyAsInt(at)]))
                    .toArray();
            return new Moments(means, spreads, correlation(anomalies.apply(0), anomalies.apply(1)));
        }

        /** The mean absolute difference, as a share of the true level. */
        static double error(double[] drawn, double[] real) {
            return IntStream.range(0, 12)
                            .mapToDouble(month -> Math.abs(drawn[month] - real[month]))
                            .average()
                            .orElseThrow()
                    / mean(real);
        }

        void compareWith(Moments real, String label, double ofMeans, double ofSpreads, double ofPersistence) {
            System.out.printf(
                    Locale.ROOT,
                    "held out | %s | mean %.1f of %.1f | monthly means off by %.1f %% | spreads by %.1f %% | persistence %.2f of %.2f%n",
                    label,
                    mean(means),
                    mean(real.means),
                    100 * error(means, real.means),
                    100 * error(spreads, real.spreads),
                    persistence,
                    real.persistence);
            assertThat(error(means, real.means)).isLessThan(ofMeans);
            assertThat(error(spreads, real.spreads)).isLessThan(ofSpreads);
            assertThat(persistence).isCloseTo(real.persistence, within(ofPersistence));
        }
    }

    @BeforeAll
    static void read() throws IOException {
        assumeTrue(Files.isDirectory(DATA), "the public data are not at " + DATA);
        bulken = column("inflow/nve-bulken-daily.csv", ";", row -> row[0].endsWith("Z"), 0, 1);
        se3 = column("prices/energidataservice-se3-se4.csv", ";", row -> row[2].equals("SE3"), 0, 4);
        filling = column("reservoir-filling/nve-weekly.csv", ",", row -> row[2].equals("NO"), 1, 6);
    }

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    private static double[] column(String file, String separator, Predicate<String[]> wanted, int time, int value)
            throws IOException {
        return Files.readAllLines(DATA.resolve(file)).stream()
                .map(line -> line.split(separator, -1))
                .filter(row -> row.length > value && wanted.test(row))
                .sorted(Comparator.comparing(row -> row[time]))
                .mapToDouble(row -> Double.parseDouble(row[value].replace(',', '.')))
                .toArray();
    }

    private static double[] blockMeans(double[] values, int from, int length, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> mean(Arrays.copyOfRange(values, from + i * length, from + (i + 1) * length)))
                .toArray();
    }

    private static int dayOf(int year) {
        return (int) Duration.between(BULKEN_START, Instant.parse(year + "-01-01T00:00:00Z"))
                .toDays();
    }

    private static Moments drawn(StepResult result, int variable) {
        return Moments.of(tree(result).scenarios().stream()
                .map(path -> path.values().get(variable).toArray())
                .toList());
    }

    private static String keys(String generator, int paths) {
        return generator + (generator.equals("historical") ? "" : ", from_latest: false, paths: " + paths);
    }

    /** Every other five years are held out, so that both halves have the same climate. */
    @ParameterizedTest
    @ValueSource(strings = {"historical", "seasonal-ar", "seasonal-ar, seasons: 12", "sarima", "rnn"})
    void bulken(String generator) {
        double[] seen = bulken.clone();
        int[] heldOut =
                IntStream.range(1892, 2021).filter(year -> year / 5 % 2 == 1).toArray();
        Arrays.stream(heldOut).forEach(year -> Arrays.fill(seen, dayOf(year), dayOf(year + 1), Double.NaN));
        studies.history("flow.csv", BULKEN_START, DAY, seen);
        drawn(
                        studies.run(
                                "start: 2021-01-01T00:00Z, step: 1w, steps: 52",
                                keys(generator, 1000) + ", inflow: {A: '@flow.csv'}"),
                        0)
                .compareWith(
                        Moments.of(Arrays.stream(heldOut)
                                .mapToObj(year -> blockMeans(bulken, dayOf(year), 7, 52))
                                .toList()),
                        "Bulken, " + generator,
                        0.12,
                        0.15,
                        0.1);
    }

    /** Two years are all there is, and 2024 was a third cheaper than 2023. So only the daily dynamics can be judged closely. */
    @ParameterizedTest
    @ValueSource(strings = {"historical", "seasonal-ar", "sarima, period: 7, price_floor: 1", "rnn"})
    void se3(String generator) {
        studies.history("price.csv", SE3_START, HOUR, Arrays.copyOf(se3, 8760));
        drawn(
                        studies.run(
                                "start: 2024-01-01T00:00+01:00, step: 1d, steps: 365",
                                keys(generator, 200) + ", price: '@price.csv'"),
                        0)
                .compareWith(Moments.of(List.of(blockMeans(se3, 8760, 24, 365))), "SE3, " + generator, 0.65, 0.6, 0.2);
    }

    /**
     * The filling is no variable of a path. But with a constant price and η = 1, the price's logarithm is its deviation.
     * The fit sees 1995 to 2007.
     */
    @Test
    void norwaysFilling() {
        studies.history("flow.csv", BULKEN_START, DAY, bulken);
        studies.history("filling.csv", FILLING_START, WEEK, filling);
        studies.history("price.csv", FILLING_START, WEEK, mapped(filling, level -> 1));
        StepResult result = studies.run(
                "start: 2008-01-06T00:00Z, step: 1w, steps: 52",
                keys("hydro-price", 500)
                        + ", price: '@price.csv', inflow: {A: '@flow.csv'}, filling: '@filling.csv', eta: 1");
        Map<?, ?> stored = (Map<?, ?>) ((Map<?, ?>) result.documents()
                        .get(result.documents().size() - 1)
                        .content()
                        .get("hydro-price"))
                .get("filling");
        Series normal = (Series) ((Map<?, ?>) stored.get("season")).get("means");
        List<double[]> drawn = tree(result).scenarios().stream()
                .map(path -> IntStream.range(0, 52)
                        .mapToDouble(week -> 100
                                * normal.at((8 + 7 * week) % 365)
                                * (1 + Math.log(path.values().get(0).at(week))))
                        .toArray())
                .toList();
        List<double[]> real = IntStream.range(13, 26)
                .map(year -> (int) Math.round(year * 365.2425 / 7))
                .mapToObj(week -> mapped(Arrays.copyOfRange(filling, week, week + 52), level -> 100 * level))
                .toList();
        System.out.printf(
                Locale.ROOT,
                "held out | filling | beta1 %.3f, beta2 %.3f on %.0f weeks%n",
                result.figure("beta1"),
                result.figure("beta2"),
                result.figure("inflow_weeks"));
        assertThat(result.figure("beta2")).isPositive();
        Moments.of(drawn).compareWith(Moments.of(real), "filling, hydro-price", 0.06, 0.4, 0.1);
    }
}
