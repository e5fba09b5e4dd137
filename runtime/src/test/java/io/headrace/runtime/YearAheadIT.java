package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Budgets, hedges, variants and outages. */
class YearAheadIT extends InProcessStudies {
    /** It stores nothing worth keeping, so it makes its inflow, up to 10 MW, in three days from 30 January at noon. */
    private static final String RIVER = """
time: {start: 2027-01-30T12:00Z, step: 1d, steps: 3}
market: {price: 1}
reservoirs: [{name: Lake, max_volume: 0.000001, start_volume: 0}]
plants: [{name: Mill, from: Lake, curve: [[0, 0], [10, 10]]}]
""";

    /** A dry, dear path and a wet, cheap one. They earn 72 × 300 = 21,600 and 72 × 200 = 14,400. */
    private static final String PATHS =
            "{use: ensemble, price: [[60, 60, 60], [20, 20, 20]], inflow: {Lake: [[5, 5, 5], [12, 12, 12]]}%s}, ";

    private static final String SIMULATION =
            "{use: lattice, states: 2}, {use: sddp, samples: 2}, {use: simulate, from: [sddp, ensemble]%s}";

    private static String pipeline(String paths, String rest) {
        return RIVER + "pipeline: [" + PATHS.formatted(paths) + rest + "]";
    }

    /** January has 36 of the 72 hours. The dry path's probability of 0.1 just reaches the tenth percentile. */
    @Test
    void aBudgetSplitsAStepByItsHoursAndTakesTheLowestValueThatReachesAPercentile() throws IOException {
        StepResult result = run(pipeline(", probabilities: [0.1, 0.9]", SIMULATION.formatted(", periods: month")));
        assertThat(texts(result, "budget-total", "period")).containsOnly("2027-01-01", "2027-02-01");
        assertThat(texts(result, "budget-total", "quantity")).startsWith("production", "income", "spill");
        assertThat(Arrays.copyOf(numbers(result, "budget-total", "mean"), 3))
                .containsExactly(new double[] {36 * 9.5, 36 * 210, 0.9 * 2 * 36 * 0.0036}, within(0.01));
        assertThat(Arrays.copyOf(numbers(result, "budget-total", "p10"), 3))
                .containsExactly(new double[] {180, 7200, 0}, within(0.01));
        assertThat(Arrays.copyOf(numbers(result, "budget", "p90"), 3))
                .containsExactly(new double[] {360, 7200, 0.2592}, within(0.01));
        assertThat(result.figure("production_p10")).isCloseTo(360, within(0.01));
        assertThat(result.figure("income_p50")).isCloseTo(14_400, within(0.01));
    }

    /** A MW at 40 moves 72 × 20 from the dear path to the cheap one, so 2.5 MW make both 18,000. That is a third of the mean production. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theBestHedgeIsWellBelowTheProductionWhereDryYearsAreDear(boolean simulated) throws IOException {
        write("forward.csv", "start,end,price\n2027-01-30T12:00Z,2027-02-02T12:00Z,40\n");
        String hedge = (simulated ? SIMULATION.formatted("") : "{use: sharm}")
                + ", {use: hedge, forward: forward.csv, risk: {weight: 0.5, alpha: 0.5}%s}";
        StepResult result = run(pipeline("", hedge.formatted("")));
        assertThat(result.figure("hedged")).isCloseTo(180, within(0.01));
        assertThat(result.figure("avar")).isCloseTo(18_000, within(0.1));
        assertThat(result.figure("spread_before")).isCloseTo(3600, within(0.1));
        assertThat(result.figure("hedge_ratio")).isCloseTo(1.0 / 3, within(1e-4));
        assertThat(result.notes()).anyMatch(note -> note.contains("in sample"));

        // Of 4 MW that were sold at 45, it buys back 1.5 and pays 1 per MWh for that.
        StepResult held = run(
                pipeline(
                        "",
                        hedge.formatted(
                                ", fee: 1, contracts: [{start: 2027-01-01T00:00Z, end: 2027-03-01T00:00Z, power: 4, price: 45}]")));
        assertThat(held.figure("hedged")).isCloseTo(-108, within(0.01));
        assertThat(held.figure("mean")).isCloseTo(18_000 + 72 * 4 * 5 - 108, within(0.1));
    }

    /** Two more MW gain 72 × 2 × 20 on the wet path alone. With two paths, Student's t is 12.706. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aVariantsGainIsTakenPathByPathAtAnyThreadCount(int threads) throws IOException {
        write("larger.yaml", "plants: [{name: Mill, curve: [[0, 0], [12, 12]]}]");
        StepResult result = run(
                pipeline(
                        "",
                        "{use: variants, pipeline: [" + SIMULATION.formatted("")
                                + "], variants: {today: {}, larger: {include: larger.yaml}, same: {}}}"),
                threads);
        assertThat(numbers(result, "gains", "larger.gain")).containsExactly(new double[] {0, 2880}, within(0.01));
        assertThat(result.figure("larger.gain")).isCloseTo(1440, within(0.01));
        assertThat(result.figure("larger.gain_margin")).isCloseTo(12.706 * 1440, within(2.0));
        assertThat(result.figure("same.gain")).isZero();
        assertThat(result.warnings()).anyMatch(warning -> warning.problem().contains("'same' has the same river"));
    }

    @Test
    void aVariantWithNoPlanIsNamedAndLosesNoOther() throws IOException {
        write("wet.yaml", "plants: [{name: Mill, min_discharge: 9}]");
        write("small.yaml", "plants: [{name: Mill, curve: [[0, 0], [5, 5]]}]");
        StepResult result = run(
                pipeline(
                        "",
                        "{use: variants, pipeline: [{use: sharm}], variants: {today: {}, wet: {include: wet.yaml}, small: {include: small.yaml}}}"));
        assertThat(result.figure("small.gain")).isCloseTo(-3600, within(0.01));
        assertThat(result.warnings()).anyMatch(warning -> warning.problem().startsWith("'wet' has no plan"));
    }

    /** The lake holds two days of full load, and sells them at 50 and 40. An outage moves one of them to the day at 30. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{use: shop}",
                "{use: sddp, samples: 2}",
                "{use: sddp, samples: 2}, {use: simulate, samples: 2}",
                "{use: sdp, levels: 3}"
            })
    void anOutageCostsWhatCannotBeMovedAlsoFromTheFirstRunsCuts(String steps) throws IOException {
        StepResult result = run("""
time: {start: 2027-01-11T00:00Z, step: 1d, steps: 4}
market: {price: [30, 50, 10, 40]}
reservoirs: [{name: Lake, max_volume: 1.728, start_volume: 1.728}]
plants: [{name: Mill, from: Lake, curve: [[0, 0], [10, 10]]}]
pipeline: [{use: markov, stages: [{}, {}, {}, {}]}, {use: outage-cost, of: Mill, duration: 1d, pipeline: [%s]}]
""".formatted(steps));
        assertThat(numbers(result, "outage-cost", "cost"))
                .containsExactly(new double[] {0, 4800, 0, 2400}, within(0.01));
    }

    /** The forecast's first week holds, and the year's distance from it halves in the second. */
    @Test
    void aShortForecastIsContinuedByPastYears() throws IOException {
        write(
                "history.csv",
                LocalDate.of(2025, 1, 1)
                        .datesUntil(LocalDate.of(2027, 1, 1))
                        .map(day -> day + "," + (day.getYear() == 2025 ? 20 : 40))
                        .collect(Collectors.joining("\n", "date,price\n", "\n")));
        ScenarioTree paths = run("""
time: {start: 2027-01-11T00:00, zone: UTC, step: 1w, steps: 3}
market: {price: 1}
reservoirs: [{name: Lake, max_volume: 1, start_volume: 1}]
pipeline:
  - {use: ensemble, time: {start: 2027-01-11T00:00Z, step: 84h, steps: 2}, price: [[90, 110], [70, 90]]}
  - {use: historical, price: history.csv, continues: ensemble, fade: 1w}
""").product(ScenarioTree.class).orElseThrow();
        assertThat(paths.scenario(0).values().get(0).toArray())
                .containsExactly(new double[] {100, 60, 40}, within(1e-9));
        assertThat(paths.scenario(1).values().get(0).toArray())
                .containsExactly(new double[] {80, 60, 50}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{use: outage-cost, of: Mil, duration: 1d, pipeline: [{use: sharm}]} | 'Mill'",
                "{use: outage-cost, of: Mill, duration: 5h, pipeline: [{use: sharm}]} | whole number of steps",
                "{use: outage-cost, of: Mill, duration: 1d, pipeline: []} | pipeline",
                "{use: variants, pipeline: [{use: sharm, gpa: 1}], variants: {a: {}, b: {}}} | 'gap'",
                "{use: variants, pipeline: [{use: sharm}], variants: {a: {}, b: {include: missing.yaml}}} | missing.yaml",
                "{use: variants, pipeline: [{use: lattice, states: 2}], variants: {a: {}, b: {}}} | no objective",
                "{use: variants, pipeline: [{use: sharm}], variants: {a: {}}} | nothing to compare",
                "{use: hedge, forward: 40, risk: {weight: 1, alpha: 0.5}} | no income to hedge",
                "{use: fast-forward, keep: 1}, {use: sharm}, {use: hedge, forward: 40, risk: {weight: 1, alpha: 0.5}} | has one path"
            })
    void aCarelessStepIsRefusedWithItsCause(String step, String cause) {
        assertThatThrownBy(() -> run(pipeline("", step)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    /** The example with few paths and fixed heads, so that it takes seconds. */
    @Test
    void theExampleGoesFromItsHistoryToAnOutagesWeek() throws Exception {
        Path example = Program.EXAMPLES.resolve("year-ahead");
        String study = Files.readString(example.resolve("year.yaml"))
                .replaceAll("[\\w./]+\\.(yaml|csv)(#\\w+)?", "'" + example + "/$0'")
                .replace("paths: 128", "paths: 8")
                .replace("samples: 24", "samples: 2")
                .replace("every: 4", "every: 8")
                .replace(
                        "stall: {iterations: 10, tolerance: 0.001}, samples: 10",
                        "head: fixed, iterations: 5, range_points: 2, samples: 2");
        JsonNode steps = Program.run(folder, study, "--write", "workbook");
        Browser.open(folder.resolve("out/report.html")).assertDrewEveryChart();
        assertThat(steps.at("/variants/licence.gain").asDouble()).isNegative();
        assertThat(steps.at("/hedge/spread").asDouble())
                .isLessThan(steps.at("/hedge/spread_before").asDouble());
        assertThat(steps.at("/outage-cost/most_cost").asDouble()).isPositive();
        double months = Files.readAllLines(folder.resolve("out/budget/budget.csv")).stream()
                .filter(line -> line.contains(",total,income,"))
                .mapToDouble(line -> Double.parseDouble(line.split(",")[3]))
                .sum();
        assertThat(months).isCloseTo(steps.at("/budget/revenue").asDouble(), within(0.01));
        try (ZipFile workbook = new ZipFile(folder.resolve("out/results.xlsx").toFile())) {
            assertThat(new String(
                            workbook.getInputStream(workbook.getEntry("xl/workbook.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("budget-total");
        }
    }
}
