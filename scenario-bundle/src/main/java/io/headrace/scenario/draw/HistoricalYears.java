package io.headrace.scenario.draw;

import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.history.VariableHistories;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The past years that cover a horizon, each from the same date and time of day.
 *
 * @param paths for each year, rising, the values of all variables
 * @param lastBefore for each year and variable, the value in the step before it starts, or NaN
 * @param incomplete the years between the first and the last usable one that have a gap
 */
public record HistoricalYears(List<DrawnSource.Drawn> paths, List<Series> lastBefore, List<Integer> incomplete) {
    /**
     * Finds the years in which every history is whole.
     *
     * @param sameWeekday whether a year is moved by up to three days, to start on the horizon's weekday
     * @param lookAhead whether years may end after the horizon starts
     */
    public static HistoricalYears of(VariableHistories past, TimeGrid time, boolean sameWeekday, boolean lookAhead) {
        ZonedDateTime origin = time.startOf(0);
        History any = past.histories().get(0);
        List<Duration> steps =
                IntStream.range(0, time.steps()).mapToObj(time::length).toList();
        List<DrawnSource.Drawn> paths = new ArrayList<>();
        List<ZonedDateTime> starts = new ArrayList<>();
        List<Integer> incomplete = new ArrayList<>();
        for (int year = yearOf(any, 0) - 1; year <= yearOf(any, any.size()) + 1; year++) {
            ZonedDateTime onDate = origin.withYear(year);
            int days = Math.floorMod(
                            origin.getDayOfWeek().getValue()
                                    - onDate.getDayOfWeek().getValue()
                                    + 3,
                            7)
                    - 3;
            TimeGrid then = new TimeGrid(onDate.plusDays(sameWeekday ? days : 0), steps, 1);
            boolean inRange = (lookAhead || !then.end().isAfter(origin))
                    && past.histories().stream().allMatch(history -> covers(history, then));
            List<Series> values = inRange
                    ? past.histories().stream()
                            .map(history -> history.means(then))
                            .toList()
                    : List.of();
            if (values.stream().flatMapToDouble(Series::stream).anyMatch(Double::isNaN)) {
                incomplete.add(year);
            } else if (inRange) {
                paths.add(new DrawnSource.Drawn(String.valueOf(year), values));
                starts.add(then.startOf(0));
            }
        }
        Duration span = spanBefore(past, time);
        return new HistoricalYears(
                paths, starts.stream().map(start -> before(past, start, span)).toList(), incomplete);
    }

    /** Each variable's value in the step before the horizon, or NaN. */
    public static Series today(VariableHistories past, TimeGrid time) {
        return before(past, time.startOf(0), spanBefore(past, time));
    }

    private static Duration spanBefore(VariableHistories past, TimeGrid time) {
        return Duration.ofMillis(Math.max(past.coarsest().toMillis(), time.epochMillisOf(1) - time.epochMillisOf(0)));
    }

    private static Series before(VariableHistories past, ZonedDateTime moment, Duration span) {
        return Series.generate(
                past.histories().size(),
                i -> past.histories().get(i).mean(moment.minus(span).toInstant(), moment.toInstant()));
    }

    /**
     * The years, each moved to continue from today's values. The move fades away by half in each half-life. A flow is
     * moved by a factor, so that it keeps its sign, and anything else by a difference.
     */
    public List<DrawnSource.Drawn> continuing(
            Series today, List<Variable> variables, TimeGrid time, Duration halfLife) {
        Series left = Series.generate(
                time.steps(), step -> Math.pow(0.5, time.hoursBefore(step + 1) / TimeGrid.hoursOf(halfLife)));
        return IntStream.range(0, paths.size())
                .mapToObj(year -> new DrawnSource.Drawn(
                        paths.get(year).name(),
                        IntStream.range(0, variables.size())
                                .mapToObj(i -> moved(
                                        paths.get(year).values().get(i),
                                        lastBefore.get(year).at(i),
                                        today.at(i),
                                        variables.get(i),
                                        left))
                                .toList()))
                .toList();
    }

    /** Values that went on from one amount, as they would go on from another. Takes the share of the move that is left in each step. */
    public static Series moved(Series values, double before, double today, Variable variable, Series left) {
        double then = Double.isNaN(before) ? values.at(0) : before;
        boolean isFlow = variable.kind() == Variable.Kind.INFLOW;
        if (isFlow && then > 0 && today > 0) {
            return Series.generate(values.size(), step -> values.at(step) * Math.pow(today / then, left.at(step)));
        }
        return Series.generate(
                values.size(),
                step -> Math.max(
                        isFlow ? Math.min(0, values.at(step)) : Double.NEGATIVE_INFINITY,
                        values.at(step) + (today - then) * left.at(step)));
    }

    private static boolean covers(History history, TimeGrid time) {
        return !history.startOf(0).isAfter(time.startOf(0).toInstant())
                && !history.startOf(history.size()).isBefore(time.end().toInstant());
    }

    private static int yearOf(History history, int edge) {
        return history.startOf(edge).atZone(ZoneOffset.UTC).getYear();
    }
}
