package io.headrace.api.lp;

import java.util.Arrays;

/** Constraints gathered for adding in bulk, in compressed row form. Not thread-safe. */
public final class Rows {
    private double[] lower = new double[64];
    private double[] upper = new double[64];
    private int[] starts = new int[65];
    private int[] columns = new int[256];
    private double[] coefficients = new double[256];
    private int size;
    private int entries;

    /** Adds a term to the row being written. A row names each column of the model at most once. */
    public Rows term(int column, double coefficient) {
        if (entries == columns.length) {
            columns = Arrays.copyOf(columns, 2 * entries);
            coefficients = Arrays.copyOf(coefficients, 2 * entries);
        }
        columns[entries] = column;
        coefficients[entries++] = coefficient;
        return this;
    }

    /** Ends the row being written with the bounds on its sum, and returns its position in this batch. */
    public int between(double lowerBound, double upperBound) {
        if (size == lower.length) {
            lower = Arrays.copyOf(lower, 2 * size);
            upper = Arrays.copyOf(upper, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size + 1);
        }
        lower[size] = lowerBound;
        upper[size] = upperBound;
        starts[size + 1] = entries;
        return size++;
    }

    /** The number of rows that have been ended. */
    public int size() {
        return size;
    }

    /** A copy of each row's lower bound, which may be minus infinity. */
    public double[] lowerBounds() {
        return Arrays.copyOf(lower, size);
    }

    /** A copy of each row's upper bound, which may be infinite. */
    public double[] upperBounds() {
        return Arrays.copyOf(upper, size);
    }

    /** Where each row begins in {@link #columns} and {@link #coefficients}, and then where the last one ends. */
    public int[] starts() {
        return Arrays.copyOf(starts, size + 1);
    }

    /** The column of each term, row after row. */
    public int[] columns() {
        return Arrays.copyOf(columns, starts[size]);
    }

    /** The coefficient of each term, in the order of {@link #columns}. */
    public double[] coefficients() {
        return Arrays.copyOf(coefficients, starts[size]);
    }
}
