package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;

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
        List<Line> lines)
        implements Serializable {
    public Watercourse {
        reservoirs = List.copyOf(reservoirs);
        plants = List.copyOf(plants);
        pumps = List.copyOf(pumps);
        gates = List.copyOf(gates);
        areas = List.copyOf(areas);
        thermalUnits = List.copyOf(thermalUnits);
        lines = List.copyOf(lines);
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder()
                .reservoirs(reservoirs)
                .plants(plants)
                .pumps(pumps)
                .gates(gates)
                .areas(areas)
                .thermalUnits(thermalUnits)
                .lines(lines);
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

    private static int indexOf(String kind, List<String> names, String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("There is no " + kind + " named '" + name + "', only " + names);
        }
        return index;
    }

    /** Starts from the study format's defaults. Not thread-safe. */
    public static final class Builder {
        private List<Reservoir> reservoirs = List.of();
        private List<Plant> plants = List.of();
        private List<Pump> pumps = List.of();
        private List<Gate> gates = List.of();
        private List<Area> areas = List.of();
        private List<ThermalUnit> thermalUnits = List.of();
        private List<Line> lines = List.of();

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

        public Watercourse build() {
            return new Watercourse(reservoirs, plants, pumps, gates, areas, thermalUnits, lines);
        }
    }
}
