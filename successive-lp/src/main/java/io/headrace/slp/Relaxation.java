package io.headrace.slp;

import io.headrace.api.lp.LpModel;

/** The optimum of a program whose choices need not be whole. */
record Relaxation(double objective, double[] values, double[] duals, double[] reducedCosts) {
    static Relaxation of(LpModel model) {
        return new Relaxation(model.objective(), model.values(), model.duals(), model.reducedCosts());
    }
}
