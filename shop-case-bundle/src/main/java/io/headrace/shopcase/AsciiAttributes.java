package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives objects the attributes in one ASCII file's blocks, under today's names and in the table's units. */
final class AsciiAttributes {
    private static final String GENERATOR = "- - penstock p_nom p_min p_max startcost";
    private static final String PELTON = "- - penstock startcost -";
    private static final String PLANT = "- - - - prod_area - - - - time_delay prod_factor outlet_line";

    /** The layouts of an {@code attributes} block, which differ in length. A dash is a field that SHOP does not use either. */
    private static final Map<String, List<String>> FIELDS = Map.of(
            "reservoir", List.of("- - - max_vol lrl hrl"),
            "plant", List.of(PLANT),
            "generator", List.of(GENERATOR),
            "needle_combination", List.of("- - p_nom p_min p_max"),
            "pump", List.of("- - penstock p_nom startcost", "- - penstock p_nom startcost p_min p_max"),
            "gate", List.of("- - - time_delay - add_slack", "- - - time_delay - add_slack max_discharge"),
            "tunnel", List.of("loss_factor start_height end_height diameter length"),
            "junction", List.of("- - - altitude junc_slack loss_factor_1 loss_factor_2"),
            "junction_gate", List.of("- - - height_1 add_slack loss_factor_1 loss_factor_2"),
            "creek_intake", List.of("- main_tunnel_loss tunnel_loss net_head cap_mode"));

    private final FaultCollector faults;
    private final Map<String, Map<Double, DocumentNode>> tables = new HashMap<>();
    private final Map<String, AsciiBlock> setBy = new HashMap<>();
    private final List<AsciiBlock> miscounted = new ArrayList<>();

    AsciiAttributes(FaultCollector faults) {
        this.faults = faults;
    }

    void set(CaseObject item, String given, AsciiBlock block) {
        if (given.startsWith("attribute") && FIELDS.containsKey(item.type())) {
            fields(item, block.packed());
            return;
        }
        String unit = AsciiUnit.of(block.unit()).map(AsciiUnit::base).orElse("");
        for (String attribute : AsciiNames.current(item.type(), given, unit)) {
            DocumentNode value = value(item, attribute, block);
            if (block.isTable()
                    && AttributeTable.find(item.type(), attribute)
                            .filter(row -> row.shape() == Attribute.Shape.TABLES)
                            .isPresent()) {
                Map<Double, DocumentNode> byRef =
                        tables.computeIfAbsent(item.label(attribute), key -> new LinkedHashMap<>());
                if (byRef.put(block.line(0).number(2), value) != null) {
                    faults.warn(block.head()
                            .origin()
                            .fault(
                                    "This table replaces an earlier one of " + item.label(attribute)
                                            + " with the same reference.",
                                    "Give each its own reference, or remove one."));
                }
                item.set(attribute, List.copyOf(byRef.values()), block.head().origin());
            } else {
                noteReplaced(item.label(attribute), block);
                item.set(attribute, value, block.head().origin());
            }
        }
    }

    /** An old name and today's may stand for one attribute, so the file's writer may not know that one undoes the other. */
    private void noteReplaced(String label, AsciiBlock block) {
        AsciiBlock earlier = setBy.put(label, block);
        if (earlier != null && !earlier.packed().words().equals(block.packed().words())) {
            faults.warn(block.head()
                    .origin()
                    .fault(
                            "'%s' replaces the earlier '%s', since both give %s."
                                    .formatted(block.head(), earlier.head(), label),
                            "Keep one of them."));
        }
    }

    /** As a YAML file would hold it. */
    DocumentNode value(CaseObject item, String attribute, AsciiBlock block) {
        if (block.isMiscounted()) {
            miscounted.add(block);
        }
        Optional<Attribute> row = AttributeTable.exact(item.type(), attribute);
        return block.value(
                factor(
                        item,
                        attribute,
                        block,
                        block.xUnit(),
                        row.map(Attribute::xUnit).orElse("")),
                factor(
                        item,
                        attribute,
                        block,
                        block.unit(),
                        row.map(Attribute::unit).orElse("")));
    }

    private BigDecimal factor(CaseObject item, String attribute, AsciiBlock block, String word, String wanted) {
        if (wanted.isEmpty() || AsciiUnit.isNone(word)) {
            return BigDecimal.ONE;
        }
        Optional<AsciiUnit> unit = AsciiUnit.of(word).filter(given -> given.fits(wanted));
        String said = "The values of %s are said to be in %s".formatted(item.label(attribute), word);
        if (unit.isEmpty() && attribute.equals("inflow")) {
            throw block.line(0).origin().refuse(said + ".", "Give them in M3/S.");
        }
        BigDecimal factor = unit.map(AsciiUnit::factor).orElse(BigDecimal.ONE);
        if (factor.compareTo(BigDecimal.ONE) != 0) {
            faults.warn(block.line(0)
                    .origin()
                    .fault(
                            said + ", and are converted to " + wanted + ".",
                            "Check that they are, since SHOP itself wants them in " + wanted + "."));
        } else if (unit.isEmpty() && !(item.is("market") && word.equals("M3/S"))) {
            // SINTEF's own cases give their markets in M3/S, which cannot be meant.
            faults.warn(block.line(0)
                    .origin()
                    .fault(said + ", and are taken to be in " + wanted + ".", "Give them in that unit."));
        }
        return factor;
    }

    /** SHOP's own dumps have wrong counts, so one warning serves a file. */
    void report() {
        miscounted.stream()
                .findFirst()
                .ifPresent(block -> faults.warn(block.line(0)
                        .origin()
                        .fault(
                                "'%s'%s has %s points, and says otherwise. All are read."
                                        .formatted(
                                                block.head(),
                                                Omissions.andMore(miscounted.size()),
                                                block.lines().size() - 1),
                                "Correct the count.")));
    }

    private static void fields(CaseObject item, AsciiBlock.AsciiLine words) {
        int size = words.words().size();
        int losses = 0;
        if (item.is("plant")) {
            int first = PLANT.split(" ", -1).length;
            for (String attribute : List.of("main_loss", "penstock_loss")) {
                int count = (int) Math.max(0, Math.min(size, words.number(attribute.equals("main_loss") ? 7 : 8)));
                item.set(
                        attribute,
                        IntStream.range(first + losses, Math.min(size, first + losses + count))
                                .mapToObj(words::node)
                                .toList(),
                        words.origin());
                losses += count;
            }
        }
        int lists = losses;
        List<List<String>> layouts = (item.is("generator") && words.upper(1).equals("PELTON")
                        ? List.of(PELTON)
                        : FIELDS.getOrDefault(item.type(), List.of()))
                .stream().map(layout -> List.of(layout.split(" ", -1))).toList();
        List<String> fields = layouts.stream()
                .filter(layout -> layout.size() + lists == size)
                .findFirst()
                .orElseThrow(() -> words.origin()
                        .refuse(
                                "The attributes of %s are %s values, and should be %s."
                                        .formatted(
                                                item,
                                                size,
                                                layouts.stream()
                                                        .map(layout -> String.valueOf(layout.size() + lists))
                                                        .collect(Collectors.joining(" or "))),
                                "Check them against the layout of the block."));
        for (int index = 0; index < fields.size(); index++) {
            if (!fields.get(index).equals("-")) {
                item.set(fields.get(index), words.node(index), words.origin());
            }
        }
    }
}
