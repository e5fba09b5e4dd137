package io.headrace.hydraulics.network;

import io.headrace.api.model.Area;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Line;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reach;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.policy.Segment;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One step of a horizon as a problem of its own, for methods that decompose in time. Its network has a node for each
 * segment, as likely as the segment is long. Prices there are 0, and stand only to show who trades.
 *
 * @param step its place in the horizon, from 0
 */
public record Stage(int step, Network network, List<Segment> segments, List<Transit.Release> releases) {
    /** No reservoir has this name. The variable only keeps equal segments from sharing a node. */
    private static final Variable PART = Variable.inflow(" ");

    /** Takes any of the step's conditions, since they agree on who trades. */
    public static Stage of(
            TimeGrid time, Watercourse watercourse, Transit transit, int step, List<Segment> segments, Conditions any) {
        List<Scenario> parts = IntStream.range(0, segments.size())
                .mapToObj(part -> new Scenario(
                        "segment " + (part + 1), segments.get(part).share(), List.of(Series.constant(part))))
                .toList();
        ScenarioTree tree = new ScenarioTree(1, List.of(PART), parts);
        Network network = new Network(
                new TimeGrid(time.startOf(step), List.of(length(time, step)), 1),
                new Cutting(step, step == time.steps() - 1, any).of(watercourse),
                tree,
                new EndValue.PerReservoir(Map.of()),
                Decisions.perNode(tree));
        return new Stage(step, network, segments, transit.releases(step));
    }

    static Duration length(TimeGrid time, int step) {
        return Duration.ofMillis(time.epochMillisOf(step + 1) - time.epochMillisOf(step));
    }

    /** Cuts one step out of every series. Earlier flows are state, so they are left out. */
    private record Cutting(int step, boolean last, Conditions any) {
        Watercourse of(Watercourse whole) {
            return new Watercourse(
                    whole.reservoirs().stream().map(this::reservoir).toList(),
                    whole.plants().stream().map(this::plant).toList(),
                    IntStream.range(0, whole.pumps().size())
                            .mapToObj(index -> pump(whole.pumps().get(index), index))
                            .toList(),
                    whole.gates().stream().map(this::gate).toList(),
                    IntStream.range(0, whole.areas().size())
                            .mapToObj(index -> area(whole.areas().get(index), index))
                            .toList(),
                    whole.thermalUnits().stream()
                            .map(unit -> new ThermalUnit(
                                    unit.name(),
                                    unit.area(),
                                    now(unit.minPower()),
                                    now(unit.maxPower()),
                                    now(unit.cost())))
                            .toList(),
                    whole.lines().stream()
                            .map(line -> new Line(
                                    line.name(), line.from(), line.to(), now(line.maxPower()), now(line.cost())))
                            .toList());
        }

        private Reservoir reservoir(Reservoir whole) {
            return whole.toBuilder()
                    .minVolume(now(whole.minVolume()))
                    .minEndVolume(last ? whole.minEndVolume() : 0)
                    .inflow(Series.ZERO)
                    .spill(dry(whole.spill()))
                    .build();
        }

        private Plant plant(Plant whole) {
            return whole.toBuilder()
                    .tailrace(dry(whole.tailrace()))
                    .minDischarge(now(whole.minDischarge()))
                    .releaseThreshold(now(whole.releaseThreshold()))
                    .build();
        }

        private Pump pump(Pump whole, int index) {
            return new Pump(
                    whole.name(),
                    whole.from(),
                    whole.to(),
                    whole.maxFlow(),
                    whole.maxPower(),
                    whole.area(),
                    Double.isNaN(any.pumpPrices().at(index)) ? null : Series.ZERO);
        }

        private Gate gate(Gate whole) {
            return whole.toBuilder()
                    .outlet(dry(whole.outlet()))
                    .minFlow(now(whole.minFlow()))
                    .maxFlow(now(whole.maxFlow()))
                    .build();
        }

        private Area area(Area whole, int index) {
            return whole.toBuilder()
                    .price(Double.isNaN(any.prices().at(index)) ? null : Series.ZERO)
                    .buySpread(now(whole.buySpread()))
                    .maxSale(now(whole.maxSale()))
                    .maxBuy(now(whole.maxBuy()))
                    .load(Series.ZERO)
                    .build();
        }

        private Series now(Series series) {
            return Series.constant(series.at(step));
        }

        private static Reach dry(Reach reach) {
            return new Reach(reach.to(), reach.delay(), 0);
        }
    }
}
