package io.headrace.api.parameter;

import io.headrace.api.fault.Numbers;
import java.util.StringJoiner;

/** The numbers that a value may take. An infinite end is no limit. */
public record Range(double min, boolean minIncluded, double max) {
    public static final Range ANY = atLeast(Double.NEGATIVE_INFINITY);
    public static final Range NOT_NEGATIVE = atLeast(0);
    public static final Range POSITIVE = new Range(0, false, Double.POSITIVE_INFINITY);

    /** From a number upwards, that number included. */
    public static Range atLeast(double min) {
        return between(min, Double.POSITIVE_INFINITY);
    }

    /** Both ends included. */
    public static Range between(double min, double max) {
        return new Range(min, true, max);
    }

    /** This range with another upper end, which is included. */
    public Range atMost(double limit) {
        return new Range(min, minIncluded, limit);
    }

    /** Whether a value is allowed. NaN never is. */
    public boolean contains(double value) {
        return (minIncluded ? value >= min : value > min) && value <= max;
    }

    /** Such as "above 0 and at most 1", or empty for any number. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" and ");
        if (Double.isFinite(min)) {
            text.add((minIncluded ? "at least " : "above ") + Numbers.brief(min));
        }
        if (Double.isFinite(max)) {
            text.add("at most " + Numbers.brief(max));
        }
        return text.toString();
    }
}
