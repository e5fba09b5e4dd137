package io.headrace.shopcase;

import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** All that a case has and the study will not. What may change the plan stops the run or gets a warning, and the rest is listed once. */
final class Omissions {
    /** Names that --allow has taken in earlier releases, by the name or the type that they still allow. */
    private static final Map<String, List<String>> FORMER = Map.of(
            "global_settings.universal_affinity_flag", List.of("set_universal_affinity"),
            "gate.schedule_percent", List.of("gate.schedule", "schedule"),
            "needle_combination", List.of("needle_combination", "needle_comb"),
            "contract", List.of("contract"),
            "commit_group", List.of("commit_group"),
            "network", List.of("network"),
            "multi_object_data", List.of("multi_object_data"));

    private final FaultCollector faults;
    private final Set<String> allowed;
    private final Set<String> used = new HashSet<>();
    private final Set<String> harmless = new TreeSet<>();
    private final Map<String, List<Omission>> unsupported = new LinkedHashMap<>();
    private final Map<String, List<Omission>> approximated = new LinkedHashMap<>();
    private final Map<String, Set<Omission>> late = new LinkedHashMap<>();

    private record Omission(String what, SourcePosition origin) {}

    Omissions(FaultCollector faults, Set<String> allowed) {
        this.faults = faults;
        this.allowed = allowed;
    }

    void harmless(String name) {
        harmless.add(name);
    }

    /** Takes the name that allows it, such as {@code plant.tides}, and the start of a sentence about it. */
    void unsupported(String name, String what, SourcePosition origin) {
        unsupported.computeIfAbsent(name, key -> new ArrayList<>()).add(new Omission(what, origin));
    }

    /** The same for what is left out with a warning. */
    void approximated(String name, String what, SourcePosition origin) {
        approximated.computeIfAbsent(name, key -> new ArrayList<>()).add(new Omission(what, origin));
    }

    /** A series that has no value at the start. */
    void late(String name, String label, SourcePosition origin) {
        late.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(new Omission(label, origin));
    }

    static String andMore(int count) {
        return count > 1 ? " (and " + (count - 1) + " more like it)" : "";
    }

    private List<String> permits(String name) {
        List<String> permits = Stream.concat(
                        Stream.of(name, name.substring(name.indexOf('.') + 1)),
                        FORMER
                                .getOrDefault(name, FORMER.getOrDefault(name.replaceFirst("\\..*", ""), List.of()))
                                .stream())
                .filter(allowed::contains)
                .toList();
        used.addAll(permits);
        return permits;
    }

    /** Turns them into faults and warnings. */
    void report(SourcePosition file) {
        unsupported.forEach((name, places) -> {
            Omission first = places.get(0);
            String what = first.what() + andMore(places.size());
            if (permits(name).isEmpty()) {
                faults.add(first.origin()
                        .fault(
                                what + " is not supported, and may change the plan.",
                                "Take it out, or run without it by adding --allow " + name + "."));
            } else {
                faults.warn(first.origin()
                        .fault(
                                what + " is left out, as allowed.",
                                "The plan may differ from SHOP's, and may not keep to it."));
            }
        });
        approximated.forEach((name, places) -> {
            permits(name);
            faults.warn(places.get(0)
                    .origin()
                    .fault(
                            places.get(0).what() + andMore(places.size()) + " is left out.",
                            "The plan may differ from SHOP's."));
        });
        late.values()
                .forEach(places -> faults.warn(places.iterator()
                        .next()
                        .origin()
                        .fault(
                                "The series " + places.iterator().next().what() + andMore(places.size())
                                        + " begins after the start, so its first value also holds before its time.",
                                "Give it a value at the start, or NaN to switch it off until then.")));
        if (!harmless.isEmpty()) {
            faults.warn(file.fault(
                    "These have no effect on the plan here, and are left out: " + String.join(", ", harmless) + ".",
                    "Nothing needs to be done."));
        }
        allowed.stream()
                .filter(name -> !used.contains(name))
                .sorted()
                .forEach(name -> faults.warn(file.fault(
                        "--allow names '" + name + "', which is not among what this case needs left out.",
                        "Check its spelling, or drop it.")));
    }
}
