package io.headrace.report;

import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import io.headrace.api.result.Table;
import io.headrace.api.result.TimeLabel;
import io.headrace.api.result.Trace;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two plans over each other, on the edges of both their grids. */
final class ScheduleComparison {
    private static final int MOST_PANELS = 24;

    /** A search can end this share of a column's range away from where it would otherwise. */
    private static final double SEARCH_NOISE = 2e-3;

    private static final double ROUNDING = 1e-4;
    private static final Set<Quantity> INPUTS =
            Set.of(Quantity.PRICE, Quantity.INFLOW, Quantity.LOAD, Quantity.POSITION);

    /** What is drawn, in this order. The table has every column. */
    private static final List<Quantity> DRAWN = List.of(
            Quantity.PRICE,
            Quantity.INFLOW,
            Quantity.LOAD,
            Quantity.POSITION,
            Quantity.POWER,
            Quantity.CONSUMPTION,
            Quantity.FLOW,
            Quantity.SPILL,
            Quantity.LEVEL,
            Quantity.VOLUME);

    private final StoredSchedule first;
    private final StoredSchedule second;
    private final ZoneId zone;
    private final List<Instant> edges;

    /** One column in both plans, with the places where they differ. */
    private record Difference(String heading, Series first, Series second, int[] places) {
        double largest() {
            return Arrays.stream(places)
                    .mapToDouble(place -> second.at(place) - first.at(place))
                    .reduce(0, (most, each) -> Math.abs(each) > Math.abs(most) ? each : most);
        }

        String unit() {
            return StoredSchedule.quantityOf(heading).map(Quantity::unit).orElse("");
        }

        int rank() {
            return StoredSchedule.quantityOf(heading).map(DRAWN::indexOf).orElse(-1);
        }
    }

    ScheduleComparison(StoredSchedule first, StoredSchedule second, ZoneId zone) {
        this.first = first;
        this.second = second;
        this.zone = zone;
        edges = Stream.of(first.time(), second.time())
                .flatMap(time -> IntStream.rangeClosed(0, time.steps())
                        .mapToObj(edge -> time.startOf(edge).toInstant()))
                .distinct()
                .sorted()
                .toList();
    }

    void write(MarkupBuilder page, String currency) {
        boolean overlap = first.time().startOf(0).isBefore(second.time().end())
                && second.time().startOf(0).isBefore(first.time().end());
        List<Difference> all = first.columns().keySet().stream()
                .filter(second.columns()::containsKey)
                .map(this::difference)
                .toList();
        List<Difference> differing =
                all.stream().filter(column -> column.places.length > 0).toList();
        if (differing.isEmpty()) {
            page.element(
                    "p",
                    overlap
                            ? "Wherever both schedules have a value, they agree to 0.2 % of its range."
                            : "The schedules have no time in common, so they are drawn one after the other.",
                    "class",
                    "note");
        }
        onlyIn("A", first, second, page);
        onlyIn("B", second, first, page);
        List<Difference> drawn = (overlap ? differing : all)
                .stream()
                        .filter(column -> column.rank() >= 0)
                        .filter(column ->
                                !first.columns().containsKey(column.heading.replaceFirst("\\.volume$", ".level"))
                                        || !column.heading.endsWith(".volume"))
                        .sorted(Comparator.comparingInt(Difference::rank))
                        .toList();
        ChartMarkup charts = new ChartMarkup(page, zone, currency);
        if (!drawn.isEmpty()) {
            charts.write(new Chart.Panels(
                    (overlap ? "Where the schedules differ" : "The schedules")
                            + (drawn.size() > MOST_PANELS
                                    ? ": " + MOST_PANELS + " of " + drawn.size() + " series"
                                    : ""),
                    drawn.stream().limit(MOST_PANELS).map(this::overlay).toList()));
        }
        if (!differing.isEmpty()) {
            charts.write(new Chart.Tabular(table(differing, currency)));
        }
    }

    private static void onlyIn(String name, StoredSchedule own, StoredSchedule other, MarkupBuilder page) {
        List<String> headings = own.columns().keySet().stream()
                .filter(heading -> !other.columns().containsKey(heading))
                .toList();
        if (!headings.isEmpty()) {
            page.element(
                    "p", "Only the schedule of " + name + " has " + String.join(", ", headings) + ".", "class", "note");
        }
    }

    private Difference difference(String heading) {
        Series a = first.sampled(heading, edges);
        Series b = second.sampled(heading, edges);
        DoubleSummaryStatistics range = DoubleStream.concat(a.stream(), b.stream())
                .filter(Double::isFinite)
                .summaryStatistics();
        double least =
                StoredSchedule.quantityOf(heading).filter(INPUTS::contains).isPresent()
                        ? 1e-9
                        : Math.max(ROUNDING, SEARCH_NOISE * (range.getMax() - range.getMin()));
        return new Difference(
                heading,
                a,
                b,
                IntStream.range(0, a.size())
                        .filter(place -> Math.abs(a.at(place) - b.at(place)) > least)
                        .toArray());
    }

    private Chart.Lines overlay(Difference column) {
        Trace.Style style = StoredSchedule.isAtEnds(column.heading) ? Trace.Style.LINE : Trace.Style.STEPS;
        return new Chart.Lines(
                column.heading,
                Axis.ofTimes(edges, zone),
                List.of(
                        new Trace("A", column.unit(), style, column.first),
                        new Trace("B", column.unit(), style, column.second)));
    }

    private Table table(List<Difference> columns, String currency) {
        return new Table(
                "differences",
                "Each column that differs",
                List.of(
                        new Column.Textual(
                                "column",
                                columns.stream().map(Difference::heading).toList()),
                        new Column.Textual(
                                "first differs",
                                columns.stream()
                                        .map(column -> TimeLabel.of(
                                                edges.get(column.places[0]).atZone(zone)))
                                        .toList()),
                        new Column.Numeric(
                                "steps that differ",
                                Series.generate(columns.size(), row -> columns.get(row).places.length)),
                        new Column.Numeric("largest difference", Series.generate(columns.size(), row -> columns.get(row)
                                .largest())),
                        new Column.Textual(
                                "unit",
                                columns.stream()
                                        .map(column -> Money.shown(column.unit(), currency))
                                        .toList())));
    }
}
