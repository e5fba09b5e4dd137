package io.headrace.market.week;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.convex.Simplifications;
import io.headrace.hydraulics.network.HorizonExcerpt;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.LinkingFunction;
import io.headrace.market.river.RiverProblem;
import io.headrace.market.river.RiverRecourse;
import io.headrace.market.river.SecondStageRiver;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The Mm3 in each reservoir as the first stage, so that its cuts are those of the water's worth. */
public record StartVolumeProblem(SecondStageRiver river) implements RiverProblem {
    /** The horizon from a step on, with empty reservoirs and nothing on its way. */
    public static StartVolumeProblem from(SecondStageRiver whole, int step) {
        TimeGrid time = whole.time();
        TimeGrid rest = HorizonExcerpt.steps(time, step, time.steps());
        Watercourse part = HorizonExcerpt.of(whole.watercourse(), series -> tail(series, step));
        return new StartVolumeProblem(new SecondStageRiver(
                rest,
                part.toBuilder()
                        .reservoirs(part.reservoirs().stream()
                                .map(reservoir ->
                                        reservoir.toBuilder().startVolume(0).build())
                                .toList())
                        .limits(part.limits().stream()
                                .map(limit -> limit.bound().isRamp()
                                        ? limit.toBuilder()
                                                .value(Series.generate(
                                                        rest.steps(),
                                                        later -> later == 0
                                                                ? Double.POSITIVE_INFINITY
                                                                : limit.value().at(later)))
                                                .build()
                                        : limit)
                                .toList())
                        .build(),
                whole.variables(),
                whole.endValue(),
                whole.levels(),
                false));
    }

    /** Those of the second stage, and what cuts on volumes alone cannot hold. */
    public static Simplifications simplifications(SecondStageRiver whole) {
        Simplifications listed = whole.simplifications();
        whole.watercourse().limits().stream()
                .filter(limit -> limit.bound().isRamp())
                .forEach(limit -> listed.add(
                        "limit",
                        limit.name(),
                        limit.bound().key(),
                        "Free in the first step after the time of the cuts."));
        return listed;
    }

    /** Paths from a step on. */
    public static ScenarioTree from(ScenarioTree paths, int step) {
        return new ScenarioTree(
                paths.steps() - step,
                paths.variables(),
                paths.scenarios().stream()
                        .map(path -> new Scenario(
                                path.name(),
                                path.probability(),
                                path.values().stream()
                                        .map(series -> tail(series, step))
                                        .toList()))
                        .toList());
    }

    private static Series tail(Series series, int step) {
        return HorizonExcerpt.values(series, step, series.size());
    }

    @Override
    public StartVolumeProblem on(SecondStageRiver other) {
        return new StartVolumeProblem(other);
    }

    @Override
    public FirstStage firstStage() {
        FirstStage first = new FirstStage();
        river.watercourse()
                .reservoirs()
                .forEach(reservoir ->
                        first.add(0, reservoir.maxVolume(), 0, Math.max(1e-3, reservoir.maxVolume()), false));
        return first;
    }

    @Override
    public RiverRecourse recourse() {
        return new RiverRecourse(river) {
            private final List<LinkingFunction> volumes = IntStream.range(
                            0, river.watercourse().reservoirs().size())
                    .mapToObj(reservoir -> LinkingFunction.of(
                            program.inflowRow(reservoir, 0),
                            0,
                            reservoir,
                            1 / river.time().volumePerFlow(0)))
                    .toList();

            @Override
            public ScenarioData on(Scenario path) {
                return new ScenarioData(program.costs(path), program.shifts(path), volumes, List.of());
            }
        };
    }

    @Override
    public double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle) {
        return decision.objective();
    }
}
