package io.headrace.sdp.stage;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Feature;
import io.headrace.api.model.Junction;
import io.headrace.api.model.Limit;
import io.headrace.api.model.ObjectKind;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.Watercourse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names each thing in a watercourse that a recursion over one volume cannot honour. */
public final class SdpRestrictions {
    public static final Set<Feature> FEATURES = Set.of(
            Feature.ENERGY_VALUES,
            Feature.SPILL_ONLY_WHEN_FULL,
            Feature.UNIT_DUTIES,
            Feature.LINEAR_LIMITS,
            Feature.RAMPS,
            Feature.RIVERS,
            Feature.TUNNELS,
            Feature.OVERFLOW_CURVES,
            Feature.SPREAD_DELAYS,
            Feature.MARGINAL_LOSS,
            Feature.OPERATING_ZONES);

    private static final String USE_SDDP = "Use 'sddp', or take it out of the study.";

    private final Location location;
    private final List<Fault> faults = new ArrayList<>();

    private SdpRestrictions(Location location) {
        this.location = location;
    }

    public static List<Fault> in(Watercourse watercourse, Location location) {
        SdpRestrictions found = new SdpRestrictions(location);
        if (watercourse.reservoirs().size() > 1) {
            found.add(
                    "SDP takes one reservoir, and the study has " + named(watercourse.reservoirs(), Reservoir::name),
                    "Use 'sddp' for several reservoirs.");
        } else if (watercourse.reservoirs().isEmpty() || watercourse.plants().isEmpty()) {
            found.add("SDP needs a reservoir with a plant", "Add them under 'reservoirs' and 'plants'.");
        } else {
            found.site(watercourse);
            Arrays.stream(ObjectKind.values())
                    .flatMap(kind -> others(kind, watercourse))
                    .forEach(thing -> found.add("SDP cannot honour the " + thing, USE_SDDP));
        }
        return List.copyOf(found.faults);
    }

    /** A fault for each ramp that a stage could break, since the state has no last flow. */
    public static List<Fault> ramps(TimeGrid time, Watercourse watercourse, Location location) {
        return watercourse.limits().stream().noneMatch(limit -> limit.bound().isRamp())
                ? List.of()
                : PlantCurves.feltRamps(time, watercourse).stream()
                        .map(limit -> new Fault(
                                location,
                                "SDP cannot honour the " + limit.bound().key() + " of limit '" + limit.name()
                                        + "' in stages this short.",
                                USE_SDDP))
                        .toList();
    }

    private void site(Watercourse watercourse) {
        Reservoir reservoir = watercourse.reservoirs().get(0);
        if (reservoir.maxVolume() == 0) {
            add(
                    "Reservoir '" + reservoir.name() + "' stores nothing, so its water has no value",
                    "Give it a max_volume above 0.");
        }
        if (watercourse.plants().size() > 1) {
            add(
                    "SDP takes one plant, and the study has " + named(watercourse.plants(), Plant::name),
                    "Use 'sddp', or give one plant their joint curve.");
        }
        for (Plant plant : watercourse.plants()) {
            if (plant.generation() instanceof PowerCurve power && power.curve().at(power.maxDischarge()) == 0) {
                add("Plant '" + plant.name() + "' makes no power at its full discharge", "Give it a curve that rises.");
            }
        }
    }

    private static Stream<String> others(ObjectKind kind, Watercourse watercourse) {
        return switch (kind) {
            case PUMP -> watercourse.pumps().stream().map(pump -> "pump '" + pump.name() + "'");
            case GATE -> watercourse.gates().stream().map(gate -> "gate '" + gate.name() + "'");
            case AREA ->
                watercourse.areas().stream()
                        .filter(area -> area.load().stream().anyMatch(load -> load != 0))
                        .map(area -> "load of area '" + area.name() + "'");
            case THERMAL_UNIT -> watercourse.thermalUnits().stream().map(unit -> "thermal unit '" + unit.name() + "'");
            case LINE -> watercourse.lines().stream().map(line -> "line '" + line.name() + "'");
            case JUNCTION ->
                watercourse.junctions().stream()
                        .filter(Junction::isIntake)
                        .map(junction -> "intake '" + junction.name() + "'");
            case TUNNEL ->
                watercourse.tunnels().stream()
                        .filter(tunnel -> !isHeadrace(tunnel, watercourse))
                        .map(tunnel -> "mouth or opening of tunnel '" + tunnel.name() + "'");
            case RIVER ->
                watercourse.rivers().stream()
                        .filter(river ->
                                river.from() != null || isStored(river.outlet().to(), watercourse))
                        .map(river -> "flow of river '" + river.name() + "' from or into the reservoir");
            case LIMIT ->
                watercourse.limits().stream()
                        .filter(limit -> !limit.bound().isRamp() && !isHonoured(limit, watercourse))
                        .map(limit -> limit.bound().key() + " of limit '" + limit.name() + "'");
            // The first two make the site, and the rest are features that the platform refuses.
            case RESERVOIR, PLANT, RESERVE, CUT_SET, CONTRACT, TOTAL -> Stream.empty();
        };
    }

    private static boolean isStored(@Nullable String place, Watercourse watercourse) {
        return place != null
                && watercourse.rivers().stream().noneMatch(river -> river.name().equals(place));
    }

    /** One that only costs head. */
    private static boolean isHeadrace(Tunnel tunnel, Watercourse watercourse) {
        Curve levels = watercourse.reservoirs().get(0).levels();
        return isStored(tunnel.to(), watercourse)
                && levels != null
                && Math.max(tunnel.fromMouth(), tunnel.toMouth()) <= levels.at(0)
                && tunnel.opening().stream().allMatch(opening -> opening > 0);
    }

    /** Bounds and fees on the plant, a hard floor under the reservoir, and a least flow in the reach that the plant feeds. */
    private static boolean isHonoured(Limit limit, Watercourse watercourse) {
        Plant plant = watercourse.plants().get(0);
        Limit.Term term = limit.terms().get(0);
        boolean least = limit.bound() == Limit.Bound.MIN;
        return limit.terms().size() == 1
                && switch (term.measure()) {
                    case POWER, DISCHARGE -> term.object().equals(plant.name());
                    case VOLUME, LEVEL -> least && limit.price() == null;
                    case FLOW ->
                        least
                                && term.object().equals(plant.tailrace().to())
                                && plant.tailrace().delay().isZero()
                                && plant.tailrace().spread() == null
                                && watercourse.rivers().stream().noneMatch(river -> term.object()
                                        .equals(river.outlet().to()));
                    case CONSUMPTION, SPILL, PRESSURE, TRADE, RUNNING_UNITS -> false;
                };
    }

    private static <T> String named(List<T> objects, Function<T, String> name) {
        return objects.size() + ": " + objects.stream().map(name).collect(Collectors.joining(", "));
    }

    private void add(String problem, String remedy) {
        faults.add(new Fault(location, problem + ".", remedy));
    }
}
