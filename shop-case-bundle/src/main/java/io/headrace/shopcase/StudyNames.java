package io.headrace.shopcase;

import io.headrace.io.document.FaultCollector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The study's name for each object. SHOP lets objects of different types share one, and a study does not always. */
final class StudyNames {
    /** The sets of names that must be unique in a study, and the types in each. The earlier type keeps its name. */
    private static final List<List<String>> SETS = List.of(
            List.of("reservoir", "creek_intake", "junction", "junction_gate", "river"),
            List.of("plant", "generator", "pump"),
            List.of("gate", "pump", "tunnel", "river"),
            List.of("market", "contract"));

    private final Map<CaseObject, String> names = new HashMap<>();
    private final List<Set<String>> taken =
            SETS.stream().<Set<String>>map(set -> new HashSet<>()).toList();

    StudyNames(ShopCase shop, FaultCollector faults) {
        List<CaseObject> renamed = new ArrayList<>();
        for (CaseObject item :
                shop.all(SETS.stream().flatMap(List::stream).distinct().toArray(String[]::new))) {
            boolean free = setsOf(item.type()).noneMatch(set -> set.contains(item.name()));
            names.put(item, fresh(free ? item.name() : item.name() + " (" + item.type() + ")", item.type()));
            if (!free) {
                renamed.add(item);
            }
        }
        if (!renamed.isEmpty()) {
            faults.warn(renamed.get(0)
                    .origin()
                    .fault(
                            "Some objects share a name with one of another type, so the results call them: "
                                    + renamed.stream().map(this::of).collect(Collectors.joining(", ")) + ".",
                            "Nothing needs to be done."));
        }
    }

    private Stream<Set<String>> setsOf(String type) {
        return IntStream.range(0, SETS.size())
                .filter(set -> SETS.get(set).contains(type))
                .mapToObj(taken::get);
    }

    String of(CaseObject item) {
        return names.getOrDefault(item, item.name());
    }

    /** A name that no object like one of this type has. */
    String fresh(String wanted, String type) {
        String name = Stream.iterate(1, copy -> copy + 1)
                .map(copy -> copy == 1 ? wanted : wanted + " " + copy)
                .filter(each -> setsOf(type).noneMatch(set -> set.contains(each)))
                .findFirst()
                .orElseThrow();
        setsOf(type).forEach(set -> set.add(name));
        return name;
    }

    /** The name that an object of a type had in the case. */
    static String original(String name, String type) {
        return name.replaceFirst(" \\(" + type + "(_gate)?\\)$", "");
    }
}
