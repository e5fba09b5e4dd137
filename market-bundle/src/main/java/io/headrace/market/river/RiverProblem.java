package io.headrace.market.river;

import io.headrace.market.engine.TwoStage;

/** A two-stage problem whose second stage runs a watercourse. */
public interface RiverProblem extends TwoStage {
    River river();

    /** The same problem on another form of the river. */
    RiverProblem on(River other);

    @Override
    RiverRecourse recourse();
}
