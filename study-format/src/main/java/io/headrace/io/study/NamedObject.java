package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An object of the watercourse as it was read, perhaps with faulty keys left out.
 *
 * @param kind such as {@code reservoir}
 */
record NamedObject(String kind, Parameters values) {
    static List<NamedObject> all(String kind, Parameters owner, Parameter<List<Parameters>> list) {
        return owner.find(list).orElse(List.of()).stream()
                .map(values -> new NamedObject(kind, values))
                .toList();
    }

    String name() {
        return values.find(WatercourseKeys.NAME).orElse("");
    }

    /** A fault at one of its keys, whose problem is a sentence that begins with this object. */
    Fault fault(Parameter<?> key, String predicate, String remedy) {
        return values.fault(key, "%s '%s' %s.".formatted(Scalars.capitalised(kind), name(), predicate), remedy);
    }

    /** The one of some objects that a key of this one names. */
    Optional<NamedObject> target(Parameter<String> key, List<NamedObject> candidates) {
        return values.find(key).flatMap(name -> candidates.stream()
                .filter(other -> other.name().equals(name))
                .findFirst());
    }

    @SafeVarargs
    static List<NamedObject> join(List<NamedObject>... lists) {
        List<NamedObject> all = new ArrayList<>();
        for (List<NamedObject> list : lists) {
            all.addAll(list);
        }
        return all;
    }

    static List<NamedObject> units(Parameters study) {
        return all("plant", study, WatercourseKeys.PLANTS).stream()
                .flatMap(plant -> all("unit", plant.values(), WatercourseKeys.UNITS).stream())
                .toList();
    }

    boolean isPumpUnit() {
        return kind.equals("unit") && values.find(WatercourseKeys.PUMP).orElse(false);
    }
}
