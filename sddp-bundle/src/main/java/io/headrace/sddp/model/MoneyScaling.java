package io.headrace.sddp.model;

import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.objects.Costs;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.replay.Account;
import io.headrace.sddp.stage.MoneyScales;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds a study's {@link MoneyScales}. */
final class MoneyScaling {
    /** What a typical cost in an LP comes to. */
    private static final double TYPICAL = 16;
    /** What the largest may come to. */
    private static final double LARGEST = 1e12;

    private MoneyScaling() {}

    static MoneyScales scales(
            PlanningProblem network, List<List<StageRealisation>> branches, List<Segment> segments, boolean cyclic) {
        TimeGrid time = network.time();
        Watercourse watercourse = network.watercourse();
        double peak = segments.stream().mapToDouble(Segment::priceFactor).max().orElseThrow();
        Costs listed = new Costs(time, watercourse);
        double[] perMm3 = DoubleStream.concat(listed.perMm3(), cyclic ? DoubleStream.empty() : listed.endValues())
                .map(Math::abs)
                .toArray();
        DoubleStream.Builder costs = DoubleStream.builder();
        double dearest = 0;
        for (int stage = 0; stage < time.steps(); stage++) {
            for (double price : perMwh(listed, branches.get(stage), stage, peak)) {
                dearest = Math.max(dearest, price);
                costs.add(price * time.hours(stage));
            }
        }
        Arrays.stream(perMm3).forEach(worth -> costs.add(worth * time.volumePerFlow(0)));
        double mwhPerMm3 = IntStream.range(0, network.plants())
                .mapToDouble(plant -> powerPerFlow(network, plant) / TimeGrid.MM3_PER_M3S_HOUR)
                .sum();
        double worth = Math.max(dearest * mwhPerMm3, Arrays.stream(perMm3).max().orElse(0));
        // Each size counts once, so that a penalty that is the same in every stage does not set the unit.
        double[] sizes =
                costs.build().filter(cost -> cost > 0).sorted().distinct().toArray();
        if (sizes.length == 0) {
            return new MoneyScales(1, 1);
        }
        double unit =
                Math.max(sizes[(sizes.length - 1) / 2] / TYPICAL, Math.max(worth, sizes[sizes.length - 1]) / LARGEST);
        return new MoneyScales(Math.scalb(1.0, Math.getExponent(unit)), worth > 0 ? worth : unit);
    }

    private static double[] perMwh(Costs listed, List<StageRealisation> branches, int stage, double peak) {
        double spread = listed.perMwh(Account.PURCHASES::equals)
                .mapToDouble(cost -> cost.at(stage))
                .max()
                .orElse(0);
        return DoubleStream.concat(
                        branches.stream()
                                .map(StageRealisation::conditions)
                                .flatMapToDouble(
                                        each -> DoubleStream.concat(each.prices().stream(), each.pumpPrices().stream()))
                                .map(price -> peak * Math.abs(price) + spread),
                        listed.perMwh(account -> account != Account.PURCHASES).mapToDouble(cost -> cost.at(stage)))
                .filter(Double::isFinite)
                .map(Math::abs)
                .toArray();
    }

    /** At least the MW that a plant makes of one m3/s. */
    private static double powerPerFlow(PlanningProblem network, int plant) {
        if (network.plant(plant).generation() instanceof PowerCurve power) {
            return power.curve().slope(0);
        }
        ReferenceLevels levels = ReferenceLevels.halfFull(network.watercourse());
        Series full = Series.generate(
                network.reservoirs(), reservoir -> network.reservoir(reservoir).maxVolume());
        return Turbine.WATER_WEIGHT
                * Math.max(
                        0,
                        new ReferenceHeads(network, levels)
                                .headByThroughput(plant, 0, full)
                                .applyAsDouble(0));
    }
}
