package io.headrace.simulation.results;

import io.headrace.api.model.Plant;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.SampleStatistics;
import io.headrace.simulation.run.PathResult;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One policy over all the paths.
 *
 * @param results by path
 */
record PolicyPerformance(
        String name,
        Watercourse watercourse,
        SampleStatistics sample,
        List<PathResult> results,
        ShortfallPrices prices) {
    double objective(int path) {
        return prices.objective(results.get(path));
    }

    /** A path's mean price over time. Each market counts by this policy's production there, over all paths. */
    ToDoubleFunction<PathResult> meanPrice() {
        int markets = results.get(0).meanPrices().size();
        double sold = mean(PathResult::sold);
        double[] shares = IntStream.range(0, markets)
                .mapToDouble(market ->
                        sold > 0 ? mean(result -> result.pricedProduction().at(market)) / sold : 1.0 / markets)
                .toArray();
        return result -> markets == 0
                ? Double.NaN
                : IntStream.range(0, markets)
                        .mapToDouble(
                                market -> shares[market] * result.meanPrices().at(market))
                        .sum();
    }

    IntToDoubleFunction each(ToDoubleFunction<PathResult> amount) {
        return path -> amount.applyAsDouble(results.get(path));
    }

    double mean(ToDoubleFunction<PathResult> amount) {
        return sample.mean(each(amount));
    }

    double margin(ToDoubleFunction<PathResult> amount) {
        return sample.margin(each(amount));
    }

    /** Money per MWh over all that was produced on all paths, or NaN if nothing was sold. */
    double achievedPrice() {
        return mean(PathResult::productionValue) / mean(PathResult::sold);
    }

    /** The achieved price in percent of the mean price (Boger 2015, 4.2), or NaN unless that is above 0. */
    double pricePercent() {
        double price = mean(meanPrice());
        return price > 0 ? 100 * achievedPrice() / price : Double.NaN;
    }

    /** Each path's first-order share in {@link #pricePercent}, which gives that ratio of means an interval. */
    IntToDoubleFunction pricePercentByPath() {
        double percent = pricePercent();
        double value = mean(PathResult::productionValue);
        double energy = mean(PathResult::sold);
        ToDoubleFunction<PathResult> meanPrice = meanPrice();
        double price = mean(meanPrice);
        return each(result -> percent
                * (1
                        + result.productionValue() / value
                        - result.sold() / energy
                        - (meanPrice.applyAsDouble(result) / price - 1)));
    }

    /** The percentage of paths on which a plant's reservoir ends a step at its threshold; NaN where none holds. */
    double thresholdMet(Plant plant, int step) {
        double threshold = plant.releaseThreshold().at(step);

        return threshold == 0
                ? Double.NaN
                : 100
                        * mean(result -> result.volumes()
                                                .get(watercourse.reservoirIndex(plant.from()))
                                                .at(step + 1)
                                        >= threshold - ReplayedPlan.TOLERANCE
                                ? 1
                                : 0);
    }

    /** The mean over every plant and step that has a threshold, or NaN if none has. */
    double thresholdMet(int steps) {
        return watercourse.plants().stream()
                .flatMapToDouble(plant -> IntStream.range(0, steps).mapToDouble(step -> thresholdMet(plant, step)))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
