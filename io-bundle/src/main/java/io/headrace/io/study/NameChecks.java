package io.headrace.io.study;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.Faults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that names are unique, that references have a target, and that no water flows in a circle. */
final class NameChecks {
    private final Parameters study;
    private final Faults faults;
    private final List<Named> reservoirs;
    private final List<Named> areas;

    private record Way(Named object, Parameter<String> key, String from, String to) {}

    NameChecks(Parameters study, Faults faults) {
        this.study = study;
        this.faults = faults;
        reservoirs = Named.all("reservoir", study, Keys.RESERVOIRS);
        areas = Named.all("area", study, Keys.AREAS);
    }

    void run() {
        List<Named> plants = Named.all("plant", study, Keys.PLANTS);
        List<Named> units = plants.stream()
                .flatMap(plant -> Named.all("unit", plant.values(), Keys.UNITS).stream())
                .toList();
        List<Named> pumps = Named.all("pump", study, Keys.PUMPS);
        List<Named> gates = Named.all("gate", study, Keys.GATES);
        List<Named> thermal = Named.all("thermal unit", study, Keys.THERMAL);
        List<Named> lines = Named.all("line", study, Keys.LINES);
        Stream.of(reservoirs, both(plants, units), both(gates, pumps), areas, thermal, lines)
                .forEach(this::unique);
        reservoirs.forEach(reservoir -> reservoir(reservoir, Keys.SPILL_TO));
        for (Named waterway : both(plants, both(pumps, gates))) {
            reservoir(waterway, Keys.FROM);
            reservoir(waterway, Keys.TO);
        }
        both(plants, thermal).forEach(this::inArea);
        for (Named pump : pumps) {
            if (pump.values().has(Keys.AREA) || !pump.values().has(Keys.PUMP_PRICE)) {
                inArea(pump);
            }
            if (pump.values().has(Keys.AREA) && pump.values().has(Keys.PUMP_PRICE)) {
                faults.warn(pump.fault(
                        Keys.AREA, "buys at its own price, so its area has no effect", "Remove one of the two."));
            }
        }
        for (Named line : lines) {
            area(line, Keys.FROM_AREA);
            area(line, Keys.TO_AREA);
        }
        both(pumps, lines).forEach(this::leadsElsewhere);
        circles(both(plants, gates));
    }

    private static List<Named> both(List<Named> first, List<Named> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private void unique(List<Named> objects) {
        Map<String, Named> seen = new HashMap<>();
        for (Named object : objects) {
            Named first = seen.putIfAbsent(object.name(), object);
            if (first != null && !object.name().isEmpty()) {
                faults.add(object.fault(
                        Keys.NAME,
                        "has the same name as the %s at %s"
                                .formatted(first.kind(), first.values().locationOf(Keys.NAME)),
                        "Rename one of them."));
            }
        }
    }

    private void reservoir(Named object, Parameter<String> key) {
        if (study.find(Keys.RESERVOIRS).isPresent()) {
            refers(
                    object,
                    key,
                    "reservoir",
                    reservoirs.stream().map(Named::name).toList());
        }
    }

    private void area(Named object, Parameter<String> key) {
        if (study.find(Keys.AREAS).isPresent()) {
            refers(object, key, "area", areas.stream().map(Named::name).toList());
        }
    }

    private void refers(Named object, Parameter<String> key, String kind, List<String> known) {
        object.values()
                .find(key)
                .filter(name -> !known.contains(name))
                .ifPresent(name -> faults.add(object.fault(
                        key,
                        "has '%s: %s', but there is no such %s".formatted(key, name, kind),
                        Suggestions.forUnknown(name, known))));
    }

    private void inArea(Named object) {
        area(object, Keys.AREA);
        if (!object.values().has(Keys.AREA) && areas.size() > 1) {
            faults.add(object.fault(
                    Keys.AREA,
                    "names no area, and there are several",
                    "Add 'area', with one of: "
                            + areas.stream().map(Named::name).collect(Collectors.joining(", ")) + "."));
        }
    }

    private void leadsElsewhere(Named object) {
        if (object.values().find(Keys.TO).isPresent()
                && object.values().find(Keys.TO).equals(object.values().find(Keys.FROM))) {
            faults.add(object.fault(Keys.TO, "ends where it begins", "Correct 'from' or 'to'."));
        }
    }

    private void circles(List<Named> waterways) {
        List<Way> ways = new ArrayList<>();
        reservoirs.forEach(reservoir -> reservoir
                .values()
                .find(Keys.SPILL_TO)
                .ifPresent(to -> ways.add(new Way(reservoir, Keys.SPILL_TO, reservoir.name(), to))));
        waterways.forEach(waterway -> waterway.values().find(Keys.FROM).ifPresent(from -> waterway.values()
                .find(Keys.TO)
                .ifPresent(to -> ways.add(new Way(waterway, Keys.TO, from, to)))));
        Set<String> finished = new HashSet<>();
        reservoirs.forEach(reservoir -> follow(reservoir.name(), ways, new ArrayList<>(), finished));
    }

    private void follow(String reservoir, List<Way> ways, List<String> path, Set<String> finished) {
        if (finished.contains(reservoir)) {
            return;
        }
        path.add(reservoir);
        for (Way way : ways.stream()
                .filter(candidate -> candidate.from().equals(reservoir))
                .toList()) {
            if (path.contains(way.to())) {
                String circle =
                        String.join(" -> ", path.subList(path.indexOf(way.to()), path.size())) + " -> " + way.to();
                faults.add(way.object()
                        .fault(
                                way.key(),
                                "lets water flow in a circle without a pump: " + circle,
                                "Correct '" + way.key() + "', or lift the water with a pump."));
            } else {
                follow(way.to(), ways, path, finished);
            }
        }
        path.remove(path.size() - 1);
        finished.add(reservoir);
    }
}
