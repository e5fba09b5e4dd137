package io.headrace.runtime.swap;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** By role: what the operator chose, what fills it, and what filled it before that. */
record RoleChoices(Map<String, RoleChoice> chosen, Map<String, RoleChoice> filling, Map<String, RoleChoice> previous) {
    RoleChoices() {
        this(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
    }

    /** The ids of the jars that a pin or a rollback needs. */
    Set<String> jars() {
        return Stream.of(chosen, filling, previous)
                .flatMap(picks -> picks.values().stream())
                .map(RoleChoice::jar)
                .collect(Collectors.toSet());
    }

    /** Notes what fills a role now, and tells whether that is a change. */
    boolean fill(String role, RoleChoice pick) {
        RoleChoice before = filling.put(role, pick);
        if (before == null || before.equals(pick)) {
            return false;
        }
        previous.put(role, before);
        return true;
    }
}
