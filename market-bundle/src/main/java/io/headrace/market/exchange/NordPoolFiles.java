package io.headrace.market.exchange;

import io.headrace.api.model.Curve;
import io.headrace.api.plan.Orders;
import io.headrace.api.result.ExportFile;
import io.headrace.api.result.StepResult;
import io.headrace.io.text.JsonWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Orders as the bodies of Nord Pool's Auction API, in which sales are negative and purchases positive. */
public final class NordPoolFiles {

    private static final int MOST_NAMED = 3;

    private final Orders orders;
    private final ExchangeRules rules;
    private final Auction.Terms terms;
    private final List<String> broken = new ArrayList<>();

    private NordPoolFiles(Orders orders, ExchangeRules rules) {
        this.orders = orders;
        this.rules = rules;
        terms = rules.terms();
    }

    /** Adds the files if the orders keep every rule, and else a warning that names what they break. */
    public static void addTo(StepResult.Builder result, Orders orders, ExchangeRules rules) {
        new NordPoolFiles(orders, rules).addTo(result);
    }

    private void addTo(StepResult.Builder result) {
        orders.curves().forEach(this::check);
        orders.blocks().forEach(this::check);
        if (orders.curves().stream()
                        .map(curve -> MarketDay.of(curve.period().start()))
                        .distinct()
                        .count()
                > 1) {
            broken.add("they are for more than one day, so name one in 'delivery'");
        }
        if (!broken.isEmpty()) {
            result.warning(
                    "No order file is written, since the orders break the exchange's rules: "
                            + broken.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
                            + (broken.size() > MOST_NAMED ? "; and " + (broken.size() - MOST_NAMED) + " more." : "."),
                    "Correct that, and run the step again.");
            return;
        }
        result.export(new ExportFile(
                "nordpool-curves.json",
                "Curve orders for Nord Pool",
                body("curves", orders.curves().stream().map(this::written).toList())));
        if (!orders.blocks().isEmpty()) {
            result.export(new ExportFile(
                    "nordpool-blocks.json",
                    "Block orders for Nord Pool",
                    body(
                            "blocks",
                            IntStream.range(0, orders.blocks().size())
                                    .mapToObj(this::block)
                                    .toList())));
        }
        if (!rules.hasAuction()) {
            result.warning(
                    "The order files cannot be sent as they are: they have no auction's id, and each contract's id is the start of its delivery.",
                    "Save the exchange's description of the auction, and name that file in 'auction'.");
        }
    }

    private void check(Orders.CurveOrder order) {
        Curve curve = order.volumes();
        String subject = "the curve from " + order.period().start();
        require(
                curve.firstX() == rules.priceFloor() && curve.lastX() == rules.priceCap(),
                subject,
                "lacks a point at each price limit");
        require(
                curve.size() <= rules.mostPoints(),
                subject,
                "has %s points, above 'max_points'".formatted(curve.size()));
        require(curve.x().stream().allMatch(rules.priceTick()::divides), subject, "has a price between two ticks");
        require(curve.y().stream().allMatch(rules.volumeTick()::divides), subject, "has a volume between two ticks");
        require(
                IntStream.range(1, curve.size())
                        .allMatch(point -> curve.y().at(point) >= curve.y().at(point - 1)),
                subject,
                "sells less at a higher price");
        require(
                curve.y().stream().allMatch(volume -> volume <= terms.mostSold() && -volume <= terms.mostBought()),
                subject,
                "is beyond the portfolio's volume limits");
        require(hasContract(order.period()), subject, "has no contract");
    }

    private void check(Orders.BlockOrder order) {
        List<Orders.Period> periods = order.periods();
        String subject = "the block from " + periods.get(0).start();
        require(
                rules.allowed(order.price()) == order.price(),
                subject,
                "has a price that is beyond the limits or between two ticks");
        require(
                order.volumes().stream().allMatch(volume -> rules.volumeTick().divides(volume) && volume != 0),
                subject,
                "has a volume that is 0 or between two ticks");
        require(
                order.volumes().stream().allMatch(volume -> Math.abs(volume) <= rules.mostBlock()),
                subject,
                "is above 'max_block'");
        require(
                IntStream.range(1, periods.size()).allMatch(index -> periods.get(index)
                        .start()
                        .equals(periods.get(index - 1).end())),
                subject,
                "has a gap");
        require(periods.stream().allMatch(this::hasContract), subject, "has a period with no contract");
    }

    private boolean hasContract(Orders.Period period) {
        return rules.hasAuction()
                ? terms.contracts().containsKey(period)
                : List.of(0.25, 0.5, 1.0).contains(period.hours());
    }

    private void require(boolean kept, String subject, String otherwise) {
        if (!kept) {
            broken.add(subject + " " + otherwise);
        }
    }

    private String body(String key, List<?> items) {
        return JsonWriter.write(fields(
                "auctionId",
                terms.auctionId(),
                "portfolio",
                terms.portfolio(),
                "areaCode",
                terms.areaCode().isEmpty() ? orders.area() : terms.areaCode(),
                key,
                items));
    }

    private Map<String, @Nullable Object> written(Orders.CurveOrder order) {
        Curve curve = order.volumes();
        return fields(
                "contractId",
                contract(order.period()),
                "curvePoints",
                IntStream.range(0, curve.size())
                        .mapToObj(point -> fields(
                                "price",
                                curve.x().at(point),
                                "volume",
                                0.0 - curve.y().at(point)))
                        .toList());
    }

    private Map<String, @Nullable Object> block(int index) {
        Orders.BlockOrder order = orders.blocks().get(index);
        return fields(
                "name",
                "Block" + (index + 1),
                "price",
                order.price(),
                "minimumAcceptanceRatio",
                1.0,
                "linkedTo",
                null,
                "exclusiveGroup",
                null,
                "periods",
                IntStream.range(0, order.periods().size())
                        .mapToObj(place -> fields(
                                "contractId",
                                contract(order.periods().get(place)),
                                "volume",
                                0.0 - order.volumes().at(place)))
                        .toList());
    }

    private String contract(Orders.Period period) {
        return terms.contracts().getOrDefault(period, period.start().toString());
    }

    private static Map<String, @Nullable Object> fields(@Nullable Object... keysAndValues) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int key = 0; key < keysAndValues.length; key += 2) {
            fields.put(String.valueOf(keysAndValues[key]), keysAndValues[key + 1]);
        }
        return fields;
    }
}
