package io.headrace.shopcase;

import io.headrace.io.document.SourcePosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A case as its files give it, merged attribute by attribute. */
final class ShopCase {
    static final String SETTINGS = "global_settings";

    private final Map<String, Map<String, CaseObject>> objects = new LinkedHashMap<>();
    private final List<Connection> connections = new ArrayList<>();
    private final CaseObject time;
    private final CaseObject settings;

    /**
     * A link as it was written.
     *
     * @param fromType empty where it is not given
     * @param role such as {@code connection_spill}, or empty
     * @param order which input of a junction it is, from 0; or -1
     */
    record Connection(
            String from, String fromType, String to, String toType, String role, int order, SourcePosition origin) {}

    ShopCase(SourcePosition origin) {
        time = new CaseObject("time", "time", origin);
        settings = new CaseObject(SETTINGS, SETTINGS, origin);
        objects.put(SETTINGS, Map.of(SETTINGS, settings));
    }

    CaseObject time() {
        return time;
    }

    /** Commands set these too. */
    CaseObject settings() {
        return settings;
    }

    /** The object of that type and name, made if it is new. */
    CaseObject object(String type, String name, SourcePosition origin) {
        return type.equals(SETTINGS)
                ? settings
                : objects.computeIfAbsent(type, key -> new LinkedHashMap<>())
                        .computeIfAbsent(name, key -> new CaseObject(type, name, origin));
    }

    List<CaseObject> all(String... types) {
        return Arrays.stream(types)
                .flatMap(type -> objects.getOrDefault(type, Map.of()).values().stream())
                .toList();
    }

    List<CaseObject> everything() {
        return all(objects.keySet().toArray(String[]::new));
    }

    void connect(Connection connection) {
        connections.add(connection);
    }

    void connect(CaseObject owner, CaseObject member, SourcePosition origin) {
        connect(new Connection(owner.name(), owner.type(), member.name(), member.type(), "", -1, origin));
    }

    List<Connection> connections() {
        return connections;
    }
}
