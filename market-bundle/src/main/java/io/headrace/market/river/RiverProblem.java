package io.headrace.market.river;

import io.headrace.market.engine.TwoStage;

/** A two-stage problem whose second stage runs a watercourse. */
public interface RiverProblem extends TwoStage {
    SecondStageRiver river();

    /** The same problem on another form of the river. */
    RiverProblem on(SecondStageRiver other);

    @Override
    RiverRecourse recourse();
}
