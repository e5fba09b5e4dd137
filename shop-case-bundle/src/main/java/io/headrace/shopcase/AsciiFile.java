package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
    private static final Set<String> HEADINGS = Set.of(
            "OPTIMIZATION",
            "CONNECT",
            "STARTRES",
            "INITIAL_STATE",
            "MARKET",
            "MULTI_MARKET",
            "RESERVOIR",
            "PLANT",
            "GENERATOR",
            "PUMP",
            "GATE",
            "TUNNEL",
            "RIVER",
            "JUNCTION",
            "JUNCTION_GATE",
            "CREEK_INTAKE",
            "RESERVE_GROUP",
            "PRODUCTION_GROUP",
            "DISCHARGE_GROUP",
            "CUT_GROUP",
            "SCENARIO",
            "GLOBAL_SETTINGS");

    /** Blocks with a layout of their own that is not read. Each becomes an object of a type that is not supported. */
    private static final Set<String> FOREIGN = Set.of(
            "NEEDLE_COMB",
            "PRESSURE_POINT",
            "CONTRACT",
            "PLANT_OUTLET",
            "SHOP_WATER_VALUES",
            "SHOP_EXT_WATER_VALUES",
            "NAMELIST",
            "NAMELIST_ICC",
            "CUTORDER",
            "LOSE_SPILL",
            "MULTI_OBJECT_DATA");

    /** The fields of an {@code attributes} block, in order. A dash is one that SHOP does not use either. */
    private static final Map<String, String> FIELDS = Map.of(
            "reservoir", "- - - max_vol lrl hrl",
            "plant", "- - - - prod_area - - - - time_delay prod_factor outlet_line",
            "generator", "- - penstock p_nom p_min p_max startcost",
            "pump", "- - penstock p_nom startcost p_min p_max",
            "gate", "- - - time_delay - add_slack",
            "tunnel", "loss_factor start_height end_height diameter length",
            "junction", "- - - altitude junc_slack loss_factor_1 loss_factor_2",
            "junction_gate", "- - - height_1 add_slack loss_factor_1 loss_factor_2",
            "creek_intake", "- main_tunnel_loss tunnel_loss net_head cap_mode");

    /** Old names, some of which depend on the unit. */
    private static final Map<String, String> RENAMED = Map.ofEntries(
            Map.entry("market price_sale", "sale_price"),
            Map.entry("market price_buy", "buy_price"),
            Map.entry("reservoir endpoint_desc", "endpoint_desc_nok_mwh"),
            Map.entry("reservoir endpoint_desc NOK/MM3", "water_value_input"),
            Map.entry("reservoir min_constr MM3", "min_vol_constr"),
            Map.entry("reservoir max_constr MM3", "max_vol_constr"),
            Map.entry("reservoir min_constr METER", "min_head_constr"),
            Map.entry("reservoir max_constr METER", "max_head_constr"),
            Map.entry("reservoir schedule METER", "level_schedule"),
            Map.entry("plant schedule MW", "production_schedule"),
            Map.entry("plant schedule M3/S", "discharge_schedule"),
            Map.entry("generator schedule MW", "production_schedule"),
            Map.entry("generator schedule M3/S", "discharge_schedule"),
            Map.entry("gate schedule M3/S", "schedule_m3s"));

    private final Path file;
    private final ShopCase shop;
    private final FaultCollector faults;
    private final Map<String, List<DocumentNode>> curves = new HashMap<>();

    AsciiFile(Path file, ShopCase shop, FaultCollector faults) {
        this.file = file;
        this.shop = shop;
        this.faults = faults;
    }

    static boolean beginsWithBlock(String text) {
        return lines(Path.of(""), text).stream()
                .findFirst()
                .filter(line -> HEADINGS.contains(line.upper(0)) || FOREIGN.contains(line.upper(0)))
                .isPresent();
    }

    private static List<AsciiBlock.AsciiLine> lines(Path file, String text) {
        List<String> raw = text.lines().map(String::strip).toList();
        return IntStream.range(0, raw.size())
                .mapToObj(index -> new AsciiBlock.AsciiLine(
                        Pattern.compile("[\\s;]+")
                                .splitAsStream(raw.get(index))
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
    }

    /** The counts that blocks give are often wrong, so a block ends at the next line that begins with a word. */
    private static boolean isHeading(AsciiBlock.AsciiLine line, AsciiBlock open) {
        String kind = open.head().upper(0);
        if (kind.equals("MULTI_OBJECT_DATA")) {
            return !open.lines().isEmpty()
                    && open.line(open.lines().size() - 1).upper(0).equals("/" + kind);
        }
        boolean holdsNames = FOREIGN.contains(kind) || kind.equals("STARTRES") || kind.equals("INITIAL_STATE");
        return holdsNames
                ? HEADINGS.contains(line.word(0))
                        || FOREIGN.contains(line.word(0))
                        || (line.words().size() == 3 && !FOREIGN.contains(kind))
                : line.words().size() > 1
                        ? Character.isLetter(line.word(0).charAt(0))
                        : FOREIGN.contains(line.upper(0));
    }

    private AsciiBlock block(AsciiBlock block) {
        AsciiBlock.AsciiLine head = block.head();
        switch (head.upper(0)) {
            case "OPTIMIZATION" -> time(block);
            case "CONNECT" -> connect(block);
            case "STARTRES" -> start(block);
            case "INITIAL_STATE" ->
                block.lines().forEach(line -> unit(
                                line.word(1).toLowerCase(Locale.ROOT), line.word(0), line.word(2), line.origin())
                        .set("initial_state", line.node(3), line.origin()));
            default -> {
                if (head.upper(0).equals("MARKET") && head.words().size() == 2) {
                    marketTables(block);
                } else if (HEADINGS.contains(head.upper(0))) {
                    attribute(block);
                } else {
                    shop.object(head.word(0).toLowerCase(Locale.ROOT), head.toString(), head.origin());
                }
            }
        }
        return block;
    }

    private void time(AsciiBlock block) {
        SourcePosition origin = block.head().origin();
        if (block.head().upper(1).equals("TIME")) {
            shop.time().set("starttime", block.packed().node(0), origin);
            shop.time().set("endtime", block.packed().node(1), origin);
        } else if (block.isSeries()) {
            shop.time().set("timeunit", block.unit().toLowerCase(Locale.ROOT), origin);
            Map<String, DocumentNode.Entry> steps =
                    new LinkedHashMap<>(AttributeValues.entries(block.value(), "the time resolution"));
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
            }
        }
        UnaryOperator<String> type = given -> gates.contains(given) ? "gate" : given;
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

    /** From each time on, a table of what can be sold (negative MW) and bought, and at which price. */
    private void marketTables(AsciiBlock block) {
        SourcePosition origin = block.head().origin();
        CaseObject market = shop.object("market", block.head().word(1), origin);
        market.set("prod_area", block.head().node(1), origin);
        MappingBuilder series = new MappingBuilder(origin);
        String time = "";
        for (AsciiBlock.AsciiLine line : block.lines().stream().skip(1).toList()) {
            if (line.words().size() == 1) {
                time = line.word(0);
                series.at("max_sale").put(time, 0.0, line.origin());
                series.at("max_buy").put(time, 0.0, line.origin());
            } else if (line.words().size() == 2) {
                String side = line.number(0) < 0 ? "sale" : "buy";
                if (series.at(side + "_price").has(time)) {
                    market.set("price_steps", line.node(0), line.origin());
                }
                // Of several steps on a side, the one nearest to no trade is kept.
                if (side.equals("sale") || !series.at("buy_price").has(time)) {
                    series.at(side + "_price").put(time, line.node(1), line.origin());
                    series.at("max_" + side).put(time, Math.abs(line.number(0)), line.origin());
                }
            }
        }
        series.node().entries().forEach(market::set);
    }

    private CaseObject unit(String type, String plant, String number, SourcePosition origin) {
        String name = plant + (type.equals("pump") ? "_P" : "_G") + number;
        shop.connect(new ShopCase.Connection(plant, "plant", name, type, "", -1, origin));
        return shop.object(type, name, origin);
    }

    private void attribute(AsciiBlock block) {
        AsciiBlock.AsciiLine head = block.head();
        String type = head.word(0).toLowerCase(Locale.ROOT).replace("multi_", "");
        boolean numbered = (type.equals("generator") || type.equals("pump"))
                && head.words().size() > 3;
        CaseObject item = numbered
                ? unit(type, head.word(2), head.word(3), head.origin())
                : shop.object(type, type.equals(ShopCase.SETTINGS) ? type : head.word(2), head.origin());
        String given = head.word(1).toLowerCase(Locale.ROOT);
        if (given.startsWith("attribute") && FIELDS.containsKey(type)) {
            fields(item, block.packed());
            return;
        }
        String unit =
                block.unit().replace("M3SEC", "M3/S").replace("KRONER", "NOK").replace("NOK_MM3", "NOK/MM3");
        String attribute =
                RENAMED.getOrDefault(type + " " + given + " " + unit, RENAMED.getOrDefault(type + " " + given, given));
        if (attribute.equals("inflow") && block.isSeries() && !unit.equals("M3/S")) {
            throw block.line(0).origin().refuse("The inflow of " + item + " is in " + unit + ".", "Give it in M3/S.");
        }
        if (block.isMiscounted()) {
            faults.warn(block.line(0)
                    .origin()
                    .fault(
                            "'%s' has %s points, and says otherwise. All are read."
                                    .formatted(head, block.lines().size() - 1),
                            "Correct the count."));
        }
        if (block.isTable()
                && Set.of(
                                "turb_eff_curves",
                                "tailrace_loss",
                                "intake_loss",
                                "water_value_input",
                                "rhs",
                                "up_head_flow_curve")
                        .contains(attribute)) {
            List<DocumentNode> tables = curves.computeIfAbsent(item.label(attribute), key -> new ArrayList<>());
            tables.add(block.value());
            item.set(attribute, tables, head.origin());
        } else {
            item.set(attribute, block.value(), head.origin());
        }
    }

    private static void fields(CaseObject item, AsciiBlock.AsciiLine words) {
        List<String> fields = List.of(FIELDS.getOrDefault(item.type(), "").split(" ", -1));
        if (item.is("generator") && words.upper(1).equals("PELTON")) {
            fields = List.of("-", "-", "penstock", "startcost", "-");
        }
        int end = fields.size();
        if (item.is("plant")) {
            for (String losses : List.of("main_loss", "penstock_loss")) {
                int count = (int)
                        Math.max(0, Math.min(words.words().size(), words.number(losses.equals("main_loss") ? 7 : 8)));
                item.set(
                        losses,
                        IntStream.range(end, end + count).mapToObj(words::node).toList(),
                        words.origin());
                end += count;
            }
        }
        if (words.words().size() != end) {
            throw words.origin()
                    .refuse(
                            "The attributes of %s are %s values, and should be %s."
                                    .formatted(item, words.words().size(), end),
                            "Check them against the layout of the block.");
        }
        for (int index = 0; index < fields.size(); index++) {
            if (!fields.get(index).equals("-")) {
                item.set(fields.get(index), words.node(index), words.origin());
            }
        }
    }
}
