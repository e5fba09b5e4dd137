package io.headrace.hydraulics.network;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Contract;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.River;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link Limit} with its objects found. The same sides and prices then serve a program and a replay. */
public record OperatingRule(Limit limit, List<RuleTerm> ruleTerms) {
    /** What a meter reads. */
    public enum TermKind {
        WAY,
        THERMAL_POWER,
        CURVE_POWER,
        UNIT_POWER,
        UNIT_FLOW,
        VOLUME,
        LEVEL,
        PRESSURE,
        TRADE,
        UNIT_RUNNING
    }

    /**
     * One term of the sum.
     *
     * @param object a way, a thermal unit, a contract, a plant or a point
     * @param unit the plant's unit, where the reading is of one
     */
    public record RuleTerm(TermKind reading, int object, int unit, double factor) {
        public boolean isOfUnit() {
            return reading == TermKind.UNIT_POWER || reading == TermKind.UNIT_FLOW || reading == TermKind.UNIT_RUNNING;
        }
    }

    static OperatingRule of(Limit limit, Watercourse watercourse, Waterways ways) {
        List<RuleTerm> ruleTerms = new ArrayList<>();
        for (Limit.Term term : limit.terms()) {
            List<RuleTerm> found = ruleTerms(term, watercourse, ways);
            if (found.isEmpty() && term.measure() == Measure.POWER) {
                found = named(watercourse.thermalUnits(), ThermalUnit::name, term.object())
                        .mapToObj(unit -> new RuleTerm(TermKind.THERMAL_POWER, unit, 0, 1))
                        .toList();
            }
            if (found.isEmpty()) {
                throw new IllegalArgumentException("Limit " + limit.name() + " names '" + term.object()
                        + "', which has no " + term.measure().key());
            }
            ruleTerms.addAll(found);
        }
        return new OperatingRule(limit, List.copyOf(ruleTerms));
    }

    private static List<RuleTerm> ruleTerms(Limit.Term term, Watercourse watercourse, Waterways ways) {
        String name = term.object();
        return switch (term.measure()) {
            case VOLUME -> List.of(new RuleTerm(TermKind.VOLUME, watercourse.reservoirIndex(name), 0, 1));
            case LEVEL -> List.of(new RuleTerm(TermKind.LEVEL, watercourse.reservoirIndex(name), 0, 1));
            case PRESSURE -> List.of(new RuleTerm(TermKind.PRESSURE, ways.point(name), 0, 1));
            case TRADE ->
                named(watercourse.contracts(), Contract::name, name)
                        .mapToObj(contract -> new RuleTerm(TermKind.TRADE, contract, 0, 1))
                        .toList();
            case RUNNING_UNITS ->
                IntStream.range(0, watercourse.plants().size())
                        .boxed()
                        .flatMap(plant -> named(watercourse.plants().get(plant).units(), Unit::name, name)
                                .mapToObj(unit -> new RuleTerm(TermKind.UNIT_RUNNING, plant, unit, 1)))
                        .toList();
            case SPILL -> List.of(new RuleTerm(TermKind.WAY, ways.ofSpill(ways.point(name)), 0, 1));
            case FLOW ->
                Stream.of(
                                named(watercourse.gates(), Gate::name, name).map(ways::ofGate),
                                named(watercourse.pumps(), Pump::name, name).map(ways::ofPump),
                                named(watercourse.tunnels(), Tunnel::name, name).map(ways::ofTunnel),
                                named(watercourse.rivers(), River::name, name)
                                        .map(river -> ways.ofSpill(ways.pointOfRiver(river))))
                        .flatMapToInt(each -> each)
                        .mapToObj(way -> new RuleTerm(TermKind.WAY, way, 0, 1))
                        .toList();
            case POWER, CONSUMPTION, DISCHARGE ->
                Stream.concat(
                                IntStream.range(0, watercourse.plants().size())
                                        .boxed()
                                        .flatMap(plant -> inPlant(
                                                term, watercourse.plants().get(plant), plant, ways)),
                                named(watercourse.pumps(), Pump::name, name)
                                        .filter(pump -> term.measure() == Measure.CONSUMPTION)
                                        .mapToObj(pump -> new RuleTerm(
                                                TermKind.WAY,
                                                ways.ofPump(pump),
                                                0,
                                                watercourse.pumps().get(pump).powerPerFlow())))
                        .toList();
        };
    }

    private static Stream<RuleTerm> inPlant(Limit.Term term, Plant plant, int index, Waterways ways) {
        boolean whole = plant.name().equals(term.object());
        boolean flow = term.measure() == Measure.DISCHARGE;
        boolean pumping = term.measure() == Measure.CONSUMPTION;
        if (whole && flow) {
            return Stream.of(new RuleTerm(TermKind.WAY, ways.ofPlant(index), 0, 1));
        }
        if (whole && !pumping && plant.units().isEmpty()) {
            return Stream.of(new RuleTerm(TermKind.CURVE_POWER, index, 0, 1));
        }
        return IntStream.range(0, plant.units().size())
                .filter(unit -> whole || plant.units().get(unit).name().equals(term.object()))
                .filter(unit -> flow || plant.units().get(unit).pump() == pumping)
                .mapToObj(unit ->
                        new RuleTerm(flow ? TermKind.UNIT_FLOW : TermKind.UNIT_POWER, index, unit, pumping ? -1 : 1));
    }

    private static <T> IntStream named(List<T> objects, Function<T, String> name, String wanted) {
        return IntStream.range(0, objects.size())
                .filter(index -> name.apply(objects.get(index)).equals(wanted));
    }

    boolean counts(int plant, int unit) {
        return ruleTerms.stream().anyMatch(term -> term.isOfUnit() && term.object() == plant && term.unit() == unit);
    }

    public boolean isRamp() {
        return limit.bound().isRamp();
    }

    /** A ramp holds in the first step only if the sum before it is known. */
    public boolean holds(PlanningProblem network, int step) {
        return Double.isFinite(limit.value().at(step)) && !(isRamp() && step == 0 && Double.isNaN(atStart(network)));
    }

    /** The sum before the horizon, or NaN. */
    public double atStart(PlanningProblem network) {
        Double given = limit.before();
        return given != null
                ? given
                : ruleTerms.stream()
                        .mapToDouble(ruleTerm -> switch (ruleTerm.reading()) {
                            case VOLUME -> network.reservoir(ruleTerm.object()).startVolume();
                            case LEVEL ->
                                network.basins()
                                        .requiredLevels(ruleTerm.object())
                                        .at(network.reservoir(ruleTerm.object()).startVolume());
                            default -> Double.NaN;
                        })
                        .sum();
    }

    /** The least that the sum, or for a ramp its change, may be. */
    public double lower(TimeGrid time, int step) {
        return switch (limit.bound()) {
            case MIN, SCHEDULE -> limit.value().at(step);
            case RAMP_DOWN -> -limit.value().at(step) * time.hours(step);
            case MAX, RAMP_UP, FEE -> Double.NEGATIVE_INFINITY;
        };
    }

    /** The most that the sum, or for a ramp its change, may be. */
    public double upper(TimeGrid time, int step) {
        return switch (limit.bound()) {
            case MAX, SCHEDULE, FEE -> limit.value().at(step);
            case RAMP_UP -> limit.value().at(step) * time.hours(step);
            case MIN, RAMP_DOWN -> Double.POSITIVE_INFINITY;
        };
    }

    public boolean isHard() {
        return limit.price() == null;
    }

    /** Money per unit beyond a side in a step, unless it is hard. */
    public double price(TimeGrid time, int step) {
        return Objects.requireNonNull(limit.price()).at(step) * (isRamp() ? 1 : time.hours(step));
    }

    public Breach breach(PlanningProblem network, int node, double amount) {
        Limit.Term first = limit.terms().get(0);
        String objects =
                limit.terms().stream().map(term -> "'" + term.object() + "'").collect(Collectors.joining(" + "));
        return network.breach(
                "limit",
                limit.name(),
                limit.bound().key() + " on the " + first.measure().key() + " of " + objects,
                node,
                amount,
                limit.unit());
    }

    /** What the sum of a limit measures. */
    public static Dimension dimensionOf(Limit limit) {
        return switch (limit.terms().get(0).measure()) {
            case POWER, CONSUMPTION, TRADE -> Dimension.POWER;
            case RUNNING_UNITS -> Dimension.ANY;
            case DISCHARGE, FLOW, SPILL -> Dimension.FLOW;
            case VOLUME -> Dimension.VOLUME;
            case LEVEL, PRESSURE -> Dimension.LEVEL;
        };
    }
}
