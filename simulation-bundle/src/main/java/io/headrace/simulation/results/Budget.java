package io.headrace.simulation.results;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.simulation.run.PathResult;
import io.headrace.simulation.run.PolicyComparison;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One policy's production, income and spill, with their percentiles, for the horizon and by period. */
final class Budget {
    private static final List<String> QUANTITIES = List.of("production", "income", "spill");
    private static final List<String> UNITS = List.of("MWh", "money", "Mm3");
    private static final double[] FRACTIONS = {0.1, 0.5, 0.9};

    private final PolicyComparison comparison;
    private final PolicyPerformance policy;
    private final List<String> periods;
    private final int plants;

    /** Takes the mean, and then the percentiles. */
    private record Row(int period, int plant, int quantity, double[] statistics) {}

    Budget(PolicyComparison comparison, PolicyPerformance policy) {
        this.comparison = comparison;
        this.policy = policy;
        periods = comparison.periods().firstDays();
        plants = comparison.watercourse().plants().size();
    }

    void addTo(StepResult.Builder result) {
        List<ToDoubleFunction<PathResult>> totals = List.of(
                PathResult::production,
                path -> path.accounts().income().stream().sum(),
                PathResult::spill);
        for (int quantity = 0; quantity < totals.size(); quantity++) {
            double[] statistics = statistics(totals.get(quantity));
            String name = QUANTITIES.get(quantity);
            for (int index = 0; index < FRACTIONS.length; index++) {
                long percent = Math.round(100 * FRACTIONS[index]);
                result.figure(
                        name + "_p" + percent,
                        name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + ", p" + percent,
                        statistics[index + 1],
                        UNITS.get(quantity));
            }
        }
        result.note("p10 is the low one: a tenth of the paths lie at or below it. Some producers call that P90.");
        if (!periods.isEmpty()) {
            addPeriods(result);
        }
    }

    private void addPeriods(StepResult.Builder result) {
        List<Row> rows = new ArrayList<>();
        IntStream.range(0, periods.size()).forEach(period -> IntStream.rangeClosed(0, plants)
                .forEach(plant -> IntStream.range(0, QUANTITIES.size())
                        .forEach(
                                quantity -> rows.add(new Row(period, plant, quantity, statistics(path -> path.accounts()
                                        .budget()
                                        .get(plant)
                                        .get(quantity)
                                        .at(period)))))));
        List<Row> whole = rows.stream().filter(row -> row.plant == plants).toList();
        result.table(table(rows).table("budget", "Budget"))
                .table(table(whole).table("budget-total", "Budget for all plants together"));
        TimeGrid time = comparison.time();
        List<Instant> edges = new ArrayList<>(List.of(time.startOf(0).toInstant()));
        periods.stream()
                .skip(1)
                .forEach(day ->
                        edges.add(LocalDate.parse(day).atStartOfDay(time.zone()).toInstant()));
        edges.add(time.end().toInstant());
        Axis axis = Axis.ofTimes(edges, time.zone());
        for (int quantity = 0; quantity < QUANTITIES.size(); quantity++) {
            int own = quantity;
            result.chart(new Chart.Lines(
                    "Budget: " + QUANTITIES.get(own) + " in each period",
                    axis,
                    traces(
                            UNITS.get(own),
                            Trace.Style.STEPS,
                            whole.stream()
                                    .filter(row -> row.quantity == own)
                                    .map(Row::statistics)
                                    .toList())));
        }
        double[] cash = new double[policy.results().size()];
        List<double[]> accumulated = new ArrayList<>(List.<double[]>of(new double[1 + FRACTIONS.length]));
        for (int step = 0; step < time.steps(); step++) {
            for (int path = 0; path < cash.length; path++) {
                cash[path] += policy.results().get(path).accounts().income().at(step);
            }
            accumulated.add(byPath(path -> cash[path]));
        }
        result.chart(new Chart.Lines(
                        "Income as it accumulates", Axis.of(time), traces("money", Trace.Style.LINE, accumulated)))
                .note(
                        "The first and the last period count only for their time within the horizon. A plant's income is its power at the price, less its marginal loss. The total also has every other sale and cost. Percentiles do not add up over periods or plants.");
    }

    private TableBuilder<Row> table(List<Row> rows) {
        TableBuilder<Row> table = new TableBuilder<>(rows)
                .text("period", row -> periods.get(row.period))
                .text(
                        "plant",
                        row -> row.plant == plants
                                ? "total"
                                : comparison
                                        .watercourse()
                                        .plants()
                                        .get(row.plant)
                                        .name())
                .text("quantity", row -> QUANTITIES.get(row.quantity));
        IntStream.rangeClosed(0, FRACTIONS.length)
                .forEach(index -> table.number(heading(index), row -> row.statistics[index]));
        return table;
    }

    private static List<Trace> traces(String unit, Trace.Style style, List<double[]> statistics) {
        return IntStream.rangeClosed(0, FRACTIONS.length)
                .mapToObj(index -> new Trace(
                        heading(index),
                        unit,
                        style,
                        Series.of(statistics.stream()
                                .mapToDouble(each -> each[index])
                                .toArray())))
                .toList();
    }

    private static String heading(int index) {
        return index == 0 ? "mean" : "p" + Math.round(100 * FRACTIONS[index - 1]);
    }

    private double[] statistics(ToDoubleFunction<PathResult> amount) {
        return byPath(path -> amount.applyAsDouble(policy.results().get(path)));
    }

    private double[] byPath(IntToDoubleFunction amount) {
        return DoubleStream.concat(
                        DoubleStream.of(policy.sample().mean(amount)),
                        Arrays.stream(policy.sample().quantiles(amount, FRACTIONS)))
                .toArray();
    }
}
