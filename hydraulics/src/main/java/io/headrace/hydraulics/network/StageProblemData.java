package io.headrace.hydraulics.network;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.policy.Segment;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a horizon as a problem of its own, for methods that decompose in time. Its network has a node for each
 * segment, as likely as the segment is long. Prices there are 0, and stand only to show who trades.
 *
 * @param step its place in the horizon, from 0
 */
public record StageProblemData(
        int step, PlanningProblem network, List<Segment> segments, List<WaterInTransit.Release> releases) {
    /** No reservoir has this name. The variable only keeps equal segments from sharing a node. */
    private static final Variable PART = Variable.inflow(" ");

    /** Takes any of the step's conditions, since they agree on who trades. */
    public static StageProblemData of(
            TimeGrid time,
            Watercourse watercourse,
            WaterInTransit transit,
            int step,
            List<Segment> segments,
            StepConditions any) {
        List<Scenario> parts = IntStream.range(0, segments.size())
                .mapToObj(part -> new Scenario(
                        "segment " + (part + 1), segments.get(part).share(), List.of(Series.constant(part))))
                .toList();
        ScenarioTree tree = new ScenarioTree(1, List.of(PART), parts);
        PlanningProblem network = new PlanningProblem(
                new TimeGrid(time.startOf(step), List.of(time.length(step)), 1),
                cut(watercourse, step, step == time.steps() - 1, any),
                tree,
                new EndValue.PerReservoir(Map.of()),
                NonAnticipativity.perNode(tree));
        return new StageProblemData(step, network, segments, transit.releases(step));
    }

    /** The same stage of a watercourse that is changed after it was cut to the step. */
    public StageProblemData changed(UnaryOperator<Watercourse> change) {
        return new StageProblemData(step, on(change.apply(network.watercourse()), network.tree()), segments, releases);
    }

    /** Its network with the inflows and the loads in it, as a replay needs them. */
    public PlanningProblem under(Series inflows, Series loads) {
        Watercourse own = network.watercourse();
        List<Variable> variables = new ArrayList<>(List.of(PART));
        own.areas().forEach(area -> variables.add(new Variable(Variable.Kind.LOAD, area.name())));
        List<Scenario> parts = IntStream.range(0, segments.size())
                .mapToObj(part -> new Scenario(
                        "segment " + (part + 1),
                        segments.get(part).share(),
                        DoubleStream.concat(
                                        DoubleStream.of(part),
                                        loads.stream()
                                                .map(load -> load
                                                        * segments.get(part).loadFactor()))
                                .mapToObj(Series::constant)
                                .toList()))
                .toList();
        return on(
                own.toBuilder()
                        .reservoirs(IntStream.range(0, network.reservoirs())
                                .mapToObj(index -> network.reservoir(index).toBuilder()
                                        .inflow(Series.constant(inflows.at(index)))
                                        .build())
                                .toList())
                        .build(),
                new ScenarioTree(1, variables, parts));
    }

    private PlanningProblem on(Watercourse watercourse, ScenarioTree tree) {
        return new PlanningProblem(
                network.time(), watercourse, tree, network.endValue(), NonAnticipativity.perNode(tree));
    }

    /** One step of a watercourse, with what its conditions set left at 0. */
    private static Watercourse cut(Watercourse whole, int step, boolean last, StepConditions any) {
        Watercourse part = HorizonExcerpt.of(whole, series -> Series.constant(series.at(step)));
        return part.toBuilder()
                .thermalUnits(part.thermalUnits().stream()
                        .map(unit -> unit.renewable()
                                ? unit.toBuilder().maxPower(Series.UNLIMITED).build()
                                : unit)
                        .toList())
                .reservoirs(part.reservoirs().stream()
                        .map(reservoir -> reservoir.toBuilder()
                                .minEndVolume(last ? reservoir.minEndVolume() : 0)
                                .inflow(Series.ZERO)
                                .build())
                        .toList())
                .pumps(IntStream.range(0, part.pumps().size())
                        .mapToObj(pump -> part.pumps()
                                .get(pump)
                                .withPrice(blank(any.pumpPrices().at(pump))))
                        .toList())
                .areas(IntStream.range(0, part.areas().size())
                        .mapToObj(area -> part.areas().get(area).toBuilder()
                                .price(blank(any.prices().at(area)))
                                .load(Series.ZERO)
                                .build())
                        .toList())
                .build();
    }

    private static @Nullable Series blank(double price) {
        return Double.isNaN(price) ? null : Series.ZERO;
    }
}
