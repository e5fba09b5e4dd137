package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the blocks MARKET and CONTRACT: from each time on, a table of the MW to sell (negative) and buy, and their prices. */
final class AsciiTrades {
    private static final String CURVE = "trade_curve";

    private final ShopCase shop;
    private final AsciiAttributes attributes;

    AsciiTrades(ShopCase shop, AsciiAttributes attributes) {
        this.shop = shop;
        this.attributes = attributes;
    }

    void contract(AsciiBlock block) {
        SourcePosition origin = block.head().origin();
        CaseObject contract = shop.object("contract", block.head().word(2), origin);
        MappingBuilder curves = new MappingBuilder(origin);
        tables(block, contract).forEach(curves::put);
        contract.set(CURVE, curves, origin);
    }

    /** The first line is the number of tables. Each then begins with a line that has only its time. */
    private Map<String, DocumentNode> tables(AsciiBlock block, CaseObject contract) {
        Map<String, DocumentNode> tables = new LinkedHashMap<>();
        block.line(1);
        for (AsciiBlock part : block.from(1).parts(line -> line.words().size() == 1)) {
            AsciiBlock.AsciiLine time = part.line(0);
            AsciiBlock table = part.from(1);
            if (time.words().size() != 1 || !table.isTable()) {
                throw time.origin()
                        .refuse(
                                "'" + block.head() + "' lacks a time and a table here.",
                                "Give the time, and then the table.");
            }
            if (tables.put(time.word(0), attributes.value(contract, CURVE, table)) != null) {
                throw time.origin()
                        .refuse("The time " + time + " stands twice in '" + block.head() + "'.", "Keep one of them.");
            }
        }
        return tables;
    }

    /** The steps nearest to no trade are the area's market, and any others become a contract beside it. */
    void market(AsciiBlock block) {
        SourcePosition origin = block.head().origin();
        String area = block.head().word(1);
        CaseObject market = shop.object("market", area, origin);
        market.set("prod_area", block.head().node(1), origin);
        MappingBuilder series = new MappingBuilder(origin);
        MappingBuilder further = new MappingBuilder(origin);
        boolean stepped = false;
        String name = area + " further steps";
        for (Map.Entry<String, DocumentNode> entry :
                tables(block, new CaseObject("contract", area, origin)).entrySet()) {
            AttributeValues.XyTable table = AttributeValues.table(entry.getValue(), "a table of the " + market);
            table.curve();
            stepped |= split(entry.getKey(), table, series, further);
        }
        series.node().entries().forEach(market::set);
        if (stepped) {
            CaseObject contract = shop.object("contract", name, origin);
            contract.set(CURVE, further, origin);
            contract.set("prod_area", block.head().node(1), origin);
        }
    }

    /** Says whether the table has further steps. */
    private static boolean split(
            String time, AttributeValues.XyTable table, MappingBuilder series, MappingBuilder further) {
        double[] x = table.x();
        int sale = (int) IntStream.range(0, x.length).filter(at -> x[at] < 0).count() - 1;
        int buy = (int) IntStream.range(0, x.length).filter(at -> x[at] <= 0).count();
        double mostSold = sale < 0 ? 0 : -x[sale];
        double mostBought = buy == x.length ? 0 : x[buy];
        series.at("max_sale").put(time, mostSold, table.origin());
        series.at("max_buy").put(time, mostBought, table.origin());
        series.at("sale_price").put(time, table.y()[Math.max(0, sale)], table.origin());
        series.at("buy_price").put(time, table.y()[Math.min(x.length - 1, buy)], table.origin());
        List<Integer> rest = IntStream.range(0, x.length)
                .filter(at -> at < sale || at > buy)
                .boxed()
                .toList();
        MappingBuilder steps = further.at(time);
        if (rest.isEmpty()) {
            steps.put("x", List.of(0.0)).put("y", List.of(table.y()[0]));
        }
        rest.forEach(at ->
                steps.add("x", x[at] + (at < sale ? mostSold : -mostBought)).add("y", table.y()[at]));
        return !rest.isEmpty();
    }
}
