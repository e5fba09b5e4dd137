package io.headrace.market.engine;

import io.headrace.api.scenario.ScenarioTree;
import java.io.Serializable;
import java.util.Optional;

/** A decision that is taken before the future is known, and what can be done about it on each path. Plain, immutable data. */
public interface TwoStage extends Serializable {
    FirstStage firstStage();

    /** Writes the second stage. Each worker does so once. */
    Recourse recourse();

    /** The money that a decision can influence, against which gaps are measured. Takes the worth of {@link #idle}, if it has one. */
    double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle);

    /** The decision to do nothing, where the gain over it is of interest. */
    default Optional<double[]> idle() {
        return Optional.empty();
    }

    /** The plainest decision that earns the same as the given one on each of the paths. */
    default double[] plain(double[] decision, ScenarioTree paths) {
        return decision;
    }
}
