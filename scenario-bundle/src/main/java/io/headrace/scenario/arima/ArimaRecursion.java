package io.headrace.scenario.arima;

import io.headrace.api.model.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** A model's polynomials multiplied out. Only lags that count are held, so a long season costs no more than a short one. */
final class ArimaRecursion {
    private final Lags onValues;
    private final Lags onShocks;

    private record Lags(int[] lags, double[] weights) {
        static Lags of(double[] polynomial, double sign) {
            int[] lags = IntStream.range(1, polynomial.length)
                    .filter(lag -> polynomial[lag] != 0)
                    .toArray();
            return new Lags(
                    lags,
                    Arrays.stream(lags)
                            .mapToDouble(lag -> sign * polynomial[lag])
                            .toArray());
        }

        double sum(double[] series, int at) {
            double sum = 0;
            for (int i = 0; i < lags.length && lags[i] <= at; i++) {
                sum += weights[i] * series[at - lags[i]];
            }
            return sum;
        }
    }

    ArimaRecursion(Arima model) {
        ArimaOrders orders = model.orders();
        double[] left =
                MathArrays.convolve(polynomial(model.ar(), -1, 1), polynomial(model.seasonalAr(), -1, orders.period()));
        for (int i = 0; i < orders.differences() + orders.seasonalDifferences(); i++) {
            left = MathArrays.convolve(
                    left, polynomial(Series.of(1), -1, i < orders.differences() ? 1 : orders.period()));
        }
        onValues = Lags.of(left, -1);
        onShocks = Lags.of(
                MathArrays.convolve(polynomial(model.ma(), 1, 1), polynomial(model.seasonalMa(), 1, orders.period())),
                1);
    }

    private static double[] polynomial(Series coefficients, double sign, int spacing) {
        double[] polynomial = new double[coefficients.size() * spacing + 1];
        polynomial[0] = 1;
        for (int i = 0; i < coefficients.size(); i++) {
            polynomial[(i + 1) * spacing] = sign * coefficients.at(i);
        }
        return polynomial;
    }

    double expected(double[] values, double[] shocks, int at) {
        return onValues.sum(values, at) + onShocks.sum(shocks, at);
    }

    /** The shocks that give some values. Each gap among the values is filled with its expectation, and has no shock. */
    double[] shocks(double[] values) {
        double[] shocks = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            double expected = expected(values, shocks, at);
            if (Double.isNaN(values[at])) {
                values[at] = expected;
            }
            shocks[at] = values[at] - expected;
        }
        return shocks;
    }
}
