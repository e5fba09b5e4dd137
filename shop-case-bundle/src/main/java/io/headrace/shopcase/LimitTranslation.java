package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import io.headrace.api.model.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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

    /** Of some plants, units, gates, rivers and tunnels: all the water that they pass. */
    static LimitTranslation onFlows(Translation context, CaseObject owner, List<CaseObject> members) {
        Map<String, List<String>> terms = new TreeMap<>();
        for (CaseObject member : members) {
            Optional<CaseObject> source =
                    member.is("gate") ? ChannelTranslation.overflowing(context, member) : Optional.empty();
            terms.computeIfAbsent(
                            source.isPresent() ? "spill" : member.is("plant", "generator") ? "discharge" : "flow",
                            key -> new ArrayList<>())
                    .add(context.names().of(source.orElse(member)));
        }
        return new LimitTranslation(context, owner, terms);
    }

    static LimitTranslation onSum(Translation context, CaseObject owner, String measure, List<CaseObject> members) {
        return new LimitTranslation(
                context,
                owner,
                Map.of(measure, members.stream().map(context.names()::of).toList()));
    }

    /** The global setting that ends in {@code _cost}, or {@link #HARD} if the one that ends in {@code _flag} is off. */
    static double price(Translation context, String penalty) {
        return price(context, penalty + "_flag", penalty + "_cost");
    }

    static double price(Translation context, String flag, String cost) {
        double price = context.setting(cost);
        return context.setting(flag) == 0 ? HARD : price;
    }

    /** Of a limit on stored water that has no price of its own. */
    static double volumeLimitPrice(Translation context) {
        return price(context, "rsv_penalty_flag", "rsv_hard_limit_penalty_cost");
    }

    /** What SHOP pays per Mm3 that it makes up or loses in order to keep a hard limit. */
    static double lastResort(Translation context) {
        return price(context, "rsv_penalty");
    }

    /** The same per m3/s and hour. */
    static double[] lastResortOnFlow(Translation context) {
        return context.constant(lastResort(context) * PER_MM3);
    }

    /** The price of a limit such as {@code max_q} in each step: the soft one where it is flagged so, and else the last. */
    double[] softness(String limit, double[] soft, double[] otherwise) {
        double global = context.setting(item.type() + "_" + limit + "_penalty_flag");
        double[] flags = context.values(item, limit + "_penalty_flag");
        return context.clock().each(step -> (global < 0 ? flags[step] : global) > 0 ? soft[step] : otherwise[step]);
    }

    /** That of a plant's or a gate's {@code min_q} or {@code max_q}, per m3/s and hour. */
    double[] flowSoftness(String bound, double[] otherwise) {
        return softness(
                bound + "_q",
                context.flowPrice(
                        item, bound + "_q_penalty_cost", context.flowPrice(context.settings(), "plant_soft_q_penalty")),
                otherwise);
    }

    void limit(String attribute, String bound, double price) {
        limit(attribute, bound, context.constant(price));
    }

    void limit(String attribute, String bound, double[] prices) {
        context.series(item, attribute).ifPresent(values -> limit(attribute, bound, values, prices));
    }

    /** A limit that is hard in some steps and soft in others becomes two. */
    List<MappingBuilder> limit(String attribute, String bound, double[] values, double[] prices) {
        List<MappingBuilder> written = new ArrayList<>();
        for (boolean hard : new boolean[] {false, true}) {
            double[] active = context.clock()
                    .each(step -> !Double.isNaN(values[step]) && Double.isNaN(prices[step]) == hard ? 1 : 0);
            int first = IntStream.range(0, active.length)
                    .filter(step -> active[step] > 0)
                    .findFirst()
                    .orElse(-1);
            if (first >= 0) {
                MappingBuilder limit = begin("limits", attribute + (written.isEmpty() ? "" : " (hard)"), attribute)
                        .put(bound, MappingBuilder.series(Translation.filled(values, values[first])));
                if (Arrays.stream(active).anyMatch(flag -> flag == 0)) {
                    limit.put("active", active);
                }
                if (!hard) {
                    limit.put("penalty", MappingBuilder.series(Translation.filled(prices, prices[first])));
                }
                written.add(limit);
            }
        }
        return written;
    }

    /** The attributes that begin with the prefix and end in up and down. */
    void ramps(String prefix, double[] prices) {
        for (String direction : List.of("up", "down")) {
            ramp(prefix + direction, direction, prices);
        }
    }

    /** Takes the price of each unit by which a step misses it. */
    List<MappingBuilder> ramp(String attribute, String direction, double[] prices) {
        return context.series(item, attribute)
                .map(values -> ramp(attribute, direction, values, prices))
                .orElse(List.of());
    }

    List<MappingBuilder> ramp(String attribute, String direction, double[] values, double[] prices) {
        if (context.setting("ramp_code") < 0 || context.setting("ramping") == 0) {
            context.omissions().harmless(item.type() + "." + attribute + " (ramping is set off)");
            return List.of();
        }
        double factor = item.is("plant", "gate", "reservoir") ? context.setting("ramp_scale_factor") : 1;
        return limit(attribute, "ramp_" + direction, Translation.scaled(values, factor), prices);
    }

    /** A schedule, which may cost more to miss in one direction than in the other. */
    void schedule(String attribute, double[] priceAbove, double[] priceBelow) {
        context.series(item, attribute).ifPresent(values -> {
            if (Arrays.equals(priceAbove, priceBelow)) {
                limit(attribute, "schedule", values, priceAbove);
            } else {
                limit(attribute + " (up)", "max", values, priceAbove);
                limit(attribute, "min", values, priceBelow);
            }
        });
    }

    /** A price per MWh, or one on a flow in the unit that the table gives it. */
    void fee(String attribute) {
        fee(attribute, context.flowPrice(item, attribute));
    }

    void fee(String attribute, double[] prices) {
        if (Arrays.stream(prices).anyMatch(price -> price != 0)) {
            begin("fees", attribute, attribute).put("price", MappingBuilder.series(prices));
        }
    }

    /** A price that rises in steps, each from its x on, as a fee for each rise. Says whether the object has one. */
    boolean risingFee(String attribute) {
        return risingFee(attribute, context.constant(1));
    }

    boolean risingFee(String attribute, double[] scale) {
        Optional<Curve> given = item.curve(attribute);
        given.ifPresent(curve -> {
            fee(attribute, Translation.scaled(scale, curve.y().at(0)));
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
                            .put("price", MappingBuilder.series(Translation.scaled(scale, rise)))
                            .put("above", curve.x().at(step));
                }
            }
        });
        return given.isPresent();
    }

    /** A bound on the sum over time. */
    MappingBuilder total(String attribute) {
        return begin("totals", attribute, attribute);
    }

    private MappingBuilder begin(String list, String suffix, String attribute) {
        MappingBuilder rule =
                context.add(list, item.type() + " " + item.name() + " " + suffix, item.originOf(attribute));
        terms.forEach(rule::put);
        return rule;
    }
}
