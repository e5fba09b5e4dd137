package io.headrace.highs;

/** Checks arguments before they cross into native code, which would read past an array or take NaN for a number. */
final class ArgumentChecks {
    private static final double LARGEST_COEFFICIENT = 1e15;

    private ArgumentChecks() {}

    static void indices(String kind, int[] indices, int count) {
        for (int index : indices) {
            if (index < 0 || index >= count) {
                throw new IllegalArgumentException("There is no " + kind + " " + index + " among " + count);
            }
        }
    }

    static void numbers(String kind, double[] values, int count) {
        if (values.length != count) {
            throw new IllegalArgumentException(values.length + " " + kind + " were given, not " + count);
        }
        for (double value : values) {
            if (Double.isNaN(value)) {
                throw new IllegalArgumentException("One of the " + kind + " is NaN");
            }
        }
    }

    static void coefficients(double... values) {
        for (double value : values) {
            if (!(Math.abs(value) < LARGEST_COEFFICIENT)) {
                throw new IllegalArgumentException("HiGHS takes coefficients below 1e15 in size, not " + value);
            }
        }
    }
}
