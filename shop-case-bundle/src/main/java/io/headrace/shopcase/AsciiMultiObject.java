package io.headrace.shopcase;

import io.headrace.io.document.SourcePosition;
import java.util.Locale;
import java.util.Set;

/** Reads a block MULTI_OBJECT_DATA, whose sections stand between a tag and the same tag after a slash. */
final class AsciiMultiObject {
    static final String HEADING = "MULTI_OBJECT_DATA";

    private AsciiMultiObject() {}

    static void read(AsciiBlock block, ShopCase shop) {
        AsciiBlock.AsciiLine head = block.head();
        if (!isClosed(block)) {
            throw head.origin().refuse("'" + head + "' has no end.", "Close it with /" + HEADING + ".");
        }
        CaseObject item = shop.object("multi_object_data", head.word(3), head.origin());
        if (item.has("keyword")) {
            throw head.origin().refuse("The name of '" + head + "' is that of an earlier block.", "Give each its own.");
        }
        item.set("keyword", head.word(1).toLowerCase(Locale.ROOT), head.origin());
        item.set("sense", head.word(2), head.origin());
        String section = "";
        for (AsciiBlock.AsciiLine line : block.lines()) {
            if (line.word(0).startsWith("/")) {
                section = "";
            } else if (section.isEmpty()) {
                section = line.upper(0);
            } else {
                line(section, line, item, shop);
            }
        }
    }

    static boolean isClosed(AsciiBlock block) {
        return !block.lines().isEmpty()
                && block.line(block.lines().size() - 1).upper(0).equals("/" + HEADING);
    }

    private static void line(String section, AsciiBlock.AsciiLine line, CaseObject item, ShopCase shop) {
        SourcePosition origin = line.origin();
        if (Set.of("TIME_INTERVAL", "DATA_VALUE").contains(section) && item.has(section.toLowerCase(Locale.ROOT))) {
            throw origin.refuse("The " + item + " has a second " + section + ".", "Give each a block of its own.");
        }
        switch (section) {
            case "OBJECT_LIST" ->
                shop.connect(new ShopCase.Connection(
                        item.name(), item.type(), line.word(1), line.word(0).toLowerCase(Locale.ROOT), "", -1, origin));
            case "TIME_INTERVAL" -> {
                if (CaseTimeGrid.seconds(line.word(1), origin) <= CaseTimeGrid.seconds(line.word(0), origin)) {
                    throw origin.refuse("The interval '" + line + "' does not end after it starts.", "Correct it.");
                }
                item.set(
                        "time_interval",
                        new MappingBuilder(origin)
                                .put("0001-01-01", 0.0)
                                .put(line.word(0), 1.0)
                                .put(line.word(1), 0.0),
                        origin);
            }
            case "PENALTY_COST" -> {
                AsciiUnit unit = unit(line, line.words().size() > 2 ? line.word(2) : "NOK");
                item.set(
                        "penalty_cost_" + line.word(0).toLowerCase(Locale.ROOT),
                        line.number(1) * unit.factor().doubleValue(),
                        origin);
            }
            case "DATA_VALUE" -> {
                AsciiUnit unit = unit(line, line.word(1));
                item.set("data_value", line.number(0) * unit.factor().doubleValue(), origin);
                item.set("unit", unit.base(), origin);
            }
            default ->
                throw origin.refuse(
                        "The section " + section + " is unknown in " + HEADING + ".",
                        "It must be OBJECT_LIST, TIME_INTERVAL, PENALTY_COST or DATA_VALUE.");
        }
    }

    private static AsciiUnit unit(AsciiBlock.AsciiLine line, String word) {
        return AsciiUnit.of(word)
                .orElseThrow(() -> line.origin().refuse("The unit " + word + " is unknown.", "Use one of SHOP's."));
    }
}
