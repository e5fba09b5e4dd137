package io.headrace.market.week;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.Excerpt;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.Link;
import io.headrace.market.engine.Valuation;
import io.headrace.market.river.River;
import io.headrace.market.river.RiverProblem;
import io.headrace.market.river.RiverRecourse;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The Mm3 in each reservoir as the first stage, so that its cuts are those of the water's worth. */
public record Stock(River river) implements RiverProblem {
    /** The horizon from a step on, with empty reservoirs and nothing on its way. */
    public static Stock from(River whole, int step) {
        TimeGrid time = whole.time();
        TimeGrid rest = new TimeGrid(
                time.startOf(step),
                IntStream.range(step, time.steps()).mapToObj(time::length).toList(),
                time.discount());
        Watercourse part = Excerpt.of(whole.watercourse(), series -> tail(series, step));
        return new Stock(new River(
                rest,
                part.toBuilder()
                        .reservoirs(part.reservoirs().stream()
                                .map(reservoir ->
                                        reservoir.toBuilder().startVolume(0).build())
                                .toList())
                        .build(),
                whole.variables(),
                whole.endValue(),
                false));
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
        return series.isConstant()
                ? series
                : Series.of(series.stream().skip(step).toArray());
    }

    @Override
    public Stock on(River other) {
        return new Stock(other);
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
            private final List<Link> volumes = IntStream.range(
                            0, river.watercourse().reservoirs().size())
                    .mapToObj(reservoir -> Link.of(
                            program.inflowRow(reservoir, 0),
                            0,
                            reservoir,
                            1 / river.time().volumePerFlow(0)))
                    .toList();

            @Override
            public Instance on(Scenario path) {
                return new Instance(program.costs(path), program.shifts(path), volumes, List.of());
            }
        };
    }

    @Override
    public double stake(Valuation decision, Optional<Valuation> idle) {
        return decision.objective();
    }
}
