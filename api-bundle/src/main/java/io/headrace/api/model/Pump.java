package io.headrace.api.model;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A pump whose power is proportional to its flow.
 *
 * @param from the reservoir below
 * @param to the reservoir above, or null where the water leaves the watercourse
 * @param maxFlow m3/s
 * @param maxPower MW at {@code maxFlow}
 * @param area the area that supplies it, or null if it has a price
 * @param price money per MWh at which it buys outside any area's balance, or null
 * @param minFlow the least m3/s while it runs
 * @param startCost money per start
 * @param initialState before the first step. If that is unknown, to run in it is no start
 * @param marginalLoss the grid's loss rate, which it is paid times the price on what it takes
 */
public record Pump(
        String name,
        String from,
        @Nullable String to,
        double maxFlow,
        double maxPower,
        @Nullable String area,
        @Nullable Series price,
        double minFlow,
        double startCost,
        UnitState initialState,
        Series marginalLoss)
        implements Serializable {
    /** A pump with no marginal loss. */
    public Pump(
            String name,
            String from,
            @Nullable String to,
            double maxFlow,
            double maxPower,
            @Nullable String area,
            @Nullable Series price,
            double minFlow,
            double startCost,
            UnitState initialState) {
        this(name, from, to, maxFlow, maxPower, area, price, minFlow, startCost, initialState, Series.ZERO);
    }

    public Pump {
        // A pump that release 0.1.0 serialised has none.
        initialState = Objects.requireNonNullElse(initialState, UnitState.UNKNOWN);
        if (area == null && price == null) {
            throw new IllegalArgumentException("Pump " + name + " needs an area or a price");
        }
    }

    /** A pump that runs at any flow, and starts for nothing. */
    public Pump(
            String name,
            String from,
            @Nullable String to,
            double maxFlow,
            double maxPower,
            @Nullable String area,
            @Nullable Series price) {
        this(name, from, to, maxFlow, maxPower, area, price, 0, 0, UnitState.UNKNOWN);
    }

    /** Whether it matters if it runs, as it does with a least flow or a start cost. */
    public boolean needsCommitment() {
        return minFlow > 0 || startCost > 0;
    }

    /** MW per m3/s. */
    public double powerPerFlow() {
        return maxPower / maxFlow;
    }

    /** This pump with another price of its own, or with null none. */
    public Pump withPrice(@Nullable Series other) {
        return toBuilder().price(other).build();
    }

    /** Begins a pump, which also needs an area or a price before it is built. */
    public static Builder builder(String name, String from, double maxFlow, double maxPower) {
        return new Builder(name, from, maxFlow, maxPower);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, from, maxFlow, maxPower)
                .to(to)
                .area(area)
                .price(price)
                .minFlow(minFlow)
                .startCost(startCost)
                .initialState(initialState)
                .marginalLoss(marginalLoss);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private String from;
        private @Nullable String to;
        private double maxFlow;
        private double maxPower;
        private @Nullable String area;
        private @Nullable Series price;
        private double minFlow;
        private double startCost;
        private UnitState initialState = UnitState.UNKNOWN;
        private Series marginalLoss = Series.ZERO;

        private Builder(String name, String from, double maxFlow, double maxPower) {
            this.name = name;
            this.from = from;
            this.maxFlow = maxFlow;
            this.maxPower = maxPower;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder from(String from) {
            this.from = from;
            return this;
        }

        public Builder to(@Nullable String to) {
            this.to = to;
            return this;
        }

        public Builder maxFlow(double maxFlow) {
            this.maxFlow = maxFlow;
            return this;
        }

        public Builder maxPower(double maxPower) {
            this.maxPower = maxPower;
            return this;
        }

        public Builder area(@Nullable String area) {
            this.area = area;
            return this;
        }

        public Builder price(@Nullable Series price) {
            this.price = price;
            return this;
        }

        public Builder minFlow(double minFlow) {
            this.minFlow = minFlow;
            return this;
        }

        public Builder startCost(double startCost) {
            this.startCost = startCost;
            return this;
        }

        public Builder initialState(UnitState initialState) {
            this.initialState = initialState;
            return this;
        }

        public Builder marginalLoss(Series marginalLoss) {
            this.marginalLoss = marginalLoss;
            return this;
        }

        public Pump build() {
            return new Pump(
                    name, from, to, maxFlow, maxPower, area, price, minFlow, startCost, initialState, marginalLoss);
        }
    }
}
