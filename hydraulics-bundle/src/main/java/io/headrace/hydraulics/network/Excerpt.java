package io.headrace.hydraulics.network;

import io.headrace.api.model.Area;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Line;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.River;
import io.headrace.api.model.Series;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.Watercourse;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A watercourse over a part of its horizon. What was released earlier is the user's to account for, so no flow comes from before. */
public final class Excerpt {
    private final UnaryOperator<Series> cut;

    private Excerpt(UnaryOperator<Series> cut) {
        this.cut = cut;
    }

    /** Takes what makes each series of the part from that of the whole. */
    public static Watercourse of(Watercourse whole, UnaryOperator<Series> cut) {
        Excerpt excerpt = new Excerpt(cut);
        if (!whole.junctions().isEmpty()
                || !whole.tunnels().isEmpty()
                || !whole.reserves().isEmpty()) {
            throw new IllegalArgumentException("A watercourse with tunnels or reserves has no linear excerpt");
        }
        return new Watercourse(
                whole.reservoirs().stream().map(excerpt::reservoir).toList(),
                whole.plants().stream().map(excerpt::plant).toList(),
                whole.pumps().stream().map(excerpt::pump).toList(),
                whole.gates().stream().map(excerpt::gate).toList(),
                whole.areas().stream().map(excerpt::area).toList(),
                whole.thermalUnits().stream()
                        .map(unit -> new ThermalUnit(
                                unit.name(),
                                unit.area(),
                                cut.apply(unit.minPower()),
                                cut.apply(unit.maxPower()),
                                cut.apply(unit.cost())))
                        .toList(),
                whole.lines().stream()
                        .map(line -> new Line(
                                line.name(),
                                line.from(),
                                line.to(),
                                cut.apply(line.maxPower()),
                                cut.apply(line.cost())))
                        .toList(),
                List.of(),
                List.of(),
                whole.rivers().stream()
                        .map(river -> new River(
                                river.name(),
                                river.from(),
                                river.flowCurve(),
                                cut.apply(river.inflow()),
                                river.outlet().dry()))
                        .toList(),
                whole.limits().stream()
                        .map(limit -> new Limit(
                                limit.name(),
                                limit.terms(),
                                limit.bound(),
                                cut.apply(limit.value()),
                                excerpt.price(limit.price()),
                                null))
                        .toList(),
                List.of(),
                whole.cutSets());
    }

    private Reservoir reservoir(Reservoir whole) {
        return whole.toBuilder()
                .minVolume(cut.apply(whole.minVolume()))
                .inflow(cut.apply(whole.inflow()))
                .spill(whole.spill().dry())
                .build();
    }

    private Plant plant(Plant whole) {
        return whole.toBuilder()
                .tailrace(whole.tailrace().dry())
                .minDischarge(cut.apply(whole.minDischarge()))
                .releaseThreshold(cut.apply(whole.releaseThreshold()))
                .build();
    }

    private Pump pump(Pump whole) {
        return whole.withPrice(price(whole.price()));
    }

    private Gate gate(Gate whole) {
        return whole.toBuilder()
                .outlet(whole.outlet().dry())
                .minFlow(cut.apply(whole.minFlow()))
                .maxFlow(cut.apply(whole.maxFlow()))
                .build();
    }

    private Area area(Area whole) {
        return whole.toBuilder()
                .price(price(whole.price()))
                .buySpread(cut.apply(whole.buySpread()))
                .maxSale(cut.apply(whole.maxSale()))
                .maxBuy(cut.apply(whole.maxBuy()))
                .load(cut.apply(whole.load()))
                .build();
    }

    private @Nullable Series price(@Nullable Series whole) {
        return whole == null ? null : cut.apply(whole);
    }
}
