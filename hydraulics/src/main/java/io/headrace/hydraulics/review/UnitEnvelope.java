package io.headrace.hydraulics.review;

import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a unit does when it runs alone, over its flows and its plant's heads, whatever its power limits. */
record UnitEnvelope(
        Unit unit, DoubleSummaryStatistics flows, DoubleSummaryStatistics powers, DoubleSummaryStatistics heads) {
    private static final int SAMPLES = 8;

    double most(boolean power) {
        return power ? Math.min(unit.maxPower(), powers.getMax()) : flows.getMax();
    }

    double least(boolean power) {
        return power ? Math.max(unit.minPower(), powers.getMin()) : flows.getMin();
    }

    static Stream<UnitEnvelope> ofPlant(PlanningProblem network, int plant) {
        return IntStream.range(0, network.plant(plant).units().size()).mapToObj(unit -> of(network, plant, unit));
    }

    static UnitEnvelope of(PlanningProblem network, int plant, int index) {
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        Turbine turbine = powerhouse.turbine(index);
        Unit unit = turbine.unit();
        UnitEnvelope found = new UnitEnvelope(
                unit, new DoubleSummaryStatistics(), new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
        double least = Math.max(
                turbine.lowestFlow(), unit.duty().minDischarge().stream().min().orElse(0));
        double most = Math.min(
                turbine.highestFlow(), unit.duty().maxDischarge().stream().max().orElseThrow());
        double[] flows = new double[powerhouse.size()];
        for (double gross : grossHeads(network, plant, unit)) {
            for (double flow : DoubleStream.concat(spread(least, most), turbine.breakpoints())
                    .filter(each -> each >= least && each <= most)
                    .toArray()) {
                flows[index] = flow;
                double head = powerhouse.netHead(index, gross, flows);
                found.flows.accept(flow);
                found.heads.accept(head);
                found.powers.accept(head > 0 ? turbine.power(flow, head) : 0);
            }
        }
        return found;
    }

    /** A junction's pressure depends on the plan, so there the heads of the unit's own curves stand in, with a margin. */
    private static double[] grossHeads(PlanningProblem network, int plant, Unit unit) {
        Waterways ways = network.ways();
        int above = ways.from(ways.ofPlant(plant));
        int below = ways.to(ways.ofPlant(plant));
        if (ways.isJunction(above) || ways.isJunction(below)) {
            List<TurbineCurve> curves = unit.turbineEfficiency();
            return spread(
                            0.8 * curves.get(0).head(),
                            1.25 * curves.get(curves.size() - 1).head())
                    .toArray();
        }
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        return spread(
                        powerhouse.grossHead(
                                0,
                                ways.isReservoir(below)
                                        ? network.reservoir(below).maxVolume()
                                        : 0),
                        powerhouse.grossHead(network.reservoir(above).maxVolume(), 0))
                .toArray();
    }

    private static DoubleStream spread(double from, double to) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(index -> index == SAMPLES ? to : from + (to - from) * index / SAMPLES);
    }
}
