package io.headrace.sddp.cuts;

import io.headrace.hydraulics.cuts.AffineCut;
import java.io.Serializable;
import java.util.Arrays;

/** Finite bounds on every state that training can meet. */
public record StateBounds(double[] lower, double[] upper) implements Serializable {
    /** Whether one plane is nowhere above another. */
    public boolean dominates(AffineCut low, AffineCut high) {
        double least = high.intercept() - low.intercept();
        for (int entry = 0; entry < lower.length; entry++) {
            double rise = high.slopes()[entry] - low.slopes()[entry];
            least += rise * (rise > 0 ? lower[entry] : upper[entry]);
        }
        return least >= 0;
    }

    public double highest(AffineCut plane) {
        double[] corner = new double[lower.length];
        Arrays.setAll(corner, entry -> plane.slopes()[entry] > 0 ? upper[entry] : lower[entry]);
        return plane.at(corner);
    }
}
