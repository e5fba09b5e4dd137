package io.headrace.market.orders;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What a decision comes to on one path, or on average, as the array that a valuation holds. Money is discounted. */
public record DeliveryMeasures(double[] values) {
    private static final int TOTALS = 4;

    /** Takes the MW sold, which is NaN outside the delivery, and the net MW delivered. */
    public static DeliveryMeasures of(
            double objective,
            double endValue,
            double fees,
            double belowCurves,
            Series sold,
            IntToDoubleFunction delivered) {
        double[] values = new double[TOTALS + 4 * sold.size()];
        values[0] = objective - endValue;
        values[1] = endValue;
        values[2] = fees;
        values[3] = belowCurves;
        for (int step = 0; step < sold.size(); step++) {
            if (!Double.isNaN(sold.at(step))) {
                double imbalance = delivered.applyAsDouble(step) - sold.at(step);
                values[TOTALS + 4 * step] = Math.max(0, sold.at(step));
                values[TOTALS + 4 * step + 1] = Math.max(0, -sold.at(step));
                values[TOTALS + 4 * step + (imbalance > 0 ? 2 : 3)] =
                        Math.abs(imbalance) > ReplayedPlan.TOLERANCE ? Math.abs(imbalance) : 0;
            }
        }
        return new DeliveryMeasures(values);
    }

    /** Sales less fees and costs: all but the end value. */
    public double earnings() {
        return values[0];
    }

    double endValue() {
        return values[1];
    }

    double fees() {
        return values[2];
    }

    /** The MWh that a linear program leaves out of what its plants' water makes. */
    public double belowCurves() {
        return values[3];
    }

    /** MW. */
    double sold(int step) {
        return values[TOTALS + 4 * step];
    }

    double bought(int step) {
        return values[TOTALS + 4 * step + 1];
    }

    double surplus(int step) {
        return values[TOTALS + 4 * step + 2];
    }

    double shortage(int step) {
        return values[TOTALS + 4 * step + 3];
    }

    /** The MWh of some MW by step. */
    static double energy(TimeGrid time, IntToDoubleFunction power) {
        return IntStream.range(0, time.steps())
                .mapToDouble(step -> time.hours(step) * power.applyAsDouble(step))
                .sum();
    }
}
