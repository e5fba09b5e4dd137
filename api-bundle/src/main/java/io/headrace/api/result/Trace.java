package io.headrace.api.result;

import io.headrace.api.model.Series;

/**
 * One line of a chart.
 *
 * @param unit traces of one unit share a vertical axis, and a chart has at most two
 * @param values one for each position on the axis, or one fewer for values that hold between them; NaN leaves a gap
 */
public record Trace(String name, String unit, Style style, Series values) {
    /** How a trace is drawn. */
    public enum Style {
        LINE,
        /** A line with its points marked. */
        MARKED,
        /** A line that keeps each value until the next position. */
        STEPS,
        /** As {@link #STEPS}, filled, and on top of the stacked traces before it. */
        STACKED,
        /** Dashed and subdued. */
        LIMIT,
        /** One edge of a shaded band. Two such traces in a row make the band, the lower one first. */
        BAND,
        /** One of many thin lines. Those with the same name share a colour and an entry in the legend. */
        FAINT,
        /** As {@link #STEPS}, in black: what the other traces are held against. */
        REFERENCE
    }
}
