package io.headrace.sdp.stage;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Area;
import io.headrace.api.model.Feature;
import io.headrace.api.model.ObjectKind;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Watercourse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names each thing in a watercourse that a recursion over one volume cannot honour. */
public final class SdpRestrictions {
    public static final Set<Feature> FEATURES = Set.of(Feature.ENERGY_VALUES, Feature.SPILL_ONLY_WHEN_FULL);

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
            if (!(plant.generation() instanceof PowerCurve power)) {
                add(
                        "SDP cannot honour the units of plant '" + plant.name() + "'",
                        "Give the plant a 'curve', or use 'sddp'.");
                continue;
            }
            if (power.curve().at(power.maxDischarge()) == 0) {
                add("Plant '" + plant.name() + "' makes no power at its full discharge", "Give it a curve that rises.");
            }
            Area area = watercourse.areas().get(watercourse.areaIndex(plant.area()));
            double capacity = power.curve().y().stream().max().orElseThrow();
            if (area.maxSale().stream().anyMatch(limit -> limit < capacity)) {
                add(
                        "SDP cannot honour the max_sale of area '" + area.name() + "', which is below the plant's "
                                + Numbers.brief(capacity) + " MW",
                        USE_SDDP);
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
            // The first two make the site, and the rest are features that the platform refuses.
            case RESERVOIR, PLANT, JUNCTION, TUNNEL, RIVER, LIMIT, RESERVE, CUT_SET -> Stream.empty();
        };
    }

    private static <T> String named(List<T> objects, Function<T, String> name) {
        return objects.size() + ": " + objects.stream().map(name).collect(Collectors.joining(", "));
    }

    private void add(String problem, String remedy) {
        faults.add(new Fault(location, problem + ".", remedy));
    }
}
