package io.headrace.shopcase;

import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A case's connections, with their objects found: where water goes, and what belongs to a plant or a group. */
final class CaseConnections {
    private static final Map<String, Set<String>> WATER = Map.of(
            "reservoir", Set.of("plant", "gate", "river", "tunnel", "junction", "junction_gate", "creek_intake"),
            "plant", Set.of("reservoir", "river", "tunnel", "junction", "junction_gate"),
            "gate", Set.of("reservoir", "junction", "junction_gate", "river"),
            "river", Set.of("river", "reservoir"),
            "tunnel", Set.of("tunnel", "plant", "reservoir", "river"),
            "junction", Set.of("plant", "junction", "junction_gate", "reservoir", "creek_intake"),
            "junction_gate", Set.of("plant", "junction", "junction_gate", "reservoir", "creek_intake"),
            "creek_intake", Set.of("plant", "junction", "junction_gate", "creek_intake", "gate", "river"));

    private static final Map<String, Set<String>> MEMBERS = Map.ofEntries(
            Map.entry("plant", Set.of("generator", "pump")),
            Map.entry("generator", Set.of("needle_combination", "gen_reserve_capability")),
            Map.entry("pump", Set.of("pump_reserve_capability")),
            Map.entry("cut_group", Set.of("reservoir", "inflow_series")),
            Map.entry("inflow_series", Set.of("reservoir")),
            Map.entry("volume_constraint", Set.of("reservoir")),
            Map.entry("reserve_group", Set.of("generator", "pump", "plant", "market")),
            Map.entry("commit_group", Set.of("generator", "pump", "commit_group")),
            Map.entry("bid_group", Set.of("plant")),
            Map.entry("production_group", Set.of("plant", "generator")),
            Map.entry("discharge_group", Set.of("plant", "generator", "gate", "river", "tunnel")),
            Map.entry("multi_object_data", Set.of("plant", "gate", "reservoir", "contract")));

    private static final Set<String> ROLES = Set.of(
            "", "connection_standard", "connection_spill", "connection_bypass", "generator_of_plant", "pump_of_plant");

    private final Map<String, List<CaseObject>> byName;
    private final Map<List<CaseObject>, Connected> water = new LinkedHashMap<>();
    private final Map<CaseObject, Set<CaseObject>> members = new LinkedHashMap<>();

    /** Water goes from one object to another. */
    record Connected(CaseObject from, CaseObject to, ShopCase.Connection written) {
        boolean has(String role) {
            return written.role().equals("connection_" + role);
        }
    }

    CaseConnections(ShopCase shop, FaultCollector faults) {
        byName = shop.everything().stream()
                .collect(Collectors.groupingBy(CaseObject::name, LinkedHashMap::new, Collectors.toList()));
        shop.connections()
                .forEach(connection -> faults.attempt(() -> resolve(connection)).ifPresent(this::keep));
    }

    private Connected resolve(ShopCase.Connection connection) {
        SourcePosition origin = connection.origin();
        List<CaseObject> sources = named(connection.from(), connection.fromType(), origin);
        List<CaseObject> targets = named(connection.to(), connection.toType(), origin);
        List<Connected> all = sources.stream()
                .flatMap(from -> targets.stream().map(to -> new Connected(from, to, connection)))
                .toList();
        List<Connected> fitting = all.stream()
                .filter(link -> !link.from().equals(link.to())
                        && (carriesWater(link) || owns(link.from(), link.to()) || owns(link.to(), link.from())))
                .toList();
        Optional<Connected> foreign = all.stream()
                .filter(link -> !AttributeTable.hasType(link.from().type())
                        || !AttributeTable.hasType(link.to().type()))
                .findFirst();
        if (fitting.isEmpty() && foreign.isPresent()) {
            return foreign.get();
        }
        if (fitting.isEmpty()) {
            throw origin.refuse(
                    "The %s cannot be connected to the %s.".formatted(sources.get(0), targets.get(0)),
                    "Let water links point downstream.");
        }
        if (fitting.size() > 1) {
            throw origin.refuse(
                    "The connection could be from the %s to the %s, or from the %s to the %s."
                            .formatted(
                                    fitting.get(0).from(),
                                    fitting.get(0).to(),
                                    fitting.get(1).from(),
                                    fitting.get(1).to()),
                    "Add 'from_type' and 'to_type'.");
        }
        if (carriesWater(fitting.get(0)) && !ROLES.contains(connection.role())) {
            throw origin.refuse(
                    "The connection_type '" + connection.role() + "' is unknown.",
                    Suggestions.forUnknown(
                            connection.role(),
                            List.of("connection_standard", "connection_spill", "connection_bypass")));
        }
        return fitting.get(0);
    }

    private List<CaseObject> named(String name, String type, SourcePosition origin) {
        List<CaseObject> found = byName.getOrDefault(name, List.of()).stream()
                .filter(item -> type.isEmpty() || item.type().equalsIgnoreCase(type))
                .toList();
        if (found.isEmpty()) {
            throw origin.refuse(
                    "A connection names '%s', and there is no such %s."
                            .formatted(name, type.isEmpty() ? "object" : type),
                    Suggestions.forUnknown(
                            name,
                            byName.values().stream()
                                    .flatMap(List::stream)
                                    .filter(item -> type.isEmpty() || item.is(type))
                                    .map(CaseObject::name)
                                    .distinct()
                                    .toList()));
        }
        return found;
    }

    private static boolean carriesWater(Connected link) {
        return WATER.getOrDefault(link.from().type(), Set.of())
                .contains(link.to().type());
    }

    private static boolean owns(CaseObject owner, CaseObject member) {
        return MEMBERS.getOrDefault(owner.type(), Set.of()).contains(member.type());
    }

    private void keep(Connected link) {
        if (carriesWater(link)) {
            water.put(List.of(link.from(), link.to()), link);
        } else if (owns(link.from(), link.to())) {
            members.computeIfAbsent(link.from(), key -> new LinkedHashSet<>()).add(link.to());
        } else if (owns(link.to(), link.from())) {
            members.computeIfAbsent(link.to(), key -> new LinkedHashSet<>()).add(link.from());
        }
    }

    Collection<Connected> water() {
        return water.values();
    }

    List<Connected> into(CaseObject item) {
        return water().stream().filter(link -> link.to().equals(item)).toList();
    }

    List<Connected> outOf(CaseObject item) {
        return water().stream().filter(link -> link.from().equals(item)).toList();
    }

    List<CaseObject> membersOf(CaseObject owner) {
        return List.copyOf(members.getOrDefault(owner, Set.of()));
    }

    List<CaseObject> membersOf(CaseObject owner, String... types) {
        return membersOf(owner).stream().filter(member -> member.is(types)).toList();
    }

    List<CaseObject> ownersOf(CaseObject member, String type) {
        return members.entrySet().stream()
                .filter(entry -> entry.getKey().is(type) && entry.getValue().contains(member))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The one of some links that an object may have, if it has any. */
    static Optional<Connected> atMostOne(List<Connected> links, CaseObject item, String what) {
        if (links.size() > 1) {
            throw links.get(1)
                    .written()
                    .origin()
                    .refuse("The %s has more than one %s.".formatted(item, what), "Keep one of the connections.");
        }
        return links.stream().findFirst();
    }
}
