package io.headrace.scenario.today;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The values over some cells that have given means and, of all such, the least sum of squared changes per hour. Not thread-safe. */
final class SmoothestShift {
    private final double[] scales;
    private final double[] point;
    private final List<double[]> directions = new ArrayList<>();

    /** Takes each cell's hours. The unknowns are the first value and each change, scaled so that the answer is the shortest vector. */
    SmoothestShift(double[] hours) {
        scales = new double[hours.length];
        Arrays.setAll(
                scales,
                cell -> cell == 0
                        ? 100 * Math.sqrt(Arrays.stream(hours).sum())
                        : Math.sqrt((hours[cell - 1] + hours[cell]) / 2));
        point = new double[hours.length];
    }

    /** Asks for a weighted mean, unless the means so far have settled it. By Gram and Schmidt's method, twice for its rounding. */
    void require(double[] weights, double mean) {
        double total = Arrays.stream(weights).sum();
        double[] row = new double[weights.length];
        double later = 0;
        for (int cell = row.length - 1; cell >= 0; cell--) {
            later += weights[cell] / total;
            row[cell] = later * scales[cell];
        }
        double missing = mean - dot(row, point);
        for (int pass = 0; pass < 2; pass++) {
            for (double[] direction : directions) {
                double along = dot(row, direction);
                Arrays.setAll(row, cell -> row[cell] - along * direction[cell]);
            }
        }
        double length = Math.sqrt(dot(row, row));
        if (length > 1e-8 * scales[0]) {
            Arrays.setAll(row, cell -> row[cell] / length);
            Arrays.setAll(point, cell -> point[cell] + missing / length * row[cell]);
            directions.add(row);
        }
    }

    double[] values() {
        double[] values = new double[point.length];
        Arrays.setAll(values, cell -> (cell == 0 ? 0 : values[cell - 1]) + scales[cell] * point[cell]);
        return values;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }
}
