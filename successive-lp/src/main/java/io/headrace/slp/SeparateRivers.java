package io.headrace.slp;

import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Splits a problem into parts that share no water, no rule, no end value and no limited market. */
final class SeparateRivers {
    private final PlanningProblem network;
    private final Watercourse watercourse;
    private final Waterways ways;

    /** For each point another in its part, which leads to the part's first. */
    private final int[] joined;

    private SeparateRivers(PlanningProblem network) {
        this.network = network;
        watercourse = network.watercourse();
        ways = network.ways();
        joined = IntStream.range(0, ways.points()).toArray();
    }

    /** The parts, each with units, or else the whole. All keep every area, since a tree's prices depend on which there are. */
    static List<Watercourse> of(PlanningProblem network) {
        Watercourse whole = network.watercourse();
        // Risk is measured on the sum, and a path's state depends on all of its inflows.
        boolean inseparable = !network.hasUnits()
                || network.risk().weight() > 0
                || network.imposed().steps() > 0
                || !network.endValues().stages().isEmpty()
                || !whole.thermalUnits().isEmpty()
                || !whole.lines().isEmpty()
                || !whole.contracts().isEmpty()
                || !network.basins().gated().isEmpty();
        return inseparable ? List.of(whole) : new SeparateRivers(network).parts();
    }

    /** More MW than any area can be supplied with. A unit's head may be well above the highest of its curves. */
    static double mostSupply(Watercourse watercourse) {
        return watercourse.thermalUnits().isEmpty()
                        && watercourse.lines().isEmpty()
                        && watercourse.contracts().isEmpty()
                ? 2
                        * watercourse.plants().stream()
                                .mapToDouble(RiverTraits::capacity)
                                .sum()
                : Double.POSITIVE_INFINITY;
    }

    private List<Watercourse> parts() {
        IntStream.range(0, ways.size()).forEach(way -> join(IntStream.of(ways.from(way), ways.to(way))));
        network.sums().forEach(rule -> join(rule.ruleTerms().stream().mapToInt(this::pointOf)));
        network.obligations()
                .forEach(obligation -> join(obligation.reserveUnits().stream().mapToInt(unit -> intake(unit.plant()))));
        network.reserves()
                .capacities()
                .forEach(capacity -> join(capacity.shares().stream()
                        .mapToInt(share -> intake(
                                network.reserves().shares().get(share).unit().plant()))));
        network.endValue()
                .cutSets()
                .forEach(set -> join(IntStream.range(0, network.reservoirs()).filter(lake -> set.cuts().stream()
                        .anyMatch(cut -> cut.slopes().getOrDefault(ways.name(lake), 0.0) != 0))));
        IntStream.range(0, watercourse.areas().size()).forEach(this::joinThrough);
        int[] withUnits = IntStream.range(0, network.plants())
                .filter(plant -> network.powerhouse(plant).isPresent())
                .map(plant -> first(intake(plant)))
                .distinct()
                .toArray();
        join(IntStream.concat(
                IntStream.of(withUnits[0]), IntStream.range(0, joined.length).filter(point -> Arrays.stream(withUnits)
                        .noneMatch(part -> part == first(point)))));
        return withUnits.length == 1
                ? List.of(watercourse)
                : Arrays.stream(withUnits).mapToObj(point -> part(first(point))).toList();
    }

    /** An area couples its plants and pumps unless it takes and gives any amount at one price. */
    private void joinThrough(int area) {
        String name = watercourse.areas().get(area).name();
        boolean promised = watercourse.areas().get(area).hasPosition();
        boolean loaded = IntStream.range(0, network.nodes())
                .anyMatch(node -> network.forecast().load(area, node) != 0);
        int[] pumps = IntStream.range(0, watercourse.pumps().size())
                .filter(pump -> !network.forecast().buysDirectly(pump)
                        && name.equals(watercourse.pumps().get(pump).area()))
                .map(ways::ofPump)
                .toArray();
        int[] plants = IntStream.range(0, network.plants())
                .filter(plant -> network.plant(plant).area().equals(name))
                .toArray();
        boolean buys = loaded
                || pumps.length > 0
                || Arrays.stream(plants).anyMatch(plant -> ways.ofLift(plant) != Waterways.NONE);
        double supply = mostSupply(watercourse);
        boolean open = network.forecast().trades(area)
                && IntStream.range(0, network.nodes())
                        .allMatch(node -> network.maxSale(area, node) >= (loaded ? Double.POSITIVE_INFINITY : supply)
                                && (!buys
                                        || (Double.isInfinite(network.maxBuy(area, node))
                                                && network.buyPrice(area, node)
                                                        == network.forecast().price(area, node))));
        if (!open || promised) {
            // A load or a position would be in every part, and only one could meet it.
            join(
                    loaded || promised
                            ? IntStream.range(0, joined.length)
                            : IntStream.concat(
                                    Arrays.stream(plants).map(this::intake),
                                    Arrays.stream(pumps).map(ways::from)));
        }
    }

    private int intake(int plant) {
        return ways.from(ways.ofPlant(plant));
    }

    private int pointOf(OperatingRule.RuleTerm term) {
        return switch (term.reading()) {
            case WAY -> ways.from(term.object());
            case CURVE_POWER, UNIT_POWER, UNIT_FLOW, UNIT_RUNNING -> intake(term.object());
            case VOLUME, LEVEL, PRESSURE -> term.object();
            case THERMAL_POWER, TRADE -> Waterways.SEA;
        };
    }

    private void join(IntStream points) {
        int[] parts = points.filter(point -> point != Waterways.SEA)
                .map(this::first)
                .sorted()
                .toArray();
        Arrays.stream(parts).forEach(part -> joined[part] = parts[0]);
    }

    private int first(int point) {
        int first = point;
        while (joined[first] != first) {
            first = joined[first];
        }
        return first;
    }

    private Watercourse part(int part) {
        return watercourse.toBuilder()
                .reservoirs(own(watercourse.reservoirs(), part, lake -> lake))
                .junctions(own(watercourse.junctions(), part, ways::pointOfJunction))
                .rivers(own(watercourse.rivers(), part, ways::pointOfRiver))
                .plants(own(watercourse.plants(), part, this::intake))
                .pumps(own(watercourse.pumps(), part, pump -> ways.from(ways.ofPump(pump))))
                .gates(own(watercourse.gates(), part, gate -> ways.from(ways.ofGate(gate))))
                .tunnels(own(watercourse.tunnels(), part, tunnel -> ways.from(ways.ofTunnel(tunnel))))
                .limits(own(
                        watercourse.limits(),
                        part,
                        rule -> pointOf(network.rules().get(rule).ruleTerms().get(0))))
                .reserves(own(
                        watercourse.reserves(),
                        part,
                        reserve -> network.obligations().get(reserve).reserveUnits().stream()
                                .mapToInt(unit -> intake(unit.plant()))
                                .findFirst()
                                .orElse(0)))
                .totals(own(
                        watercourse.totals(),
                        part,
                        total -> pointOf(
                                network.totals().get(total).rate().ruleTerms().get(0))))
                .cutSets(List.of())
                .build();
    }

    private <T> List<T> own(List<T> objects, int part, IntUnaryOperator point) {
        return IntStream.range(0, objects.size())
                .filter(index -> first(point.applyAsInt(index)) == part)
                .mapToObj(objects::get)
                .toList();
    }
}
