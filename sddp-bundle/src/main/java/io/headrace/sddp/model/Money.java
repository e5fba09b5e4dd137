package io.headrace.sddp.model;

import io.headrace.api.model.Measure;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.policy.Segment;
import io.headrace.sddp.stage.Scales;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds a study's {@link Scales}. */
final class Money {
    /** What a typical cost in an LP comes to. */
    private static final double TYPICAL = 16;
    /** What the largest may come to. */
    private static final double LARGEST = 1e12;

    private Money() {}

    static Scales scales(
            TimeGrid time,
            Watercourse watercourse,
            List<List<Branch>> branches,
            List<Segment> segments,
            boolean cyclic) {
        double peak = segments.stream().mapToDouble(Segment::priceFactor).max().orElseThrow();
        DoubleStream ofReservoirs = watercourse.reservoirs().stream()
                .flatMapToDouble(reservoir -> DoubleStream.concat(
                        DoubleStream.of(reservoir.spillCost()),
                        cyclic ? DoubleStream.empty() : reservoir.endValue().marginalValues().stream()));
        double[] perMm3 = DoubleStream.concat(ofReservoirs, ofRules(time, watercourse, cyclic))
                .map(Math::abs)
                .toArray();
        DoubleStream.Builder costs = DoubleStream.builder();
        double dearest = 0;
        for (int stage = 0; stage < time.steps(); stage++) {
            for (double price : perMwh(watercourse, branches.get(stage), stage, peak)) {
                dearest = Math.max(dearest, price);
                costs.add(price * time.hours(stage));
            }
        }
        Arrays.stream(perMm3).forEach(worth -> costs.add(worth * time.volumePerFlow(0)));
        double mwhPerMm3 = watercourse.plants().stream()
                .mapToDouble(plant -> ((PowerCurve) plant.generation()).curve().slope(0) / TimeGrid.MM3_PER_M3S_HOUR)
                .sum();
        double worth = Math.max(dearest * mwhPerMm3, Arrays.stream(perMm3).max().orElse(0));
        // Each size counts once, so that a penalty that is the same in every stage does not set the unit.
        double[] sizes =
                costs.build().filter(cost -> cost > 0).sorted().distinct().toArray();
        if (sizes.length == 0) {
            return new Scales(1, 1);
        }
        double unit =
                Math.max(sizes[(sizes.length - 1) / 2] / TYPICAL, Math.max(worth, sizes[sizes.length - 1]) / LARGEST);
        return new Scales(Math.scalb(1.0, Math.getExponent(unit)), worth > 0 ? worth : unit);
    }

    /** Money per Mm3 in cuts, and in the prices of limits on water. */
    private static DoubleStream ofRules(TimeGrid time, Watercourse watercourse, boolean cyclic) {
        return DoubleStream.concat(
                watercourse.cutSets().stream()
                        .filter(set -> !cyclic)
                        .flatMap(set -> set.slopes().stream())
                        .flatMapToDouble(Series::stream),
                watercourse.limits().stream()
                        .filter(limit -> !limit.unit().equals("MW"))
                        .flatMapToDouble(limit -> Objects.requireNonNullElse(limit.price(), Series.ZERO).stream()
                                .map(price -> limit.measures(Measure.VOLUME)
                                        ? price * time.hours(0)
                                        : price / TimeGrid.MM3_PER_M3S_HOUR)));
    }

    private static double[] perMwh(Watercourse watercourse, List<Branch> branches, int stage, double peak) {
        double spread = watercourse.areas().stream()
                .mapToDouble(area -> area.buySpread().at(stage))
                .max()
                .orElse(0);
        return Stream.of(
                        branches.stream()
                                .map(Branch::conditions)
                                .flatMapToDouble(
                                        each -> DoubleStream.concat(each.prices().stream(), each.pumpPrices().stream()))
                                .map(price -> peak * Math.abs(price) + spread),
                        watercourse.thermalUnits().stream()
                                .mapToDouble(unit -> unit.cost().at(stage)),
                        watercourse.lines().stream()
                                .mapToDouble(line -> line.cost().at(stage)),
                        watercourse.limits().stream()
                                .filter(limit -> limit.unit().equals("MW"))
                                .mapToDouble(limit -> Objects.requireNonNullElse(limit.price(), Series.ZERO)
                                        .at(stage)))
                .flatMapToDouble(prices -> prices)
                .filter(Double::isFinite)
                .map(Math::abs)
                .toArray();
    }
}
