package io.headrace.sddp.cuts;

import io.headrace.api.model.Series;
import io.headrace.api.task.SharedList;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The future of the states that have the same successors.
 *
 * @param cuts on the future as a whole
 * @param weights for each of the edge's parts, or none where the future is taken from {@code cuts}
 */
public record FutureValueFunction(OptimalityCutPool cuts, List<FeasibilityCut> feasibilityCuts, Series weights)
        implements Serializable {
    public FutureValueFunction {
        feasibilityCuts = SharedList.copyOf(feasibilityCuts);
    }

    public FutureValueFunction with(OptimalityCutPool others) {
        return new FutureValueFunction(others, feasibilityCuts, weights);
    }

    /** With a feasibility cut, unless those that it has keep the trial state out as well. */
    public FutureValueFunction with(FeasibilityCut feasibilityCut, double[] trial, StateBounds box) {
        double margin = feasibilityCut.margin().at(trial);
        if (feasibilityCuts.stream()
                .anyMatch(old -> !OptimalityCutPool.isBelow(margin, old.margin().at(trial), 1e-9))) {
            return this;
        }
        return new FutureValueFunction(
                cuts,
                Stream.concat(
                                feasibilityCuts.stream()
                                        .filter(old -> !box.dominates(feasibilityCut.margin(), old.margin())),
                                Stream.of(feasibilityCut))
                        .toList(),
                weights);
    }
}
