package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.text.Literals;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Judges, by the table, the objects and attributes that the translation has not read. What the table lacks is refused. */
final class UnreadAttributes {
    /** What matters only while some reserve is held, or some FCR. */
    private static final Pattern OF_RESERVES = Pattern.compile("(p_)?(frr|rr)_.*|.*reserve_.*");

    private static final Pattern OF_FCR = Pattern.compile("(p_)?fcr_.*|.*droop.*|gen_reserve_min_free_cap_factor");

    /** Among names that the table lacks, a 0 is a limit in these. In any other it asks for nothing. */
    private static final Pattern BINDS_AT_ZERO = Pattern.compile(
            ".*(max|schedule|ramping_up|ramping_down|committed|limit|target|setting).*(?<!_flag|_cost)");

    private final Omissions omissions;
    private final boolean reserves;
    private final boolean fcr;

    /** Takes whether any reserve is held, and whether any of it is FCR. */
    UnreadAttributes(Omissions omissions, boolean reserves, boolean fcr) {
        this.omissions = omissions;
        this.reserves = reserves;
        this.fcr = fcr;
    }

    void judge(CaseObject item) {
        if (AttributeTable.hasType(item.type())) {
            Map<String, DocumentNode.Entry> left = item.leftovers();
            left.forEach((attribute, entry) -> judge(item, attribute, entry, left));
        } else if (AttributeTable.find(AttributeTable.OBJECT, item.type())
                .filter(row -> row.use() != Attribute.Use.REFUSED)
                .isPresent()) {
            omissions.harmless(item.type());
        } else {
            omissions.unsupported(item.type(), "The " + item, item.origin());
        }
    }

    private void judge(
            CaseObject item, String attribute, DocumentNode.Entry entry, Map<String, DocumentNode.Entry> left) {
        String name = item.type() + "." + attribute;
        Optional<Attribute> row = AttributeTable.find(item.type(), attribute);
        boolean twin = attribute.endsWith("_flag")
                && row.map(known -> attribute.equals(known.name() + "_flag"))
                        .orElse(left.containsKey(attribute.replaceFirst("_flag$", "")));
        if (twin && left.containsKey(attribute.replaceFirst("_flag$", ""))) {
            return;
        }
        List<Double> defaults = row.map(Attribute::defaults)
                .orElse(BINDS_AT_ZERO.matcher(attribute).matches() ? List.of() : List.of(0.0));
        DocumentNode.Entry flag = left.get(attribute + "_flag");
        boolean idle = twin
                || (OF_FCR.matcher(attribute).matches()
                        ? !fcr
                        : !reserves && OF_RESERVES.matcher(attribute).matches())
                || (flag != null && isAll(flag.value(), List.of(0.0)))
                || isAll(entry.value(), defaults);
        Attribute.Use use = item.isRefused(attribute)
                ? Attribute.Use.REFUSED
                : row.map(Attribute::use).orElse(Attribute.Use.REFUSED);
        if (use == Attribute.Use.REFUSED && !idle) {
            omissions.unsupported(name, "The attribute " + item.label(attribute), entry.origin());
        } else if (use == Attribute.Use.WARNED && !idle) {
            omissions.approximated(name, "The attribute " + item.label(attribute), entry.origin());
        } else {
            // Also one that is read wherever it applies, such as a pump's fee on a plant with no pump.
            omissions.harmless(name);
        }
    }

    /** Whether every value is one of some, or switched off. */
    private static boolean isAll(DocumentNode node, List<Double> wanted) {
        if (node instanceof DocumentNode.Sequence list) {
            return list.items().stream().allMatch(item -> isAll(item, wanted));
        }
        if (node instanceof DocumentNode.Mapping map) {
            return map.entries().entrySet().stream()
                    .filter(entry -> !Set.of("ref", "x", CaseTimeGrid.PERIOD, CaseTimeGrid.LINEAR)
                            .contains(entry.getKey()))
                    .allMatch(entry -> isAll(entry.getValue().value(), wanted));
        }
        return AttributeValues.isNan(node)
                || wanted.contains(
                        Literals.number(((DocumentNode.Scalar) node).text()).orElse(Double.NaN));
    }
}
