package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import io.headrace.api.model.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes the limits and fees on one quantity of one object or group, with SHOP's prices for missing them. */
final class LimitTranslation {
    /** A price per Mm3 times this is one per m3/s and hour. */
    static final double PER_MM3 = TimeGrid.MM3_PER_M3S_HOUR;

    /** In place of a price: the limit is hard. */
    static final double HARD = Double.NaN;

    private final Translation context;
    private final CaseObject item;
    private final Map<String, List<String>> terms;

    /** Takes the names of the study's objects under each measure. */
    LimitTranslation(Translation context, CaseObject item, Map<String, List<String>> terms) {
        this.context = context;
        this.item = item;
        this.terms = terms;
    }

    static LimitTranslation on(Translation context, CaseObject item, String measure) {
        return new LimitTranslation(
                context, item, Map.of(measure, List.of(context.names().of(item))));
    }

    /** A global price, or {@link #HARD} if its flag is off. */
    static double price(Translation context, String flag, String cost, double preset) {
        double price = context.settings().number(cost).orElse(preset);
        return context.settings().number(flag).orElse(1.0) == 0 ? HARD : price;
    }

    /** What SHOP pays per Mm3 that it makes up or loses in order to keep a hard limit. */
    static double lastResort(Translation context) {
        return price(context, "rsv_penalty_flag", "rsv_penalty_cost", 1e7);
    }

    void limit(String attribute, String bound, double price) {
        limit(attribute, bound, context.constant(price));
    }

    void limit(String attribute, String bound, double[] prices) {
        context.series(item, attribute).ifPresent(values -> limit(attribute, bound, values, prices));
    }

    /** A limit that is hard in some steps and soft in others becomes two. */
    void limit(String attribute, String bound, double[] values, double[] prices) {
        boolean written = false;
        for (boolean hard : new boolean[] {false, true}) {
            double[] active = context.clock()
                    .each(step -> !Double.isNaN(values[step]) && Double.isNaN(prices[step]) == hard ? 1 : 0);
            int first = IntStream.range(0, active.length)
                    .filter(step -> active[step] > 0)
                    .findFirst()
                    .orElse(-1);
            if (first >= 0) {
                MappingBuilder limit = begin("limits", attribute + (written ? " (hard)" : ""), attribute)
                        .put(bound, MappingBuilder.series(Translation.filled(values, values[first])));
                if (Arrays.stream(active).anyMatch(flag -> flag == 0)) {
                    limit.put("active", active);
                }
                if (!hard) {
                    limit.put("penalty", MappingBuilder.series(Translation.filled(prices, prices[first])));
                }
                written = true;
            }
        }
    }

    /** The attributes that begin with the prefix and end in up and down. */
    void ramps(String prefix, String suffix, double[] prices) {
        for (String direction : List.of("up", "down")) {
            String attribute = prefix + direction + suffix;
            if (context.settings().number("ramping").orElse(1.0) != 0) {
                limit(attribute, "ramp_" + direction, prices);
            } else if (context.series(item, attribute).isPresent()) {
                context.omissions().harmless(item.type() + "." + attribute + " (ramping is set off)");
            }
        }
    }

    /** A schedule, which may cost more to miss in one direction than in the other. */
    void schedule(String attribute, double priceAbove, double priceBelow) {
        context.series(item, attribute).ifPresent(values -> {
            if (Double.compare(priceAbove, priceBelow) == 0) {
                limit(attribute, "schedule", values, context.constant(priceAbove));
            } else {
                begin("limits", attribute + " (up)", attribute)
                        .put("max", Translation.filled(values, 0))
                        .put("penalty", priceAbove)
                        .put("active", context.clock().each(step -> Double.isNaN(values[step]) ? 0 : 1));
                limit(attribute, "min", values, context.constant(priceBelow));
            }
        });
    }

    void fee(String attribute, double factor) {
        fee(attribute, Translation.scaled(context.series(item, attribute, 0), factor));
    }

    void fee(String attribute, double[] prices) {
        if (Arrays.stream(prices).anyMatch(price -> price != 0)) {
            begin("fees", attribute, attribute).put("price", MappingBuilder.series(prices));
        }
    }

    /** A price that rises in steps, each from its x on, as a fee for each rise. Says whether the object has one. */
    boolean risingFee(String attribute) {
        Optional<Curve> given = item.curve(attribute);
        given.ifPresent(curve -> {
            fee(attribute, context.constant(curve.y().at(0)));
            for (int step = 1; step < curve.size(); step++) {
                double rise = curve.y().at(step) - curve.y().at(step - 1);
                if (rise < 0) {
                    throw item.originOf(attribute)
                            .refuse(
                                    "The cost in " + item.label(attribute) + " falls.",
                                    "Let it rise from step to step.");
                }
                if (rise > 0) {
                    begin("fees", attribute + " " + (step + 1), attribute)
                            .put("price", rise)
                            .put("above", curve.x().at(step));
                }
            }
        });
        return given.isPresent();
    }

    private MappingBuilder begin(String list, String suffix, String attribute) {
        MappingBuilder rule =
                context.add(list, item.type() + " " + item.name() + " " + suffix, item.originOf(attribute));
        terms.forEach(rule::put);
        return rule;
    }
}
