package io.headrace.api.plan;

import io.headrace.api.model.Total;

/** What a schedule says about an object in a step. */
public enum Quantity {
    /** A reservoir's content at the end of the step. */
    VOLUME("Mm3"),
    /** A reservoir's level at the end of the step. */
    LEVEL("m"),
    INFLOW("m3/s"),
    SPILL("m3/s"),
    /** What one more Mm3 in a reservoir would earn, in the money of that step. */
    WATER_VALUE("per Mm3"),
    /** Through a plant or a unit. */
    DISCHARGE("m3/s"),
    /** From a plant or a unit. */
    POWER("MW"),
    /** A unit's net head while it runs. */
    HEAD("m"),
    /** Through a gate, a pump or a tunnel, or into a river. */
    FLOW("m3/s"),
    /** By a pump. */
    CONSUMPTION("MW"),
    /** By a thermal unit. */
    GENERATION("MW"),
    /** Over a line. */
    TRANSFER("MW"),
    PRICE("per MWh"),
    LOAD("MW"),
    SALE("MW"),
    PURCHASE("MW"),
    /** In a junction, as the level to which its water would rise. */
    PRESSURE("m"),
    /** Held towards an obligation, or for sale. */
    RESERVE("MW"),
    /** Held by a unit, to produce more. */
    RESERVE_UP("MW"),
    /** Held by a unit, to produce less. */
    RESERVE_DOWN("MW"),
    /** What an area has sold already, or if negative bought. */
    POSITION("MW"),
    /** What an area delivers above its position, or if negative below it. */
    IMBALANCE("MW"),
    /** The part of a reserve that is sold. */
    RESERVE_SALE("MW"),
    /** The highest setting of a unit's governor that gives the FCR that it holds. */
    DROOP("%"),
    /** The {@link #WATER_VALUE} for each MWh that the water gives on its way to the sea. */
    WATER_VALUE_PER_MWH("per MWh"),
    /** What the water for one more MWh from a unit, or from a plant with a curve, is worth. */
    MARGINAL_COST("per MWh"),
    /** What the water that a pump or a pump unit lifts with a MWh gains in worth. */
    PUMPING_VALUE("per MWh"),
    /** What a contract sells, or if negative buys. */
    TRADE("MW"),
    /** Of a tunnel's gate that the plan sets, from 0 for shut to 1. */
    OPENING(""),
    /** What a total of powers has reached at the end of the step. */
    TOTAL_ENERGY("MWh"),
    /** The same for a total of flows. */
    TOTAL_VOLUME("Mm3");

    private final String unit;

    Quantity(String unit) {
        this.unit = unit;
    }

    /** What a schedule lists a total as. */
    public static Quantity of(Total total) {
        return total.isEnergy() ? TOTAL_ENERGY : TOTAL_VOLUME;
    }

    /** The unit of a schedule's values, as charts show it. Money has no name in it. */
    public String unit() {
        return unit;
    }
}
