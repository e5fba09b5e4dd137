package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Literals;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a file in SHOP's ASCII format into a case, under the names that the YAML format has. */
final class AsciiFile {
    /** The headings that are no type of object. */
    private static final Set<String> KEYWORDS =
            Set.of("OPTIMIZATION", "CONNECT", "STARTRES", "INITIAL_STATE", "LOSE_SPILL");

    /** The blocks whose lines begin with a name, as headings do. */
    private static final Set<String> WITH_NAMES = Set.of("STARTRES", "INITIAL_STATE", "NAMELIST", "NAMELIST_ICC");

    private static final Map<String, String> OLD_TYPES =
            Map.of("multi_market", "market", "needle_comb", "needle_combination");

    private static final Pattern GAP = Pattern.compile("[\\h;]+");

    private final Path file;
    private final ShopCase shop;
    private final FaultCollector faults;
    private final ProdRiskCuts cuts;
    private final AsciiAttributes attributes;

    AsciiFile(Path file, ShopCase shop, FaultCollector faults, ProdRiskCuts cuts) {
        this.file = file;
        this.shop = shop;
        this.faults = faults;
        this.cuts = cuts;
        attributes = new AsciiAttributes(faults);
    }

    /** Whether the text begins with a heading, or has one in capitals further on. */
    static boolean hasBlocks(String text) {
        List<AsciiBlock.AsciiLine> lines = lines(Path.of(""), text);
        return lines.stream()
                .anyMatch(line -> isKnown(line)
                        && !line.toString().contains(":")
                        && (line.equals(lines.get(0)) || line.word(0).equals(line.upper(0))));
    }

    private static String type(String word) {
        String type = word.toLowerCase(Locale.ROOT);
        return OLD_TYPES.getOrDefault(type, type);
    }

    private static boolean standsAlone(AsciiBlock.AsciiLine line) {
        return line.upper(0).equals("SIZE") || ProdRiskCuts.HEADINGS.contains(line.upper(0));
    }

    private static boolean isKnown(AsciiBlock.AsciiLine line) {
        String type = type(line.word(0));
        return standsAlone(line)
                || (line.words().size() > 1
                        && (KEYWORDS.contains(line.upper(0))
                                || AttributeTable.hasType(type)
                                || AttributeTable.exact(AttributeTable.OBJECT, type)
                                        .isPresent()));
    }

    private static List<AsciiBlock.AsciiLine> lines(Path file, String text) {
        List<String> raw = text.lines().map(String::strip).toList();
        return IntStream.range(0, raw.size())
                .mapToObj(index -> new AsciiBlock.AsciiLine(
                        GAP.splitAsStream(raw.get(index))
                                .filter(word -> !word.isEmpty())
                                .takeWhile(word -> !word.startsWith("#"))
                                .toList(),
                        new SourcePosition(file, index + 1)))
                .filter(line -> !line.words().isEmpty())
                .toList();
    }

    void read(String text) {
        List<AsciiBlock> blocks = new ArrayList<>();
        for (AsciiBlock.AsciiLine line : lines(file, text)) {
            if (blocks.isEmpty() || isHeading(line, blocks.get(blocks.size() - 1))) {
                blocks.add(new AsciiBlock(line, new ArrayList<>()));
            } else {
                blocks.get(blocks.size() - 1).lines().add(line);
            }
        }
        blocks.forEach(block -> faults.attempt(() -> block(block)));
        attributes.report();
    }

    /** The counts that blocks give are often wrong, so a block ends at the next line that begins with a word. */
    private static boolean isHeading(AsciiBlock.AsciiLine line, AsciiBlock open) {
        String kind = open.head().upper(0);
        if (kind.equals(AsciiMultiObject.HEADING)) {
            return AsciiMultiObject.isClosed(open);
        }
        if (!Character.isLetter(line.word(0).charAt(0)) || line.words().size() == 1) {
            return standsAlone(line);
        }
        boolean ended = !open.lines().isEmpty()
                && open.line(open.lines().size() - 1).words().equals(List.of("-1"));
        if (!WITH_NAMES.contains(kind) || ended) {
            return true;
        }
        boolean isRow = kind.equals("INITIAL_STATE")
                ? line.words().size() == 4 && line.upper(1).matches("GENERATOR|PUMP")
                : kind.equals("NAMELIST_ICC") || line.words().size() == 2;
        return !isRow || (isKnown(line) && line.word(0).equals(line.upper(0)));
    }

    private AsciiBlock block(AsciiBlock block) {
        AsciiBlock.AsciiLine head = block.head();
        String type = type(head.word(0));
        switch (head.upper(0)) {
            case "OPTIMIZATION" -> time(block);
            case "CONNECT" -> connect(block);
            case "STARTRES" -> start(block);
            case "INITIAL_STATE" ->
                block.lines().forEach(line -> unit(type(line.word(1)), line.word(0), line.word(2), line.origin())
                        .set("initial_state", line.node(3), line.origin()));
            case "LOSE_SPILL" ->
                block.lines().forEach(line -> shop.object("reservoir", line.word(0), line.origin())
                        .set("lose_spill", 1.0, line.origin()));
            case "NETWORK" -> loads(block);
            case AsciiMultiObject.HEADING -> AsciiMultiObject.read(block, shop);
            default -> {
                if (ProdRiskCuts.HEADINGS.contains(head.upper(0))) {
                    cuts.read(block);
                } else if (type.equals("market") && head.words().size() == 2) {
                    new AsciiTrades(shop, attributes).market(block);
                } else if (type.equals("contract") && head.upper(1).equals("DEFINITION")) {
                    new AsciiTrades(shop, attributes).contract(block);
                } else if (AttributeTable.hasType(type)) {
                    attributes.set(owner(type, head), head.word(1).toLowerCase(Locale.ROOT), block);
                } else {
                    shop.object(type, head.toString(), head.origin());
                }
            }
        }
        return block;
    }

    /** Old files head the step lengths with a number of iterations and an accuracy, which SHOP no longer uses. */
    private void time(AsciiBlock block) {
        SourcePosition origin = block.head().origin();
        if (block.head().upper(1).equals("TIME")) {
            shop.time().set("starttime", block.packed().node(0), origin);
            shop.time().set("endtime", block.packed().node(1), origin);
        } else if (block.lines().isEmpty()
                && Literals.looksLikeNumber(block.head().word(1))) {
            shop.object("size", block.head().toString(), origin);
        } else if (block.isSeries()) {
            String unit = AsciiUnit.isNone(block.unit()) ? block.line(0).word(3) : block.unit();
            shop.time().set("timeunit", unit.toLowerCase(Locale.ROOT), origin);
            Map<String, DocumentNode.Entry> steps = new LinkedHashMap<>(
                    AttributeValues.entries(block.value(BigDecimal.ONE, BigDecimal.ONE), "the time resolution"));
            steps.remove(CaseTimeGrid.LINEAR);
            shop.time().set("timeresolution", new DocumentNode.Mapping(steps, origin), origin);
        } else {
            throw origin.refuse(
                    "The block '" + block.head() + "' is neither the horizon nor a series of step lengths.",
                    "Correct it.");
        }
    }

    private void connect(AsciiBlock block) {
        AsciiBlock.AsciiLine head = block.head();
        List<String> types = List.of(head.word(1).toLowerCase(Locale.ROOT).split("/", -1));
        if (types.size() != 2 || !block.lines().isEmpty()) {
            throw head.origin()
                    .refuse(
                            "'" + head + "' is not a connection.",
                            "Write it as CONNECT RESERVOIR/PLANT Upper Station, on one line.");
        }
        Set<String> gates = Set.of("spill", "bypass", "gate");
        for (int end = 0; end < 2; end++) {
            if (gates.contains(types.get(end))) {
                shop.object("gate", head.word(2 + end), head.origin());
            } else if (types.get(end).endsWith("_group")) {
                shop.object(types.get(end), head.word(2 + end), head.origin());
            }
        }
        UnaryOperator<String> type = given -> gates.contains(given) ? "gate" : type(given);
        shop.connect(new ShopCase.Connection(
                head.word(2),
                type.apply(types.get(0)),
                head.word(3),
                type.apply(types.get(1)),
                Set.of("spill", "bypass").contains(types.get(1)) ? "connection_" + types.get(1) : "",
                -1,
                head.origin()));
    }

    private void start(AsciiBlock block) {
        String unit = block.head().upper(2);
        if (!Set.of("METER", "MM3").contains(unit)) {
            throw block.head().origin().refuse("STARTRES is in " + unit + ".", "Give it in METER or MM3.");
        }
        for (AsciiBlock.AsciiLine line : block.lines()) {
            CaseObject reservoir = shop.object("reservoir", line.word(0), line.origin());
            reservoir.set(unit.equals("MM3") ? "start_head" : "start_vol", "", line.origin());
            reservoir.set(unit.equals("MM3") ? "start_vol" : "start_head", line.node(1), line.origin());
        }
    }

    /** The heading has the number of areas, and a series follows for each. */
    private void loads(AsciiBlock block) {
        AsciiBlock.AsciiLine head = block.head();
        boolean counted = Literals.looksLikeNumber(head.word(1));
        block.line(0);
        List<AsciiBlock> areas = block.parts(AsciiBlock::headsSeries);
        for (int area = 0; area < areas.size(); area++) {
            String name = areas.size() > 1 || head.words().size() < 3
                    ? String.valueOf(area + 1)
                    : counted ? "1" : head.word(2);
            attributes.set(
                    shop.object("network", name, head.origin()),
                    head.word(counted ? 2 : 1).toLowerCase(Locale.ROOT),
                    areas.get(area));
        }
        if (counted && head.number(1) != areas.size()) {
            throw head.origin()
                    .refuse(
                            "'%s' has %s series.".formatted(head, areas.size()),
                            "Give one for each area, from area 1 on.");
        }
    }

    private CaseObject unit(String type, String plant, String number, SourcePosition origin) {
        String name = plant + (type.equals("pump") ? "_P" : "_G") + number;
        shop.connect(new ShopCase.Connection(plant, "plant", name, type, "", -1, origin));
        return shop.object(type, name, origin);
    }

    /** A unit is named by its plant and its number, and a needle combination by one more. A market may have its area. */
    private CaseObject owner(String type, AsciiBlock.AsciiLine head) {
        SourcePosition origin = head.origin();
        boolean numbered = head.words().size() > 3;
        if (type.equals(ShopCase.SETTINGS)) {
            return shop.settings();
        }
        if (numbered && (type.equals("generator") || type.equals("pump"))) {
            return unit(type, head.word(2), head.word(3), origin);
        }
        if (numbered && type.equals("needle_combination")) {
            CaseObject generator = unit("generator", head.word(2), head.word(3), origin);
            CaseObject needle = shop.object(type, generator.name() + "_N" + head.word(4), origin);
            shop.connect(generator, needle, origin);
            return needle;
        }
        CaseObject item = shop.object(type, head.word(2), origin);
        if (numbered && type.equals("market") && head.number(3) > 0) {
            if (item.has("prod_area")
                    && item.node("prod_area").orElseThrow() instanceof DocumentNode.Scalar area
                    && !area.text().equals(head.word(3))) {
                throw origin.refuse(
                        "The %s is given both the areas %s and %s.".formatted(item, area.text(), head.word(3)),
                        "Give each market a number of its own, before that of its area.");
            }
            item.set("prod_area", head.node(3), origin);
        }
        return item;
    }
}
