package io.headrace.hydraulics.results;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.TimeLabel;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.ShadowPrice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Lists the limits that hold a plan back, with when they do, and what easing each would earn. */
public final class BindingLimits {
    /** Less money than this for a whole unit is not worth a row. */
    private static final double LEAST_GAIN = 0.005;

    private static final int MOST_PERIODS_NAMED = 2;

    private BindingLimits() {}

    private record NamedLimit(String object, String limit, String unit) {}

    /** An unbroken run of steps in which a limit binds, up to but not including {@code end}. */
    private record Period(NamedLimit limit, int first, int end, double gain) {}

    /** Adds the table {@code binding-limits} with a row for each period, and for the report one with a row for each limit. */
    public static void addTo(StepResult.Builder result, PlanningProblem network, List<ShadowPrice> prices) {
        TimeGrid time = network.time();
        Map<NamedLimit, NavigableMap<Integer, Double>> gains = new LinkedHashMap<>();
        prices.forEach(price -> gains.computeIfAbsent(
                        new NamedLimit(price.object(), price.limit(), price.unit()), key -> new TreeMap<>())
                .merge(network.stepOf(price.node()), price.gain(), Double::sum));
        List<List<Period>> limits = gains.entrySet().stream()
                .map(limit -> periods(limit.getKey(), limit.getValue()))
                .filter(periods -> gain(periods) >= LEAST_GAIN)
                .sorted(Comparator.comparing((List<Period> periods) -> periods.get(0).limit.unit)
                        .thenComparingDouble(periods -> -gain(periods)))
                .toList();
        result.table(new TableBuilder<>(limits.stream().flatMap(List::stream).toList())
                .text("where", period -> period.limit.object)
                .text("limit", period -> period.limit.limit)
                .text("from", period -> time.stamp(period.first))
                .text("until", period -> time.stamp(period.end))
                .money("gain", Period::gain)
                .text("per", period -> period.limit.unit)
                .table("binding-limits", "Each period in which a limit binds"));
        if (!limits.isEmpty()) {
            result.chart(new Chart.Tabular(new TableBuilder<>(limits)
                    .text("where", periods -> periods.get(0).limit.object)
                    .text("limit", periods -> periods.get(0).limit.limit)
                    .text("when", periods -> when(periods, time))
                    .number("hours", periods -> periods.stream()
                            .mapToDouble(period -> time.hoursBefore(period.end) - time.hoursBefore(period.first))
                            .sum())
                    .money("easing_earns", periods -> Math.round(100 * gain(periods)) / 100.0)
                    .text("per", periods -> periods.get(0).limit.unit)
                    .table("limits", "Limits that bind, and what easing each would earn")));
        }
    }

    private static List<Period> periods(NamedLimit limit, NavigableMap<Integer, Double> gains) {
        List<Period> periods = new ArrayList<>();
        gains.forEach((step, gain) -> {
            Period before = !periods.isEmpty() && periods.get(periods.size() - 1).end == step
                    ? periods.remove(periods.size() - 1)
                    : new Period(limit, step, step, 0);
            periods.add(new Period(limit, before.first, step + 1, before.gain + gain));
        });
        return periods;
    }

    private static double gain(List<Period> periods) {
        return periods.stream().mapToDouble(Period::gain).sum();
    }

    private static String when(List<Period> periods, TimeGrid time) {
        return periods.stream()
                        .limit(MOST_PERIODS_NAMED)
                        .map(period -> TimeLabel.ofSpan(time.startOf(period.first), time.startOf(period.end)))
                        .collect(Collectors.joining("; "))
                + (periods.size() > MOST_PERIODS_NAMED
                        ? "; and " + (periods.size() - MOST_PERIODS_NAMED) + " more"
                        : "");
    }
}
