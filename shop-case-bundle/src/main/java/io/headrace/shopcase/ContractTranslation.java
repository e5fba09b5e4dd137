package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Translates contracts and an area's further markets. SHOP counts a purchase as positive, and a study a sale. */
final class ContractTranslation {
    private static final String CURVE = "trade_curve";

    /** So many MW at one price. */
    private record PriceStep(double power, double price) {}

    private ContractTranslation() {}

    static void market(Translation context, CaseObject item, String area) {
        MappingBuilder contract = new MappingBuilder(item.origin());
        for (String side : List.of("sale", "buy")) {
            double[] most = context.series(item, "max_" + side, UnitTranslation.NO_LIMIT);
            double[] delta = context.values(item, side + "_delta");
            double sign = side.equals("sale") ? -1 : 1;
            context.series(item, side + "_price")
                    .ifPresent(prices -> contract.add(
                            side.equals("sale") ? "sell" : "buy",
                            step(
                                    context.clock().each(step -> Double.isNaN(prices[step]) ? 0 : most[step]),
                                    Translation.filled(
                                            context.clock().each(step -> prices[step] + sign * delta[step]), 0),
                                    item.originOf(side + "_price"))));
        }
        if (contract.has("sell") || contract.has("buy")) {
            context.study()
                    .add(
                            "contracts",
                            contract.put("name", context.names().of(item)).put("area", area));
        }
    }

    private static MappingBuilder step(double[] powers, double[] prices, SourcePosition origin) {
        return new MappingBuilder(origin)
                .put("power", MappingBuilder.series(powers))
                .put("price", MappingBuilder.series(prices));
    }

    static void contract(Translation context, CaseObject item, String area) {
        if (!item.has(CURVE)) {
            context.warn(item.origin(), "The " + item + " has no " + CURVE + ", so it trades nothing.", "Give it one.");
            return;
        }
        NavigableMap<Long, Curve> curves = curves(item);
        warnOfChangeInStep(context, item, curves);
        MappingBuilder contract = context.add("contracts", context.names().of(item), item.origin())
                .put("area", area);
        for (int sign : new int[] {-1, 1}) {
            // Before its first table, a contract trades nothing.
            List<List<PriceStep>> ladders = IntStream.range(0, context.clock().steps())
                    .mapToObj(step -> Optional.ofNullable(
                                    curves.floorEntry(context.clock().startOf(step)))
                            .map(curve -> ladder(curve.getValue(), sign))
                            .orElse(List.of()))
                    .toList();
            // A step without MW gets the worst price of all, so that it crosses none on the other side.
            double worst = sign
                    * curves.values().stream()
                            .flatMapToDouble(curve -> curve.y().stream())
                            .map(price -> sign * price)
                            .max()
                            .orElseThrow();
            IntStream.range(0, ladders.stream().mapToInt(List::size).max().orElseThrow())
                    .mapToObj(rung -> ladders.stream()
                            .map(ladder -> rung < ladder.size() ? ladder.get(rung) : new PriceStep(0, worst))
                            .toList())
                    .forEach(steps -> contract.add(
                            sign < 0 ? "sell" : "buy",
                            step(
                                    steps.stream().mapToDouble(PriceStep::power).toArray(),
                                    steps.stream().mapToDouble(PriceStep::price).toArray(),
                                    item.originOf(CURVE))));
        }
        limits(context, item);
    }

    /** Tables with different steps have no mean, as series do. */
    private static void warnOfChangeInStep(Translation context, CaseObject item, NavigableMap<Long, Curve> curves) {
        CaseTimeGrid clock = context.clock();
        IntStream.range(0, clock.steps())
                .filter(step ->
                        curves.subMap(clock.startOf(step), false, clock.startOf(step + 1), false).entrySet().stream()
                                .anyMatch(table -> Optional.ofNullable(curves.lowerEntry(table.getKey()))
                                        .filter(before -> before.getValue().equals(table.getValue()))
                                        .isEmpty()))
                .findFirst()
                .ifPresent(step -> context.warn(
                        item.originOf(CURVE),
                        "The table of the %s changes inside step %s. Each step has the one that holds at its start."
                                .formatted(item, step + 1),
                        "Use shorter steps if the change matters."));
    }

    /** One side of a table, outwards from no trade. Each x is where its step ends. */
    private static List<PriceStep> ladder(Curve curve, int sign) {
        List<PriceStep> steps = new ArrayList<>();
        double reached = 0;
        for (int index = 0; index < curve.size(); index++) {
            int point = sign > 0 ? index : curve.size() - 1 - index;
            double end = sign * curve.x().at(point);
            if (end > reached) {
                steps.add(new PriceStep(end - reached, curve.y().at(point)));
                reached = end;
            }
        }
        return steps;
    }

    /** A map from times to tables, a list of tables whose 'ref' is the time, or one table for all times. */
    private static NavigableMap<Long, Curve> curves(CaseObject item) {
        DocumentNode node = item.node(CURVE).orElseThrow();
        String label = item.label(CURVE);
        NavigableMap<Long, Curve> curves = new TreeMap<>();
        if (node instanceof DocumentNode.Mapping map && map.get("x").isEmpty()) {
            map.entries()
                    .forEach((time, table) -> curves.put(
                            CaseTimeGrid.seconds(time, table.origin()),
                            AttributeValues.table(table.value(), label).curve()));
            return curves;
        }
        for (DocumentNode table : AttributeValues.items(node)) {
            Map<String, DocumentNode.Entry> keys = new TreeMap<>(AttributeValues.entries(table, label));
            long from = Optional.ofNullable(keys.remove("ref"))
                    .map(ref -> AttributeValues.text(ref.value(), "'ref' in " + label))
                    .filter(time -> !time.matches("0(\\.0*)?"))
                    .map(time -> CaseTimeGrid.seconds(time, table.origin()))
                    .orElse(Long.MIN_VALUE);
            Curve curve = AttributeValues.table(new DocumentNode.Mapping(keys, table.origin()), label)
                    .curve();
            if (curves.put(from, curve) != null) {
                throw table.origin()
                        .refuse("Two tables in " + label + " begin at the same time.", "Give each its own.");
            }
        }
        return curves;
    }

    private static void limits(Translation context, CaseObject item) {
        LimitTranslation rules = LimitTranslation.on(context, item, "trade");
        for (String bound : List.of("min", "max")) {
            context.series(item, bound + "_trade")
                    .ifPresent(values -> rules.limit(
                            bound + "_trade",
                            bound.equals("min") ? "max" : "min",
                            Translation.scaled(values, -1),
                            context.constant(LimitTranslation.HARD)));
        }
        for (String direction : List.of("up", "down")) {
            String ramp = "ramping_" + direction;
            rules.ramp(ramp, direction.equals("up") ? "down" : "up", context.values(item, ramp + "_penalty_cost"))
                    .forEach(limit -> item.number("initial_trade").ifPresent(before -> limit.put("before", -before)));
        }
    }
}
