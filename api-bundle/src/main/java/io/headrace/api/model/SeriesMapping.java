package io.headrace.api.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Replaces each series of a watercourse that has a value for every step. */
final class SeriesMapping {
    private final UnaryOperator<Series> change;

    SeriesMapping(UnaryOperator<Series> change) {
        this.change = change;
    }

    Watercourse applyTo(Watercourse whole) {
        Watercourse.Builder copy = whole.toBuilder();
        for (ObjectKind kind : ObjectKind.values()) {
            copy = switch (kind) {
                case RESERVOIR ->
                    copy.reservoirs(each(whole.reservoirs(), lake -> lake.toBuilder()
                            .minVolume(of(lake.minVolume()))
                            .inflow(of(lake.inflow()))
                            .build()));
                case PLANT -> copy.plants(each(whole.plants(), this::plant));
                case PUMP ->
                    copy.pumps(each(whole.pumps(), pump -> pump.toBuilder()
                            .price(ifAny(pump.price()))
                            .marginalLoss(of(pump.marginalLoss()))
                            .build()));
                case GATE ->
                    copy.gates(each(whole.gates(), gate -> gate.toBuilder()
                            .minFlow(of(gate.minFlow()))
                            .maxFlow(of(gate.maxFlow()))
                            .build()));
                case AREA -> copy.areas(each(whole.areas(), this::area));
                case THERMAL_UNIT ->
                    copy.thermalUnits(each(whole.thermalUnits(), unit -> unit.toBuilder()
                            .minPower(of(unit.minPower()))
                            .maxPower(of(unit.maxPower()))
                            .cost(of(unit.cost()))
                            .build()));
                case LINE ->
                    copy.lines(each(whole.lines(), line -> line.toBuilder()
                            .maxPower(of(line.maxPower()))
                            .cost(of(line.cost()))
                            .build()));
                case JUNCTION ->
                    copy.junctions(each(whole.junctions(), junction -> junction.toBuilder()
                            .inflow(of(junction.inflow()))
                            .maxInflow(of(junction.maxInflow()))
                            .build()));
                case TUNNEL -> copy.tunnels(each(whole.tunnels(), this::tunnel));
                case RIVER ->
                    copy.rivers(each(whole.rivers(), river -> river.toBuilder()
                            .inflow(of(river.inflow()))
                            .build()));
                case LIMIT ->
                    copy.limits(each(whole.limits(), limit -> limit.toBuilder()
                            .value(of(limit.value()))
                            .price(ifAny(limit.price()))
                            .build()));
                case RESERVE -> copy.reserves(each(whole.reserves(), this::reserve));
                case CUT_SET -> copy;
                case CONTRACT -> copy.contracts(each(whole.contracts(), this::contract));
                case TOTAL -> copy.totals(each(whole.totals(), this::total));
            };
        }
        return copy.build();
    }

    static <T> List<T> each(List<T> objects, UnaryOperator<T> copy) {
        return objects.stream().map(copy).toList();
    }

    /** A plant with each of its units changed. */
    static Plant.Builder withUnits(Plant plant, UnaryOperator<Unit> copy) {
        return plant.generation() instanceof Station station
                ? plant.toBuilder()
                        .generation(station.toBuilder()
                                .units(each(station.units(), copy))
                                .build())
                : plant.toBuilder();
    }

    private Plant plant(Plant plant) {
        return withUnits(plant, this::unit)
                .minDischarge(of(plant.minDischarge()))
                .releaseThreshold(of(plant.releaseThreshold()))
                .marginalLoss(of(plant.marginalLoss()))
                .build();
    }

    private Unit unit(Unit unit) {
        Droop droop = unit.droop();
        return unit.toBuilder()
                .duty(duty(unit.duty()))
                .droop(
                        droop == null
                                ? null
                                : droop.toBuilder().cost(of(droop.cost())).build())
                .build();
    }

    private Tunnel tunnel(Tunnel tunnel) {
        TunnelGate gate = tunnel.gate();
        return tunnel.toBuilder()
                .opening(of(tunnel.opening()))
                .gate(
                        gate == null
                                ? null
                                : gate.toBuilder()
                                        .adjustmentCost(of(gate.adjustmentCost()))
                                        .active(of(gate.active()))
                                        .build())
                .build();
    }

    private Contract contract(Contract contract) {
        UnaryOperator<PriceStep> step = each -> new PriceStep(of(each.power()), of(each.price()));
        return contract.toBuilder()
                .sales(each(contract.sales(), step))
                .purchases(each(contract.purchases(), step))
                .build();
    }

    private Total total(Total total) {
        return total.toBuilder()
                .counted(of(total.counted()))
                .baseline(of(total.baseline()))
                .min(of(total.min()))
                .max(of(total.max()))
                .penaltyBelow(ifAny(total.penaltyBelow()))
                .penaltyAbove(ifAny(total.penaltyAbove()))
                .build();
    }

    private Duty duty(Duty duty) {
        return duty.toBuilder()
                .outage(of(duty.outage()))
                .mustRun(of(duty.mustRun()))
                .minPower(of(duty.minPower()))
                .maxPower(of(duty.maxPower()))
                .minDischarge(of(duty.minDischarge()))
                .maxDischarge(of(duty.maxDischarge()))
                .startCost(ifAny(duty.startCost()))
                .stopCost(of(duty.stopCost()))
                .build();
    }

    private Area area(Area area) {
        return area.toBuilder()
                .price(ifAny(area.price()))
                .buySpread(of(area.buySpread()))
                .maxSale(of(area.maxSale()))
                .maxBuy(of(area.maxBuy()))
                .load(of(area.load()))
                .position(ifAny(area.position()))
                .imbalancePenalty(of(area.imbalancePenalty()))
                .build();
    }

    private Reserve reserve(Reserve reserve) {
        ReserveSale sale = reserve.sale();
        Map<String, ReserveTerms> perUnit = new HashMap<>(reserve.perUnit());
        perUnit.replaceAll((unit, terms) -> new ReserveTerms(
                of(terms.obligation()),
                of(terms.cost()),
                ifAny(terms.minPower()),
                ifAny(terms.maxPower()),
                of(terms.riseCost()),
                of(terms.fallCost())));
        return reserve.toBuilder()
                .obligation(of(reserve.obligation()))
                .penalty(ifAny(reserve.penalty()))
                .maxPerUnit(byUnit(reserve.maxPerUnit()))
                .minPerUnit(byUnit(reserve.minPerUnit()))
                .perUnit(perUnit)
                .unitPenalty(ifAny(reserve.unitPenalty()))
                .limits(each(
                        reserve.limits(),
                        limit -> limit.toBuilder().max(of(limit.max())).build()))
                .sale(
                        sale == null
                                ? null
                                : sale.toBuilder()
                                        .price(of(sale.price()))
                                        .maxSale(of(sale.maxSale()))
                                        .build())
                .build();
    }

    private Map<String, Series> byUnit(Map<String, Series> amounts) {
        Map<String, Series> changed = new HashMap<>(amounts);
        changed.replaceAll((unit, amount) -> of(amount));
        return changed;
    }

    private Series of(Series series) {
        return change.apply(series);
    }

    private @Nullable Series ifAny(@Nullable Series series) {
        return series == null ? null : of(series);
    }
}
