package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A place under pressure where tunnels meet. It stores nothing. With an inflow it is a creek intake.
 *
 * @param inflow m3/s that reach the intake
 * @param maxInflow the most of that which gets in, infinite for no limit; the rest overflows
 * @param crest the level, in metres above sea level, at which its shaft overflows; infinite for a closed junction
 * @param spill where overflow goes
 * @param spillCost money per Mm3
 * @param spillway a name under which results also list the overflow, or null
 */
public record Junction(
        String name,
        Series inflow,
        Series maxInflow,
        double crest,
        Reach spill,
        double spillCost,
        @Nullable String spillway)
        implements Serializable {
    /** Whether water enters or leaves it other than through tunnels, plants and gates. */
    public boolean isIntake() {
        return Double.isFinite(crest) || inflow.stream().anyMatch(flow -> flow != 0);
    }
}
