package io.headrace.scenario.arima;

import io.headrace.api.step.RunContext;
import io.headrace.scenario.history.ObservedSeries;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * Fits ARIMA models to one series by conditional least squares. All are judged on the same periods, so that their AIC
 * can be compared. The search runs over partial autocorrelations, so every model is stationary and invertible.
 */
final class ArimaEstimation {
    private static final int MOST_ITERATIONS = 60;
    private static final double NUDGE = 1e-6;

    /** Keeps the roots off the unit circle. */
    private static final double MOST_PARTIAL = 0.999;

    /** A faint pull towards 0, without which AR and MA roots that cancel wander off together. */
    private static final double PULL = 0.05;

    private final double[] values;
    private final int[] judged;

    /** A model and its AIC, up to a constant. */
    record ArimaFit(Arima model, double aic) {}

    /** The first {@code skip} periods only start the recursion. */
    ArimaEstimation(ObservedSeries series, int skip) {
        int first = series.known().findFirst().orElseThrow();
        values = series.window(first, series.end());
        judged = IntStream.range(skip, values.length)
                .filter(at -> !Double.isNaN(values[at]))
                .toArray();
    }

    /** Hyndman and Khandakar's stepwise search: from the best of four models, move to a better neighbour until there is none. */
    Optional<ArimaFit> search(ArimaOrders most, RunContext context) {
        Map<ArimaOrders, Optional<ArimaFit>> tried = new HashMap<>();
        Function<ArimaOrders, Optional<ArimaFit>> fit = orders -> tried.computeIfAbsent(orders, this::fit);
        int p = most.seasonalAr();
        int q = most.seasonalMa();
        Optional<ArimaFit> best = Stream.of(
                        most.with(0, 0, 0, 0),
                        most.with(1, 0, Math.min(1, p), 0),
                        most.with(0, 1, 0, Math.min(1, q)),
                        most.with(2, 2, Math.min(1, p), Math.min(1, q)))
                .flatMap(orders -> fit.apply(orders).stream())
                .min(Comparator.comparingDouble(ArimaFit::aic));
        while (best.isPresent() && !context.cancellation().isRequested()) {
            ArimaFit present = best.orElseThrow();
            context.progress(present.model().orders() + " is the best of " + tried.size() + " so far");
            Optional<ArimaFit> better = Optional.empty();
            for (ArimaOrders near : present.model().orders().neighbours()) {
                if (better.isEmpty() && near.isWithin(most)) {
                    better = fit.apply(near).filter(found -> found.aic() < present.aic());
                }
            }
            if (better.isEmpty()) {
                break;
            }
            best = better;
        }
        return best;
    }

    /** Nothing if the optimiser fails. */
    Optional<ArimaFit> fit(ArimaOrders orders) {
        double[] free = new double[orders.coefficients()];
        try {
            if (free.length > 0) {
                free = optimum(orders);
            }
        } catch (MathRuntimeException e) {
            return Optional.empty();
        }
        double squares = Arrays.stream(residuals(orders, free))
                .limit(judged.length)
                .map(shock -> shock * shock)
                .sum();
        Arima model = new Arima(orders, coefficients(orders, free), Math.sqrt(squares / (judged.length - free.length)));
        return Optional.of(new ArimaFit(
                        model,
                        judged.length * Math.log(Math.max(1e-300, squares / judged.length)) + 2 * (free.length + 1)))
                .filter(found -> Double.isFinite(found.aic()));
    }

    private double[] optimum(ArimaOrders orders) {
        double[] start = new double[orders.coefficients()];
        // At 0 an AR and an MA coefficient have the same effect, so the first step could not tell them apart.
        Arrays.setAll(
                start,
                i -> i == 0 && orders.ar() > 0
                        ? 0.5
                        : i == orders.ar() + orders.ma() && orders.seasonalAr() > 0 ? 0.1 : 0);
        return new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(0.02 / judged.length)
                .withInitialStepBoundFactor(1)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .model(point -> linearised(orders, point.toArray()))
                        .target(new double[judged.length + start.length])
                        .checker((iteration, before, now) -> iteration >= MOST_ITERATIONS)
                        .maxIterations(MOST_ITERATIONS + 1)
                        .maxEvaluations(20 * MOST_ITERATIONS)
                        .build())
                .getPoint()
                .toArray();
    }

    private Pair<RealVector, RealMatrix> linearised(ArimaOrders orders, double[] free) {
        double[] residuals = residuals(orders, free);
        double[][] slopes = new double[residuals.length][free.length];
        for (int i = 0; i < free.length; i++) {
            double[] nudged = free.clone();
            nudged[i] += NUDGE;
            double[] moved = residuals(orders, nudged);
            for (int row = 0; row < residuals.length; row++) {
                slopes[row][i] = (moved[row] - residuals[row]) / NUDGE;
            }
        }
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(slopes, false));
    }

    private double[] residuals(ArimaOrders orders, double[] free) {
        double[] shocks = new ArimaRecursion(new Arima(orders, coefficients(orders, free), 0)).shocks(values.clone());
        double[] residuals = new double[judged.length + free.length];
        Arrays.setAll(residuals, i -> i < judged.length ? shocks[judged[i]] : PULL * free[i - judged.length]);
        return residuals;
    }

    /** Durbin and Levinson's recursion turns partial autocorrelations into each polynomial (Jones, 1980). */
    private static double[] coefficients(ArimaOrders orders, double[] free) {
        int[] sizes = {orders.ar(), orders.ma(), orders.seasonalAr(), orders.seasonalMa()};
        DoubleStream.Builder all = DoubleStream.builder();
        int next = 0;
        for (int part = 0; part < sizes.length; part++) {
            double[] found = new double[sizes[part]];
            for (int k = 0; k < found.length; k++) {
                double[] before = found.clone();
                found[k] = MOST_PARTIAL * Math.tanh(free[next++]);
                for (int j = 0; j < k; j++) {
                    found[j] -= found[k] * before[k - 1 - j];
                }
            }
            for (double coefficient : found) {
                all.add(part % 2 == 0 ? coefficient : -coefficient);
            }
        }
        return all.build().toArray();
    }
}
