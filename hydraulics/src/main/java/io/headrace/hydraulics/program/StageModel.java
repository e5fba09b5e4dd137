package io.headrace.hydraulics.program;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.convex.UnitMixModel;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a stage's program takes what is not linear, and what its state holds beside the reservoirs' water.
 *
 * @param offers the operating points of plants with units
 * @param storageRewards by reservoir, the money that a Mm3 more at the start earns through the heads
 * @param reference by reservoir, the Mm3 at which the offers hold
 * @param around the plan that tunnels, weirs and levels are written around, or null for their convex forms
 */
public record StageModel(
        List<CarriedState> carried,
        UnitMixModel.Offers offers,
        Series storageRewards,
        Series reference,
        @Nullable Linearisation around) {
    /** The convex model, at fixed heads. */
    public static StageModel convex(List<CarriedState> carried, PlanningProblem stage, ReferenceLevels levels) {
        return new StageModel(carried, new ReferenceHeads(stage, levels), Series.ZERO, levels.at(0), null);
    }

    public StageModel rewarding(Series rewards) {
        return new StageModel(carried, offers, rewards, reference, around);
    }
}
