package io.headrace.shopcase;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A case's steps, and its time series on them. SHOP's times have no zone, so they are taken as UTC. */
final class CaseTimeGrid {
    /** Keys that an ASCII series has beside its times: after how many seconds it repeats, and whether it is interpolated. */
    static final String PERIOD = "(period)";

    static final String LINEAR = "(linear)";

    /** In hours. */
    static final double WEEK = 168;

    private static final int MOST_STEPS = 200_000;
    private static final Pattern STAMP = Pattern.compile(
            "(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.0+)?)?)?(?:Z|\\+00:00)?");
    private static final Pattern DIGITS = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)?(\\d\\d)?(\\d\\d)?0{0,3}");
    private static final Map<String, Integer> UNITS = Map.of("hour", 3600, "minute", 60, "second", 1);

    private final long start;
    private final long end;
    private final long[] edges;

    CaseTimeGrid(CaseObject time) {
        start = given(time, "starttime");
        end = given(time, "endtime");
        if (end <= start) {
            throw time.originOf("endtime")
                    .refuse("The 'endtime' is not after the 'starttime'.", "Correct one of them.");
        }
        if (time.has("timeresolution") && !time.has("timeunit")) {
            throw time.originOf("timeresolution")
                    .refuse("The 'timeresolution' has no 'timeunit' to be counted in.", "Add it: hour or minute.");
        }
        String unit = time.text("timeunit").orElse("hour").toLowerCase(Locale.ROOT);
        int seconds = Optional.ofNullable(UNITS.get(unit)).orElseThrow(() -> time.originOf("timeunit")
                .refuse("The 'timeunit' is '" + unit + "'.", "It must be hour or minute."));
        NavigableMap<Long, Double> lengths = time.node("timeresolution")
                .map(node -> columns(node, "'timeresolution'").get(0))
                .orElse(new TreeMap<>(Map.of(start, 1.0)));
        List<Long> found = new ArrayList<>(List.of(start));
        for (long edge = start; edge < end; found.add(edge)) {
            double length = at(lengths, edge) * seconds;
            if (!(length >= 1) || found.size() > MOST_STEPS) {
                throw time.originOf("timeresolution")
                        .refuse(
                                "The 'timeresolution' gives steps under a second, or more than " + MOST_STEPS
                                        + " of them.",
                                "Use longer steps.");
            }
            edge = Math.min(end, edge + Math.round(length));
        }
        edges = found.stream().mapToLong(Long::longValue).toArray();
        time.leftovers().forEach((key, entry) -> {
            throw entry.origin()
                    .refuse(
                            "The key '" + key + "' is unknown in 'time'.",
                            Suggestions.forUnknown(key, List.of("starttime", "endtime", "timeunit", "timeresolution")));
        });
    }

    private static long given(CaseObject time, String key) {
        String text = time.text(key).orElseThrow(() -> time.origin()
                .refuse("The case has no '" + key + "'.", "Add it under 'time', or give the file that has it too."));
        return seconds(text, time.originOf(key));
    }

    static long seconds(String text, SourcePosition origin) {
        Matcher parts = (text.contains("-") ? STAMP : DIGITS).matcher(text.strip());
        try {
            if (parts.matches()) {
                int[] fields = IntStream.rangeClosed(1, 6)
                        .map(group -> parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group)))
                        .toArray();
                return LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5])
                        .toEpochSecond(ZoneOffset.UTC);
            }
        } catch (DateTimeException e) {
            throw origin.refuse(
                    "There is no such time as '" + text + "'.", "Write the year, the month and then the day.");
        }
        throw origin.refuse(
                "'" + text + "' is not a time.", "Write it as 2027-01-11 06:00:00, or in an ASCII file as 2027011106.");
    }

    int steps() {
        return edges.length - 1;
    }

    double hours(int step) {
        return (edges[step + 1] - edges[step]) / 3600.0;
    }

    /** In seconds, as {@link #seconds} gives them. */
    long startOf(int step) {
        return edges[step];
    }

    double shortestHours() {
        return Arrays.stream(each(this::hours)).min().orElseThrow();
    }

    /** The mean over the last week of the horizon, or over all of a shorter one. */
    double lastWeeksMean(double[] values) {
        double hours = 0;
        double sum = 0;
        for (int step = steps() - 1; step >= 0 && hours < WEEK; step--) {
            double counted = Math.min(WEEK - hours, hours(step));
            hours += counted;
            sum += counted * values[step];
        }
        return sum / hours;
    }

    /** Whether a series has its first value only after the start. */
    boolean beginsLate(DocumentNode series, String label) {
        Map.Entry<Long, Double> first = columns(series, label).get(0).firstEntry();
        return first.getKey() > start && !first.getValue().isNaN();
    }

    double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, steps()).mapToDouble(value).toArray();
    }

    /** The keys of a study's {@code time}. */
    MappingBuilder grid(SourcePosition origin) {
        MappingBuilder time = new MappingBuilder(origin)
                .put("start", Instant.ofEpochSecond(start).toString());
        int first = 0;
        for (int step = 1; step <= steps(); step++) {
            if (step == steps() || hours(step) != hours(first)) {
                time.add(
                        "resolution",
                        new MappingBuilder(origin)
                                .put("step", MappingBuilder.duration((double) (edges[first + 1] - edges[first])))
                                .put("steps", step - first));
                first = step;
            }
        }
        return time;
    }

    /**
     * For each scenario, each step's mean over the time in which the series holds, or NaN if it never does there.
     *
     * @param flag a series that switches it off where it is 0
     * @param averaged or else each step takes the value at its start
     */
    List<double[]> means(DocumentNode series, Optional<DocumentNode> flag, boolean averaged, String label) {
        Optional<NavigableMap<Long, Double>> switches =
                flag.map(node -> columns(node, "the flag of " + label).get(0));
        return columns(series, label).stream()
                .map(column -> {
                    NavigableMap<Long, Double> points = averaged
                                    && series instanceof DocumentNode.Mapping map
                                    && map.get(LINEAR).isPresent()
                            ? interpolated(column)
                            : column;
                    return each(
                            step -> mean(points, switches, edges[step], averaged ? edges[step + 1] : edges[step] + 1));
                })
                .toList();
    }

    private static double mean(
            NavigableMap<Long, Double> points, Optional<NavigableMap<Long, Double>> switches, long from, long to) {
        TreeSet<Long> cuts = new TreeSet<>(points.subMap(from, to).keySet());
        switches.ifPresent(flags -> cuts.addAll(flags.subMap(from, to).keySet()));
        cuts.add(from);
        double first = Double.NaN;
        double sum = 0;
        long covered = 0;
        for (long cut : cuts) {
            double value = at(points, cut);
            if (!Double.isNaN(value)
                    && switches.map(flags -> at(flags, cut) > 0).orElse(true)) {
                long length = Objects.requireNonNullElse(cuts.higher(cut), to) - cut;
                // Summing differences from the first value keeps a constant exact.
                first = covered == 0 ? value : first;
                sum += (value - first) * (double) length;
                covered += length;
            }
        }
        return first + sum / (double) covered;
    }

    /** The first value also holds before its time. */
    private static double at(NavigableMap<Long, Double> points, long time) {
        return Objects.requireNonNullElse(points.floorEntry(time), points.firstEntry())
                .getValue();
    }

    /** Steps with the same means as the lines between the points. No line leads to a NaN, so a series that has one is steps. */
    private NavigableMap<Long, Double> interpolated(NavigableMap<Long, Double> points) {
        if (points.size() == 1 || points.containsValue(Double.NaN)) {
            return points;
        }
        Curve line = new Curve(
                Series.of(
                        points.keySet().stream().mapToDouble(Long::doubleValue).toArray()),
                Series.of(points.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray()));
        TreeSet<Long> cuts = new TreeSet<>(points.subMap(start, end).keySet());
        Arrays.stream(edges).forEach(cuts::add);
        NavigableMap<Long, Double> steps = new TreeMap<>();
        cuts.forEach(cut ->
                steps.put(cut, line.extrapolatedAt((cut + Objects.requireNonNullElse(cuts.higher(cut), cut)) / 2.0)));
        return steps;
    }

    private List<NavigableMap<Long, Double>> columns(DocumentNode series, String label) {
        if (series instanceof DocumentNode.Scalar) {
            return List.of(new TreeMap<>(Map.of(start, AttributeValues.numberOrNan(series, label))));
        }
        Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>(AttributeValues.entries(series, label));
        entries.remove(LINEAR);
        long period = Optional.ofNullable(entries.remove(PERIOD))
                .map(entry -> (long) AttributeValues.number(entry.value(), "the period of " + label))
                .orElse(0L);
        boolean several = entries.keySet().removeIf(key -> key.strip().startsWith("Scenario"));
        List<NavigableMap<Long, Double>> columns = new ArrayList<>();
        entries.forEach((key, entry) -> {
            List<DocumentNode> values = several && entry.value() instanceof DocumentNode.Scalar row
                    ? Pattern.compile("\\s+")
                            .splitAsStream(row.text().strip())
                            .<DocumentNode>map(word -> new DocumentNode.Scalar(word, false, row.origin()))
                            .toList()
                    : entry.value() instanceof DocumentNode.Sequence list ? list.items() : List.of(entry.value());
            if (columns.isEmpty()) {
                values.forEach(value -> columns.add(new TreeMap<>()));
            }
            if (values.size() != columns.size() || values.isEmpty()) {
                throw entry.origin()
                        .refuse(
                                "At %s, %s has %s values for %s scenarios."
                                        .formatted(key, label, values.size(), columns.size()),
                                "Give one for each.");
            }
            long time = seconds(key, entry.origin());
            for (int column = 0; column < values.size(); column++) {
                if (columns.get(column)
                                .put(
                                        time,
                                        AttributeValues.numberOrNan(
                                                values.get(column), "the value at " + key + " in " + label))
                        != null) {
                    throw entry.origin()
                            .refuse("The time " + key + " has two values in " + label + ".", "Keep one of them.");
                }
            }
        });
        if (columns.isEmpty()) {
            throw AttributeValues.mismatch(series, label, "a map from times to values");
        }
        columns.forEach(column -> repeat(column, period, series.origin()));
        return columns;
    }

    private void repeat(NavigableMap<Long, Double> points, long period, SourcePosition origin) {
        if (points.size() == 1 || points.lastKey() - points.firstKey() >= period) {
            return;
        }
        Map<Long, Double> once = Map.copyOf(points);
        long skipped = Math.max(0, Math.floorDiv(start - points.firstKey(), period) - 1);
        long laps = (end - points.firstKey()) / period;
        if ((laps - skipped) * once.size() > 10L * MOST_STEPS) {
            throw origin.refuse("The series repeats too often for the horizon.", "Give it a longer period.");
        }
        LongStream.rangeClosed(skipped, laps)
                .forEach(lap -> once.forEach((time, value) -> points.put(time + lap * period, value)));
    }
}
