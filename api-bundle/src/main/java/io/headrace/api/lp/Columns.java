package io.headrace.api.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/** Variables gathered for adding in bulk. Not thread-safe. */
public final class Columns {
    private double[] lower = new double[64];
    private double[] upper = new double[64];
    private double[] costs = new double[64];
    private final BitSet integers = new BitSet();
    private int size;

    /** Adds a continuous variable, and returns its position in this batch. */
    public int add(double lowerBound, double upperBound, double cost) {
        if (size == costs.length) {
            lower = Arrays.copyOf(lower, 2 * size);
            upper = Arrays.copyOf(upper, 2 * size);
            costs = Arrays.copyOf(costs, 2 * size);
        }
        lower[size] = lowerBound;
        upper[size] = upperBound;
        costs[size] = cost;
        return size++;
    }

    /** Adds a whole-number variable, and returns its position in this batch. */
    public int addInteger(double lowerBound, double upperBound, double cost) {
        integers.set(size);
        return add(lowerBound, upperBound, cost);
    }

    /** Raises a variable's coefficient in the objective. */
    public void addCost(int column, double cost) {
        costs[Objects.checkIndex(column, size)] += cost;
    }

    /** The number of variables added so far. */
    public int size() {
        return size;
    }

    /** A copy of each variable's lower bound, which may be minus infinity. */
    public double[] lowerBounds() {
        return Arrays.copyOf(lower, size);
    }

    /** A copy of each variable's upper bound, which may be infinite. */
    public double[] upperBounds() {
        return Arrays.copyOf(upper, size);
    }

    /** The coefficients in the objective. */
    public double[] costs() {
        return Arrays.copyOf(costs, size);
    }

    /** The positions of the whole-number variables, rising. */
    public int[] integers() {
        return integers.stream().toArray();
    }
}
