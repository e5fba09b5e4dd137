package io.headrace.market.exchange;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.parameter.FileText;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What orders must keep to.
 *
 * @param named whether the step names an exchange, whose files are then written
 * @param mostBlock MW in one block
 * @param terms what the orders are addressed to. It has no contracts where the step was given no auction
 */
public record ExchangeRules(
        boolean named,
        double priceFloor,
        double priceCap,
        TickSize priceTick,
        TickSize volumeTick,
        int mostPoints,
        double mostBlock,
        Auction.Terms terms) {
    private static final Parameter<String> EXCHANGE = Parameter.choice(
            "exchange", List.of("nordpool"), "The exchange whose rules the orders keep, and whose files are written.");
    private static final Parameter<Double> PRICE_FLOOR = Parameter.number(
                    "price_floor", Range.ANY, "The lowest price of the auction.")
            .withDefault(-600.0);
    private static final Parameter<Double> PRICE_CAP = Parameter.number(
                    "price_cap", Range.ANY, "The highest price of the auction.")
            .withDefault(4000.0);
    private static final Parameter<Double> PRICE_TICK = Parameter.number(
            "price_tick",
            Range.POSITIVE,
            "The least step in price, to which the levels are rounded: 0.01 with an exchange.");
    private static final Parameter<Double> VOLUME_TICK = Parameter.number(
            "volume_tick",
            Range.POSITIVE,
            "The least step in MW, to which the volumes are rounded: 0.1 with an exchange.");
    private static final Parameter<Integer> MAX_POINTS = Parameter.whole(
                    "max_points", Range.atLeast(8), "The most points of a curve.")
            .withDefault(200);
    private static final Parameter<Double> MAX_BLOCK =
            Parameter.number("max_block", Range.POSITIVE, "The most MW in a block: 900 with an exchange.");
    public static final Parameter<FileText> AUCTION = Parameter.of(
            "auction",
            new ValueType.TextFile(),
            "The exchange's description of the auction, with its contracts and limits.");
    private static final Parameter<String> PORTFOLIO =
            Parameter.text("portfolio", "The portfolio's name at the exchange.");
    private static final Parameter<String> AREA_CODE =
            Parameter.text("area_code", "The bidding zone's code at the exchange, such as NO2.");

    public static final List<Parameter<?>> KEYS = List.of(
            EXCHANGE,
            AUCTION,
            PORTFOLIO,
            AREA_CODE,
            PRICE_FLOOR,
            PRICE_CAP,
            PRICE_TICK,
            VOLUME_TICK,
            MAX_POINTS,
            MAX_BLOCK);

    /** Throws an {@link InvalidInputException} for keys that do not go together, or a faulty auction. */
    public static ExchangeRules of(Parameters step) {
        boolean named = step.has(EXCHANGE);
        List<Fault> faults = new ArrayList<>(
                named
                        ? List.of()
                        : step.withoutEffect(
                                List.of(AUCTION, PORTFOLIO, AREA_CODE),
                                "without an 'exchange'",
                                "Add 'exchange: nordpool'."));
        if (step.has(AUCTION)) {
            faults.addAll(step.withoutEffect(
                    List.of(PRICE_FLOOR, PRICE_CAP), "beside an 'auction', which has its own limits", "Take it out."));
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        Auction.Terms terms = step.find(AUCTION)
                .map(file ->
                        new Auction(file).terms(step.find(PORTFOLIO), step.find(AREA_CODE), step.locationOf(AUCTION)))
                .orElseGet(() -> new Auction.Terms(
                        "",
                        step.find(PORTFOLIO).orElse(""),
                        step.find(AREA_CODE).orElse(""),
                        Map.of(),
                        step.get(PRICE_FLOOR),
                        step.get(PRICE_CAP),
                        Double.POSITIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        ""));
        TickSize priceTick = new TickSize(step.find(PRICE_TICK).orElse(named ? 0.01 : 0));
        double floor = named ? terms.priceFloor() : priceTick.below(terms.priceFloor());
        double cap = named ? terms.priceCap() : priceTick.above(terms.priceCap());
        if (floor >= cap || !priceTick.divides(floor) || !priceTick.divides(cap)) {
            throw new InvalidInputException(
                    step.locationOf(step.has(AUCTION) ? AUCTION : step.has(PRICE_FLOOR) ? PRICE_FLOOR : PRICE_CAP),
                    "The price limits are %s and %s.".formatted(Numbers.brief(floor), Numbers.brief(cap)),
                    "'price_floor' must be below 'price_cap', and both must be multiples of 'price_tick'.");
        }
        return new ExchangeRules(
                named,
                floor,
                cap,
                priceTick,
                new TickSize(step.find(VOLUME_TICK).orElse(named ? 0.1 : 0)),
                step.get(MAX_POINTS),
                step.find(MAX_BLOCK).orElse(named ? 900 : Double.POSITIVE_INFINITY),
                terms);
    }

    /** Whether a step has price limits that it does not merely default to. */
    public static boolean limitsPrices(Parameters step) {
        return step.has(EXCHANGE) || step.has(PRICE_FLOOR) || step.has(PRICE_CAP);
    }

    /** With limits that lie beyond some prices, which may be in a currency with larger numbers. */
    public ExchangeRules around(double lowest, double highest) {
        return new ExchangeRules(
                named,
                lowest > priceFloor ? priceFloor : priceTick.below(2 * lowest),
                highest < priceCap ? priceCap : priceTick.above(2 * highest),
                priceTick,
                volumeTick,
                mostPoints,
                mostBlock,
                terms);
    }

    public boolean hasAuction() {
        return !terms.contracts().isEmpty();
    }

    /** The nearest price that an order can have. */
    public double allowed(double price) {
        return Math.max(priceFloor, Math.min(priceCap, priceTick.nearest(price)));
    }
}
