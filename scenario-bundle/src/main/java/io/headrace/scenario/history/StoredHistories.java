package io.headrace.scenario.history;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.StoredTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Histories in a model's file, where each is a list of runs of evenly spaced values. */
public final class StoredHistories {
    private static final Parameter<String> START =
            Parameter.text("start", "When the run starts, in UTC.").required();
    private static final Parameter<Double> SECONDS = Parameter.number(
                    "seconds", Range.between(0.001, 1e10), "How long each value holds.")
            .required();
    private static final Parameter<Series> VALUES = StoredModelKeys.numbers("values", Range.ANY, "The observations.");
    private static final Parameter<List<Parameters>> RUNS = Parameter.list(
                    "runs", ValueType.Group.of(START, SECONDS, VALUES), "Stretches without a gap.")
            .required();

    public static final ValueType.Group TYPE = ValueType.Group.of(RUNS);

    private final LongStream.Builder edges = LongStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private long end = Long.MIN_VALUE;

    private StoredHistories() {}

    public static Map<String, Object> content(History history) {
        List<Map<String, Object>> runs = new ArrayList<>();
        int row = 0;
        while (row < history.size()) {
            int first = row++;
            if (!Double.isNaN(history.valueOf(first))) {
                while (row < history.size()
                        && !Double.isNaN(history.valueOf(row))
                        && millisOf(history, row) == millisOf(history, first)) {
                    row++;
                }
                runs.add(StoredModelKeys.content(
                        START,
                        history.startOf(first).toString(),
                        SECONDS,
                        (double) millisOf(history, first) / 1e3,
                        VALUES,
                        Series.generate(row - first, i -> history.valueOf(first + i))));
            }
        }
        return StoredModelKeys.content(RUNS, runs);
    }

    public static History read(Parameters stored) {
        StoredModelKeys.require(!stored.get(RUNS).isEmpty(), stored, RUNS);
        StoredHistories history = new StoredHistories();
        for (Parameters run : stored.get(RUNS)) {
            long start = startOf(run);
            StoredModelKeys.require(start >= history.end, run, START);
            long length = Math.round(run.get(SECONDS) * 1e3);
            for (int i = 0; i < run.get(VALUES).size(); i++) {
                history.add(
                        start + i * length,
                        start + (i + 1) * length,
                        run.get(VALUES).at(i));
            }
        }
        return history.build();
    }

    /** The older history until the newer one starts, and then that. */
    public static History joined(History older, History newer) {
        StoredHistories history = new StoredHistories();
        history.add(older, newer.startOf(0).toEpochMilli());
        history.add(newer, Long.MAX_VALUE);
        return history.build();
    }

    /** The median time for which a value holds. */
    public static Duration spacing(History history) {
        return Duration.ofMillis(IntStream.range(0, history.size())
                .mapToLong(row -> millisOf(history, row))
                .sorted()
                .skip((history.size() - 1) / 2)
                .findFirst()
                .orElseThrow());
    }

    /** Refuses a column with nothing in it. */
    public static History withValues(History history, String name, Location location) {
        if (IntStream.range(0, history.size()).allMatch(row -> Double.isNaN(history.valueOf(row)))) {
            throw new InvalidInputException(
                    location, "The history of '" + name + "' has no values.", "Check the file and its column.");
        }
        return history;
    }

    private static long startOf(Parameters run) {
        return StoredTimes.parse(run.get(START))
                .filter(start -> Math.abs(start.toEpochSecond()) < Long.MAX_VALUE / 1000)
                .orElseThrow(() -> new InvalidInputException(
                        run.locationOf(START),
                        "'" + run.get(START) + "' is not a time, so the file is damaged.",
                        "Fit the model again."))
                .toInstant()
                .toEpochMilli();
    }

    private static long millisOf(History history, int row) {
        return history.startOf(row + 1).toEpochMilli() - history.startOf(row).toEpochMilli();
    }

    private void add(History history, long until) {
        for (int row = 0; row < history.size() && history.startOf(row).toEpochMilli() < until; row++) {
            add(
                    history.startOf(row).toEpochMilli(),
                    Math.min(until, history.startOf(row + 1).toEpochMilli()),
                    history.valueOf(row));
        }
    }

    private void add(long from, long to, double value) {
        if (end != Long.MIN_VALUE && from > end) {
            edges.add(end);
            values.add(Double.NaN);
        }
        edges.add(from);
        values.add(value);
        end = to;
    }

    private History build() {
        return new History(edges.add(end).build().toArray(), values.build().toArray());
    }
}
