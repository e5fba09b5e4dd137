package io.headrace.hydraulics.program;

import java.util.Arrays;

/** A linear expression: a constant and weighted columns, of which one may come more than once. */
public final class LinearExpression {
    private int[] columns = new int[4];
    private double[] coefficients = new double[4];
    private int size;
    private double constant;

    /** A new expression of one column with the coefficient 1. */
    public static LinearExpression of(int column) {
        return new LinearExpression().add(column, 1);
    }

    /** Adds a term to this expression, which it changes and returns. */
    public LinearExpression add(int column, double coefficient) {
        if (coefficient != 0) {
            if (size == columns.length) {
                columns = Arrays.copyOf(columns, 2 * size);
                coefficients = Arrays.copyOf(coefficients, 2 * size);
            }
            columns[size] = column;
            coefficients[size++] = coefficient;
        }
        return this;
    }

    /** Adds a multiple of another expression to this one, which it changes and returns. */
    public LinearExpression add(LinearExpression other, double factor) {
        for (int i = 0; i < other.size; i++) {
            add(other.columns[i], factor * other.coefficients[i]);
        }
        return plus(factor * other.constant);
    }

    /** Adds a constant to this expression, which it changes and returns. */
    public LinearExpression plus(double amount) {
        constant += amount;
        return this;
    }

    /** Whether it has no columns, and this value. */
    public boolean is(double value) {
        return size == 0 && constant == value;
    }

    /** Its value in a solution. */
    public double at(double[] values) {
        double total = constant;
        for (int i = 0; i < size; i++) {
            total += coefficients[i] * values[columns[i]];
        }
        return total;
    }

    int size() {
        return size;
    }

    /** The column of a term, in the order in which they were added. */
    public int column(int term) {
        return columns[term];
    }

    double coefficient(int term) {
        return coefficients[term];
    }

    /** What it is when every column is 0. */
    public double constant() {
        return constant;
    }
}
