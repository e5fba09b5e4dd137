package io.headrace.api.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An immutable run of numbers, most often one for each step of a {@link TimeGrid}. */
public final class Series implements Serializable {
    public static final Series ZERO = constant(0);
    public static final Series UNLIMITED = constant(Double.POSITIVE_INFINITY);

    private static final long serialVersionUID = 1;

    private final double[] values;
    private final boolean constant;

    private Series(double[] values, boolean constant) {
        this.values = values;
        this.constant = constant;
    }

    /** The same value at every index, on a grid of any length. */
    public static Series constant(double value) {
        return new Series(new double[] {value}, true);
    }

    /** A copy of the given values. Unlike a {@link #constant}, one value serves only index 0. */
    public static Series of(double... values) {
        return new Series(values.clone(), false);
    }

    /** A series of so many values, each made from its index. */
    public static Series generate(int size, IntToDoubleFunction valueAt) {
        double[] values = new double[size];
        Arrays.setAll(values, valueAt);
        return new Series(values, false);
    }

    /** The value at a step or a node, from 0. A constant has its value at every index. */
    public double at(int index) {
        return values[constant ? 0 : index];
    }

    /** Whether it was made by {@link #constant}, which is not the same as all its values being equal. */
    public boolean isConstant() {
        return constant;
    }

    /** The number of values held, which is 1 for a constant. */
    public int size() {
        return values.length;
    }

    /** The values that it holds. A constant gives one, however many steps there are. */
    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    /** A copy of the values that it holds. A constant gives one, however many steps there are. */
    public double[] toArray() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && constant == series.constant && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return constant ? Double.toString(values[0]) : Arrays.toString(values);
    }
}
