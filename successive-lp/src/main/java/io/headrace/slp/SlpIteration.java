package io.headrace.slp;

import java.io.Serializable;
import java.util.Locale;

/**
 * One linearisation and what came of it.
 *
 * @param linearValue the objective that the program promised
 * @param trueValue the objective of its plan on true physics, or NaN if that could not be made to keep the limits
 * @param radius the trust region, as a share of how far flows and volumes can move; infinite for none
 * @param accepted whether the plan became the best so far
 */
public record SlpIteration(Phase phase, double linearValue, double trueValue, double radius, boolean accepted)
        implements Serializable {
    /** What an iteration may change. */
    public enum Phase {
        /** The plants have curves, so the one program is exact. */
        EXACT,
        COMMITMENT,
        CLOSE_IN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
