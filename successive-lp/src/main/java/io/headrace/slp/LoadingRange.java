package io.headrace.slp;

import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a plant's units may do in one decision of a program: a base point, and columns from 0 to 1 that each move the
 * flows from one operating point to another. Any quantity of the plant is then exact at the points and linear between.
 */
final class LoadingRange {
    /** The position of the base point. */
    static final int BASE = 0;

    private final LpBuilder lp;
    private double[][] points = new double[8][];
    private int[] origins = new int[8];
    private int[] columns = new int[8];
    private int size = 1;

    /** Takes the m3/s through each unit when every column is 0. */
    LoadingRange(LpBuilder lp, double[] base) {
        this.lp = lp;
        points[BASE] = base;
    }

    /** Adds the move from the point at a position to a new one, and gives the new one's position. */
    int add(int origin, double[] point) {
        return add(origin, point, 0, 1);
    }

    /** Adds a small move from the base that may be made many times over, and backwards. */
    void addBothWays(double[] point) {
        add(BASE, point, -LpBuilder.INFINITY, LpBuilder.INFINITY);
    }

    private int add(int origin, double[] point, double least, double most) {
        if (size == points.length) {
            points = Arrays.copyOf(points, 2 * size);
            origins = Arrays.copyOf(origins, 2 * size);
            columns = Arrays.copyOf(columns, 2 * size);
        }
        points[size] = point;
        origins[size] = origin;
        columns[size] = lp.column(least, most);
        return size++;
    }

    /**
     * Adds moves from the base through some points in turn. They need no row to keep their order, as long as each
     * gives less for its water than the one before.
     */
    void addSegments(List<double[]> chain) {
        int origin = BASE;
        for (double[] point : chain) {
            origin = add(origin, point);
        }
    }

    /** The number of points, with the base. */
    int size() {
        return size;
    }

    double[] point(int position) {
        return points[position];
    }

    int column(int position) {
        return columns[position];
    }

    /** A quantity in the program's columns. */
    LinearExpression expression(ToDoubleFunction<double[]> quantity) {
        double[] values = new double[size];
        values[BASE] = quantity.applyAsDouble(points[BASE]);
        LinearExpression sum = new LinearExpression().plus(values[BASE]);
        for (int position = 1; position < size; position++) {
            values[position] = quantity.applyAsDouble(points[position]);
            sum.add(columns[position], values[position] - values[origins[position]]);
        }
        return sum;
    }
}
