package io.headrace.shopcase;

import io.headrace.api.fault.Numbers;
import io.headrace.io.text.Literals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates the energy market of each production area. An area's further markets become contracts. */
final class MarketTranslation {
    private final Translation context;
    private final ScenarioTranslation scenarios;
    private final Map<Double, CaseObject> byArea = new LinkedHashMap<>();
    private double[] firstPrices;

    MarketTranslation(Translation context, ScenarioTranslation scenarios) {
        this.context = context;
        this.scenarios = scenarios;
        firstPrices = context.constant(0);
        Map<Double, List<CaseObject>> found = new LinkedHashMap<>();
        context.each(context.shop().all("market"), item -> {
            if (ReserveProduct.named(item, "market_type").isEmpty() && !item.isRefused("market_type")) {
                found.computeIfAbsent(areaNumber(item), key -> new ArrayList<>())
                        .add(item);
            }
        });
        found.forEach((number, markets) -> context.each(markets.subList(0, 1), first -> area(number, markets)));
        context.each(context.shop().all("network"), network -> {
            if (found.keySet().stream().noneMatch(number -> isLoadOf(network, number))) {
                network.refuse("load");
            }
        });
        if (found.isEmpty() && context.faults().errors().isEmpty()) {
            context.faults()
                    .add(context.shop()
                            .time()
                            .origin()
                            .fault("The case has no market for energy.", "Add one, or give the file that has it too."));
        }
    }

    /** An ASCII file may give a market only a number, which is then its area if a plant is in that. */
    private double areaNumber(CaseObject market) {
        double named = Literals.number(market.name()).orElse(Double.NaN);
        if (!market.has("prod_area")
                && context.shop().all("plant").stream().anyMatch(plant -> areas(plant)[0] == named)) {
            return named;
        }
        double[] areas = areas(market);
        if (Translation.any(areas, area -> area != areas[0])) {
            market.refuse("prod_area");
        }
        return areas[0];
    }

    /** SHOP writes 0 for an area that is not set. */
    private double[] areas(CaseObject item) {
        return Arrays.stream(context.series(item, "prod_area", 1))
                .map(area -> area > 0 ? area : 1)
                .toArray();
    }

    private static boolean isLoadOf(CaseObject network, double area) {
        return network.name().equals(MappingBuilder.text(area));
    }

    /** The area's own market is the first whose prices have scenarios, or else the first that has a price. */
    private void area(double number, List<CaseObject> markets) {
        CaseObject main = markets.stream()
                .min(Comparator.comparing(item -> -Math.max(
                        context.scenarios(item, "sale_price").size(),
                        context.scenarios(item, "buy_price").size())))
                .orElseThrow();
        byArea.put(number, main);
        market(
                main,
                Stream.concat(
                                markets.stream(),
                                context.shop().all("network").stream().filter(network -> isLoadOf(network, number)))
                        .filter(item -> item.has("load"))
                        .toList());
        context.each(
                markets.stream().filter(item -> !item.equals(main)).toList(),
                item -> ContractTranslation.market(context, item, main.name()));
    }

    private void market(CaseObject item, List<CaseObject> loaded) {
        MappingBuilder area = context.add("areas", item.name(), item.origin());
        List<double[]> sale = prices(item, "sale", -1);
        List<double[]> buy = prices(item, "buy", 1);
        double[] mostSold = context.series(item, "max_sale", 1e9);
        double[] mostBought = buy.isEmpty() ? context.constant(0) : context.series(item, "max_buy", 1e9);
        if (!sale.isEmpty() || !buy.isEmpty()) {
            double[] price = scenarios.varying(
                    item,
                    sale.isEmpty() ? "buy_price" : "sale_price",
                    "area_price",
                    item.name(),
                    sale.isEmpty() ? buy : sale);
            firstPrices = byArea.size() == 1 ? price : firstPrices;
            area.put("price", MappingBuilder.series(price), item.originOf("sale_price"));
        }
        if (!sale.isEmpty() && !buy.isEmpty()) {
            Translation.putUnlessZero(
                    area,
                    "buy_spread",
                    spread(item, sale, buy, mostBought, !loaded.isEmpty()),
                    item.originOf("buy_price"));
        }
        if (sale.isEmpty() || item.has("max_sale")) {
            area.put("max_sale", sale.isEmpty() ? 0.0 : MappingBuilder.series(mostSold), item.originOf("max_sale"));
        }
        if (buy.isEmpty() || item.has("max_buy")) {
            area.put("max_buy", MappingBuilder.series(mostBought), item.originOf("max_buy"));
        }
        item.node("max_buy");
        load(item, loaded, area, mostBought);
    }

    private List<double[]> prices(CaseObject item, String side, int sign) {
        double[] delta = context.values(item, side + "_delta");
        List<double[]> given = context.scenarios(item, side + "_price");
        if (given.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            throw item.originOf(side + "_price")
                    .refuse(
                            "There are steps with no value in " + item.label(side + "_price") + ".",
                            "Give a price for every step.");
        }
        return given.stream()
                .map(prices -> context.clock().each(step -> prices[step] + sign * delta[step]))
                .toList();
    }

    private double[] spread(
            CaseObject item, List<double[]> sale, List<double[]> buy, double[] mostBought, boolean loaded) {
        double[] first = context.clock()
                .each(step ->
                        mostBought[step] == 0 ? 0 : Math.rint(1e9 * (buy.get(0)[step] - sale.get(0)[step])) / 1e9);
        for (int step = 0; step < first.length; step++) {
            if (first[step] < 0) {
                throw item.originOf("buy_price")
                        .refuse(
                                "In step %s, the %s sells at %s and buys at %s, so it could earn by doing both."
                                        .formatted(
                                                step + 1,
                                                item,
                                                Numbers.brief(sale.get(0)[step]),
                                                Numbers.brief(buy.get(0)[step])),
                                "Keep the buy_price at or above the sale_price.");
            }
        }
        boolean differs = IntStream.range(1, Math.max(sale.size(), buy.size()))
                .anyMatch(path -> IntStream.range(0, first.length)
                        .anyMatch(step -> mostBought[step] > 0
                                && Math.abs(buy.get(Math.min(path, buy.size() - 1))[step]
                                                - sale.get(Math.min(path, sale.size() - 1))[step]
                                                - first[step])
                                        > 1e-6));
        boolean buys = !context.shop().all("pump").isEmpty() || loaded;
        if (differs && buys) {
            context.omissions()
                    .unsupported(
                            "market.buy_price",
                            "A gap between buy_price and sale_price that differs between scenarios, in the " + item
                                    + ",",
                            item.originOf("buy_price"));
        } else if (differs) {
            context.omissions().harmless("market.buy_price (of later scenarios, since nothing buys)");
        }
        return first;
    }

    /** Load that may not be bought can be left unmet, at a price. */
    private void load(CaseObject item, List<CaseObject> loaded, MappingBuilder area, double[] mostBought) {
        List<List<double[]>> parts = loaded.stream()
                .map(part -> context.scenarios(part, "load").stream()
                        .map(values -> Translation.filled(values, 0))
                        .toList())
                .toList();
        List<double[]> loads = IntStream.range(
                        0, parts.stream().mapToInt(List::size).max().orElse(0))
                .mapToObj(path -> context.clock().each(step -> parts.stream()
                        .mapToDouble(part -> part.get(Math.min(path, part.size() - 1))[step])
                        .sum()))
                .toList();
        double price = LimitTranslation.price(context, "load_penalty");
        if (loads.isEmpty()) {
            return;
        }
        Translation.putUnlessZero(
                area, "load", scenarios.varying(item, "load", "area_load", item.name(), loads), item.originOf("load"));
        double[] beyond = context.clock()
                .each(step -> Math.max(
                        0, loads.stream().mapToDouble(load -> load[step]).max().orElseThrow() - mostBought[step]));
        if (!Double.isNaN(price) && Arrays.stream(beyond).anyMatch(power -> power > 0)) {
            String name = context.names().fresh(item.name() + " unmet load", "plant");
            context.add("thermal", name, item.originOf("load"))
                    .put("area", item.name())
                    .put("max_power", MappingBuilder.series(beyond));
            new LimitTranslation(context, item, Map.of("power", List.of(name)))
                    .limit("load", "max", context.constant(0), context.constant(price));
        }
    }

    /** The market that a plant sells in, or that a contract trades beside. */
    String areaOf(CaseObject item) {
        double[] areas = areas(item);
        for (CaseObject unit : context.links().membersOf(item, "generator")) {
            if (unit.has("prod_area") && byArea.size() > 1 && !Arrays.equals(areas(unit), areas)) {
                unit.refuse("prod_area");
            }
        }
        if (byArea.size() <= 1
                && byArea.values().stream().noneMatch(market -> market.has("prod_area") && item.has("prod_area"))) {
            return byArea.values().stream().map(CaseObject::name).findFirst().orElse("market");
        }
        if (Translation.any(areas, area -> area != areas[0])) {
            item.refuse("prod_area");
        }
        return Optional.ofNullable(byArea.get(areas[0])).map(CaseObject::name).orElseThrow(() -> item.originOf(
                        "prod_area")
                .refuse(
                        "The %s is in prod_area %s, which has no market.".formatted(item, Numbers.brief(areas[0])),
                        "Correct the area, or add its market."));
    }

    /** Each area's own market. */
    List<CaseObject> markets() {
        return List.copyOf(byArea.values());
    }

    /** The first market's mean price over the last week of the horizon, which picks among price-dependent water values. */
    double lastWeeksPrice() {
        return context.clock().lastWeeksMean(firstPrices);
    }
}
