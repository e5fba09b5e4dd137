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
record Named(String kind, Parameters values) {
    static List<Named> all(String kind, Parameters owner, Parameter<List<Parameters>> list) {
        return owner.find(list).orElse(List.of()).stream()
                .map(values -> new Named(kind, values))
                .toList();
    }

    String name() {
        return values.find(Keys.NAME).orElse("");
    }

    /** A fault at one of its keys, whose problem is a sentence that begins with this object. */
    Fault fault(Parameter<?> key, String predicate, String remedy) {
        return values.fault(key, "%s '%s' %s.".formatted(Scalars.capitalised(kind), name(), predicate), remedy);
    }

    /** The one of some objects that a key of this one names. */
    Optional<Named> target(Parameter<String> key, List<Named> candidates) {
        return values.find(key).flatMap(name -> candidates.stream()
                .filter(other -> other.name().equals(name))
                .findFirst());
    }

    @SafeVarargs
    static List<Named> join(List<Named>... lists) {
        List<Named> all = new ArrayList<>();
        for (List<Named> list : lists) {
            all.addAll(list);
        }
        return all;
    }

    static List<Named> units(Parameters study) {
        return all("plant", study, Keys.PLANTS).stream()
                .flatMap(plant -> all("unit", plant.values(), Keys.UNITS).stream())
                .toList();
    }

    boolean isPumpUnit() {
        return kind.equals("unit") && values.find(Keys.PUMP).orElse(false);
    }
}
