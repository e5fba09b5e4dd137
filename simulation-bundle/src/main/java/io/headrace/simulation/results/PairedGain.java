package io.headrace.simulation.results;

import io.headrace.simulation.run.PathResult;
import java.util.function.IntToDoubleFunction;

/** One policy against the baseline, path by path, so that the luck which they share drops out. */
record PairedGain(PolicyPerformance policy, PolicyPerformance baseline) {
    /** A difference below this fraction of the objective is rounding. */
    private static final double SAME = 1e-9;

    /** The difference in revenue, end value and the cost of shortfalls together. */
    double onPath(int path) {
        double base = baseline.objective(path);
        double difference = policy.objective(path) - base;
        return Math.abs(difference) <= SAME * Math.abs(base) ? 0 : difference;
    }

    double mean() {
        return policy.sample().mean(this::onPath);
    }

    double margin() {
        return policy.sample().margin(this::onPath);
    }

    /** An amount in percent of the baseline's revenue, since stored water would drown it in the objective. */
    double inPercent(double amount) {
        return 100 * amount / Math.abs(baseline.mean(PathResult::revenue));
    }

    /** The percentage of paths on which the gain has the given sign. */
    double percentOfPaths(int sign) {
        return 100 * policy.sample().mean(path -> sign * onPath(path) > 0 ? 1 : 0);
    }

    /** The difference in achieved price, in percentage points of the mean price. */
    double pricePoints() {
        return policy.pricePercent() - baseline.pricePercent();
    }

    double pricePointsMargin() {
        IntToDoubleFunction own = policy.pricePercentByPath();
        IntToDoubleFunction base = baseline.pricePercentByPath();
        return policy.sample().margin(path -> own.applyAsDouble(path) - base.applyAsDouble(path));
    }
}
