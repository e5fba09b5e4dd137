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
record Performance(String name, Watercourse watercourse, Sample sample, List<Result> results) {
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
        return mean(Result::productionValue) / mean(Result::pricedProduction);
    }

    /** The achieved price in percent of the mean price (Boger 2015, 4.2), or NaN unless that is above 0. */
    double pricePercent() {
        return mean(Result::meanPrice) > 0 ? 100 * achievedPrice() / mean(Result::meanPrice) : Double.NaN;
    }

    /** Each path's first-order share in {@link #pricePercent}, which gives that ratio of means an interval. */
    IntToDoubleFunction pricePercentByPath() {
        double percent = pricePercent();
        double value = mean(Result::productionValue);
        double energy = mean(Result::pricedProduction);
        double price = mean(Result::meanPrice);
        return each(result -> percent
                * (1
                        + result.productionValue() / value
                        - result.pricedProduction() / energy
                        - (result.meanPrice() / price - 1)));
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
