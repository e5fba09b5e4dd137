package io.headrace.sddp.policy;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.policy.Situation;
import io.headrace.hydraulics.dispatch.UnitHistory;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.network.WaterInTransit;
import io.headrace.hydraulics.replay.PartTimeLoadings;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.RuleAudit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What a policy knows of a path beside its water: which units and pumps run, and where the ramps start from. Not thread-safe. */
final class RiverMemory {
    private final TimeGrid time;
    private final Watercourse watercourse;
    private final UnitHistory units;
    private List<Pump> pumps;
    private List<Limit> limits;

    RiverMemory(TimeGrid time, Watercourse watercourse) {
        this.time = time;
        this.watercourse = watercourse;
        units = new UnitHistory(time, watercourse);
        pumps = watercourse.pumps();
        limits = watercourse.limits();
    }

    /** Whether a plant's units may run for parts of the present step. */
    boolean allowsPartTime(int plant, Situation now) {
        return PartTimeLoadings.isAllowed(
                watercourse.plants().get(plant),
                time.hours(now.step()),
                now.segments().size());
    }

    /** The present step as a problem that starts from the true state. */
    StageProblemData stage(Situation now, StepConditions seen, WaterInTransit transit) {
        Watercourse present = watercourse.toBuilder()
                .pumps(pumps)
                .plants(each(
                        watercourse.plants(),
                        (plant, index) -> units.inStep(index, now.step(), allowsPartTime(index, now))))
                .reservoirs(each(watercourse.reservoirs(), (lake, index) -> lake.toBuilder()
                        .startVolume(now.volume(index))
                        .build()))
                .build();
        return StageProblemData.of(time, present, transit, now.step(), now.segments(), seen)
                .changed(cut -> cut.toBuilder()
                        .limits(each(cut.limits(), (limit, index) -> limit.toBuilder()
                                .before(limits.get(index).before())
                                .build()))
                        .rivers(each(cut.rivers(), (river, index) -> river.toBuilder()
                                .inflow(withArrivals(river.inflow(), river.name(), now))
                                .build()))
                        .junctions(each(cut.junctions(), (junction, index) -> junction.toBuilder()
                                .inflow(withArrivals(junction.inflow(), junction.name(), now))
                                .maxInflow(withArrivals(junction.maxInflow(), junction.name(), now))
                                .build()))
                        .build());
    }

    private Series withArrivals(Series flow, String place, Situation now) {
        return Series.constant(flow.at(0) + now.arrivingAt(place, now.step()) / time.volumePerFlow(now.step()));
    }

    private static <T> List<T> each(List<T> objects, BiFunction<T, Integer, T> change) {
        return IntStream.range(0, objects.size())
                .mapToObj(index -> change.apply(objects.get(index), index))
                .toList();
    }

    /** Takes what really happened in a step, with a node for each segment. */
    void add(int step, ReplayedPlan outcome) {
        PlanningProblem network = outcome.network();
        Plan mean = outcome.plan().meanOver(network.tree());
        IntStream.range(0, network.plants()).forEach(plant -> units.add(plant, step, mean.unitFlows()[plant][0]));
        pumps = each(pumps, (pump, index) -> pump.toBuilder()
                .initialState(
                        mean.flows()[network.ways().ofPump(index)][0] > ReplayedPlan.TOLERANCE
                                ? UnitState.RUNNING
                                : UnitState.STOPPED)
                .build());
        RuleAudit meters = new RuleAudit(network, outcome.waters());
        limits = each(
                limits,
                (limit, index) -> !limit.bound().isRamp()
                        ? limit
                        : limit.terms().get(0).measure().isStoredWater()
                                ? limit.toBuilder().before(null).build()
                                : limit.toBuilder()
                                        .before(IntStream.range(0, network.nodes())
                                                .mapToDouble(node -> network.tree()
                                                                .probabilityOf(node)
                                                        * meters.sum(
                                                                network.rules().get(index), node))
                                                .sum())
                                        .build());
    }
}
