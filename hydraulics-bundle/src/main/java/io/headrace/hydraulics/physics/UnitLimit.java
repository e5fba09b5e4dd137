package io.headrace.hydraulics.physics;

import java.util.List;

/** What a running unit must keep to. */
public enum UnitLimit {
    MIN_FLOW("its least flow", "m3/s"),
    MAX_FLOW("its largest flow", "m3/s"),
    MIN_POWER("min_power", "MW"),
    MAX_POWER("max_power", "MW");

    public static final List<UnitLimit> ALL = List.of(values());

    private final String label;
    private final String unit;

    UnitLimit(String label, String unit) {
        this.label = label;
        this.unit = unit;
    }

    public String label() {
        return label;
    }

    public String unit() {
        return unit;
    }
}
