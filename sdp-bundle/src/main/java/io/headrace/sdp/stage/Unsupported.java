package io.headrace.sdp.stage;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Area;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Line;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.network.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Names each thing in a watercourse that a recursion over one volume cannot honour. */
public final class Unsupported {
    private static final String USE_SDDP = "Use 'sddp', or take it out of the study.";

    private final Location location;
    private final List<Fault> faults = new ArrayList<>();

    private Unsupported(Location location) {
        this.location = location;
    }

    public static List<Fault> in(Watercourse watercourse, Location location) {
        Unsupported found = new Unsupported(location);
        if (watercourse.reservoirs().size() > 1) {
            found.add(
                    "SDP takes one reservoir, and the study has " + named(watercourse.reservoirs(), Reservoir::name),
                    "Use 'sddp' for several reservoirs.");
        } else if (watercourse.reservoirs().isEmpty() || watercourse.plants().isEmpty()) {
            found.add("SDP needs a reservoir with a plant", "Add them under 'reservoirs' and 'plants'.");
        } else {
            found.site(watercourse);
            found.others("pump", watercourse.pumps(), Pump::name);
            found.others("gate", watercourse.gates(), Gate::name);
            found.others("thermal unit", watercourse.thermalUnits(), ThermalUnit::name);
            found.others("line", watercourse.lines(), Line::name);
        }
        found.faults.addAll(Feature.refused("SDP", Set.of(Feature.ENERGY_VALUES), watercourse, location));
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
        others(
                "load of area",
                watercourse.areas().stream()
                        .filter(area -> area.load().stream().anyMatch(load -> load != 0))
                        .toList(),
                Area::name);
    }

    private <T> void others(String kind, List<T> objects, Function<T, String> name) {
        objects.forEach(object -> add("SDP cannot honour the " + kind + " '" + name.apply(object) + "'", USE_SDDP));
    }

    private static <T> String named(List<T> objects, Function<T, String> name) {
        return objects.size() + ": " + objects.stream().map(name).collect(Collectors.joining(", "));
    }

    private void add(String problem, String remedy) {
        faults.add(new Fault(location, problem + ".", remedy));
    }
}
