package io.headrace.shopcase;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Translates an ASCII file's constraints on several objects: on their sum in each step, over a period, or on a ramp. */
final class MultiObjectTranslation {
    /** For each keyword that is supported, the units that its value may have. */
    private static final Map<String, List<String>> UNITS = Map.of(
            "sum_discharge", List.of("m3/s"),
            "sum_production_time_step", List.of("MW"),
            "average_discharge", List.of("m3/s", "Mm3"),
            "sum_production_time_period", List.of("MW", "MWh"),
            "power_ramping", List.of("MW"),
            "discharge_ramping", List.of("m3/s"),
            "storage_ramping", List.of("Mm3", "m"));

    private MultiObjectTranslation() {}

    static void write(Translation context, CaseObject item) {
        String keyword = item.text("keyword").orElseThrow(() -> item.lacks("keyword"));
        List<CaseObject> members = context.links().membersOf(item);
        List<String> units = UNITS.get(keyword);
        if (units == null || members.stream().anyMatch(member -> member.is("contract"))) {
            context.omissions()
                    .unsupported(
                            item.type(),
                            "The " + keyword + " of " + item + (units == null ? "" : ", which lists a contract,"),
                            item.origin());
            item.abandon();
            return;
        }
        String unit = item.text("unit").orElse(units.get(0));
        String sense = item.text("sense").orElseThrow(() -> item.lacks("sense")).toUpperCase(Locale.ROOT);
        boolean ramp = keyword.endsWith("_ramping");
        if (!units.contains(unit) || !sense.matches(ramp ? "[LG]" : "[LGE]") || members.isEmpty()) {
            throw item.origin()
                    .refuse(
                            "The %s has the sense %s, the unit %s and %s objects."
                                    .formatted(item, sense, unit, members.size()),
                            "A %s takes %s, the unit %s, and at least one object."
                                    .formatted(keyword, ramp ? "L or G" : "L, G or E", String.join(" or ", units)));
        }
        LimitTranslation rules = keyword.contains("discharge")
                ? LimitTranslation.onFlows(context, item, members)
                : LimitTranslation.onSum(
                        context,
                        item,
                        unit.startsWith("MW") ? "power" : unit.equals("m") ? "level" : "volume",
                        members);
        double[] shares = context.values(item, "time_interval");
        double value = item.value("data_value");
        double[] values = context.clock().each(step -> shares[step] > 0 ? value : Double.NaN);
        for (String direction :
                sense.equals("E") ? List.of("up", "down") : List.of(sense.equals("L") ? "up" : "down")) {
            double price = item.number("penalty_cost_" + direction).orElse(LimitTranslation.HARD);
            String name = keyword + " (" + direction + ")";
            if (ramp) {
                double[] prices = context.constant(price);
                rules.ramp(name, direction, values, keyword.startsWith("storage") ? prices : context.perStep(prices));
            } else if (units.size() == 1) {
                rules.limit(name, direction.equals("up") ? "max" : "min", values, context.constant(price));
            } else if (Translation.any(shares, share -> share > 0)) {
                total(context, rules.total(name), direction, new Bound(value, unit, price), shares);
            }
        }
    }

    /** A value in a unit, and the price per MWh, or per m3/s and hour, of missing it. */
    private record Bound(double value, String unit, double price) {}

    /** A value in MW or m3/s is the mean over the period. */
    private static void total(
            Translation context, MappingBuilder total, String direction, Bound bound, double[] shares) {
        double[] counted = context.clock().each(step -> shares[step] > 0 ? 1 : 0);
        int last = Translation.lastSet(counted).orElseThrow();
        double hours = Arrays.stream(context.perStep(counted)).sum();
        double hourly = bound.unit().startsWith("MW") ? 1 : LimitTranslation.PER_MM3;
        boolean mean = bound.unit().equals("MW") || bound.unit().equals("m3/s");
        total.put("counted", MappingBuilder.series(counted))
                .put(direction.equals("up") ? "max" : "min", bound.value() * (mean ? hours * hourly : 1))
                .put("active", context.clock().each(step -> step == last ? 1 : 0));
        if (!Double.isNaN(bound.price())) {
            total.put(GroupTranslation.penaltyKey(direction), bound.price() / hourly);
        }
    }
}
