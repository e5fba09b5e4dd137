package io.headrace.market.orders;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The prices at which a search decides volumes. */
final class PriceLevels {
    private static final double STANDARD_DEVIATIONS = 2;

    /** A level is worth having if a line between its neighbours misses its output by this share of the output's range. */
    private static final double WORTHWHILE = 1e-3;

    private PriceLevels() {}

    /** Evenly within two standard deviations of the mean (Biel, 3.3.3). */
    static Series aroundTheMean(ScenarioTree paths, ToDoubleFunction<Scenario> price, int count) {
        // Counted from one of the prices, so that a certain price gives exactly one level.
        double base = price.applyAsDouble(paths.scenario(0));
        double mean = base
                + paths.scenarios().stream()
                        .mapToDouble(path -> path.probability() * (price.applyAsDouble(path) - base))
                        .sum();
        double deviation = Math.sqrt(paths.scenarios().stream()
                .mapToDouble(path -> path.probability() * Math.pow(price.applyAsDouble(path) - mean, 2))
                .sum());
        return Series.generate(
                count, level -> mean + deviation * STANDARD_DEVIATIONS * (2.0 * level / (count - 1) - 1));
    }

    /** Up to so many of some plans' prices: the lowest, the highest, and those at which their output bends the most. */
    static Series whereOutputChanges(List<Foresight> plans, ToDoubleFunction<Series> mean, int most) {
        NavigableMap<Double, Double> output = plans.stream()
                .collect(Collectors.groupingBy(
                        plan -> mean.applyAsDouble(plan.prices()) + 0.0,
                        TreeMap::new,
                        Collectors.averagingDouble(plan -> mean.applyAsDouble(plan.delivered()))));
        if (output.size() <= 2) {
            return Series.of(
                    output.keySet().stream().mapToDouble(price -> price).toArray());
        }
        DoubleSummaryStatistics range =
                output.values().stream().mapToDouble(volume -> volume).summaryStatistics();
        NavigableSet<Double> levels = new TreeSet<>(List.of(output.firstKey(), output.lastKey()));
        ToDoubleFunction<Double> volume = price -> output.getOrDefault(price, 0.0);
        ToDoubleFunction<Double> miss = price -> {
            double low = Objects.requireNonNull(levels.floor(price));
            double high = Objects.requireNonNull(levels.ceiling(price));
            return low == high
                    ? 0
                    : Math.abs(volume.applyAsDouble(price)
                            - Curve.through(low, volume.applyAsDouble(low), high, volume.applyAsDouble(high))
                                    .at(price));
        };
        while (levels.size() < most) {
            Double worst = Collections.max(output.keySet(), Comparator.comparingDouble(miss));
            if (miss.applyAsDouble(worst) <= WORTHWHILE * (range.getMax() - range.getMin()) + ReplayedPlan.TOLERANCE) {
                break;
            }
            levels.add(worst);
        }
        return Series.of(levels.stream().mapToDouble(price -> price).toArray());
    }
}
