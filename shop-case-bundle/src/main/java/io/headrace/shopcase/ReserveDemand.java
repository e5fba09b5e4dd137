package io.headrace.shopcase;

import io.headrace.io.document.SourcePosition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one reserve of the study asks of some units, in each step.
 *
 * @param products one, or both directions of a kind that each unit must hold alike
 * @param members each with 1 for the steps in which it may hold it
 * @param price 0 where nothing can be sold
 */
record ReserveDemand(
        String group,
        List<ReserveProduct> products,
        Map<CaseObject, double[]> members,
        double[] obligation,
        double[] penalty,
        double[] price,
        double[] maxSale,
        SourcePosition origin) {
    /** A group's demand for one product, unless it has neither an obligation nor a market. */
    static Optional<ReserveDemand> of(Translation context, CaseObject group, ReserveProduct product) {
        Map<CaseObject, double[]> members =
                Memberships.of(context, group, product.key() + "_group", "generator", "pump");
        ReserveDemand demand = new ReserveDemand(
                group.name(),
                List.of(product),
                members,
                context.values(group, product.key() + "_obligation"),
                context.series(
                        group, product.kind().key() + "_penalty_cost", context.setting("reserve_group_penalty_cost")),
                context.constant(0),
                context.constant(0),
                group.originOf(product.key() + "_obligation"));
        List<CaseObject> markets = context.links().membersOf(group, "market").stream()
                .filter(market -> ReserveProduct.named(market, "market_type").equals(Optional.of(product)))
                .toList();
        for (CaseObject market : markets) {
            if (!market.equals(markets.get(0))
                    || context.links().ownersOf(market, "reserve_group").size() > 1) {
                context.omissions()
                        .unsupported(
                                "market.market_type",
                                "The " + market + ", which shares its reserve_group or has several,",
                                market.originOf("market_type"));
            } else {
                demand = demand.tradedIn(context, market);
            }
        }
        if (!Translation.any(demand.obligation, power -> power != 0)
                && !Translation.any(demand.price, price -> price > 0)) {
            return Optional.empty();
        }
        if (members.isEmpty()) {
            context.warn(
                    demand.origin,
                    "The %s has no unit that could hold its %s, so that is left out.".formatted(group, product.key()),
                    "Connect generators or pumps to it.");
            return Optional.empty();
        }
        return Optional.of(demand);
    }

    /** The market's load adds to the obligation. What can be bought is missed at the price of buying it. */
    private ReserveDemand tradedIn(Translation context, CaseObject market) {
        CaseTimeGrid clock = context.clock();
        double[] load = context.series(market, "load", 0);
        double[] owed = clock.each(step -> obligation[step] + load[step]);
        double[] sale = context.series(market, "sale_price", 0);
        double[] saleDelta = context.values(market, "sale_delta");
        double[] buy = context.series(market, "buy_price", Double.POSITIVE_INFINITY);
        double[] buyDelta = context.values(market, "buy_delta");
        double[] mostSold = context.series(market, "max_sale", UnitTranslation.NO_LIMIT);
        double[] mostBought = context.series(market, "max_buy", UnitTranslation.NO_LIMIT);
        double[] missed = new double[owed.length];
        for (int step = 0; step < owed.length; step++) {
            // With nothing owed the penalty means nothing, and a study wants it no lower than the price.
            missed[step] = owed[step] > 0 ? penalty[step] : Math.max(penalty[step], sale[step] - saleDelta[step]);
            if (owed[step] <= 0 || mostBought[step] <= 0 || buy[step] + buyDelta[step] >= penalty[step]) {
                continue;
            }
            if (mostBought[step] < owed[step]) {
                market.refuse("max_buy");
            } else {
                missed[step] = buy[step] + buyDelta[step];
                context.warn(
                        market.originOf("buy_price"),
                        "Reserve that is bought in the " + market
                                + " is listed as a breach, at the price of buying it.",
                        "Set its max_buy to 0 if the units must hold it all.");
            }
        }
        return new ReserveDemand(
                group,
                products,
                members,
                owed,
                missed,
                clock.each(step -> mostSold[step] > 0 ? Math.max(0, sale[step] - saleDelta[step]) : 0),
                mostSold,
                origin);
    }

    /** For units that have a schedule of their own, and no group. */
    static ReserveDemand ofSchedules(Translation context, List<ReserveProduct> products, SourcePosition origin) {
        return new ReserveDemand(
                "schedules",
                products,
                new LinkedHashMap<>(),
                context.constant(0),
                context.constant(context.setting("reserve_group_penalty_cost")),
                context.constant(0),
                context.constant(0),
                origin);
    }

    ReserveProduct product() {
        return products.get(0);
    }

    /** Whether a unit may hold it in a step. */
    boolean has(CaseObject unit, int step) {
        double[] steps = members.get(unit);
        return steps != null && steps[step] > 0;
    }

    private boolean asks(int step) {
        return obligation[step] > 0 || price[step] > 0;
    }

    /** The steps in which both have an obligation or a market. */
    IntStream askedWith(ReserveDemand other) {
        return IntStream.range(0, obligation.length).filter(step -> asks(step) && other.asks(step));
    }

    /** Whether another is for the opposite direction, and has the same units whenever both ask for any. */
    boolean mirrors(ReserveDemand other) {
        return other.product()
                        .equals(new ReserveProduct(product().kind(), !product().up()))
                && members.keySet().equals(other.members.keySet())
                && askedWith(other).allMatch(step -> members.keySet().stream()
                        .allMatch(unit -> has(unit, step) == other.has(unit, step)));
    }

    String name() {
        return group + " "
                + (products.size() > 1 ? product().kind().key() : product().key());
    }

    /** As one that holds in both directions. */
    ReserveDemand as(List<ReserveProduct> both) {
        return new ReserveDemand(group, both, members, obligation, penalty, price, maxSale, origin);
    }

    /** A MW that is held both ways serves both obligations and both markets. */
    ReserveDemand with(Translation context, ReserveDemand other) {
        CaseTimeGrid clock = context.clock();
        if (IntStream.range(0, obligation.length)
                .anyMatch(step -> obligation[step] != other.obligation[step] && price[step] + other.price[step] > 0)) {
            context.warn(
                    origin,
                    "The obligations of '" + name()
                            + "' differ up and down. Only what is held beyond the larger is sold.",
                    "The plan may sell less than SHOP's.");
        }
        if (askedWith(other)
                .anyMatch(step -> price[step] > 0 && other.price[step] > 0 && maxSale[step] != other.maxSale[step])) {
            context.warn(
                    origin,
                    "The markets of '" + name() + "' differ in max_sale up and down. The smaller holds for both.",
                    "The plan may sell less than SHOP's.");
        }
        Map<CaseObject, double[]> joined = new LinkedHashMap<>();
        members.keySet()
                .forEach(unit -> joined.put(
                        unit,
                        clock.each(step -> (!asks(step) && other.asks(step) ? other : this).has(unit, step) ? 1 : 0)));
        return new ReserveDemand(
                group,
                products,
                joined,
                clock.each(step -> Math.max(obligation[step], other.obligation[step])),
                clock.each(step -> obligation[step] == other.obligation[step]
                        ? penalty[step] + other.penalty[step]
                        : obligation[step] > other.obligation[step] ? penalty[step] : other.penalty[step]),
                clock.each(step -> price[step] + other.price[step]),
                clock.each(step -> Math.min(
                        price[step] > 0 ? maxSale[step] : UnitTranslation.NO_LIMIT,
                        other.price[step] > 0 ? other.maxSale[step] : UnitTranslation.NO_LIMIT)),
                origin);
    }
}
