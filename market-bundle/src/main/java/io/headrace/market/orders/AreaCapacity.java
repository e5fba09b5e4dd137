package io.headrace.market.orders;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.market.river.SecondStageRiver;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The most that an area can sell and buy. Power from an area without a market of its own can only be sold here. Not thread-safe. */
final class AreaCapacity {
    private final SecondStageRiver river;
    private final Watercourse watercourse;
    private final int area;
    private final PlanningProblem network;
    private final ReferenceHeads heads;

    AreaCapacity(SecondStageRiver river, int area) {
        this.river = river;
        this.area = area;
        watercourse = river.watercourse();
        network = river.network();
        heads = new ReferenceHeads(network, river.levels());
    }

    private boolean isServedBy(@Nullable String name) {
        return name != null && (watercourse.areaIndex(name) == area || !river.trades(watercourse.areaIndex(name)));
    }

    private IntStream plants() {
        return IntStream.range(0, river.plants())
                .filter(plant -> isServedBy(network.plant(plant).area()));
    }

    /** The MW of its plants, with none out. */
    double installed() {
        return plants().mapToDouble(river::capacity).sum();
    }

    /** The MW of its plants that are not out in a step, at the reference levels. */
    double available(int step) {
        return plants().mapToDouble(plant -> isStopped(plant, step)
                        ? 0
                        : network.powerhouse(plant).isEmpty()
                                ? river.capacity(plant)
                                : Math.max(0, powers(plant, step).max().orElse(0)))
                .sum();
    }

    private boolean isStopped(int plant, int step) {
        return watercourse.limits().stream()
                .anyMatch(limit -> limit.bound() == Limit.Bound.MAX
                        && limit.price() == null
                        && limit.value().at(step) == 0
                        && limit.terms().equals(List.of(new Limit.Term(Measure.DISCHARGE, river.plantName(plant)))));
    }

    private DoubleStream powers(int plant, int step) {
        return heads.at(plant, step).stream().mapToDouble(point -> point.power(network.powerhouse(plant, step)));
    }

    private double contracted(boolean selling, int step) {
        return watercourse.contracts().stream()
                .filter(contract -> isServedBy(contract.area()))
                .mapToDouble(contract -> contract.mostAt(selling, step))
                .sum();
    }

    /** The MW of its thermal units that have a limit, and those that its contracts can buy. */
    double thermal(int step) {
        return contracted(false, step)
                + watercourse.thermalUnits().stream()
                        .filter(unit -> isServedBy(unit.area()))
                        .mapToDouble(unit -> unit.maxPower().at(step))
                        .filter(Double::isFinite)
                        .sum();
    }

    /** The MW that its pumps and its contracts can take in a step. */
    double pumping(int step) {
        return contracted(true, step)
                + watercourse.pumps().stream()
                        .filter(pump -> pump.price() == null && isServedBy(pump.area()))
                        .mapToDouble(Pump::maxPower)
                        .sum()
                - plants().filter(plant -> network.ways().ofLift(plant) != Waterways.NONE)
                        .mapToDouble(
                                plant -> Math.min(0, powers(plant, step).min().orElse(0)))
                        .sum();
    }

    /** Its load on a path, which is below 0 where it is a supply. */
    Series load(Scenario path) {
        List<Series> loads = watercourse.areas().stream()
                .filter(each -> isServedBy(each.name()))
                .map(each -> {
                    int variable =
                            new Variable(Variable.Kind.LOAD, each.name()).positionIn(river.variables(), watercourse);
                    return variable < 0 ? each.load() : path.values().get(variable);
                })
                .toList();
        return Series.generate(
                river.time().steps(),
                step -> loads.stream().mapToDouble(load -> load.at(step)).sum());
    }
}
