package io.headrace.shopcase;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates one generator or pump, with its needle combinations. */
final class UnitTranslation {
    /** Stands for no limit in a series that has one in other steps. */
    static final double NO_LIMIT = 1e6;

    /** SHOP has no setting for the price of a generator's production schedule, so it has the default of the others. */
    private static final double PRODUCTION_SCHEDULE_PRICE = 1e6;

    private static final String CURVES = "turb_eff_curves";

    private final Translation context;
    private final CaseObject item;
    private final List<CaseObject> needles;

    UnitTranslation(Translation context, CaseObject item) {
        this.context = context;
        this.item = item;
        needles = context.links().membersOf(item, "needle_combination");
    }

    /** Takes how many penstocks its plant has, and in which steps that is out. */
    MappingBuilder unit(int penstocks, double[] plantOut) {
        MappingBuilder unit =
                new MappingBuilder(item.origin()).put("name", context.names().of(item));
        if (item.is("pump")) {
            unit.put("pump", true);
        }
        double penstock = item.value("penstock");
        if (penstocks > 0 || penstock > 1) {
            unit.put("penstock", MappingBuilder.text(penstock), item.originOf("penstock"));
        }
        if (!item.has(CURVES) && (needles.isEmpty() || !needles.stream().allMatch(needle -> needle.has(CURVES)))) {
            throw item.lacks(CURVES);
        }
        efficiency(item, unit);
        item.curve("gen_eff_curve")
                .ifPresent(curve ->
                        unit.put("generator_efficiency", MappingBuilder.points(curve), item.originOf("gen_eff_curve")));
        context.each(needles, needle -> unit.add("zones", zone(needle)));
        // Every case gives the rating, which only FCR needs, so it is not worth a mention as unused.
        rating();
        commitment(unit, ranges(unit), plantOut);
        schedules();
        context.units().put(item, unit);
        return unit;
    }

    /** A single curve serves every head, whatever its own is said to be. */
    private static void efficiency(CaseObject source, MappingBuilder target) {
        List<AttributeValues.XyTable> curves = source.tables(CURVES);
        curves.forEach(table -> target.add(
                "turbine_efficiency",
                new MappingBuilder(table.origin())
                        .put("head", curves.size() == 1 ? Math.max(1, table.ref()) : table.ref())
                        .put("points", MappingBuilder.points(table.curve()))));
    }

    private static MappingBuilder zone(CaseObject needle) {
        MappingBuilder zone = new MappingBuilder(needle.origin()).put("name", needle.name());
        for (String bound : List.of("min", "max")) {
            needle.number("p_" + bound)
                    .ifPresent(power -> zone.put(bound + "_power", power, needle.originOf("p_" + bound)));
        }
        efficiency(needle, zone);
        return zone;
    }

    /** The m3/s at the end of its curves. */
    double mostFlow() {
        return Stream.concat(Stream.of(item), needles.stream())
                .flatMap(source -> source.tables(CURVES).stream())
                .flatMapToDouble(table -> Arrays.stream(table.x()))
                .max()
                .orElse(0);
    }

    /** The MW that its droop refers to, or 0 if the case does not say. */
    double rating() {
        double nominal = largest("p_nom");
        return nominal > 0 ? nominal : largest("p_max");
    }

    private double largest(String attribute) {
        return Stream.concat(Stream.of(item), needles.stream())
                .mapToDouble(source -> source.number(attribute).orElse(0.0))
                .max()
                .orElse(0);
    }

    /** Its static power limit. With needle combinations, SHOP writes 0 for one that it leaves to them. */
    double ownPower(String bound) {
        return item.number("p_" + bound)
                .filter(power -> power != 0 || needles.isEmpty())
                .orElse(bound.equals("min") ? 0 : NO_LIMIT);
    }

    /** Gives 1 for each step in which the ranges leave the unit no way to run. */
    private double[] ranges(MappingBuilder unit) {
        if (ownPower("min") > ownPower("max")) {
            throw item.originOf("p_min")
                    .refuse("The " + item + " has a p_min above its p_max.", "Lower the first or raise the second.");
        }
        boolean fixedSpeed = item.is("pump") && item.tables(CURVES).stream().allMatch(table -> table.x().length == 1);
        if (fixedSpeed && (item.has("p_min") || item.has("p_max"))) {
            context.omissions().harmless("pump.p_min and p_max (a fixed-speed pump takes what its curves give)");
        }
        double[] impossible = context.constant(0);
        for (String kind : List.of("p", "q")) {
            boolean limited = kind.equals("p") && !fixedSpeed;
            double[] lows = Arrays.stream(context.series(item, "min_" + kind + "_constr", 0))
                    .map(low -> Math.max(low, limited ? ownPower("min") : 0))
                    .toArray();
            double[] highs = Arrays.stream(context.series(item, "max_" + kind + "_constr", NO_LIMIT))
                    .map(high -> Math.min(high, limited ? ownPower("max") : NO_LIMIT))
                    .toArray();
            Arrays.setAll(impossible, step -> lows[step] > highs[step] || highs[step] <= 0 ? 1 : impossible[step]);
            String key = kind.equals("p") ? "power" : "discharge";
            Translation.putUnlessZero(unit, "min_" + key, lows, item.originOf("p_min"));
            if (Translation.any(highs, high -> high < NO_LIMIT)) {
                unit.put(
                        "max_" + key,
                        MappingBuilder.series(context.clock().each(step -> Math.max(lows[step], highs[step]))),
                        item.originOf("p_max"));
            }
        }
        return impossible;
    }

    private void commitment(MappingBuilder unit, double[] impossible, double[] plantOut) {
        double[] starts = context.values(item, "startcost");
        boolean asStart = context.setting("stop_cost_from_start_cost") > 0 && item.is("generator");
        Translation.putUnlessZero(unit, "start_cost", starts, item.originOf("startcost"));
        Translation.putUnlessZero(
                unit,
                "stop_cost",
                asStart ? context.series(item, "stopcost", starts) : context.values(item, "stopcost"),
                item.originOf("stopcost"));
        if (item.value("initial_state") >= 0) {
            unit.put("running", item.value("initial_state") > 0);
        }
        double[] unable = unable(impossible);
        double[] committed = committed();
        double[] out = context.clock().each(step -> unable[step] > 0 || committed[step] == 0 ? 1 : 0);
        Translation.putUnlessZero(unit, "outage", out, item.originOf("maintenance_flag"));
        double[] must = context.clock().each(step -> committed[step] > 0 ? 1 : 0);
        if (IntStream.range(0, must.length).anyMatch(step -> must[step] > 0 && out[step] + plantOut[step] > 0)) {
            context.warn(
                    item.originOf("committed_in"),
                    "The " + item + " is committed in steps where it cannot run, and stands in those.",
                    "Correct 'committed_in'.");
        }
        Translation.putUnlessZero(
                unit,
                "must_run",
                context.clock().each(step -> out[step] + plantOut[step] > 0 ? 0 : must[step]),
                item.originOf("committed_in"));
    }

    /** 1 for each step in which it could not be started. */
    private double[] unable(double[] impossible) {
        double[] maintenance = context.values(item, "maintenance_flag");
        return context.clock().each(step -> maintenance[step] > 0 || impossible[step] > 0 ? 1 : 0);
    }

    /** 0 where it must stand, above 0 where it must run, and below 0 where it is free. */
    private double[] committed() {
        double[] flags = context.values(item, "committed_flag");
        double[] given = context.values(item, "committed_in");
        return context.clock().each(step -> flags[step] > 0 ? given[step] : -1);
    }

    /** For a unit that holds RR while it stands. An outage would take that away, so a limit keeps it standing instead. */
    void standBy() {
        MappingBuilder unit = context.units().get(item);
        double[] committed = committed();
        if (unit == null || !Translation.any(committed, state -> state == 0)) {
            return;
        }
        unit.put("outage", MappingBuilder.series(unable(ranges(unit))), item.originOf("maintenance_flag"));
        LimitTranslation.on(context, item, "running_units")
                .limit(
                        "committed_in",
                        "max",
                        context.clock().each(step -> committed[step] == 0 ? 0 : Double.NaN),
                        context.constant(LimitTranslation.HARD));
    }

    private void schedules() {
        LimitTranslation flow = LimitTranslation.on(context, item, "discharge");
        if (item.is("pump")) {
            schedule(LimitTranslation.on(context, item, "consumption"), "consumption_schedule", "pump", 1);
            schedule(flow, "upflow_schedule", "pump", LimitTranslation.PER_MM3);
        } else {
            LimitTranslation.on(context, item, "power")
                    .limit("production_schedule", "schedule", PRODUCTION_SCHEDULE_PRICE);
            schedule(flow, "discharge_schedule", "gen_discharge", LimitTranslation.PER_MM3);
            flow.risingFee("discharge_cost_curve");
        }
    }

    private void schedule(LimitTranslation rules, String attribute, String setting, double factor) {
        List<double[]> prices = Stream.of("up", "down")
                .map(direction -> context.constant(factor
                        * LimitTranslation.price(
                                context,
                                setting + "_schedule_penalty_flag",
                                setting + "_sched_penalty_cost_" + direction)))
                .toList();
        rules.schedule(attribute, prices.get(0), prices.get(1));
    }
}
