package io.headrace.hydraulics.physics;

import io.headrace.api.parameter.Dimension;
import java.util.List;

/** What a running unit must keep to. */
public enum UnitLimit {
    MIN_FLOW("its least flow", Dimension.FLOW),
    MAX_FLOW("its largest flow", Dimension.FLOW),
    MIN_POWER("min_power", Dimension.POWER),
    MAX_POWER("max_power", Dimension.POWER);

    public static final List<UnitLimit> ALL = List.of(values());

    private final String label;
    private final Dimension dimension;

    UnitLimit(String label, Dimension dimension) {
        this.label = label;
        this.dimension = dimension;
    }

    public String label() {
        return label;
    }

    public Dimension dimension() {
        return dimension;
    }
}
