package io.headrace.api.model;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a watercourse can have that not every method honours. A step's provider declares the features that it honours, and the
 * platform refuses a study that has any other. All that is added to the model becomes a feature, so a jar that was built before
 * cannot ignore it.
 */
public enum Feature {
    /** Tunnels and junctions. */
    TUNNELS,
    RIVERS,
    /** A reservoir's overflow curve, or a river's flow curve. */
    OVERFLOW_CURVES,
    /** Water that arrives in parts, after several delays. */
    SPREAD_DELAYS,
    PUMP_UNITS,
    /** Outages, stop costs, least times, and ranges and start costs that vary. */
    UNIT_DUTIES,
    RESERVES,
    /** Bounds and fees that are linear in one step's flows, plants' powers and volumes. */
    LINEAR_LIMITS,
    RAMPS,
    /** Limits on single units, on pressures, and on levels unless they are hard bounds. */
    OTHER_LIMITS,
    CUT_SETS,
    ENERGY_VALUES,
    /** A reservoir that may spill only when it is full. Since 0.2.0. */
    SPILL_ONLY_WHEN_FULL,

    /** A least flow or a start cost of a pump. No release's set has it yet, so a provider names it. */
    PUMP_COMMITMENT,
    /** Power that an area has sold already, with its fee on imbalances. No release's set has it yet. */
    POSITION,
    /** Reserves with a price, in both directions, with least amounts, or on units with a droop. No release's set has it yet. */
    RESERVE_MARKETS,
    /** The grid's loss rate on a plant or a pump. No release's set has it yet. */
    MARGINAL_LOSS,
    /** Wind and solar power, whose availability scenarios may set. No release's set has it yet. */
    RENEWABLES,
    /** A least flow that gives way to the natural inflow. No release's set has it yet. */
    MIN_FLOW_OR_INFLOW,
    /** Reserves on pumps, a unit's own terms for a reserve, limits on several, and a droop's cost. No release's set has it yet. */
    UNIT_RESERVE_TERMS,
    /** Money for changing a unit's share of a reserve from step to step. No release's set has it yet. */
    RESERVE_CHANGE_COSTS,
    /** Bounds on what flows or powers add up to over time. No release's set has it yet. */
    TOTALS,
    /** Limits on how many of some units run. No release's set has it yet. */
    RUNNING_UNITS,
    /** Tunnels whose opening the plan decides. No release's set has it yet. */
    TUNNEL_GATES,
    /** Trade beside an area's market. No release's set has it yet. */
    CONTRACTS,
    /** Ramps on a contract's trade. No release's set has it yet. */
    TRADE_RAMPS,
    /** Units with needle combinations or forbidden ranges. No release's set has it yet. */
    OPERATING_ZONES;

    /** The whole model of release 0.1.0. The set never grows. */
    public static final Set<Feature> RELEASE_0_1 = Collections.unmodifiableSet(EnumSet.range(TUNNELS, ENERGY_VALUES));

    /** The whole model of release 0.2.0. The set never grows. */
    public static final Set<Feature> RELEASE_0_2 =
            Collections.unmodifiableSet(EnumSet.range(TUNNELS, SPILL_ONLY_WHEN_FULL));

    /** Every feature, also those of later releases. It suits only a step that never runs the watercourse. */
    public static final Set<Feature> ANY = Collections.unmodifiableSet(EnumSet.allOf(Feature.class));

    /**
     * A fault for each thing in a watercourse that a method does not honour.
     *
     * @param method the subject of the faults' sentences
     */
    public static List<Fault> refusals(String method, Set<Feature> honoured, Watercourse watercourse, Location step) {
        return Arrays.stream(values())
                .filter(feature -> !honoured.contains(feature))
                .flatMap(feature -> feature.in(watercourse))
                .distinct()
                .map(
                        thing -> new Fault(
                                step,
                                method + " cannot honour " + thing + ".",
                                "Use a step that can, such as 'shop', or leave it out for this one with a file in the step's 'include'."))
                .toList();
    }

    private Stream<String> in(Watercourse watercourse) {
        List<Unit> units = watercourse.plants().stream()
                .flatMap(plant -> plant.units().stream())
                .toList();
        return switch (this) {
            case TUNNELS ->
                Stream.concat(
                        watercourse.tunnels().stream().map(tunnel -> "the tunnel '" + tunnel.name() + "'"),
                        watercourse.junctions().stream().map(junction -> "the junction '" + junction.name() + "'"));
            case RIVERS -> watercourse.rivers().stream().map(river -> "the river '" + river.name() + "'");
            case OVERFLOW_CURVES ->
                Stream.concat(
                        watercourse.reservoirs().stream()
                                .filter(lake -> lake.overflow() != null)
                                .map(lake -> "the overflow of reservoir '" + lake.name() + "'"),
                        watercourse.rivers().stream()
                                .filter(river -> river.flowCurve() != null)
                                .map(river -> "the flow_curve of river '" + river.name() + "'"));
            case SPREAD_DELAYS ->
                Stream.concat(
                        watercourse.plants().stream()
                                .filter(plant -> plant.tailrace().spread() != null)
                                .map(plant -> "the delays of plant '" + plant.name() + "'"),
                        watercourse.gates().stream()
                                .filter(gate -> gate.outlet().spread() != null)
                                .map(gate -> "the delays of gate '" + gate.name() + "'"));
            case PUMP_UNITS -> units.stream().filter(Unit::pump).map(unit -> "the pump unit '" + unit.name() + "'");
            case UNIT_DUTIES ->
                units.stream().flatMap(unit -> duties(unit.duty())
                        .map(key -> "the " + key + " of unit '" + unit.name() + "'"));
            case RESERVES -> watercourse.reserves().stream().map(reserve -> "the reserve '" + reserve.name() + "'");
            case LINEAR_LIMITS, RAMPS, OTHER_LIMITS ->
                watercourse.limits().stream()
                        .filter(limit -> kindOf(limit, units) == this)
                        .map(limit -> limit.bound() == Limit.Bound.FEE
                                ? "the fee '" + limit.name() + "'"
                                : "the " + limit.bound().key() + " of limit '" + limit.name() + "'");
            case SPILL_ONLY_WHEN_FULL ->
                watercourse.reservoirs().stream()
                        .filter(Reservoir::spillsOnlyWhenFull)
                        .map(lake -> "the spill_only_when_full of reservoir '" + lake.name() + "'");
            case PUMP_COMMITMENT ->
                watercourse.pumps().stream()
                        .filter(Pump::needsCommitment)
                        .map(pump -> "the " + (pump.minFlow() > 0 ? "min_flow" : "start_cost") + " of pump '"
                                + pump.name() + "'");
            case POSITION ->
                watercourse.areas().stream()
                        .filter(Area::hasPosition)
                        .map(area -> "the position of area '" + area.name() + "'");
            case RESERVE_MARKETS ->
                watercourse.reserves().stream().flatMap(reserve -> marketKeys(reserve, units)
                        .map(key -> "the " + key + " of reserve '" + reserve.name() + "'"));
            case MARGINAL_LOSS, RENEWABLES, MIN_FLOW_OR_INFLOW -> ofGridAndLicence(watercourse);
            case UNIT_RESERVE_TERMS, RESERVE_CHANGE_COSTS ->
                watercourse.reserves().stream().flatMap(reserve -> unitKeys(reserve, units)
                        .map(key -> "the " + key + " of reserve '" + reserve.name() + "'"));
            case TOTALS, RUNNING_UNITS, TUNNEL_GATES, CONTRACTS, TRADE_RAMPS, OPERATING_ZONES ->
                ofOperation(watercourse, units);
            case CUT_SETS -> watercourse.cutSets().stream().map(set -> "the cut set '" + set.name() + "'");
            case ENERGY_VALUES ->
                watercourse.reservoirs().stream()
                        .filter(lake -> lake.energyValue() != null)
                        .map(lake -> "the end_energy_value of reservoir '" + lake.name() + "'");
        };
    }

    private Stream<String> ofOperation(Watercourse watercourse, List<Unit> units) {
        return switch (this) {
            case TOTALS -> watercourse.totals().stream().map(total -> "the total '" + total.name() + "'");
            case TUNNEL_GATES ->
                watercourse.tunnels().stream()
                        .filter(tunnel -> tunnel.gate() != null)
                        .map(tunnel -> "the gate of tunnel '" + tunnel.name() + "'");
            case CONTRACTS ->
                watercourse.contracts().stream().map(contract -> "the contract '" + contract.name() + "'");
            case OPERATING_ZONES ->
                units.stream()
                        .filter(unit -> !unit.zones().isEmpty())
                        .map(unit -> "the zones of unit '" + unit.name() + "'");
            case RUNNING_UNITS ->
                watercourse.limits().stream()
                        .filter(limit -> limit.measures(Measure.RUNNING_UNITS))
                        .map(limit -> "the running units in '" + limit.name() + "'");
            default ->
                watercourse.limits().stream()
                        .filter(limit ->
                                limit.measures(Measure.TRADE) && limit.bound().isRamp())
                        .map(limit -> "the ramp '" + limit.name() + "' on a contract");
        };
    }

    private Stream<String> unitKeys(Reserve reserve, List<Unit> units) {
        if (this == RESERVE_CHANGE_COSTS) {
            return reserve.perUnit().values().stream()
                    .filter(ReserveTerms::hasChangeCosts)
                    .map(terms -> "rise_cost and fall_cost");
        }
        List<Unit> own = units.stream()
                .filter(unit -> reserve.units().contains(unit.name()))
                .toList();
        return setKeys(Map.of(
                "per_unit",
                !reserve.perUnit().isEmpty(),
                "reserve_limits",
                !reserve.limits().isEmpty(),
                "pump units",
                own.stream().anyMatch(Unit::pump),
                "units' droop cost",
                own.stream().flatMap(unit -> Stream.ofNullable(unit.droop())).anyMatch(droop -> droop.cost().stream()
                        .anyMatch(cost -> cost > 0))));
    }

    private static Stream<String> setKeys(Map<String, Boolean> keys) {
        return keys.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .sorted();
    }

    private Stream<String> ofGridAndLicence(Watercourse watercourse) {
        if (this == RENEWABLES) {
            return watercourse.renewables().stream().map(unit -> "the renewable '" + unit.name() + "'");
        }
        if (this == MIN_FLOW_OR_INFLOW) {
            return watercourse.limits().stream()
                    .filter(Limit::orInflow)
                    .map(limit -> "the min_flow_or_inflow of '" + limit.name() + "'");
        }
        return Stream.concat(
                watercourse.plants().stream()
                        .filter(plant -> plant.marginalLoss().stream().anyMatch(rate -> rate != 0))
                        .map(plant -> "the marginal_loss of plant '" + plant.name() + "'"),
                watercourse.pumps().stream()
                        .filter(pump -> pump.marginalLoss().stream().anyMatch(rate -> rate != 0))
                        .map(pump -> "the marginal_loss of pump '" + pump.name() + "'"));
    }

    private static Stream<String> marketKeys(Reserve reserve, List<Unit> units) {
        boolean governed = (reserve.kind() == Reserve.Kind.FCR_N || reserve.kind() == Reserve.Kind.FCR_D)
                && units.stream()
                        .anyMatch(
                                unit -> unit.droop() != null && reserve.units().contains(unit.name()));
        return setKeys(Map.of(
                "price",
                reserve.sale() != null,
                "two directions",
                reserve.symmetric(),
                "min_per_unit",
                !reserve.minPerUnit().isEmpty(),
                "units' droop",
                governed));
    }

    private static Feature kindOf(Limit limit, List<Unit> units) {
        boolean onUnit = limit.terms().stream()
                .filter(term -> Set.of(Measure.POWER, Measure.DISCHARGE, Measure.CONSUMPTION)
                        .contains(term.measure()))
                .anyMatch(term -> units.stream().anyMatch(unit -> unit.name().equals(term.object())));
        return onUnit || !limit.isLinear() ? OTHER_LIMITS : limit.bound().isRamp() ? RAMPS : LINEAR_LIMITS;
    }

    private static Stream<String> duties(Duty duty) {
        Predicate<Series> isSet = series -> series.stream().anyMatch(value -> value > 0 && Double.isFinite(value));
        return setKeys(Map.of(
                "outage",
                isSet.test(duty.outage()),
                "must_run",
                isSet.test(duty.mustRun()),
                "stop_cost",
                isSet.test(duty.stopCost()),
                "varying min_power",
                isSet.test(duty.minPower()),
                "varying max_power",
                !duty.maxPower().equals(Series.UNLIMITED),
                "varying start_cost",
                duty.startCost() != null,
                "min_discharge",
                isSet.test(duty.minDischarge()),
                "max_discharge",
                !duty.maxDischarge().equals(Series.UNLIMITED),
                "min_up_time",
                !duty.minUpTime().isZero(),
                "min_down_time",
                !duty.minDownTime().isZero()));
    }
}
