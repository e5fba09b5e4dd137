package io.headrace.api.model;

import java.util.Locale;

/** What a {@link Limit} can be about. */
public enum Measure {
    /** What a plant, a unit or else a thermal unit generates. */
    POWER("MW"),
    /** What a pump, a pump unit or a plant's pump units take. */
    CONSUMPTION("MW"),
    /** Through a plant's turbines, or a unit. */
    DISCHARGE("m3/s"),
    /** Through a gate, a pump or a tunnel, or into a river. */
    FLOW("m3/s"),
    /** From a reservoir or a creek intake. */
    SPILL("m3/s"),
    /** In a reservoir at the end of the step. */
    VOLUME("Mm3"),
    /** Of a reservoir at the end of the step. */
    LEVEL("m"),
    /** In a junction, as the level to which its water would rise. */
    PRESSURE("m"),
    /** What a contract sells, or if negative buys. */
    TRADE("MW"),
    /** 1 for each unit or pump unit that runs. */
    RUNNING_UNITS("units");

    private final String unit;

    Measure(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }

    /** As in a study. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it tells how much a reservoir holds, and so is known only at the ends of steps. */
    public boolean isStoredWater() {
        return this == VOLUME || this == LEVEL;
    }
}
