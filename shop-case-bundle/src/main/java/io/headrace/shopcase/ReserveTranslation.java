package io.headrace.shopcase;

import io.headrace.api.model.Reserve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Translates reserve groups, their markets, and the limits that span several reserves or units. */
final class ReserveTranslation {
    private final Translation context;
    private final List<ReserveDemand> demands = new ArrayList<>();

    private final Map<List<ReserveProduct>, ReserveDemand> withoutGroup = new HashMap<>();

    /** Under equality, the demands that have no partner yet, with the one product that each asks for. */
    private final List<ReserveDemand> unpaired = new ArrayList<>();

    ReserveTranslation(Translation context) {
        this.context = context;
        context.each(
                context.shop().all("reserve_group"),
                group -> ReserveProduct.ALL.forEach(
                        product -> ReserveDemand.of(context, group, product).ifPresent(this::keep)));
        List<CaseObject> units = context.shop().all("generator", "pump");
        context.each(units, unit -> ReserveProduct.ALL.stream()
                .map(this::heldAlike)
                .distinct()
                .forEach(products -> schedule(unit, products)));
        demands.forEach(this::write);
        context.each(units, this::unitLimits);
        context.each(context.shop().all("plant"), this::plantLimits);
        context.each(context.shop().all("market"), market -> {
            if (ReserveProduct.named(market, "market_type").isPresent()
                    && context.links().ownersOf(market, "reserve_group").isEmpty()) {
                context.warn(
                        market.origin(),
                        "The " + market + " is for a reserve and has no reserve_group, so nothing is sold in it.",
                        "Connect it to the group whose units may deliver.");
            }
        });
    }

    boolean holdsAny() {
        return !demands.isEmpty();
    }

    boolean holdsFcr() {
        return demands.stream().anyMatch(demand -> demand.product().isFcr());
    }

    /** The product, or both directions of it where the case asks for equality. */
    private List<ReserveProduct> heldAlike(ReserveProduct product) {
        return product.isFcr() && context.setting(product.kind().key() + "_equality_flag") > 0
                ? List.of(new ReserveProduct(product.kind(), true), new ReserveProduct(product.kind(), false))
                : List.of(product);
    }

    /** Under equality, a demand joins one in the other direction that has the same units, and at the same times if it can. */
    private void keep(ReserveDemand demand) {
        Optional<ReserveDemand> partner = unpaired.stream()
                .filter(demand::mirrors)
                .max(Comparator.comparingLong(other -> demand.askedWith(other).count()));
        List<ReserveProduct> products = heldAlike(demand.product());
        if (partner.isPresent()) {
            unpaired.remove(partner.get());
            demands.set(
                    demands.indexOf(partner.get().as(products)),
                    partner.get().as(products).with(context, demand));
        } else {
            demands.add(demand.as(products));
            if (products.size() > 1) {
                unpaired.add(demand);
            }
        }
    }

    /** In the steps in which no group has the unit, its schedule stands by itself. */
    private void schedule(CaseObject unit, List<ReserveProduct> products) {
        double[] schedule = new UnitReserves(context, unit).schedule(products);
        double[] alone = context.clock()
                .each(step -> schedule[step] > 0 && holder(unit, products, step).isEmpty() ? 1 : 0);
        if (!Translation.any(alone, flag -> flag > 0)) {
            return;
        }
        ReserveDemand own = withoutGroup.computeIfAbsent(
                products, key -> ReserveDemand.ofSchedules(context, products, unit.origin()));
        if (own.members().isEmpty()) {
            demands.add(own);
        }
        own.members().put(unit, alone);
    }

    /** The reserve that a unit's schedule counts towards in a step. */
    private Optional<ReserveDemand> holder(CaseObject unit, List<ReserveProduct> products, int step) {
        return demands.stream()
                .filter(demand -> demand.products().equals(products) && demand.has(unit, step))
                .findFirst();
    }

    private void write(ReserveDemand demand) {
        MappingBuilder reserve = context.add("reserves", demand.name(), demand.origin())
                .put("kind", demand.product().kind().key())
                .put(
                        "direction",
                        demand.products().size() > 1 ? "both" : demand.product().direction())
                .put(
                        "units",
                        demand.members().keySet().stream()
                                .map(context.names()::of)
                                .toList())
                .put("obligation", MappingBuilder.series(demand.obligation()))
                .put("penalty", MappingBuilder.series(demand.penalty()));
        if (Translation.any(demand.price(), price -> price > 0)) {
            reserve.put("price", MappingBuilder.series(demand.price()));
            if (Translation.any(demand.maxSale(), most -> most < UnitTranslation.NO_LIMIT)) {
                reserve.put("max_sale", MappingBuilder.series(demand.maxSale()));
            }
            // SHOP sells step by step, and a study by the hour.
            if (context.clock().shortestHours() < 1) {
                reserve.put(
                        "sale_period",
                        MappingBuilder.duration(3600 * context.clock().shortestHours()));
            }
        }
        context.each(List.copyOf(demand.members().keySet()), unit -> new UnitReserves(context, unit)
                .write(demand, step -> holder(unit, demand.products(), step).equals(Optional.of(demand)), reserve));
    }

    private void unitLimits(CaseObject unit) {
        List<ReserveDemand> own = demands.stream()
                .filter(demand -> demand.members().containsKey(unit))
                .toList();
        new UnitReserves(context, unit)
                .droop(own.stream()
                        .map(ReserveDemand::product)
                        .filter(ReserveProduct::isFcr)
                        .toList());
        if (own.stream().anyMatch(demand -> demand.product()
                .equals(new ReserveProduct(Reserve.Kind.RR, unit.is("generator"))))) {
            new UnitTranslation(context, unit).standBy();
        }
        spinning(unit, List.of(unit));
        for (ReserveProduct product : ReserveProduct.ALL) {
            List<ReserveDemand> sharing = own.stream()
                    .filter(demand -> demand.products().contains(product))
                    .toList();
            if (IntStream.range(0, context.clock().steps())
                    .anyMatch(step -> sharing.stream()
                                    .filter(demand -> demand.has(unit, step))
                                    .count()
                            > 1)) {
                cap(unit, product.key() + "_max", List.of(unit), product::equals);
                context.warn(
                        sharing.get(1).origin(),
                        "Some units are in both '%s' and '%s'. Each MW that they hold counts for only one."
                                .formatted(sharing.get(0).name(), sharing.get(1).name()),
                        "The plan may hold more than SHOP's.");
            }
        }
    }

    private void plantLimits(CaseObject plant) {
        List<CaseObject> units = context.links().membersOf(plant);
        spinning(plant, units);
        ReserveProduct.ALL.stream()
                .filter(product -> product.kind() == Reserve.Kind.FRR)
                .forEach(product -> cap(plant, product.key() + "_max", units, product::equals));
    }

    /** RR may come from a unit that stands, so it is no spinning reserve. */
    private void spinning(CaseObject owner, List<CaseObject> units) {
        for (String direction : List.of("up", "down")) {
            cap(
                    owner,
                    "spinning_reserve_" + direction + "_max",
                    units,
                    product -> product.kind() != Reserve.Kind.RR
                            && product.direction().equals(direction));
        }
    }

    private void cap(CaseObject owner, String attribute, List<CaseObject> units, Predicate<ReserveProduct> counted) {
        List<ReserveDemand> limited = demands.stream()
                .filter(demand -> demand.products().stream().anyMatch(counted)
                        && units.stream().anyMatch(demand.members()::containsKey))
                .toList();
        if (limited.isEmpty()) {
            return;
        }
        context.series(owner, attribute).ifPresent(most -> context.add(
                        "reserve_limits",
                        owner.type() + " " + owner.name() + " " + attribute,
                        owner.originOf(attribute))
                .put("reserves", limited.stream().map(ReserveDemand::name).toList())
                .put(
                        "units",
                        units.stream()
                                .filter(unit -> limited.stream()
                                        .anyMatch(demand -> demand.members().containsKey(unit)))
                                .map(context.names()::of)
                                .toList())
                .put("max", MappingBuilder.series(Translation.filled(most, UnitTranslation.NO_LIMIT))));
    }
}
