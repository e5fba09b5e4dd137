package io.headrace.shopcase;

import io.headrace.api.fault.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Translates the energy market of each production area. */
final class MarketTranslation {
    private final Translation context;
    private final ScenarioTranslation scenarios;
    private final Map<Double, CaseObject> byArea = new LinkedHashMap<>();
    private double[] firstPrices;

    MarketTranslation(Translation context, ScenarioTranslation scenarios) {
        this.context = context;
        this.scenarios = scenarios;
        firstPrices = context.constant(0);
        context.each(context.shop().all("market"), this::market);
        if (context.shop().all("market").isEmpty()) {
            context.faults()
                    .add(context.shop()
                            .time()
                            .origin()
                            .fault("The case has no market.", "Add one, or give the file that has it too."));
        }
    }

    private void market(CaseObject item) {
        String product = item.text("market_type").orElse("ENERGY");
        double number = context.series(item, "prod_area", 1)[0];
        boolean energy = product.equalsIgnoreCase("ENERGY");
        if (!energy || byArea.containsKey(number)) {
            context.omissions()
                    .unsupported(
                            energy ? "second_market" : "market.market_type",
                            energy
                                    ? "A second market in one area, the " + item + ","
                                    : "The market_type " + product + " of " + item,
                            item.originOf("market_type"));
            item.abandon();
            return;
        }
        byArea.put(number, item);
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
                    area, "buy_spread", spread(item, sale, buy, mostBought), item.originOf("buy_price"));
        }
        if (sale.isEmpty() || item.has("max_sale")) {
            area.put("max_sale", sale.isEmpty() ? 0.0 : MappingBuilder.series(mostSold), item.originOf("max_sale"));
        }
        if (buy.isEmpty() || item.node("max_buy").isPresent()) {
            area.put("max_buy", MappingBuilder.series(mostBought), item.originOf("max_buy"));
        }
        item.node("max_buy");
        load(item, area, mostBought);
    }

    private List<double[]> prices(CaseObject item, String side, int sign) {
        double[] delta = context.series(item, side + "_delta", 0);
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

    private double[] spread(CaseObject item, List<double[]> sale, List<double[]> buy, double[] mostBought) {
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
        boolean buys = !context.shop().all("pump").isEmpty() || item.has("load");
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
    private void load(CaseObject item, MappingBuilder area, double[] mostBought) {
        List<double[]> loads = context.scenarios(item, "load").stream()
                .map(values -> Translation.filled(values, 0))
                .toList();
        double price = LimitTranslation.price(context, "load_penalty_flag", "load_penalty_cost", 5000);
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

    /** The market that a plant sells in. */
    String areaOf(CaseObject plant) {
        double[] areas = context.series(plant, "prod_area", 1);
        if (byArea.size() <= 1
                && byArea.values().stream().noneMatch(market -> market.has("prod_area") && plant.has("prod_area"))) {
            return byArea.values().stream().map(CaseObject::name).findFirst().orElse("market");
        }
        if (Arrays.stream(areas).distinct().count() > 1) {
            plant.unread("prod_area");
        }
        return Optional.ofNullable(byArea.get(areas[0])).map(CaseObject::name).orElseThrow(() -> plant.originOf(
                        "prod_area")
                .refuse(
                        "The %s is in prod_area %s, which has no market.".formatted(plant, Numbers.brief(areas[0])),
                        "Correct the area, or add its market."));
    }

    /** The first market's mean price over the last week of the horizon, which picks among price-dependent water values. */
    double lastWeeksPrice() {
        double hours = 0;
        double sum = 0;
        for (int step = firstPrices.length - 1; step >= 0 && hours < 168; step--) {
            double counted = Math.min(168 - hours, context.clock().hours(step));
            hours += counted;
            sum += counted * firstPrices[step];
        }
        return sum / hours;
    }
}
