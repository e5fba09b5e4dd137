package io.headrace.io.study;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.ValueType;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import java.util.List;

/** A misspelt name in an including file makes a new object, where it was meant to change one. */
final class MisspeltNames {
    private static final String NUMBERING = "[ _-]*(\\d+|\\p{Lu}+$|\\b\\p{L}$)";

    private MisspeltNames() {}

    /** Takes the objects of one list, after the files are merged. */
    static void check(ValueType.Group kind, List<DocumentNode> items, FaultCollector faults) {
        List<DocumentNode.Mapping> named = items.stream()
                .filter(DocumentNode.Mapping.class::isInstance)
                .map(DocumentNode.Mapping.class::cast)
                .filter(item -> item.text(WatercourseKeys.NAME.name()).isPresent())
                .toList();
        List<Parameter<?>> required =
                kind.members().stream().filter(Parameter::isRequired).toList();
        for (int index = 0; index < named.size(); index++) {
            DocumentNode.Mapping item = named.get(index);
            String name = nameOf(item);
            List<String> included = namesBeside(item, named.subList(0, index));
            if (included.isEmpty() && isIncomplete(item, required)) {
                Suggestions.nearMiss(name, namesBeside(item, named))
                        .ifPresent(other -> faults.add(item.origin()
                                .fault(
                                        "No other file has '" + name + "', so it is taken as an object of its own.",
                                        "Did you mean '" + other + "'?")));
            }
            if (included.isEmpty() || included.contains(name)) {
                continue;
            }
            String problem = "No included file has '" + name + "', so it is taken as a new object.";
            if (isIncomplete(item, required)) {
                faults.add(item.origin().fault(problem, Suggestions.forUnknown(name, included)));
            } else {
                // No missing key shows the slip.
                Suggestions.nearMiss(name, included)
                        .filter(other -> !isNumberedAlike(name, other))
                        .ifPresent(other -> faults.warn(item.origin().fault(problem, "Did you mean '" + other + "'?")));
            }
        }
    }

    private static boolean isIncomplete(DocumentNode.Mapping item, List<Parameter<?>> required) {
        return required.stream().anyMatch(key -> item.get(key.name()).isEmpty());
    }

    /** The names of those of some objects that stand in another file than this one. */
    private static List<String> namesBeside(DocumentNode.Mapping item, List<DocumentNode.Mapping> others) {
        return others.stream()
                .filter(other -> !other.origin().file().equals(item.origin().file()))
                .map(MisspeltNames::nameOf)
                .toList();
    }

    private static String nameOf(DocumentNode.Mapping item) {
        return item.text(WatercourseKeys.NAME.name()).orElseThrow();
    }

    /** As NO1 and NO2 are, or Lake A and Lake II. */
    private static boolean isNumberedAlike(String first, String second) {
        return first.replaceAll(NUMBERING, "").equals(second.replaceAll(NUMBERING, ""));
    }
}
