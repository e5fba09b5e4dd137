package io.headrace.shopcase;

import io.headrace.io.document.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A case as its files give it, merged attribute by attribute. */
final class ShopCase {
    static final String SETTINGS = "global_settings";

    private final Map<String, Map<String, Item>> objects = new LinkedHashMap<>();
    private final List<Connection> connections = new ArrayList<>();
    private final Item time;
    private final Item settings;

    /**
     * A link as it was written.
     *
     * @param fromType empty where it is not given
     * @param role such as {@code connection_spill}, or empty
     * @param order which input of a junction it is, from 0; or -1
     */
    record Connection(String from, String fromType, String to, String toType, String role, int order, Origin origin) {}

    ShopCase(Origin origin) {
        time = new Item("time", "time", origin);
        settings = new Item(SETTINGS, SETTINGS, origin);
        objects.put(SETTINGS, Map.of(SETTINGS, settings));
    }

    Item time() {
        return time;
    }

    /** Commands set these too. */
    Item settings() {
        return settings;
    }

    /** The object of that type and name, made if it is new. */
    Item object(String type, String name, Origin origin) {
        return type.equals(SETTINGS)
                ? settings
                : objects.computeIfAbsent(type, key -> new LinkedHashMap<>())
                        .computeIfAbsent(name, key -> new Item(type, name, origin));
    }

    List<Item> all(String... types) {
        return Arrays.stream(types)
                .flatMap(type -> objects.getOrDefault(type, Map.of()).values().stream())
                .toList();
    }

    List<Item> everything() {
        return all(objects.keySet().toArray(String[]::new));
    }

    void connect(Connection connection) {
        connections.add(connection);
    }

    List<Connection> connections() {
        return connections;
    }
}
