package io.headrace.api.result;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The horizontal axis of a chart.
 *
 * @param values rising positions; on a time axis, seconds since 1970
 * @param zone the zone in which times are shown, or null for an axis of plain numbers
 * @param marks positions at which a line is drawn across the chart, by their names
 */
public record Axis(String label, Series values, @Nullable ZoneId zone, Map<String, Double> marks) {
    public Axis {
        marks = Collections.unmodifiableMap(new LinkedHashMap<>(marks));
    }

    public Axis(String label, Series values, @Nullable ZoneId zone) {
        this(label, values, zone, Map.of());
    }

    /** This axis with one more mark. */
    public Axis marked(String name, double position) {
        Map<String, Double> more = new LinkedHashMap<>(marks);
        more.put(name, position);
        return new Axis(label, values, zone, more);
    }

    /** The edges of a grid's steps, which are one more than the steps. */
    public static Axis of(TimeGrid time) {
        return new Axis(
                "Time",
                Series.generate(
                        time.steps() + 1, edge -> (double) time.startOf(edge).toEpochSecond()),
                time.zone());
    }

    /** Any rising times. */
    public static Axis ofTimes(List<Instant> times, ZoneId zone) {
        return new Axis(
                "Time",
                Series.generate(times.size(), index -> (double) times.get(index).getEpochSecond()),
                zone);
    }

    /** An axis of plain numbers, which must rise. */
    public static Axis of(String label, Series values) {
        return new Axis(label, values, null);
    }
}
