package io.headrace.scenario.history;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A series' mean on each day of the year, smoothed by a Gaussian kernel. Unlike harmonics, it cannot swing below the data. */
final class YearlyCurve {
    static final int DAYS = 365;

    /** In days. The last is so wide that the curve is flat. */
    private static final double[] WIDTHS = {2, 3, 5, 7, 10, 14, 21, 30, 45, 70, 1e4};

    private static final double WIDTH_FOR_ONE_YEAR = 21;
    private static final int FOLDS = 8;

    private final double[][] sums = new double[FOLDS][DAYS];
    private final double[][] counts = new double[FOLDS][DAYS];
    private final double[] allSums = new double[DAYS];
    private final double[] allCounts = new double[DAYS];
    private final double perYear;
    private final double years;
    private final double mean;

    YearlyCurve(ObservedSeries series) {
        perYear = series.periods().perYear();
        years = series.count() / perYear;
        mean = series.knownValues().average().orElseThrow();
        series.known().forEach(period -> {
            int fold = (int) ((period - series.first()) / perYear) % FOLDS;
            int day = series.periods().partOfYear(period, DAYS);
            sums[fold][day] += series.at(period);
            counts[fold][day]++;
            allSums[day] += series.at(period);
            allCounts[day]++;
        });
    }

    /** The first day of the year that is far from every observation, if there is one. */
    OptionalInt uncoveredDay() {
        int reach = (int) Math.max(15, DAYS / perYear);
        return IntStream.range(0, DAYS)
                .filter(day -> IntStream.rangeClosed(day - reach, day + reach)
                        .allMatch(near -> allCounts[Math.floorMod(near, DAYS)] == 0))
                .findFirst();
    }

    /** The width with which the other years best predict each year. A long history thus gets a sharp curve. */
    double bestWidth() {
        if (years < 1.8) {
            return WIDTH_FOR_ONE_YEAR;
        }
        double[] widths = Arrays.stream(WIDTHS)
                .filter(width -> width >= Math.min(30, DAYS / perYear / 4))
                .toArray();
        double[] errors = Arrays.stream(widths).map(this::heldOutError).toArray();
        return widths[
                IntStream.range(0, widths.length)
                        .reduce((a, b) -> errors[b] < errors[a] ? b : a)
                        .orElseThrow()];
    }

    double[] smoothed(double width) {
        double[] kernel = kernel(width);
        return IntStream.range(0, DAYS)
                .mapToDouble(day -> meanAt(day, allSums, allCounts, kernel))
                .toArray();
    }

    /** The squared error, less a part that does not depend on the width. */
    private double heldOutError(double width) {
        double[] kernel = kernel(width);
        double error = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            double[] otherSums = without(allSums, sums[fold]);
            double[] otherCounts = without(allCounts, counts[fold]);
            for (int day = 0; day < DAYS; day++) {
                if (counts[fold][day] > 0) {
                    double predicted = meanAt(day, otherSums, otherCounts, kernel);
                    error += predicted * (counts[fold][day] * predicted - 2 * sums[fold][day]);
                }
            }
        }
        return error;
    }

    private static double[] without(double[] all, double[] part) {
        return IntStream.range(0, DAYS).mapToDouble(day -> all[day] - part[day]).toArray();
    }

    private static double[] kernel(double width) {
        return IntStream.range(0, DAYS)
                .mapToDouble(apart -> Math.exp(-Math.pow(Math.min(apart, DAYS - apart) / width, 2) / 2))
                .toArray();
    }

    private double meanAt(int day, double[] daySums, double[] dayCounts, double[] kernel) {
        double sum = 0;
        double weight = 0;
        for (int other = 0; other < DAYS; other++) {
            sum += kernel[Math.abs(day - other)] * daySums[other];
            weight += kernel[Math.abs(day - other)] * dayCounts[other];
        }
        return weight > 1e-100 ? sum / weight : mean;
    }
}
