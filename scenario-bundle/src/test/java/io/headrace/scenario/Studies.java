package io.headrace.scenario;

import io.headrace.api.model.Series;
import io.headrace.api.result.Column;
import io.headrace.api.result.Document;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepProvider;
import io.headrace.io.text.JsonWriter;
import io.headrace.testing.Harness;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs generators on studies and histories in a folder, and reads their results. */
record Studies(Path folder) {
    static final String WEEKS = "start: 2025-01-06T00:00Z, step: 1w, steps: 52";
    static final Instant START = Instant.parse("2025-01-06T00:00:00Z");
    static final Duration WEEK = Duration.ofDays(7);

    private static final List<StepProvider> PROVIDERS = List.of(
            new Ensemble(),
            new Markov(),
            new Historical(),
            new SeasonalAr(),
            new Sarima(),
            new HydroPrice(),
            new Rnn(),
            new Shifted(),
            new Combine());

    /** {@code @} in the step stands for the folder. */
    StepResult run(String time, String step, Product... given) {
        String study = """
                format: 1
                time: {%s}
                market: {price: 1}
                reservoirs: [{name: A, max_volume: 1, start_volume: 1}, {name: B, max_volume: 1, start_volume: 1}]
                pumps: [{name: P, from: B, to: A, max_flow: 1, max_power: 1}]
                pipeline: [%s{use: %s}]
                """.formatted(
                        time,
                        step.startsWith("combine")
                                ? "{id: a, use: markov, stages: [{}]}, {id: b, use: markov, stages: [{}]}, "
                                : "",
                        step.replace("@", folder.toString().replace('\\', '/') + "/"));
        return new Harness(PROVIDERS.toArray(StepProvider[]::new)).run(study, given);
    }

    /** Writes a history whose last value ends at {@link #START}. NaN is an empty cell. */
    void history(String name, Duration step, double[] values) {
        history(name, START.minus(step.multipliedBy(values.length)), step, values);
    }

    void history(String name, Instant first, Duration step, double[] values) {
        write(
                name,
                IntStream.range(0, values.length)
                        .mapToObj(i ->
                                first.plus(step.multipliedBy(i)) + "," + (Double.isNaN(values[i]) ? "" : values[i]))
                        .collect(Collectors.joining("\n", "time,value\n", "\n")));
    }

    /** Writes a result's document as the platform does, and returns its text. */
    String save(StepResult result, String name) {
        Document document = result.documents().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        Map<String, Object> content = new LinkedHashMap<>(Map.of("format", document.format()));
        content.putAll(document.content());
        write(name + ".json", JsonWriter.write(content));
        return JsonWriter.write(content);
    }

    void write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The angle in the year of week {@code i} of {@code count} that end at {@link #START}; 0 at New Year. */
    static double angle(int i, int count) {
        return 2 * Math.PI * (5 + 7 * (i - count + 0.5)) / 365.2425;
    }

    /** A standard normal AR(1). */
    static double[] ar1(int seed, int count, double persistence) {
        Random random = new Random(seed);
        double[] values = new double[count];
        Arrays.setAll(
                values,
                i -> i == 0
                        ? 0
                        : persistence * values[i - 1]
                                + Math.sqrt(1 - persistence * persistence) * random.nextGaussian());
        return values;
    }

    static double[] mapped(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    static ScenarioTree tree(StepResult result) {
        return result.product(ScenarioTree.class).orElseThrow();
    }

    static List<List<Series>> values(ScenarioTree tree) {
        return tree.scenarios().stream().map(Scenario::values).toList();
    }

    /** Every path's value in one step. */
    static double[] at(ScenarioTree tree, int variable, int step) {
        return tree.scenarios().stream()
                .mapToDouble(path -> path.values().get(variable).at(step))
                .toArray();
    }

    static double[] all(ScenarioTree tree, int variable) {
        return tree.scenarios().stream()
                .flatMapToDouble(path -> path.values().get(variable).stream())
                .toArray();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    static double spread(double[] values) {
        double mean = mean(values);
        return Math.sqrt(mean(mapped(values, value -> (value - mean) * (value - mean))));
    }

    static double correlation(double[] first, double[] second) {
        return (IntStream.range(0, first.length)
                                .mapToDouble(i -> first[i] * second[i])
                                .average()
                                .orElseThrow()
                        - mean(first) * mean(second))
                / spread(first)
                / spread(second);
    }

    static double coefficient(StepResult result, String variable, String name) {
        return cell(result, "coefficients", variable, name, 2);
    }

    /** In the row whose first two cells are given; NaN if there is none. */
    static double cell(StepResult result, String table, String first, String second, int column) {
        List<Column> columns = result.tables().stream()
                .filter(one -> one.name().equals(table))
                .findFirst()
                .orElseThrow()
                .columns();
        return IntStream.range(0, columns.get(0).size())
                .filter(row -> ((Column.Textual) columns.get(0))
                                .values()
                                .get(row)
                                .equals(first)
                        && ((Column.Textual) columns.get(1)).values().get(row).equals(second))
                .mapToDouble(((Column.Numeric) columns.get(column)).values()::at)
                .findFirst()
                .orElse(Double.NaN);
    }
}
