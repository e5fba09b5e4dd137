package io.headrace.api.model;

/**
 * The kinds of object in a {@link Watercourse}, in the order of its lists. Later releases may add kinds. Code that must deal with
 * every kind does so in a switch expression without a default, so that the compiler finds one that is left out.
 */
public enum ObjectKind {
    RESERVOIR,
    PLANT,
    PUMP,
    GATE,
    AREA,
    THERMAL_UNIT,
    LINE,
    JUNCTION,
    TUNNEL,
    RIVER,
    LIMIT,
    RESERVE,
    CUT_SET,
    CONTRACT,
    TOTAL
}
