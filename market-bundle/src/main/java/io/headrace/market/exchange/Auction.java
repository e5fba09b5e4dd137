package io.headrace.market.exchange;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.FileText;
import io.headrace.api.plan.Orders;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An auction as Nord Pool's Auction API describes it. */
public final class Auction {
    private final JsonValue root;

    /**
     * What one portfolio may order in one area.
     *
     * @param mostSold MW
     * @param mostBought MW
     */
    public record Terms(
            String auctionId,
            String portfolio,
            String areaCode,
            Map<Orders.Period, String> contracts,
            double priceFloor,
            double priceCap,
            double mostSold,
            double mostBought,
            String currency) {}

    public Auction(FileText file) {
        root = JsonValue.of(file);
    }

    /** The delivery of each of an area's contracts, by its id. */
    Map<String, Orders.Period> periods(String areaCode, Location namedAt) {
        Map<String, Orders.Period> periods = new LinkedHashMap<>();
        for (JsonValue contract : pick(root.get("contracts"), "areaCode", Optional.of(areaCode), "area_code", namedAt)
                .get("contracts")
                .items()) {
            Instant start = contract.get("deliveryStart").instant();
            Instant end = contract.get("deliveryEnd").instant();
            if (!end.isAfter(start)) {
                throw new InvalidInputException(
                        contract.location(), "A contract does not end after its start.", "Fetch the auction again.");
            }
            periods.put(contract.get("id").text(), new Orders.Period(start, end));
        }
        return periods;
    }

    /** A portfolio or an area that is not named must be the only one. */
    Terms terms(Optional<String> portfolioName, Optional<String> areaCode, Location namedAt) {
        JsonValue portfolio = pick(root.get("portfolios"), "name", portfolioName, "portfolio", namedAt);
        JsonValue area = pick(portfolio.get("areas"), "code", areaCode, "area_code", namedAt);
        JsonValue currency = pick(
                root.get("currencies"),
                "currencyCode",
                portfolio.find("currency").map(JsonValue::text),
                "currency",
                namedAt);
        Map<Orders.Period, String> contracts = new HashMap<>();
        periods(area.get("code").text(), namedAt).forEach((id, period) -> contracts.put(period, id));
        // The exchange counts sales below 0.
        return new Terms(
                root.get("id").text(),
                portfolio.get("name").text(),
                area.get("code").text(),
                contracts,
                currency.get("minPrice").number(),
                currency.get("maxPrice").number(),
                area.find("curveMinVolumeLimit")
                        .map(limit -> Math.max(0, -limit.number()))
                        .orElse(Double.POSITIVE_INFINITY),
                area.find("curveMaxVolumeLimit")
                        .map(limit -> Math.max(0, limit.number()))
                        .orElse(Double.POSITIVE_INFINITY),
                currency.get("currencyCode").text());
    }

    private static JsonValue pick(JsonValue list, String key, Optional<String> wanted, String what, Location namedAt) {
        List<String> names =
                list.items().stream().map(item -> item.get(key).text()).toList();
        int index = wanted.map(names::indexOf).orElse(names.size() == 1 ? 0 : -1);
        if (index < 0) {
            throw new InvalidInputException(
                    namedAt,
                    wanted.map(name -> "The auction has no %s '%s'.".formatted(what, name))
                            .orElse("The auction has %s choices of %s.".formatted(names.size(), what)),
                    names.isEmpty()
                            ? "Fetch the auction again."
                            : "Name one of these in '" + what + "': " + String.join(", ", names) + ".");
        }
        return list.items().get(index);
    }
}
