package io.headrace.market.exchange;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.FileText;
import io.headrace.api.plan.Orders;
import io.headrace.io.text.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Reads orders from our {@code orders.csv} and from the exchange's JSON. Not thread-safe. */
public final class OrderFiles {
    private final TimeGrid time;
    private final Optional<Auction> auction;
    private final Map<Orders.Period, Orders.CurveOrder> curves = new LinkedHashMap<>();
    private final List<Orders.BlockOrder> blocks = new ArrayList<>();
    private final Set<String> areaCodes = new TreeSet<>();

    /** A point of a curve, with a sale above 0. */
    record Point(double price, double volume, Location location) {}

    private OrderFiles(TimeGrid time, Optional<Auction> auction) {
        this.time = time;
        this.auction = auction;
    }

    /** The orders of some files together. It throws an {@link InvalidInputException} for the first fault. */
    public static Orders read(
            List<FileText> files, Optional<Auction> auction, TimeGrid time, String area, Location namedAt) {
        OrderFiles found = new OrderFiles(time, auction);
        if (files.stream().map(FileText::text).distinct().count() < files.size()) {
            throw new InvalidInputException(namedAt, "Two of the files have the same orders.", "Name each once.");
        }
        for (FileText file : files) {
            if (file.text().stripLeading().startsWith("{")) {
                found.readJson(JsonValue.of(file));
            } else {
                new OrderTable(file, time).readInto(found);
            }
        }
        if (found.curves.isEmpty() && found.blocks.isEmpty()) {
            throw new InvalidInputException(
                    namedAt, "There are no orders in 'orders'.", "Name the files that 'bid' wrote.");
        }
        if (found.areaCodes.size() > 1) {
            throw new InvalidInputException(
                    namedAt,
                    "The files are for the areas " + String.join(" and ", found.areaCodes) + ".",
                    "Clear each area in a step of its own.");
        }
        return new Orders(area, List.copyOf(found.curves.values()), found.blocks, Series.ZERO);
    }

    private void readJson(JsonValue root) {
        Optional<JsonValue> curveList = root.find("curves");
        Optional<JsonValue> blockList = root.find("blocks");
        if (curveList.isEmpty() && blockList.isEmpty()) {
            throw new InvalidInputException(
                    root.location(),
                    "The file has neither 'curves' nor 'blocks'.",
                    "Name the body of a curve order or a block order.");
        }
        root.find("areaCode").ifPresent(code -> areaCodes.add(code.text()));
        Optional<Map<String, Orders.Period>> contracts =
                auction.map(known -> known.periods(root.get("areaCode").text(), root.location()));
        for (JsonValue curve : curveList.map(JsonValue::items).orElse(List.of())) {
            addCurve(
                    period(curve.get("contractId"), contracts),
                    curve.get("curvePoints").items().stream()
                            .map(point -> new Point(
                                    point.get("price").number(),
                                    0.0 - point.get("volume").number(),
                                    point.location()))
                            .toList(),
                    curve.location());
        }
        for (JsonValue block : blockList.map(JsonValue::items).orElse(List.of())) {
            for (String key : List.of("linkedTo", "exclusiveGroup")) {
                if (block.find(key).isPresent()) {
                    throw new InvalidInputException(
                            block.location(),
                            "A block has '" + key + "', so the price alone does not tell whether it was accepted.",
                            "Give the area the 'position' that the exchange reports.");
                }
            }
            List<JsonValue> periods = block.get("periods").items();
            addBlock(
                    new Orders.BlockOrder(
                            block.get("price").number(),
                            periods.stream()
                                    .map(period -> period(period.get("contractId"), contracts))
                                    .toList(),
                            Series.generate(
                                    periods.size(),
                                    index -> 0.0
                                            - periods.get(index).get("volume").number())),
                    block.location());
        }
    }

    /** Without an auction an id is the start of its delivery, which then lasts as long as the step that starts there. */
    private Orders.Period period(JsonValue id, Optional<Map<String, Orders.Period>> contracts) {
        if (contracts.isPresent()) {
            return Optional.ofNullable(contracts.get().get(id.text()))
                    .orElseThrow(() -> new InvalidInputException(
                            id.location(),
                            "The auction has no contract '" + id.text() + "'.",
                            "Name the auction that the orders were made for."));
        }
        if (Timestamp.parse(id.text()).isEmpty()) {
            throw new InvalidInputException(
                    id.location(),
                    "The contract '" + id.text() + "' does not say when it is delivered.",
                    "Name the exchange's description of the auction in 'auction'.");
        }
        Instant start = id.instant();
        return IntStream.range(0, time.steps())
                .mapToObj(step -> Orders.Period.of(time, step, step))
                .filter(period -> period.start().equals(start))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        id.location(),
                        "No step starts at %s, when an order's delivery does.".formatted(id.text()),
                        "Give this step the 'time' that the orders were made for."));
    }

    void addCurve(Orders.Period period, List<Point> points, Location location) {
        if (points.isEmpty()) {
            throw new InvalidInputException(location, "A curve has no points.", "Give it some, or take it out.");
        }
        List<Point> rising =
                points.stream().sorted(Comparator.comparingDouble(Point::price)).toList();
        for (int point = 1; point < rising.size(); point++) {
            Point own = rising.get(point);
            if (own.price == rising.get(point - 1).price) {
                throw new InvalidInputException(
                        own.location,
                        "A curve has the price " + Numbers.brief(own.price) + " twice.",
                        "Give each price once. A step is two prices a tick apart.");
            }
            if (own.volume < rising.get(point - 1).volume - 1e-6) {
                throw new InvalidInputException(
                        own.location,
                        "A curve sells less at " + Numbers.brief(own.price) + " than at a lower price.",
                        "Mind the signs: a sale is positive in a CSV file, and negative in the exchange's JSON.");
            }
        }
        if (curves.putIfAbsent(
                        period,
                        new Orders.CurveOrder(
                                period,
                                new Curve(
                                        Series.generate(rising.size(), point -> rising.get(point).price),
                                        Series.generate(rising.size(), point -> rising.get(point).volume))))
                != null) {
            throw new InvalidInputException(
                    location,
                    "There are two curves for the delivery from "
                            + period.start().atZone(time.zone()).toOffsetDateTime() + ".",
                    "Keep one. The CSV file and the JSON files hold the same orders.");
        }
    }

    void addBlock(Orders.BlockOrder block, Location location) {
        if (block.periods().isEmpty()
                || (block.volumes().stream().anyMatch(volume -> volume > 0)
                        && block.volumes().stream().anyMatch(volume -> volume < 0))) {
            throw new InvalidInputException(
                    location, "A block has no periods, or both sells and buys.", "Give it volumes of one sign.");
        }
        blocks.add(block);
    }
}
