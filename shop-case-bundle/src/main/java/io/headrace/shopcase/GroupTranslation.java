package io.headrace.shopcase;

import io.headrace.api.model.Reserve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Translates the groups that limit power and discharge, and those that hold reserves. */
final class GroupTranslation {
    private final Translation context;
    private boolean reserves;
    private boolean fcr;

    GroupTranslation(Translation context) {
        this.context = context;
        context.each(context.shop().all("production_group"), this::production);
        context.each(context.shop().all("discharge_group"), this::discharge);
        context.each(context.shop().all("reserve_group"), group -> Arrays.stream(Reserve.Kind.values())
                .forEach(kind -> Stream.of("up", "down").forEach(direction -> reserve(group, kind, direction))));
    }

    boolean holdReserves() {
        return reserves;
    }

    boolean holdFcr() {
        return fcr;
    }

    private void production(CaseObject group) {
        LimitTranslation rules = new LimitTranslation(
                context,
                group,
                Map.of(
                        "power",
                        context.links().membersOf(group).stream()
                                .map(context.names()::of)
                                .toList()));
        double price = LimitTranslation.price(context, "power_limit_penalty_flag", "power_limit_penalty_cost", 50_000);
        for (String bound : List.of("min", "max")) {
            if (!context.links().membersOf(group).isEmpty()) {
                rules.limit(bound + "_p_limit", bound, context.series(group, bound + "_p_penalty_cost", price));
            } else if (context.series(group, bound + "_p_limit").isPresent()) {
                context.omissions().harmless("production_group." + bound + "_p_limit (of a group with no members)");
            }
        }
    }

    private void discharge(CaseObject group) {
        Map<String, List<String>> terms = new TreeMap<>();
        for (CaseObject member : context.links().membersOf(group)) {
            Optional<CaseObject> source =
                    member.is("gate") ? ChannelTranslation.overflowing(context, member) : Optional.empty();
            terms.computeIfAbsent(
                            source.isPresent() ? "spill" : member.is("plant", "generator") ? "discharge" : "flow",
                            key -> new ArrayList<>())
                    .add(context.names().of(source.orElse(member)));
        }
        LimitTranslation rules = new LimitTranslation(context, group, terms);
        double price = context.settings().number("discharge_group_penalty_cost").orElse(1e6);
        for (String bound : List.of("min", "max")) {
            rules.limit(
                    bound + "_discharge_m3s",
                    bound,
                    Translation.scaled(
                            context.series(group, bound + "_discharge_penalty_cost", price), LimitTranslation.PER_MM3));
        }
        rules.ramps("ramping_", "_m3s", context.constant(price * LimitTranslation.PER_MM3));
    }

    private void reserve(CaseObject group, Reserve.Kind kind, String direction) {
        String product = kind.key() + "_" + direction;
        double[] obligation = context.series(group, product + "_obligation", 0);
        double global = context.settings().number("reserve_group_penalty_cost").orElse(10_000.0);
        double[] penalty = context.series(group, kind.key() + "_penalty_cost", global);
        if (Arrays.stream(obligation).allMatch(power -> power == 0)) {
            return;
        }
        boolean governed = kind == Reserve.Kind.FCR_N || kind == Reserve.Kind.FCR_D;
        reserves = true;
        fcr |= governed;
        List<CaseObject> units = context.links().membersOf(group).stream()
                .flatMap(member -> member.is("plant") ? context.links().membersOf(member).stream() : Stream.of(member))
                .distinct()
                .toList();
        units.stream().filter(unit -> unit.is("pump")).forEach(pump -> context.omissions()
                .unsupported("pump_reserve", "Holding " + product + " on the " + pump, pump.origin()));
        List<CaseObject> generators =
                units.stream().filter(unit -> unit.is("generator")).toList();
        MappingBuilder reserve = context.add(
                        "reserves", group.name() + " " + product, group.originOf(product + "_obligation"))
                .put("kind", kind.key())
                .put("direction", direction)
                .put("units", generators.stream().map(context.names()::of).toList())
                .put("obligation", MappingBuilder.series(obligation))
                .put("penalty", MappingBuilder.series(penalty));
        for (CaseObject unit : generators) {
            double[] own = context.series(unit, product + "_max", Double.POSITIVE_INFINITY);
            double[] byDroop = governed ? droopLimit(unit, kind) : own;
            double[] most = context.clock().each(step -> Math.min(own[step], byDroop[step]));
            if (Arrays.stream(most).anyMatch(Double::isFinite)) {
                reserve.at("max_per_unit")
                        .put(
                                context.names().of(unit),
                                MappingBuilder.series(
                                        context.clock().each(step -> Math.min(most[step], obligation[step]))));
            }
            range(unit, governed ? "fcr" : kind.key());
        }
        if (governed) {
            context.faults()
                    .warn(group.origin()
                            .fault(
                                    "FCR is held as headroom, up to what each unit's least droop allows. The droops themselves are not planned.",
                                    "Set them from the reserves in the schedule."));
        }
    }

    /** A unit gives 2 × its rating / its droop in percent, in MW per Hz, over the product's band. */
    private double[] droopLimit(CaseObject unit, Reserve.Kind kind) {
        double band = context.settings().number(kind.key() + "_band").orElse(kind == Reserve.Kind.FCR_N ? 0.1 : 0.4);
        double[] least = context.series(
                unit,
                "droop_min",
                Arrays.stream(unit.numbers("discrete_droop_values")).min().orElse(0));
        double[] fixed = context.series(unit, "fixed_droop", 0);
        unit.node("droop_max");
        double rating = unit.number("p_nom").orElse(Double.POSITIVE_INFINITY);
        return context.clock()
                .each(step -> Math.max(fixed[step], least[step]) <= 0
                        ? Double.POSITIVE_INFINITY
                        : 2 * rating * band / (fixed[step] > 0 ? fixed[step] : least[step]));
    }

    /** A range that is wider while it gives the reserve is not made use of. A narrower one would bind, and stays unread. */
    private void range(CaseObject unit, String product) {
        for (String side : List.of("min", "max")) {
            String attribute = "p_" + product + "_" + side;
            double sign = side.equals("min") ? -1 : 1;
            double own = unit.number("p_" + side).orElse(side.equals("min") ? 0 : Double.POSITIVE_INFINITY);
            context.series(unit, attribute).ifPresent(values -> {
                if (Arrays.stream(values).anyMatch(value -> sign * (value - own) < 0)) {
                    unit.unread(attribute);
                } else {
                    context.faults()
                            .warn(context.shop()
                                    .time()
                                    .origin()
                                    .fault(
                                            "Reserves are held within the p_min and p_max of running units, though '"
                                                    + attribute + "' may allow more.",
                                            "The plan errs on the safe side."));
                }
            });
        }
    }
}
