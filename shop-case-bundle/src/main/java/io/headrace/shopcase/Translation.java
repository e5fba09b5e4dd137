package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What the parts of a translation share: the case, and the study that is being written. */
record Translation(
        ShopCase shop,
        CaseTimeGrid clock,
        CaseConnections links,
        StudyNames names,
        FaultCollector faults,
        Omissions omissions,
        MappingBuilder study) {
    CaseObject settings() {
        return shop.settings();
    }

    /** Translates each of some objects, so that a fault in one does not hide those in the others. */
    void each(List<CaseObject> items, Consumer<CaseObject> work) {
        for (CaseObject item : items) {
            if (faults.attempt(() -> {
                        work.accept(item);
                        return item;
                    })
                    .isEmpty()) {
                item.abandon();
            }
        }
    }

    /** A new object in one of the study's lists. */
    MappingBuilder add(String list, String name, SourcePosition origin) {
        MappingBuilder object = new MappingBuilder(origin).put("name", name);
        study.add(list, object);
        return object;
    }

    /** An attribute's value in each step of each scenario, and NaN where it or its flag switches it off. */
    List<double[]> scenarios(CaseObject item, String attribute) {
        Optional<DocumentNode> flag = item.node(attribute + "_flag");
        Optional<DocumentNode> constant = item.node(attribute + "_const");
        return item.node(attribute)
                .or(() -> constant)
                .map(node -> clock.means(node, flag, item.label(attribute)))
                .orElse(List.of());
    }

    /** An attribute that must be the same in every scenario, unless it holds in no step. */
    Optional<double[]> series(CaseObject item, String attribute) {
        List<double[]> all = scenarios(item, attribute);
        if (all.stream().anyMatch(values -> !Arrays.equals(values, all.get(0)))) {
            omissions.unsupported(
                    item.type() + "." + attribute,
                    "The difference between the scenarios in " + item.label(attribute),
                    item.originOf(attribute));
        }
        return all.stream().findFirst().filter(values -> !Arrays.stream(values).allMatch(Double::isNaN));
    }

    /** With a value for the steps in which it does not hold. */
    double[] series(CaseObject item, String attribute, double otherwise) {
        return filled(series(item, attribute).orElse(constant(otherwise)), otherwise);
    }

    double[] constant(double value) {
        return clock.each(step -> value);
    }

    static double[] filled(double[] values, double otherwise) {
        return Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? otherwise : value)
                .toArray();
    }

    static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    /** Writes a series under a key, unless it is 0 throughout. */
    static void putUnlessZero(MappingBuilder target, String key, double[] values, SourcePosition origin) {
        if (Arrays.stream(values).anyMatch(value -> value != 0)) {
            target.put(key, MappingBuilder.series(values), origin);
        }
    }
}
