package io.headrace.shopcase;

import java.util.List;

/** Translates the groups that limit the sum of some powers, flows or volumes, in each step and over time. */
final class GroupTranslation {
    private static final List<String> BOUNDS = List.of("min", "max");
    private static final List<String> DIRECTIONS = List.of("up", "down");

    private final Translation context;

    GroupTranslation(Translation context) {
        this.context = context;
    }

    void write() {
        context.each(context.shop().all("production_group"), group -> {
            List<CaseObject> members = members(group, "plant", "generator");
            if (!members.isEmpty()) {
                production(group, LimitTranslation.onSum(context, group, "power", members));
            }
        });
        context.each(context.shop().all("discharge_group"), group -> {
            List<CaseObject> members = members(group, "plant", "generator", "gate", "river", "tunnel");
            if (!members.isEmpty()) {
                discharge(group, LimitTranslation.onFlows(context, group, members));
            }
        });
        context.each(context.shop().all("volume_constraint"), group -> {
            List<CaseObject> members = members(group, "reservoir");
            if (!members.isEmpty()) {
                volume(group, LimitTranslation.onSum(context, group, "volume", members));
            }
        });
    }

    private List<CaseObject> members(CaseObject group, String... types) {
        List<CaseObject> members = Memberships.fixed(context, group, types);
        if (members.isEmpty() && !group.leftovers().isEmpty()) {
            context.warn(
                    group.origin(),
                    "The " + group + " has no members, so it limits nothing.",
                    "Connect them to it, if it should.");
        }
        return members;
    }

    private void production(CaseObject group, LimitTranslation rules) {
        double price = LimitTranslation.price(context, "power_limit_penalty");
        for (String bound : BOUNDS) {
            rules.limit(bound + "_p_limit", bound, context.series(group, bound + "_p_penalty_cost", price));
        }
        double[] counted = context.values(group, "energy_target_period_flag");
        int last = Translation.lastSet(counted).orElse(-1);
        double[] targets = context.values(group, "energy_target");
        if (last < 0 && Translation.any(targets, target -> target > 0)) {
            context.warn(
                    group.originOf("energy_target"),
                    "The " + group + " has an energy_target for no step, so it is left out.",
                    "Set energy_target_period_flag to 1 in the steps that count.");
        }
        if (last < 0 || Double.isNaN(targets[last])) {
            return;
        }
        MappingBuilder total = rules.total("energy_target")
                .put("counted", MappingBuilder.series(counted))
                .put("target", targets[last]);
        for (String direction : DIRECTIONS) {
            double cost = context.series(group, "energy_penalty_cost_" + direction, price)[last];
            if (!Double.isNaN(cost)) {
                total.put(penaltyKey(direction), cost);
            }
        }
    }

    /** The key of a total's price for passing its bound in a direction. */
    static String penaltyKey(String direction) {
        return direction.equals("up") ? "penalty_above" : "penalty_below";
    }

    private void discharge(CaseObject group, LimitTranslation rules) {
        double[] global = context.flowPrice(context.settings(), "discharge_group_penalty_cost");
        for (String bound : BOUNDS) {
            rules.limit(
                    bound + "_discharge_m3s",
                    bound,
                    context.flowPrice(group, bound + "_discharge_penalty_cost", global));
        }
        for (String direction : DIRECTIONS) {
            rules.ramp(
                    "ramping_" + direction + "_m3s",
                    direction,
                    context.perStep(context.flowPrice(group, "ramping_" + direction + "_penalty_cost", global)));
            context.series(group, "max_accumulated_deviation_mm3_" + direction)
                    .ifPresent(widths -> band(group, rules, direction, widths));
        }
    }

    /** One side of the band around the weighted discharge. */
    private void band(CaseObject group, LimitTranslation rules, String direction, double[] widths) {
        boolean up = direction.equals("up");
        MappingBuilder total = rules.total("max_accumulated_deviation_mm3_" + direction)
                .put("baseline", MappingBuilder.series(context.values(group, "weighted_discharge_m3s")))
                .put("before", group.value("initial_deviation_mm3"))
                .put(
                        up ? "max" : "min",
                        MappingBuilder.series(Translation.scaled(Translation.filled(widths, 0), up ? 1 : -1)))
                .put(
                        penaltyKey(direction),
                        MappingBuilder.series(context.series(
                                group,
                                "penalty_cost_" + direction + "_per_mm3",
                                context.setting("discharge_group_penalty_cost"))));
        if (Translation.any(widths, Double::isNaN)) {
            total.put("active", context.clock().each(step -> Double.isNaN(widths[step]) ? 0 : 1));
        }
    }

    private void volume(CaseObject group, LimitTranslation rules) {
        double price = LimitTranslation.volumeLimitPrice(context);
        for (String bound : BOUNDS) {
            rules.limit(bound + "_vol", bound, context.perHour(context.series(group, bound + "_vol_penalty", price)));
        }
    }
}
