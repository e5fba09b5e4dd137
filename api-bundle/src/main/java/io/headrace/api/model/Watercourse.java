package io.headrace.api.model;

import io.headrace.api.fault.InvalidInputException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A river with the power system around it. Objects refer to each other by name.
 */
public record Watercourse(
        List<Reservoir> reservoirs,
        List<Plant> plants,
        List<Pump> pumps,
        List<Gate> gates,
        List<Area> areas,
        List<ThermalUnit> thermalUnits,
        List<Line> lines,
        List<Junction> junctions,
        List<Tunnel> tunnels,
        List<River> rivers,
        List<Limit> limits,
        List<Reserve> reserves,
        List<CutSet> cutSets,
        List<Contract> contracts,
        List<Total> totals)
        implements Serializable {
    public Watercourse {
        reservoirs = List.copyOf(reservoirs);
        plants = List.copyOf(plants);
        pumps = List.copyOf(pumps);
        gates = List.copyOf(gates);
        areas = List.copyOf(areas);
        thermalUnits = List.copyOf(thermalUnits);
        lines = List.copyOf(lines);
        junctions = List.copyOf(junctions);
        tunnels = List.copyOf(tunnels);
        rivers = List.copyOf(rivers);
        limits = List.copyOf(limits);
        reserves = List.copyOf(reserves);
        cutSets = List.copyOf(cutSets);
        contracts = List.copyOf(contracts);
        totals = List.copyOf(totals);
    }

    /** A watercourse with neither contracts nor totals. */
    public Watercourse(
            List<Reservoir> reservoirs,
            List<Plant> plants,
            List<Pump> pumps,
            List<Gate> gates,
            List<Area> areas,
            List<ThermalUnit> thermalUnits,
            List<Line> lines,
            List<Junction> junctions,
            List<Tunnel> tunnels,
            List<River> rivers,
            List<Limit> limits,
            List<Reserve> reserves,
            List<CutSet> cutSets) {
        this(
                reservoirs,
                plants,
                pumps,
                gates,
                areas,
                thermalUnits,
                lines,
                junctions,
                tunnels,
                rivers,
                limits,
                reserves,
                cutSets,
                List.of(),
                List.of());
    }

    public Watercourse(
            List<Reservoir> reservoirs,
            List<Plant> plants,
            List<Pump> pumps,
            List<Gate> gates,
            List<Area> areas,
            List<ThermalUnit> thermalUnits,
            List<Line> lines) {
        this(
                reservoirs,
                plants,
                pumps,
                gates,
                areas,
                thermalUnits,
                lines,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    /** Begins a watercourse with no objects. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder()
                .reservoirs(reservoirs)
                .plants(plants)
                .pumps(pumps)
                .gates(gates)
                .areas(areas)
                .thermalUnits(thermalUnits)
                .lines(lines)
                .junctions(junctions)
                .tunnels(tunnels)
                .rivers(rivers)
                .limits(limits)
                .reserves(reserves)
                .cutSets(cutSets)
                .contracts(contracts)
                .totals(totals);
    }

    /**
     * This watercourse as it starts from a state. What the state does not name stays as it is. The series stay too, so use it on a
     * grid that starts at the state's time.
     *
     * @throws InvalidInputException if the state names an object that is not here, or has a value that cannot be
     */
    public Watercourse startingFrom(RiverState state) {
        return new StartingState(state).applyTo(this);
    }

    /** This watercourse with every series that has a value for each step replaced, as for a part of the horizon. */
    public Watercourse withSeries(UnaryOperator<Series> change) {
        return new SeriesMapping(change).applyTo(this);
    }

    /** This watercourse with no water under way at the start. */
    public Watercourse withDryOutlets() {
        return Outlets.changed(this, (outlet, reach) -> reach.dry());
    }

    /** Every way on which released water travels, by the flow that enters it. */
    public Map<Limit.Term, Reach> outlets() {
        Map<Limit.Term, Reach> outlets = new LinkedHashMap<>();
        Outlets.changed(this, (outlet, reach) -> outlets.computeIfAbsent(outlet, key -> reach));
        return outlets;
    }

    /**
     * The position of a reservoir in {@link #reservoirs}.
     *
     * @throws IllegalArgumentException if none has that name
     */
    public int reservoirIndex(String name) {
        return indexOf("reservoir", reservoirs.stream().map(Reservoir::name).toList(), name);
    }

    /**
     * The position of an area in {@link #areas}.
     *
     * @throws IllegalArgumentException if none has that name
     */
    public int areaIndex(String name) {
        return indexOf("area", areas.stream().map(Area::name).toList(), name);
    }

    /** The thermal units that are wind or solar power. */
    public List<ThermalUnit> renewables() {
        return thermalUnits.stream().filter(ThermalUnit::renewable).toList();
    }

    private static int indexOf(String kind, List<String> names, String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("There is no " + kind + " named '" + name + "', only " + names);
        }
        return index;
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private List<Reservoir> reservoirs = List.of();
        private List<Plant> plants = List.of();
        private List<Pump> pumps = List.of();
        private List<Gate> gates = List.of();
        private List<Area> areas = List.of();
        private List<ThermalUnit> thermalUnits = List.of();
        private List<Line> lines = List.of();
        private List<Junction> junctions = List.of();
        private List<Tunnel> tunnels = List.of();
        private List<River> rivers = List.of();
        private List<Limit> limits = List.of();
        private List<Reserve> reserves = List.of();
        private List<CutSet> cutSets = List.of();
        private List<Contract> contracts = List.of();
        private List<Total> totals = List.of();

        private Builder() {}

        public Builder reservoirs(List<Reservoir> reservoirs) {
            this.reservoirs = reservoirs;
            return this;
        }

        public Builder plants(List<Plant> plants) {
            this.plants = plants;
            return this;
        }

        public Builder pumps(List<Pump> pumps) {
            this.pumps = pumps;
            return this;
        }

        public Builder gates(List<Gate> gates) {
            this.gates = gates;
            return this;
        }

        public Builder areas(List<Area> areas) {
            this.areas = areas;
            return this;
        }

        public Builder thermalUnits(List<ThermalUnit> thermalUnits) {
            this.thermalUnits = thermalUnits;
            return this;
        }

        public Builder lines(List<Line> lines) {
            this.lines = lines;
            return this;
        }

        public Builder junctions(List<Junction> junctions) {
            this.junctions = junctions;
            return this;
        }

        public Builder tunnels(List<Tunnel> tunnels) {
            this.tunnels = tunnels;
            return this;
        }

        public Builder rivers(List<River> rivers) {
            this.rivers = rivers;
            return this;
        }

        public Builder limits(List<Limit> limits) {
            this.limits = limits;
            return this;
        }

        public Builder reserves(List<Reserve> reserves) {
            this.reserves = reserves;
            return this;
        }

        public Builder cutSets(List<CutSet> cutSets) {
            this.cutSets = cutSets;
            return this;
        }

        public Builder contracts(List<Contract> contracts) {
            this.contracts = contracts;
            return this;
        }

        public Builder totals(List<Total> totals) {
            this.totals = totals;
            return this;
        }

        public Watercourse build() {
            return new Watercourse(
                    reservoirs,
                    plants,
                    pumps,
                    gates,
                    areas,
                    thermalUnits,
                    lines,
                    junctions,
                    tunnels,
                    rivers,
                    limits,
                    reserves,
                    cutSets,
                    contracts,
                    totals);
        }
    }
}
