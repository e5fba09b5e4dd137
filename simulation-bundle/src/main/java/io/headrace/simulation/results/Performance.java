package io.headrace.simulation.results;

import io.headrace.api.model.Plant;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.replay.Outcome;
import io.headrace.hydraulics.results.Sample;
import io.headrace.simulation.run.Result;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One policy over all the paths.
 *
 * @param results by path
 */
record Performance(String name, Watercourse watercourse, Sample sample, List<Result> results, ShortfallPrices prices) {
    double objective(int path) {
        return prices.objective(results.get(path));
    }

    /** A path's mean price over time. Each market counts by this policy's production there, over all paths. */
    ToDoubleFunction<Result> meanPrice() {
        int markets = results.get(0).meanPrices().size();
        double sold = mean(Result::sold);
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

    IntToDoubleFunction each(ToDoubleFunction<Result> amount) {
        return path -> amount.applyAsDouble(results.get(path));
    }

    double mean(ToDoubleFunction<Result> amount) {
        return sample.mean(each(amount));
    }

    double margin(ToDoubleFunction<Result> amount) {
        return sample.margin(each(amount));
    }

    /** Money per MWh over all that was produced on all paths, or NaN if nothing was sold. */
    double achievedPrice() {
        return mean(Result::productionValue) / mean(Result::sold);
    }

    /** The achieved price in percent of the mean price (Boger 2015, 4.2), or NaN unless that is above 0. */
    double pricePercent() {
        double price = mean(meanPrice());
        return price > 0 ? 100 * achievedPrice() / price : Double.NaN;
    }

    /** Each path's first-order share in {@link #pricePercent}, which gives that ratio of means an interval. */
    IntToDoubleFunction pricePercentByPath() {
        double percent = pricePercent();
        double value = mean(Result::productionValue);
        double energy = mean(Result::sold);
        ToDoubleFunction<Result> meanPrice = meanPrice();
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
        int reservoir = watercourse.reservoirIndex(plant.from());
        return threshold == 0
                ? Double.NaN
                : 100
                        * mean(result ->
                                result.volumes().get(reservoir).at(step + 1) >= threshold - Outcome.TOLERANCE ? 1 : 0);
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
