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
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that names are unique, that references have a target, and that no water flows in a circle. */
final class NameChecks {
    private final Parameters study;
    private final Faults faults;
    private final List<Named> reservoirs;
    private final List<Named> areas;
    private final List<Named> junctions;
    private final List<Named> rivers;
    private final List<Named> tunnels;
    private final List<Named> points;

    private record Way(Named object, Parameter<String> key, String from, String to) {}

    NameChecks(Parameters study, Faults faults) {
        this.study = study;
        this.faults = faults;
        reservoirs = Named.all("reservoir", study, Keys.RESERVOIRS);
        areas = Named.all("area", study, Keys.AREAS);
        junctions = Named.all("junction", study, RiverKeys.JUNCTIONS);
        rivers = Named.all("river", study, RiverKeys.RIVERS);
        tunnels = Named.all("tunnel", study, RiverKeys.TUNNELS);
        points = Named.join(reservoirs, junctions, rivers);
    }

    void run() {
        List<Named> plants = Named.all("plant", study, Keys.PLANTS);
        List<Named> units = Named.units(study);
        List<Named> pumps = Named.all("pump", study, Keys.PUMPS);
        List<Named> gates = Named.all("gate", study, Keys.GATES);
        List<Named> thermal = Named.all("thermal unit", study, Keys.THERMAL);
        List<Named> lines = Named.all("line", study, Keys.LINES);
        List<Named> spillways = both(reservoirs, junctions).stream()
                .flatMap(source -> source.values().find(Keys.SPILLWAY).stream()
                        .map(name -> new Named(
                                "spillway",
                                Parameters.at(source.values().locationOf(Keys.SPILLWAY))
                                        .with(Keys.NAME, name))))
                .toList();
        List<Named> pumpUnits = units.stream().filter(Named::isPumpUnit).toList();
        List<Named> pumping = plants.stream()
                .filter(plant ->
                        Named.all("unit", plant.values(), Keys.UNITS).stream().anyMatch(Named::isPumpUnit))
                .toList();
        Stream.of(
                        points,
                        both(plants, units),
                        Named.join(gates, pumps, tunnels, rivers, spillways, pumpUnits),
                        both(pumping, pumps),
                        areas,
                        thermal,
                        lines,
                        Named.all("limit", study, RuleKeys.LIMITS),
                        Named.all("fee", study, RuleKeys.FEES),
                        Named.all("reserve", study, RuleKeys.RESERVES),
                        Named.all("cut set", study, RuleKeys.CUT_SETS))
                .forEach(this::unique);
        both(reservoirs, junctions).forEach(source -> point(source, Keys.SPILL_TO, points));
        both(plants, tunnels).forEach(waterway -> point(waterway, Keys.FROM, both(reservoirs, junctions)));
        Named.join(pumps, gates).forEach(waterway -> point(waterway, Keys.FROM, reservoirs));
        rivers.forEach(river -> point(river, RiverKeys.SOURCE, reservoirs));
        Named.join(plants, gates, tunnels).forEach(waterway -> point(waterway, Keys.TO, points));
        rivers.forEach(river -> point(river, Keys.TO, both(reservoirs, rivers)));
        pumps.forEach(pump -> point(pump, Keys.TO, reservoirs));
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
        Named.join(pumps, lines, tunnels).forEach(this::leadsElsewhere);
        circles(both(plants, gates));
        unconnected(Named.join(plants, thermal, pumps), lines);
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

    private void point(Named object, Parameter<String> key, List<Named> allowed) {
        if (Stream.of(Keys.RESERVOIRS, RiverKeys.JUNCTIONS, RiverKeys.RIVERS)
                .allMatch(list -> study.find(list).isPresent())) {
            String kinds = both(reservoirs, allowed).stream()
                    .map(Named::kind)
                    .distinct()
                    .collect(Collectors.joining(" or "));
            refers(
                    object,
                    key,
                    kinds.isEmpty() ? "reservoir" : kinds,
                    allowed.stream().map(Named::name).toList());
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

    /** Such as a 'market' in a file that includes a river with areas of its own. */
    private void unconnected(List<Named> users, List<Named> lines) {
        Set<String> used = Stream.of(
                        users.stream().map(user -> user.values().find(Keys.AREA)),
                        lines.stream().map(line -> line.values().find(Keys.FROM_AREA)),
                        lines.stream().map(line -> line.values().find(Keys.TO_AREA)))
                .flatMap(names -> names)
                .flatMap(Optional::stream)
                .collect(Collectors.toCollection(TreeSet::new));
        areas.stream()
                .filter(area -> areas.size() > 1
                        && !used.isEmpty()
                        && !used.contains(area.name())
                        && !area.values().has(Keys.LOAD))
                .forEach(area -> faults.warn(area.fault(
                        Keys.NAME,
                        "has no plant, pump, thermal unit, line or load, so it has no effect",
                        Suggestions.forUnknown(area.name(), used))));
    }

    private void leadsElsewhere(Named object) {
        if (object.values().find(Keys.TO).isPresent()
                && object.values().find(Keys.TO).equals(object.values().find(Keys.FROM))) {
            faults.add(object.fault(Keys.TO, "ends where it begins", "Correct 'from' or 'to'."));
        }
    }

    private void circles(List<Named> waterways) {
        List<Way> ways = new ArrayList<>();
        for (Named river : rivers) {
            river.values()
                    .find(RiverKeys.SOURCE)
                    .ifPresent(from -> ways.add(new Way(river, RiverKeys.SOURCE, from, river.name())));
            river.values().find(Keys.TO).ifPresent(to -> ways.add(new Way(river, Keys.TO, river.name(), to)));
        }
        both(reservoirs, junctions).forEach(reservoir -> reservoir
                .values()
                .find(Keys.SPILL_TO)
                .ifPresent(to -> ways.add(new Way(reservoir, Keys.SPILL_TO, reservoir.name(), to))));
        waterways.forEach(waterway -> waterway.values().find(Keys.FROM).ifPresent(from -> waterway.values()
                .find(Keys.TO)
                .ifPresent(to -> ways.add(new Way(waterway, Keys.TO, from, to)))));
        Set<String> finished = new HashSet<>();
        points.forEach(point -> follow(point.name(), ways, new ArrayList<>(), finished));
        if (!tunnels.isEmpty()) {
            throughTunnels(ways);
        }
    }

    /** Tunnels run both ways, so they make circles of their own. Only one through a plant would make power from nothing. */
    private void throughTunnels(List<Way> ways) {
        List<Way> all = new ArrayList<>(ways);
        for (Named tunnel : tunnels) {
            tunnel.target(Keys.FROM, points)
                    .ifPresent(from -> tunnel.target(Keys.TO, points).ifPresent(to -> {
                        all.add(new Way(tunnel, Keys.TO, from.name(), to.name()));
                        if (!rivers.contains(to)) {
                            all.add(new Way(tunnel, Keys.FROM, to.name(), from.name()));
                        }
                    }));
        }
        for (Way plant :
                ways.stream().filter(way -> way.object().kind().equals("plant")).toList()) {
            List<String> reached = new ArrayList<>(List.of(plant.to()));
            for (int next = 0; next < reached.size(); next++) {
                String point = reached.get(next);
                all.stream()
                        .filter(way -> way.from().equals(point) && !reached.contains(way.to()))
                        .forEach(way -> reached.add(way.to()));
            }
            if (reached.contains(plant.from())) {
                faults.add(plant.object()
                        .fault(
                                Keys.TO,
                                "discharges where the water can return to its intake",
                                "Correct 'to', or the tunnels between the two."));
            }
        }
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
