package io.headrace.shopcase;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates plants, and the limits and fees on them. */
final class PlantTranslation {
    private final Translation context;
    private final Topology topology;
    private final MarketTranslation markets;

    PlantTranslation(Translation context, Topology topology, MarketTranslation markets) {
        this.context = context;
        this.topology = topology;
        this.markets = markets;
    }

    void write() {
        context.each(context.shop().all("generator", "pump"), unit -> {
            if (context.links().ownersOf(unit, "plant").size() != 1) {
                throw unit.origin()
                        .refuse(
                                "The " + unit + " must belong to one plant.",
                                "Connect it to its plant, and to no other.");
            }
        });
        context.each(context.shop().all("plant"), plant -> {
            try {
                plant(plant);
            } catch (InvalidInputException e) {
                context.links().membersOf(plant).forEach(CaseObject::abandon);
                throw e;
            }
        });
    }

    private void plant(CaseObject item) {
        MappingBuilder plant =
                context.add("plants", context.names().of(item), item.origin()).put("from", topology.above(item));
        topology.below(item).ifPresent(to -> plant.put("to", to));
        plant.put("area", markets.areaOf(item))
                .put("outlet_level", item.value("outlet_line"), item.originOf("outlet_line"));
        plant.put("main_loss", Arrays.stream(lossFactors(item, "main_loss")).sum(), item.originOf("main_loss"));
        double[] penstocks = lossFactors(item, "penstock_loss");
        IntStream.range(0, penstocks.length).forEach(index -> plant.at("penstocks")
                .put(String.valueOf(index + 1), penstocks[index], item.originOf("penstock_loss")));
        item.number("prod_factor")
                .filter(factor -> factor != 0)
                .ifPresent(factor -> plant.put("energy_factor", 1000 * factor, item.originOf("prod_factor")));
        DelayTranslation.counted(context, item, plant);
        double[] out = context.values(item, "maintenance_flag");
        Translation.putUnlessZero(plant, "outage", out, item.originOf("maintenance_flag"));
        List<CaseObject> units = context.links().membersOf(item);
        if (units.isEmpty()) {
            throw item.origin().refuse("The " + item + " has no generator or pump.", "Connect one to it.");
        }
        context.each(units, unit -> plant.add("units", new UnitTranslation(context, unit).unit(penstocks.length, out)));
        losses(item, plant);
        if (units.stream().anyMatch(unit -> unit.is("generator"))) {
            generating(item, units);
        }
        if (units.stream().anyMatch(unit -> unit.is("pump"))) {
            LimitTranslation consumption = LimitTranslation.on(context, item, "consumption");
            schedule(item, consumption, "consumption_schedule", 1);
            consumption.fee("consumption_fee");
            schedule(
                    item,
                    LimitTranslation.onSum(
                            context, item, "discharge", context.links().membersOf(item, "pump")),
                    "upflow_schedule",
                    LimitTranslation.PER_MM3);
        }
    }

    /** A whole number is a vast loss factor, so one that follows another was likely its decimals. */
    private double[] lossFactors(CaseObject item, String attribute) {
        double[] factors = item.numbers(attribute);
        IntStream.range(1, factors.length)
                .filter(at -> factors[at] >= 1 && factors[at] % 1 == 0 && factors[at - 1] % 1 == 0)
                .findFirst()
                .ifPresent(at -> context.warn(
                        item.originOf(attribute),
                        "In %s, %s and %s are two loss factors."
                                .formatted(
                                        item.label(attribute),
                                        Numbers.brief(factors[at - 1]),
                                        Numbers.brief(factors[at])),
                        "If one number is meant, write it with a decimal point."));
        return factors;
    }

    private void losses(CaseObject item, MappingBuilder plant) {
        boolean bypassed = isBypassed(item, new HashSet<>());
        for (String loss : List.of("intake_loss", "tailrace_loss")) {
            item.curve(loss).ifPresent(curve -> plant.put(loss, MappingBuilder.points(curve), item.originOf(loss)));
            // The global setting is only the default of the tailrace's own flag.
            double global = loss.equals("tailrace_loss") ? context.setting("bypass_loss") : 0;
            double[] counted = context.series(item, loss + "_from_bypass_flag", global);
            if (bypassed && plant.has(loss) && Translation.any(counted, flag -> flag > 0)) {
                context.omissions()
                        .unsupported("bypass_loss", "Counting the bypass in " + item.label(loss), item.originOf(loss));
            }
        }
    }

    /** Whether a reservoir that feeds it, directly or through tunnels, has a bypass gate. */
    private boolean isBypassed(CaseObject item, Set<CaseObject> seen) {
        if (item.is("reservoir")) {
            return context.links().outOf(item).stream().anyMatch(link -> link.has("bypass"));
        }
        return seen.add(item) && context.links().into(item).stream().anyMatch(link -> isBypassed(link.from(), seen));
    }

    private void generating(CaseObject item, List<CaseObject> units) {
        LimitTranslation power = LimitTranslation.on(context, item, "power");
        LimitTranslation discharge = LimitTranslation.on(context, item, "discharge");
        double capacity = units.stream()
                .filter(unit -> unit.is("generator"))
                .mapToDouble(unit -> new UnitTranslation(context, unit).mostFlow())
                .sum();
        double[] hard = context.constant(LimitTranslation.HARD);
        for (String bound : List.of("min", "max")) {
            double[] soft = context.series(item, bound + "_p_penalty_cost", context.setting("plant_soft_p_penalty"));
            power.limit(bound + "_p_constr", bound, power.softness(bound + "_p", soft, hard));
            double[] prices = discharge.flowSoftness(
                    bound, bound.equals("min") ? LimitTranslation.lastResortOnFlow(context) : hard);
            // Cases cap most plants far above what they can take, which would only slow the search.
            context.series(item, bound + "_q_constr")
                    .filter(values -> bound.equals("min") || Translation.any(values, most -> most < capacity))
                    .ifPresent(values -> discharge.limit(bound + "_q_constr", bound, values, prices));
        }
        schedule(item, power, "production_schedule", 1);
        schedule(item, discharge, "discharge_schedule", LimitTranslation.PER_MM3);
        power.ramps(
                "power_ramping_",
                context.perStep(context.constant(LimitTranslation.price(context, "production_ramp_penalty"))));
        discharge.ramps(
                "discharge_ramping_",
                context.perStep(context.constant(
                        LimitTranslation.price(context, dischargeRampSetting("flag"), dischargeRampSetting("cost")))));
        power.fee("feeding_fee");
        power.fee("production_fee");
        discharge.fee("discharge_fee");
        discharge.risingFee("discharge_cost_curve");
    }

    /** A discharge ramp has the power ramp's flag and cost, unless the case gives it its own. */
    private String dischargeRampSetting(String kind) {
        String own = "discharge_ramp_penalty_" + kind;
        return context.settings().number(own).isPresent() ? own : "production_ramp_penalty_" + kind;
    }

    /** The costs are per MWh for a power and per Mm3 for a flow, so it takes the factor to money per unit and hour. */
    private void schedule(CaseObject item, LimitTranslation rules, String attribute, double factor) {
        List<double[]> prices = Stream.of("up", "down")
                .map(direction -> {
                    double global = LimitTranslation.price(
                            context, "plant_schedule_penalty_flag", "plant_sched_penalty_cost_" + direction);
                    double[] own = context.values(item, "sched_penalty_cost_" + direction);
                    return context.clock()
                            .each(step -> factor * (own[step] > 0 && !Double.isNaN(global) ? own[step] : global));
                })
                .toList();
        rules.schedule(attribute, prices.get(0), prices.get(1));
    }
}
