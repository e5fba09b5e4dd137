package io.headrace.api.scenario;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Watercourse;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A series of the study that scenarios replace.
 *
 * @param object the reservoir, pump, renewable or area; empty for a price or load that holds in several areas
 */
public record Variable(Kind kind, String object) implements Serializable {
    public static final Variable PRICE = new Variable(Kind.PRICE, "");
    public static final Variable LOAD = new Variable(Kind.LOAD, "");

    /** What is uncertain. */
    public enum Kind {
        /** An area's price, in money per MWh. */
        PRICE,
        /** An area's load, in MW. */
        LOAD,
        /** A reservoir's local inflow, in m3/s. */
        INFLOW,
        /** What a pump pays, in money per MWh. */
        PUMP_PRICE,
        /** What a renewable could make, in MW. */
        AVAILABLE
    }

    /** A reservoir's local inflow. */
    public static Variable inflow(String reservoir) {
        return new Variable(Kind.INFLOW, reservoir);
    }

    /** What a renewable could make. */
    public static Variable available(String renewable) {
        return new Variable(Kind.AVAILABLE, renewable);
    }

    /** What a pump pays, outside its area's balance. */
    public static Variable pumpPrice(String pump) {
        return new Variable(Kind.PUMP_PRICE, pump);
    }

    /**
     * The variables that can set this one, the first of them winning. A price without an area reaches the areas that have a
     * price in the study, or all if none has, since it must not open a market where there is none.
     */
    public List<Variable> setters(Watercourse watercourse) {
        boolean withoutMarket = kind == Kind.PRICE
                && watercourse.areas().stream().anyMatch(area -> area.price() != null)
                && watercourse.areas().stream().anyMatch(area -> area.name().equals(object) && area.price() == null);
        return withoutMarket ? List.of(this) : List.of(this, new Variable(kind, ""));
    }

    /** Where the first of its {@link #setters} stands among some variables, or -1. */
    public int positionIn(List<Variable> variables, Watercourse watercourse) {
        return setters(watercourse).stream()
                .mapToInt(variables::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** Whether it is an inflow that the study does not give, and that is 0 for that reason alone. */
    public boolean isUnstatedIn(Watercourse watercourse) {
        return kind == Kind.INFLOW
                && watercourse.reservoirs().stream()
                        .anyMatch(lake ->
                                lake.name().equals(object) && lake.unstated().contains(Reservoir.Default.INFLOW));
    }

    /** The unit of its values, as charts show it. */
    public String unit() {
        return switch (kind) {
            case PRICE, PUMP_PRICE -> "per MWh";
            case LOAD, AVAILABLE -> "MW";
            case INFLOW -> "m3/s";
        };
    }

    /** Such as {@code price} or {@code Upper.inflow}. */
    @Override
    public String toString() {
        return (object.isEmpty() ? "" : object + ".") + kind.name().toLowerCase(Locale.ROOT);
    }
}
