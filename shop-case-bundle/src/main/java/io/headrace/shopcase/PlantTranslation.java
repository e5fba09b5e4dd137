package io.headrace.shopcase;

import io.headrace.api.fault.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates plants with their generators and pumps. */
final class PlantTranslation {
    /** Stands for no limit in a series that has one in other steps. */
    private static final double NO_LIMIT = 1e6;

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
                .put("outlet_level", item.number("outlet_line").orElse(0.0), item.originOf("outlet_line"));
        plant.put("main_loss", Arrays.stream(item.numbers("main_loss")).sum(), item.originOf("main_loss"));
        double[] penstocks = item.numbers("penstock_loss");
        IntStream.range(0, penstocks.length).forEach(index -> plant.at("penstocks")
                .put(String.valueOf(index + 1), penstocks[index], item.originOf("penstock_loss")));
        item.number("prod_factor")
                .filter(factor -> factor != 0)
                .ifPresent(factor -> plant.put("energy_factor", 1000 * factor, item.originOf("prod_factor")));
        DelayTranslation.counted(context, item, plant);
        Translation.putUnlessZero(
                plant, "outage", context.series(item, "maintenance_flag", 0), item.originOf("maintenance_flag"));
        List<CaseObject> units = context.links().membersOf(item);
        if (units.isEmpty()) {
            throw item.origin().refuse("The " + item + " has no generator or pump.", "Connect one to it.");
        }
        double[] out = context.series(item, "maintenance_flag", 0);
        context.each(units, unit -> plant.add("units", unit(unit, penstocks.length, out)));
        losses(item, plant);
        if (units.stream().anyMatch(unit -> unit.is("generator"))) {
            generating(item, units);
        }
        if (units.stream().anyMatch(unit -> unit.is("pump"))) {
            LimitTranslation consumption = LimitTranslation.on(context, item, "consumption");
            schedule(item, consumption, "consumption_schedule", 1);
            consumption.fee("consumption_fee", 1);
            schedule(
                    item,
                    new LimitTranslation(
                            context,
                            item,
                            Map.of(
                                    "discharge",
                                    units.stream()
                                            .filter(unit -> unit.is("pump"))
                                            .map(context.names()::of)
                                            .toList())),
                    "upflow_schedule",
                    LimitTranslation.PER_MM3);
        }
    }

    private void losses(CaseObject item, MappingBuilder plant) {
        boolean bypassed = context.links().into(item).stream()
                .flatMap(link -> context.links().outOf(link.from()).stream())
                .anyMatch(link -> link.has("bypass"));
        for (String loss : List.of("intake_loss", "tailrace_loss")) {
            item.curve(loss).ifPresent(curve -> plant.put(loss, MappingBuilder.points(curve), item.originOf(loss)));
            boolean own = Arrays.stream(context.series(item, loss + "_from_bypass_flag", 0))
                    .anyMatch(flag -> flag > 0);
            if (bypassed
                    && plant.has(loss)
                    && (own || context.settings().number("bypass_loss").orElse(0.0) > 0)) {
                context.omissions()
                        .unsupported("bypass_loss", "Counting the bypass in " + item.label(loss), item.originOf(loss));
            }
        }
    }

    private void generating(CaseObject item, List<CaseObject> units) {
        LimitTranslation power = LimitTranslation.on(context, item, "power");
        LimitTranslation discharge = LimitTranslation.on(context, item, "discharge");
        double capacity = units.stream()
                .filter(unit -> unit.is("generator"))
                .mapToDouble(unit -> unit.tables("turb_eff_curves").stream()
                        .flatMapToDouble(table -> Arrays.stream(table.x()))
                        .max()
                        .orElse(0))
                .sum();
        for (String bound : List.of("min", "max")) {
            power.limit(
                    bound + "_p_constr",
                    bound,
                    softness(context, item, bound + "_p", "plant_soft_p_penalty", 100, LimitTranslation.HARD));
            double[] prices = softness(
                    context,
                    item,
                    bound + "_q",
                    "plant_soft_q_penalty",
                    100_000,
                    bound.equals("min") ? LimitTranslation.lastResort(context) : LimitTranslation.HARD);
            // Cases cap most plants far above what they can take, which would only slow the search.
            context.series(item, bound + "_q_constr")
                    .filter(values ->
                            bound.equals("min") || Arrays.stream(values).anyMatch(most -> most < capacity))
                    .ifPresent(values -> discharge.limit(
                            bound + "_q_constr", bound, values, Translation.scaled(prices, LimitTranslation.PER_MM3)));
        }
        schedule(item, power, "production_schedule", 1);
        schedule(item, discharge, "discharge_schedule", LimitTranslation.PER_MM3);
        power.ramps(
                "power_ramping_",
                "",
                context.constant(LimitTranslation.price(
                        context, "production_ramp_penalty_flag", "production_ramp_penalty_cost", 100)));
        discharge.ramps(
                "discharge_ramping_",
                "",
                context.constant(LimitTranslation.price(
                        context, "discharge_ramp_penalty_flag", "discharge_ramp_penalty_cost", LimitTranslation.HARD)));
        power.fee("feeding_fee", 1);
        power.fee("production_fee", 1);
        discharge.fee("discharge_fee", LimitTranslation.PER_MM3);
        discharge.risingFee("discharge_cost_curve");
    }

    /** The price of a limit such as {@code max_q} in each step: its own or the global one where it is flagged as soft, and else the last one given. */
    static double[] softness(
            Translation context, CaseObject item, String limit, String globalCost, double preset, double otherwise) {
        double global = context.settings()
                .number(item.type() + "_" + limit + "_penalty_flag")
                .orElse(-1.0);
        double[] flags = context.series(item, limit + "_penalty_flag", 0);
        double[] costs = context.series(
                item,
                limit + "_penalty_cost",
                context.settings().number(globalCost).orElse(preset));
        return context.clock().each(step -> (global < 0 ? flags[step] : global) > 0 ? costs[step] : otherwise);
    }

    private void schedule(CaseObject item, LimitTranslation rules, String attribute, double factor) {
        String owner = item.is("generator") ? "gen_discharge" : item.type();
        double[] prices = Stream.of("up", "down")
                .mapToDouble(direction -> {
                    double global = LimitTranslation.price(
                            context, owner + "_schedule_penalty_flag", owner + "_sched_penalty_cost_" + direction, 1e6);
                    double own = item.number("sched_penalty_cost_" + direction)
                            .filter(cost -> cost > 0)
                            .orElse(global);
                    return factor * (Double.isNaN(global) ? global : own);
                })
                .toArray();
        rules.schedule(attribute, prices[0], prices[1]);
    }

    private MappingBuilder unit(CaseObject item, int penstocks, double[] plantOut) {
        MappingBuilder unit =
                new MappingBuilder(item.origin()).put("name", context.names().of(item));
        boolean pump = item.is("pump");
        if (pump) {
            unit.put("pump", true);
        }
        double penstock = item.number("penstock").orElse(1.0);
        if (penstocks > 0 || penstock > 1) {
            unit.put("penstock", MappingBuilder.text(penstock), item.originOf("penstock"));
        }
        List<AttributeValues.XyTable> curves = item.tables("turb_eff_curves");
        if (curves.isEmpty()) {
            throw item.lacks("turb_eff_curves");
        }
        // A single curve serves every head, whatever its own is said to be.
        unit.put(
                "turbine_efficiency",
                curves.stream()
                        .map(table -> new MappingBuilder(table.origin())
                                .put("head", curves.size() == 1 ? Math.max(1, table.ref()) : table.ref())
                                .put("points", MappingBuilder.points(table.curve())))
                        .toList());
        item.curve("gen_eff_curve")
                .ifPresent(curve ->
                        unit.put("generator_efficiency", MappingBuilder.points(curve), item.originOf("gen_eff_curve")));
        item.number("p_nom");
        double[] impossible = ranges(item, unit, pump && curves.stream().allMatch(table -> table.x().length == 1));
        commitment(item, unit, impossible, plantOut);
        schedule(
                item,
                LimitTranslation.on(context, item, pump ? "consumption" : "power"),
                pump ? "consumption_schedule" : "production_schedule",
                1);
        schedule(
                item,
                LimitTranslation.on(context, item, "discharge"),
                pump ? "upflow_schedule" : "discharge_schedule",
                LimitTranslation.PER_MM3);
        return unit;
    }

    /** Gives 1 for each step in which the ranges leave the unit no way to run. */
    private double[] ranges(CaseObject item, MappingBuilder unit, boolean fixedSpeed) {
        double[] impossible = context.constant(0);
        for (String kind : List.of("p", "q")) {
            double least = kind.equals("p") ? item.number("p_min").orElse(0.0) : 0;
            double most = kind.equals("p") ? item.number("p_max").orElse(NO_LIMIT) : NO_LIMIT;
            if (least > most) {
                throw item.originOf("p_min")
                        .refuse(
                                "The " + item + " has a p_min above its p_max.",
                                "Lower the first or raise the second.");
            }
            boolean waived = fixedSpeed && kind.equals("p");
            if (waived && (item.has("p_min") || item.has("p_max"))) {
                context.omissions().harmless("pump.p_min and p_max (a fixed-speed pump takes what its curves give)");
            }
            double[] lows = Arrays.stream(context.series(item, "min_" + kind + "_constr", 0))
                    .map(low -> Math.max(low, waived ? 0 : least))
                    .toArray();
            double[] highs = Arrays.stream(context.series(item, "max_" + kind + "_constr", NO_LIMIT))
                    .map(high -> Math.min(high, waived ? NO_LIMIT : most))
                    .toArray();
            Arrays.setAll(impossible, step -> lows[step] > highs[step] || highs[step] <= 0 ? 1 : impossible[step]);
            String key = kind.equals("p") ? "power" : "discharge";
            Translation.putUnlessZero(unit, "min_" + key, lows, item.originOf("p_min"));
            if (Arrays.stream(highs).anyMatch(high -> high < NO_LIMIT)) {
                unit.put(
                        "max_" + key,
                        MappingBuilder.series(context.clock().each(step -> Math.max(lows[step], highs[step]))),
                        item.originOf("p_max"));
            }
        }
        return impossible;
    }

    private void commitment(CaseObject item, MappingBuilder unit, double[] impossible, double[] plantOut) {
        double[] starts = context.series(item, "startcost", 0);
        boolean asStart = context.settings().number("stop_cost_from_start_cost").orElse(0.0) > 0;
        Translation.putUnlessZero(unit, "start_cost", starts, item.originOf("startcost"));
        Translation.putUnlessZero(
                unit,
                "stop_cost",
                Translation.filled(context.series(item, "stopcost").orElse(asStart ? starts : context.constant(0)), 0),
                item.originOf("stopcost"));
        item.number("initial_state").filter(state -> state >= 0).ifPresent(state -> unit.put("running", state > 0));
        double[] maintenance = context.series(item, "maintenance_flag", 0);
        double[] flags = context.series(item, "committed_flag", 1);
        double[] committed = context.series(item, "committed_in", -1);
        double[] out = context.clock()
                .each(step -> maintenance[step] > 0 || impossible[step] > 0 || (flags[step] > 0 && committed[step] == 0)
                        ? 1
                        : 0);
        Translation.putUnlessZero(unit, "outage", out, item.originOf("maintenance_flag"));
        double[] must = context.clock().each(step -> flags[step] > 0 && committed[step] > 0 ? 1 : 0);
        if (IntStream.range(0, must.length).anyMatch(step -> must[step] > 0 && out[step] + plantOut[step] > 0)) {
            context.faults()
                    .warn(item.originOf("committed_in")
                            .fault(
                                    "The " + item + " is committed in steps where it cannot run, and stands in those.",
                                    "Correct 'committed_in'."));
        }
        Translation.putUnlessZero(
                unit,
                "must_run",
                context.clock().each(step -> out[step] + plantOut[step] > 0 ? 0 : must[step]),
                item.originOf("committed_in"));
    }
}
