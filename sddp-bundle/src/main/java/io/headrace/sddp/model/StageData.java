package io.headrace.sddp.model;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.program.ThresholdRule;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.stage.StageInput;
import io.headrace.sddp.stage.ValueAndSlopes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The data of one stage.
 *
 * @param branches those that can happen, state by state, with neighbours alike
 * @param transition for each state before it, the probability of each of its own; one row at the start
 * @param coefficients by reservoir, what each past inflow adds to this stage's
 */
public record StageData(
        List<StageRealisation> branches, List<Series> transition, List<Series> coefficients, ThresholdRule rule)
        implements Serializable {
    /** The probability of each branch, given that of each state. */
    public double[] chances(Series ofStates) {
        return branches.stream()
                .mapToDouble(branch -> ofStates.at(branch.state()) * branch.chance())
                .toArray();
    }

    public StageInput setting(int index, double[] state, StateSpace space) {
        StageRealisation branch = branches.get(index);
        StepConditions conditions = branch.conditions();
        if (state.length > space.stored()) {
            double[] inflows = conditions.inflows().toArray();
            for (int reservoir = 0, at = space.stored(); reservoir < inflows.length; reservoir++) {
                for (int lag = 0; lag < space.orders()[reservoir]; lag++) {
                    inflows[reservoir] += coefficients.get(reservoir).at(lag) * state[at++];
                }
            }
            conditions = conditions.withInflows(Series.of(inflows));
        }
        return new StageInput(state, conditions, branch.mostMadeUp());
    }

    /** An optimum as a plane over the incoming state. A past inflow moves this stage's, and lives on as an older one. */
    public AffineCut tangent(ValueAndSlopes optimum, double[] state, StateSpace space) {
        double[] slopes = Arrays.copyOf(optimum.byWater(), state.length);
        int stored = space.stored();
        for (int reservoir = 0, at = 0; reservoir < coefficients.size(); at += space.orders()[reservoir++]) {
            int order = space.orders()[reservoir];
            for (int lag = 0; lag < order; lag++) {
                slopes[stored + at + lag] =
                        coefficients.get(reservoir).at(lag) * (optimum.byInflow()[reservoir] + optimum.byLag()[at])
                                + (lag + 1 < order ? optimum.byLag()[at + lag + 1] : 0);
            }
        }
        return AffineCut.through(state, optimum.value(), slopes);
    }
}
