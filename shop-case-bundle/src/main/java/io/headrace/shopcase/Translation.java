package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** What the parts of a translation share: the case, and the study that is being written, with its units so far. */
record Translation(
        ShopCase shop,
        CaseTimeGrid clock,
        CaseConnections links,
        StudyNames names,
        FaultCollector faults,
        Omissions omissions,
        MappingBuilder study,
        Map<CaseObject, MappingBuilder> units) {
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

    /** A global setting, or SHOP's default for it. */
    double setting(String name) {
        return settings().value(name);
    }

    /** An attribute's value in each step of each scenario, and NaN where it or its flag switches it off. */
    List<double[]> scenarios(CaseObject item, String attribute) {
        Attribute row = item.row(attribute);
        boolean switched = row.isSeries()
                && AttributeTable.exact(item.type(), attribute + "_flag").isEmpty();
        Optional<DocumentNode> flag = switched ? dated(item, attribute + "_flag") : Optional.empty();
        flag.filter(node -> differ(clock.means(node, Optional.empty(), true, item.label(attribute + "_flag"))))
                .ifPresent(node -> omissions.approximated(
                        item.type() + "." + attribute + "_flag",
                        "What later scenarios have in " + item.label(attribute + "_flag"),
                        item.originOf(attribute + "_flag")));
        Optional<DocumentNode> constant = row.isSeries() ? item.node(attribute + "_const") : Optional.empty();
        return dated(item, attribute)
                .or(() -> constant)
                .map(node -> clock.means(node, flag, row.shape() != Attribute.Shape.CODES, item.label(attribute)))
                .orElse(List.of());
    }

    private static boolean differ(List<double[]> scenarios) {
        return scenarios.stream().anyMatch(values -> !Arrays.equals(values, scenarios.get(0)));
    }

    private Optional<DocumentNode> dated(CaseObject item, String attribute) {
        Optional<DocumentNode> node = item.node(attribute);
        if (node.isPresent() && clock.beginsLate(node.get(), item.label(attribute))) {
            omissions.late(item.type() + "." + attribute, item.label(attribute), item.originOf(attribute));
        }
        return node;
    }

    /** An attribute that must be the same in every scenario, unless it holds in no step. */
    Optional<double[]> series(CaseObject item, String attribute) {
        List<double[]> all = scenarios(item, attribute);
        if (differ(all)) {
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

    double[] series(CaseObject item, String attribute, double[] otherwise) {
        double[] own = series(item, attribute, Double.NaN);
        return clock.each(step -> Double.isNaN(own[step]) ? otherwise[step] : own[step]);
    }

    /** With SHOP's default in the steps in which it does not hold, or NaN if it has none. */
    double[] values(CaseObject item, String attribute) {
        return series(item, attribute, item.row(attribute).preset().orElse(Double.NaN));
    }

    /** A price on a flow as money per m3/s and hour, whichever unit the table gives it. */
    double[] flowPrice(CaseObject item, String attribute, double[] otherwise) {
        double factor = item.row(attribute).unit().equals("money/Mm3") ? LimitTranslation.PER_MM3 : 1;
        double[] own = values(item, attribute);
        return clock.each(step -> Double.isNaN(own[step]) ? otherwise[step] : factor * own[step]);
    }

    double[] flowPrice(CaseObject item, String attribute) {
        return flowPrice(item, attribute, constant(Double.NaN));
    }

    /** A price per unit and hour, as one per unit in each step. */
    double[] perStep(double[] hourly) {
        return clock.each(step -> hourly[step] * clock.hours(step));
    }

    /** The other way round. */
    double[] perHour(double[] prices) {
        return clock.each(step -> prices[step] / clock.hours(step));
    }

    void warn(SourcePosition origin, String problem, String remedy) {
        faults.warn(origin.fault(problem, remedy));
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

    static boolean any(double[] values, DoublePredicate test) {
        return Arrays.stream(values).anyMatch(test);
    }

    /** The last step in which a flag is set. */
    static OptionalInt lastSet(double[] flags) {
        return IntStream.range(0, flags.length).filter(step -> flags[step] > 0).max();
    }

    /** Writes a series under a key, unless it is 0 throughout. */
    static void putUnlessZero(MappingBuilder target, String key, double[] values, SourcePosition origin) {
        if (Arrays.stream(values).anyMatch(value -> value != 0)) {
            target.put(key, MappingBuilder.series(values), origin);
        }
    }
}
