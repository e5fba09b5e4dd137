package io.headrace.backtest.operation;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import java.util.ArrayList;
import java.util.List;

/** Gives a price to the limits that a lack of water can make any plan miss. */
final class EasedLimits {
    private final double price;
    private final List<Limit> limits = new ArrayList<>();

    private EasedLimits(double price) {
        this.price = price;
    }

    /** Takes money per MW or m3/s, and hour. */
    static Watercourse of(TimeGrid time, Watercourse strict, double price) {
        EasedLimits eased = new EasedLimits(price);
        strict.limits().forEach(limit -> eased.limits.add(limit.price() == null ? eased.priced(limit) : limit));
        return strict.toBuilder()
                .reservoirs(strict.reservoirs().stream()
                        .map(lake -> eased.reservoir(lake, time.steps()))
                        .toList())
                .plants(strict.plants().stream()
                        .map(plant -> plant.toBuilder()
                                .minDischarge(eased.least(Measure.DISCHARGE, plant.name(), plant.minDischarge()))
                                .build())
                        .toList())
                .gates(strict.gates().stream()
                        .map(gate -> gate.toBuilder()
                                .minFlow(eased.least(Measure.FLOW, gate.name(), gate.minFlow()))
                                .build())
                        .toList())
                .reserves(strict.reserves().stream()
                        .map(reserve -> reserve.penalty() == null
                                ? reserve.toBuilder()
                                        .penalty(Series.constant(price))
                                        .build()
                                : reserve)
                        .toList())
                .limits(eased.limits)
                .build();
    }

    private Reservoir reservoir(Reservoir lake, int steps) {
        Series least = Series.generate(
                steps, step -> Math.max(lake.minVolume().at(step), step == steps - 1 ? lake.minEndVolume() : 0));
        return lake.toBuilder()
                .minVolume(least(Measure.VOLUME, lake.name(), least))
                .minEndVolume(0)
                .build();
    }

    /** Moves an object's own least amount among the limits, and gives what the object keeps. */
    private Series least(Measure measure, String object, Series amount) {
        if (amount.stream().anyMatch(value -> value > 0)) {
            limits.add(priced(Limit.builder(
                            "least " + measure.key() + " of " + object,
                            List.of(new Limit.Term(measure, object)),
                            Limit.Bound.MIN,
                            amount)
                    .build()));
        }
        return Series.ZERO;
    }

    private Limit priced(Limit hard) {
        // Or a reservoir would be drawn below its limit for the few m3/s that a flow's limit asks.
        double scale = hard.terms().get(0).measure().isStoredWater() ? 10 : 1;
        return hard.toBuilder().price(Series.constant(scale * price)).build();
    }
}
