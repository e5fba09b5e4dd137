package io.headrace.shopcase;

import io.headrace.api.model.Reserve;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Translates what one generator or pump says of the reserves that it holds: limits, schedules, costs and droop. */
final class UnitReserves {
    private static final double NO_LIMIT = UnitTranslation.NO_LIMIT;

    private final Translation context;
    private final CaseObject unit;
    private final UnitTranslation own;

    UnitReserves(Translation context, CaseObject unit) {
        this.context = context;
        this.unit = unit;
        own = new UnitTranslation(context, unit);
    }

    /** The MW that it must hold, and NaN where it is free. */
    double[] schedule(List<ReserveProduct> products) {
        return merged(
                products,
                product -> context.series(unit, product.key() + "_schedule", capability(product, "schedule")),
                Math::max);
    }

    /** Newer cases give some of a unit's data for a product on an object of its own. */
    private double[] capability(ReserveProduct product, String attribute) {
        return context.links().membersOf(unit, "gen_reserve_capability", "pump_reserve_capability").stream()
                .filter(item -> ReserveProduct.named(item, "reserve_type_name").equals(Optional.of(product)))
                .map(item -> context.values(item, attribute))
                .findFirst()
                .orElse(context.constant(Double.NaN));
    }

    /** One series for products that are held alike. A NaN gives way to the other's value. */
    private double[] merged(
            List<ReserveProduct> products, Function<ReserveProduct, double[]> series, DoubleBinaryOperator join) {
        List<double[]> all = products.stream().map(series).toList();
        return context.clock().each(step -> all.stream()
                .mapToDouble(values -> values[step])
                .filter(value -> !Double.isNaN(value))
                .reduce(join)
                .orElse(Double.NaN));
    }

    private double[] merged(List<ReserveProduct> products, String suffix, DoubleBinaryOperator join, double otherwise) {
        return Translation.filled(
                merged(products, product -> context.values(unit, product.key() + suffix), join), otherwise);
    }

    /** Takes the steps in which its schedule counts towards this reserve. */
    void write(ReserveDemand demand, IntPredicate scheduled, MappingBuilder reserve) {
        List<ReserveProduct> products = demand.products();
        CaseTimeGrid clock = context.clock();
        double[] schedule = schedule(products);
        double[] owed = clock.each(step -> schedule[step] > 0 && scheduled.test(step) ? schedule[step] : 0);
        double[] least = merged(products, "_min", Math::max, 0);
        double[] most = merged(products, "_max", Math::min, NO_LIMIT);
        double[] byDroop = droopLimit(demand.product());
        boolean mayExceed = demand.product().equals(new ReserveProduct(Reserve.Kind.RR, true))
                && unit.is("generator")
                && context.setting("rr_up_schedule_slack_flag") > 0;
        double[] highs = clock.each(step -> {
            double high = Math.min(most[step], byDroop[step]);
            if (!demand.has(unit, step) || least[step] > high) {
                return 0;
            }
            return Double.isNaN(schedule[step]) || mayExceed ? high : Math.min(high, owed[step]);
        });
        String name = context.names().of(unit);
        if (Translation.any(highs, high -> high < NO_LIMIT)) {
            reserve.at("max_per_unit").put(name, MappingBuilder.series(highs), unit.origin());
        }
        double[] lows = clock.each(step -> least[step] > highs[step] ? 0 : least[step]);
        if (Translation.any(lows, low -> low > 0)) {
            reserve.at("min_per_unit").put(name, MappingBuilder.series(lows), unit.origin());
        }
        MappingBuilder terms = terms(products);
        if (Translation.any(owed, power -> power > 0)) {
            terms.put("obligation", MappingBuilder.series(owed));
            reserve.put("unit_penalty", products.size() * context.setting("reserve_schedule_penalty_cost"));
        }
        if (!terms.node().entries().isEmpty()) {
            reserve.at("per_unit").put(name, terms);
        }
    }

    private MappingBuilder terms(List<ReserveProduct> products) {
        MappingBuilder terms = new MappingBuilder(unit.origin());
        Translation.putUnlessZero(terms, "cost", merged(products, "_cost", Double::sum, 0), unit.origin());
        double global = context.setting((unit.is("pump") ? "pump" : "gen") + "_reserve_ramping_cost");
        for (String direction : List.of("up", "down")) {
            String attribute = "reserve_ramping_cost_" + direction;
            Translation.putUnlessZero(
                    terms,
                    direction.equals("up") ? "rise_cost" : "fall_cost",
                    Translation.scaled(context.series(unit, attribute, global), products.size()),
                    unit.originOf(attribute));
        }
        products.forEach(product -> range(product, terms));
        return terms;
    }

    /** The power to which the product may drive it. A limit for some steps, such as a fault's, still holds. */
    private void range(ReserveProduct product, MappingBuilder terms) {
        boolean raises = product.up() == unit.is("generator");
        String bound = raises ? "max" : "min";
        String attribute = "p_" + (product.isFcr() ? "fcr" : product.kind().key()) + "_" + bound;
        double[] extended = capability(product, "p_extended");
        double[] given = AttributeTable.exact(unit.type(), attribute).isPresent()
                ? context.series(unit, attribute, extended)
                : extended;
        double[] temporary = context.series(unit, bound + "_p_constr", raises ? NO_LIMIT : 0);
        DoubleBinaryOperator tighter = raises ? Math::min : Math::max;
        double[] usual = context.clock().each(step -> tighter.applyAsDouble(own.ownPower(bound), temporary[step]));
        double[] powers = context.clock()
                .each(step -> (raises ? given[step] > 0 : given[step] >= 0)
                        ? tighter.applyAsDouble(given[step], temporary[step])
                        : usual[step]);
        if (!Arrays.equals(powers, usual)) {
            terms.put(bound + "_power", MappingBuilder.series(powers), unit.originOf(attribute));
        }
    }

    /** The droop in percent at its lowest or highest, in each step. */
    private double[] droops(String bound) {
        double[] fixed = context.values(unit, "fixed_droop");
        double[] free = context.values(unit, "droop_" + bound);
        double preset = unit.row("droop_" + bound).preset().orElseThrow();
        return context.clock().each(step -> fixed[step] > 0 ? fixed[step] : free[step] > 0 ? free[step] : preset);
    }

    /** How many times wider the product's band of frequency is than the usual one, which a study takes. */
    private double widening(ReserveProduct product) {
        String band = product.kind().key() + "_band";
        return context.setting(band) / context.settings().row(band).preset().orElseThrow();
    }

    /** A unit gives 2 × its rating / its droop, in MW per Hz. The study's own droop says so, unless it or a band differs. */
    private double[] droopLimit(ReserveProduct product) {
        if (!product.isFcr() || own.rating() <= 0) {
            return context.constant(NO_LIMIT);
        }
        double[] least = droops("min");
        boolean usual = !Translation.any(least, droop -> droop != least[0])
                && ReserveProduct.ALL.stream().filter(ReserveProduct::isFcr).allMatch(each -> widening(each) == 1);
        double band = context.setting(product.kind().key() + "_band");
        return context.clock().each(step -> usual ? NO_LIMIT : 2 * own.rating() * band / least[step]);
    }

    /** Takes the FCR products that it may hold. */
    void droop(List<ReserveProduct> products) {
        MappingBuilder target = context.units().get(unit);
        if (products.isEmpty() || own.rating() <= 0 || target == null) {
            return;
        }
        double least = Arrays.stream(droops("min")).min().orElseThrow();
        MappingBuilder droop = new MappingBuilder(unit.originOf("droop_min"))
                .put("min", least)
                .put("max", Math.max(least, Arrays.stream(droops("max")).max().orElseThrow()))
                .put(
                        "rated_power",
                        own.rating()
                                * products.stream()
                                        .mapToDouble(this::widening)
                                        .max()
                                        .orElseThrow());
        double[] costs = context.values(unit, "droop_cost");
        double[] fixed = context.values(unit, "fixed_droop");
        Translation.putUnlessZero(
                droop,
                "cost",
                context.clock().each(step -> fixed[step] > 0 ? 0 : costs[step]),
                unit.originOf("droop_cost"));
        target.put("droop", droop);
    }
}
