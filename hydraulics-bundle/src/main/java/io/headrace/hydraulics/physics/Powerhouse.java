package io.headrace.hydraulics.physics;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Penstock;
import io.headrace.api.model.Station;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plant's units behind their shared tunnel and penstocks. {@code flows} holds m3/s for each unit, 0 where off. */
public final class Powerhouse {
    private static final int NO_PENSTOCK = -1;

    private final Station station;
    private final Curve upperLevels;
    private final @Nullable Curve lowerLevels;
    private final List<Turbine> turbines;
    private final int[] penstocks;
    private final List<List<Integer>> equalUnits;

    /** Takes the levels of the reservoirs above and, if it has any, below. */
    public Powerhouse(Station station, Curve upperLevels, @Nullable Curve lowerLevels) {
        this.station = station;
        this.upperLevels = upperLevels;
        this.lowerLevels = lowerLevels;
        turbines = station.units().stream().map(Turbine::new).toList();
        List<String> names = station.penstocks().stream().map(Penstock::name).toList();
        penstocks = station.units().stream()
                .mapToInt(unit -> unit.penstock() == null ? NO_PENSTOCK : names.indexOf(unit.penstock()))
                .toArray();
        equalUnits = groupEquals();
    }

    public int size() {
        return turbines.size();
    }

    public Turbine turbine(int unit) {
        return turbines.get(unit);
    }

    /** Groups of units that could change places. In each, those that can run without a start come first. */
    public List<List<Integer>> equalUnits() {
        return equalUnits;
    }

    private List<List<Integer>> groupEquals() {
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparing(unit -> turbine(unit).unit().initialState() == UnitState.STOPPED))
                .forEach(unit -> groups.computeIfAbsent(traits(unit), key -> new ArrayList<>())
                        .add(unit));
        return List.copyOf(groups.values());
    }

    private List<Object> traits(int index) {
        Unit unit = turbine(index).unit();
        int penstock = penstocks[index];
        boolean alone = penstock == NO_PENSTOCK
                || Arrays.stream(penstocks).filter(other -> other == penstock).count() == 1;
        return List.of(
                alone ? NO_PENSTOCK : penstock,
                penstockLoss(index),
                unit.minPower(),
                unit.maxPower(),
                unit.startCost(),
                unit.turbineEfficiency(),
                unit.generatorEfficiency());
    }

    private double penstockLoss(int unit) {
        return penstocks[unit] == NO_PENSTOCK
                ? 0
                : station.penstocks().get(penstocks[unit]).loss();
    }

    /** Metres from the upper level to the tailwater, at the given Mm3 above and below. */
    public double grossHead(double upperVolume, double lowerVolume) {
        double tailwater = lowerLevels == null
                ? station.outletLevel()
                : Math.max(station.outletLevel(), lowerLevels.at(lowerVolume));
        return upperLevels.at(upperVolume) - tailwater;
    }

    public double netHead(int unit, double grossHead, double[] flows) {
        double total = 0;
        double shared = 0;
        for (int other = 0; other < flows.length; other++) {
            total += flows[other];
            shared += penstocks[other] == penstocks[unit] ? flows[other] : 0;
        }
        return grossHead - station.mainLoss() * total * total - penstockLoss(unit) * shared * shared;
    }

    /** One unit's MW. */
    public double power(int unit, double grossHead, double[] flows) {
        return flows[unit] > 0 ? turbine(unit).power(flows[unit], netHead(unit, grossHead, flows)) : 0;
    }

    /** The plant's MW. */
    public double power(double grossHead, double[] flows) {
        double total = 0;
        for (int unit = 0; unit < flows.length; unit++) {
            total += power(unit, grossHead, flows);
        }
        return total;
    }

    /** How far inside a limit a running unit is. It is negative outside. */
    public double margin(UnitLimit limit, int unit, double grossHead, double[] flows) {
        return turbine(unit).margin(limit, flows[unit], netHead(unit, grossHead, flows));
    }
}
