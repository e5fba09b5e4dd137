package io.headrace.hydraulics.network;

import io.headrace.api.model.Limit;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An entry of a stage's state beside the reservoirs' water. At 0 it asks and gives nothing, which is how a plan that ends on
 * cuts takes it.
 *
 * @param object a river or a junction, or a limit
 * @param slot of water that is arriving, in how many stages, from 0
 * @param top of a ramp, a sum that its limit is not expected to exceed
 */
public record CarriedState(Kind kind, String object, int slot, double top) implements Serializable {
    /** A flow or a power without a limit is taken to stay within so many times what all plants pass or make. */
    private static final double FLOOD = 5;

    /** What an entry holds. */
    public enum Kind {
        /** Mm3 on their way to a river or a junction. */
        ARRIVING,
        /** The last sum of a limit. */
        RAMP_DOWN,
        /** The top less the last sum. */
        RAMP_UP;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The entries that a problem needs in stages of its steps. A ramp that no step is short enough to feel has none. */
    public static List<CarriedState> of(PlanningProblem network, WaterInTransit transit) {
        List<CarriedState> entries = new ArrayList<>();
        for (int point = network.reservoirs(); point < network.ways().points(); point++) {
            for (int slot = 0; slot < transit.slotsOf(point); slot++) {
                entries.add(new CarriedState(Kind.ARRIVING, network.ways().name(point), slot, 0));
            }
        }
        TimeGrid time = network.time();
        for (OperatingRule rule : network.rules()) {
            Limit limit = rule.limit();
            if (rule.isRamp() && !limit.terms().get(0).measure().isStoredWater()) {
                double top = rule.ruleTerms().stream()
                        .mapToDouble(term -> Math.abs(term.factor()) * most(term, network))
                        .sum();
                if (IntStream.range(0, time.steps())
                        .anyMatch(step -> limit.value().at(step) * time.hours(step) < top)) {
                    entries.add(new CarriedState(Kind.valueOf(limit.bound().name()), limit.name(), 0, top));
                }
            }
        }
        return List.copyOf(entries);
    }

    private static double most(OperatingRule.RuleTerm term, PlanningProblem network) {
        Watercourse all = network.watercourse();
        double most =
                switch (term.reading()) {
                    case WAY -> network.ways().capacity(term.object());
                    case UNIT_FLOW ->
                        network.plant(term.object()).units().get(term.unit()).maxDischarge();
                    case CURVE_POWER -> RiverTraits.capacity(network.plant(term.object()));
                    case UNIT_POWER -> powerAtAnyHead(term, network);
                    case THERMAL_POWER ->
                        all.thermalUnits().get(term.object()).maxPower().stream()
                                .max()
                                .orElseThrow();
                    case UNIT_RUNNING -> 1;
                    case TRADE -> Double.POSITIVE_INFINITY;
                    case VOLUME, LEVEL, PRESSURE -> 0;
                };
        boolean flow = term.reading() == OperatingRule.TermKind.WAY;
        return Double.isFinite(most)
                ? most
                : FLOOD
                        * Math.max(
                                10,
                                all.plants().stream()
                                        .mapToDouble(plant ->
                                                flow ? plant.generation().maxDischarge() : RiverTraits.capacity(plant))
                                        .sum());
    }

    private static double powerAtAnyHead(OperatingRule.RuleTerm term, PlanningProblem network) {
        Unit unit = network.plant(term.object()).units().get(term.unit());
        return Math.min(
                unit.maxPower(),
                2
                        * Turbine.WATER_WEIGHT
                        * unit.maxDischarge()
                        * unit.turbineEfficiency()
                                .get(unit.turbineEfficiency().size() - 1)
                                .head());
    }

    /** Such as {@code Reach.arriving_1} and {@code Fish.ramp_down}. */
    public String name() {
        return object + "." + kind.key() + (kind == Kind.ARRIVING ? "_" + (slot + 1) : "");
    }

    /** The ramp that it belongs to, if it is one's and the problem has that. */
    public Optional<OperatingRule> ruleIn(PlanningProblem network) {
        return network.rules().stream()
                .filter(rule -> rule.limit().name().equals(object)
                        && rule.limit().bound().name().equals(kind.name()))
                .findFirst();
    }

    /** The point that its water is on its way to, if it is water and the problem has that point. */
    public OptionalInt pointIn(PlanningProblem network) {
        return IntStream.range(network.reservoirs(), network.ways().points())
                .filter(point ->
                        kind == Kind.ARRIVING && network.ways().name(point).equals(object))
                .findFirst();
    }

    /** What the entry gains per unit of a ramp's last sum. */
    public int sign() {
        return kind == Kind.RAMP_UP ? -1 : 1;
    }

    /** The entry at a last sum of 0. */
    public double offset() {
        return kind == Kind.RAMP_UP ? top : 0;
    }

    /** Its value at the start of the horizon. */
    public double atStart(PlanningProblem network, WaterInTransit transit) {
        return kind == Kind.ARRIVING
                ? transit.atStart(pointIn(network).orElseThrow(), slot)
                : ruleIn(network)
                        .map(rule -> rule.limit().before())
                        .map(last -> offset() + sign() * last)
                        .orElse(0.0);
    }
}
