package io.headrace.hydraulics.cuts;

import java.io.Serializable;
import java.util.function.IntFunction;

/** An affine function of a state or a first-stage decision: an optimality cut, or the margin of a feasibility cut. Nobody changes its slopes. */
public record AffineCut(double intercept, double[] slopes) implements Serializable {
    /** The cut with one value at every state of so many entries. */
    public static AffineCut flat(double height, int size) {
        return new AffineCut(height, new double[size]);
    }

    /** The plane with the given value and slopes at a state. */
    public static AffineCut through(double[] state, double value, double[] slopes) {
        return new AffineCut(value - new AffineCut(0, slopes).at(state), slopes);
    }

    /** The weighted sum of some planes. One without weight is not looked at. */
    public static AffineCut mix(IntFunction<AffineCut> planes, double[] weights, int size) {
        double intercept = 0;
        double[] slopes = new double[size];
        for (int index = 0; index < weights.length; index++) {
            if (weights[index] > 0) {
                AffineCut plane = planes.apply(index);
                intercept += weights[index] * plane.intercept;
                for (int entry = 0; entry < size; entry++) {
                    slopes[entry] += weights[index] * plane.slopes[entry];
                }
            }
        }
        return new AffineCut(intercept, slopes);
    }

    /** Its value at a state. */
    public double at(double[] state) {
        return addedTo(intercept, state);
    }

    /** The same with the intercept added last, so that stored water's large worth does not round away a small decision's. */
    public double preciselyAt(double[] decision) {
        return intercept + addedTo(0, decision);
    }

    private double addedTo(double start, double[] state) {
        double value = start;
        for (int entry = 0; entry < slopes.length; entry++) {
            value += slopes[entry] * state[entry];
        }
        return value;
    }

    /** The largest slope, without its sign. */
    public double steepness() {
        double steepest = 0;
        for (double slope : slopes) {
            steepest = Math.max(steepest, Math.abs(slope));
        }
        return steepest;
    }
}
