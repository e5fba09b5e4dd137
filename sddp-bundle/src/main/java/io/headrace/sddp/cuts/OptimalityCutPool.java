package io.headrace.sddp.cuts;

import io.headrace.api.task.SharedList;
import io.headrace.hydraulics.cuts.AffineCut;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** One or more cuts, whose lowest bounds a value from above. */
public record OptimalityCutPool(List<AffineCut> planes) implements Serializable {
    /** Differences below this fraction of a value are rounding. */
    private static final double ROUNDING = 1e-13;

    public OptimalityCutPool {
        planes = SharedList.copyOf(planes);
    }

    /** Whether one amount is below another by more than rounding, and by more than a negligible amount. */
    public static boolean isBelow(double value, double other, double negligible) {
        return value < other - negligible - ROUNDING * Math.abs(value);
    }

    public AffineCut lowestAt(double[] state) {
        AffineCut lowest = planes.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (AffineCut plane : planes) {
            double value = plane.at(state);
            if (value < least) {
                least = value;
                lowest = plane;
            }
        }
        return lowest;
    }

    public double at(double[] state) {
        return lowestAt(state).at(state);
    }

    /**
     * With a cut, if that lowers it at the state where the cut was made. Only cuts that the new one hides everywhere are
     * dropped, so the pool never rises anywhere.
     */
    public OptimalityCutPool with(AffineCut cut, double[] trial, StateBounds box, double negligible) {
        if (!isBelow(cut.at(trial), at(trial), negligible)) {
            return this;
        }
        return new OptimalityCutPool(
                Stream.concat(planes.stream().filter(old -> !box.dominates(cut, old)), Stream.of(cut))
                        .toList());
    }
}
