package io.headrace.io.study;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.FaultCollector;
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
    private final FaultCollector faults;
    private final List<NamedObject> reservoirs;
    private final List<NamedObject> areas;
    private final List<NamedObject> junctions;
    private final List<NamedObject> rivers;
    private final List<NamedObject> tunnels;
    private final List<NamedObject> points;

    private record NamedWaterway(NamedObject object, Parameter<String> key, String from, String to) {}

    NameChecks(Parameters study, FaultCollector faults) {
        this.study = study;
        this.faults = faults;
        reservoirs = NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS);
        areas = NamedObject.all("area", study, WatercourseKeys.AREAS);
        junctions = NamedObject.all("junction", study, RiverKeys.JUNCTIONS);
        rivers = NamedObject.all("river", study, RiverKeys.RIVERS);
        tunnels = NamedObject.all("tunnel", study, RiverKeys.TUNNELS);
        points = NamedObject.join(reservoirs, junctions, rivers);
    }

    void run() {
        List<NamedObject> plants = NamedObject.all("plant", study, WatercourseKeys.PLANTS);
        List<NamedObject> units = NamedObject.units(study);
        List<NamedObject> pumps = NamedObject.all("pump", study, WatercourseKeys.PUMPS);
        List<NamedObject> gates = NamedObject.all("gate", study, WatercourseKeys.GATES);
        List<NamedObject> thermal = both(
                NamedObject.all("thermal unit", study, WatercourseKeys.THERMAL),
                NamedObject.all("renewable", study, WatercourseKeys.RENEWABLES));
        List<NamedObject> lines = NamedObject.all("line", study, WatercourseKeys.LINES);
        List<NamedObject> contracts = NamedObject.all("contract", study, ContractKeys.CONTRACTS);
        List<NamedObject> spillways = both(reservoirs, junctions).stream()
                .flatMap(source -> source.values().find(WatercourseKeys.SPILLWAY).stream()
                        .map(name -> new NamedObject(
                                "spillway",
                                Parameters.at(source.values().locationOf(WatercourseKeys.SPILLWAY))
                                        .with(WatercourseKeys.NAME, name))))
                .toList();
        List<NamedObject> pumpUnits =
                units.stream().filter(NamedObject::isPumpUnit).toList();
        List<NamedObject> pumping = plants.stream()
                .filter(plant -> NamedObject.all("unit", plant.values(), WatercourseKeys.UNITS).stream()
                        .anyMatch(NamedObject::isPumpUnit))
                .toList();
        Stream.of(
                        points,
                        both(plants, units),
                        NamedObject.join(gates, pumps, tunnels, rivers, spillways, pumpUnits),
                        both(pumping, pumps),
                        areas,
                        thermal,
                        lines,
                        contracts)
                .forEach(this::unique);
        uniqueRules();
        both(reservoirs, junctions).forEach(source -> point(source, WatercourseKeys.SPILL_TO, points));
        both(plants, tunnels).forEach(waterway -> point(waterway, WatercourseKeys.FROM, both(reservoirs, junctions)));
        NamedObject.join(pumps, gates).forEach(waterway -> point(waterway, WatercourseKeys.FROM, reservoirs));
        rivers.forEach(river -> point(river, RiverKeys.SOURCE, reservoirs));
        NamedObject.join(plants, gates, tunnels).forEach(waterway -> point(waterway, WatercourseKeys.TO, points));
        rivers.forEach(river -> point(river, WatercourseKeys.TO, both(reservoirs, rivers)));
        pumps.forEach(pump -> point(pump, WatercourseKeys.TO, reservoirs));
        NamedObject.join(plants, thermal, contracts).forEach(this::inArea);
        for (NamedObject pump : pumps) {
            if (pump.values().has(WatercourseKeys.AREA) || !pump.values().has(WatercourseKeys.PUMP_PRICE)) {
                inArea(pump);
            }
            if (pump.values().has(WatercourseKeys.AREA) && pump.values().has(WatercourseKeys.PUMP_PRICE)) {
                faults.warn(pump.fault(
                        WatercourseKeys.AREA,
                        "buys at its own price, so its area has no effect",
                        "Remove one of the two."));
            }
        }
        for (NamedObject line : lines) {
            area(line, WatercourseKeys.FROM_AREA);
            area(line, WatercourseKeys.TO_AREA);
        }
        NamedObject.join(pumps, lines, tunnels).forEach(this::leadsElsewhere);
        circles(both(plants, gates));
        unconnected(NamedObject.join(plants, thermal, pumps, contracts), lines);
    }

    private void uniqueRules() {
        Stream.of(
                        both(
                                NamedObject.all("limit", study, RuleKeys.LIMITS),
                                NamedObject.all("exclusion", study, RuleKeys.EXCLUSIONS)),
                        NamedObject.all("fee", study, RuleKeys.FEES),
                        NamedObject.all("total", study, TotalKeys.TOTALS),
                        NamedObject.all("reserve", study, RuleKeys.RESERVES),
                        NamedObject.all("reserve limit", study, RuleKeys.RESERVE_LIMITS),
                        NamedObject.all("cut set", study, RuleKeys.CUT_SETS))
                .forEach(this::unique);
    }

    private static List<NamedObject> both(List<NamedObject> first, List<NamedObject> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private void unique(List<NamedObject> objects) {
        Map<String, NamedObject> seen = new HashMap<>();
        for (NamedObject object : objects) {
            NamedObject first = seen.putIfAbsent(object.name(), object);
            if (first != null && !object.name().isEmpty()) {
                faults.add(object.fault(
                        WatercourseKeys.NAME,
                        "has the same name as the %s at %s"
                                .formatted(first.kind(), first.values().locationOf(WatercourseKeys.NAME)),
                        "Rename one of them."));
            }
        }
    }

    private void point(NamedObject object, Parameter<String> key, List<NamedObject> allowed) {
        if (Stream.of(WatercourseKeys.RESERVOIRS, RiverKeys.JUNCTIONS, RiverKeys.RIVERS)
                .allMatch(list -> study.find(list).isPresent())) {
            String kinds = both(reservoirs, allowed).stream()
                    .map(NamedObject::kind)
                    .distinct()
                    .collect(Collectors.joining(" or "));
            refers(
                    object,
                    key,
                    kinds.isEmpty() ? "reservoir" : kinds,
                    allowed.stream().map(NamedObject::name).toList());
        }
    }

    private void area(NamedObject object, Parameter<String> key) {
        if (study.find(WatercourseKeys.AREAS).isPresent()) {
            refers(object, key, "area", areas.stream().map(NamedObject::name).toList());
        }
    }

    private void refers(NamedObject object, Parameter<String> key, String kind, List<String> known) {
        object.values()
                .find(key)
                .filter(name -> !known.contains(name))
                .ifPresent(name -> faults.add(object.fault(
                        key,
                        "has '%s: %s', but there is no such %s".formatted(key, name, kind),
                        Suggestions.forUnknown(name, known))));
    }

    private void inArea(NamedObject object) {
        area(object, WatercourseKeys.AREA);
        if (!object.values().has(WatercourseKeys.AREA) && areas.size() > 1) {
            faults.add(object.fault(
                    WatercourseKeys.AREA,
                    "names no area, and there are several",
                    "Add 'area', with one of: "
                            + areas.stream().map(NamedObject::name).collect(Collectors.joining(", ")) + "."));
        }
    }

    /** Such as a 'market' in a file that includes a river with areas of its own. */
    private void unconnected(List<NamedObject> users, List<NamedObject> lines) {
        Set<String> used = Stream.of(
                        users.stream().map(user -> user.values().find(WatercourseKeys.AREA)),
                        lines.stream().map(line -> line.values().find(WatercourseKeys.FROM_AREA)),
                        lines.stream().map(line -> line.values().find(WatercourseKeys.TO_AREA)))
                .flatMap(names -> names)
                .flatMap(Optional::stream)
                .collect(Collectors.toCollection(TreeSet::new));
        areas.stream()
                .filter(area -> areas.size() > 1
                        && !used.isEmpty()
                        && !used.contains(area.name())
                        && !area.values().has(WatercourseKeys.LOAD))
                .forEach(area -> faults.warn(area.fault(
                        WatercourseKeys.NAME,
                        "has no plant, pump, thermal unit, line or load, so it has no effect",
                        Suggestions.forUnknown(area.name(), used))));
    }

    private void leadsElsewhere(NamedObject object) {
        if (object.values().find(WatercourseKeys.TO).isPresent()
                && object.values()
                        .find(WatercourseKeys.TO)
                        .equals(object.values().find(WatercourseKeys.FROM))) {
            faults.add(object.fault(WatercourseKeys.TO, "ends where it begins", "Correct 'from' or 'to'."));
        }
    }

    private void circles(List<NamedObject> waterways) {
        List<NamedWaterway> ways = new ArrayList<>();
        for (NamedObject river : rivers) {
            river.values()
                    .find(RiverKeys.SOURCE)
                    .ifPresent(from -> ways.add(new NamedWaterway(river, RiverKeys.SOURCE, from, river.name())));
            river.values()
                    .find(WatercourseKeys.TO)
                    .ifPresent(to -> ways.add(new NamedWaterway(river, WatercourseKeys.TO, river.name(), to)));
        }
        both(reservoirs, junctions).forEach(reservoir -> reservoir
                .values()
                .find(WatercourseKeys.SPILL_TO)
                .ifPresent(
                        to -> ways.add(new NamedWaterway(reservoir, WatercourseKeys.SPILL_TO, reservoir.name(), to))));
        waterways.forEach(
                waterway -> waterway.values().find(WatercourseKeys.FROM).ifPresent(from -> waterway.values()
                        .find(WatercourseKeys.TO)
                        .ifPresent(to -> ways.add(new NamedWaterway(waterway, WatercourseKeys.TO, from, to)))));
        Set<String> finished = new HashSet<>();
        points.forEach(point -> follow(point.name(), ways, new ArrayList<>(), finished));
        if (!tunnels.isEmpty()) {
            throughTunnels(ways);
        }
    }

    /** Tunnels run both ways, so they make circles of their own. Only one through a plant would make power from nothing. */
    private void throughTunnels(List<NamedWaterway> ways) {
        List<NamedWaterway> all = new ArrayList<>(ways);
        for (NamedObject tunnel : tunnels) {
            tunnel.target(WatercourseKeys.FROM, points)
                    .ifPresent(from -> tunnel.target(WatercourseKeys.TO, points).ifPresent(to -> {
                        all.add(new NamedWaterway(tunnel, WatercourseKeys.TO, from.name(), to.name()));
                        if (!rivers.contains(to)) {
                            all.add(new NamedWaterway(tunnel, WatercourseKeys.FROM, to.name(), from.name()));
                        }
                    }));
        }
        for (NamedWaterway plant :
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
                                WatercourseKeys.TO,
                                "discharges where the water can return to its intake",
                                "Correct 'to', or the tunnels between the two."));
            }
        }
    }

    private void follow(String reservoir, List<NamedWaterway> ways, List<String> path, Set<String> finished) {
        if (finished.contains(reservoir)) {
            return;
        }
        path.add(reservoir);
        for (NamedWaterway way : ways.stream()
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
