package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.CalmFlows;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LeastSpill;
import java.util.Arrays;
import java.util.List;

/** Chooses among a program's equally good solutions: first the least and latest spill, and then the calmest flows. */
final class TieBreaks {
    private final HydroProgram program;
    private final LpModel model;
    private final WeirSegmentFixing pins;
    private final SolveOptions options;

    TieBreaks(HydroProgram program, LpModel model, WeirSegmentFixing pins, Cancellation cancellation) {
        this.program = program;
        this.model = model;
        this.pins = pins;
        options = SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED).withCancellation(cancellation);
    }

    /** Takes the solution that the model holds, and keeps its duals. The model is of no further use. */
    ProgramSolution appliedTo(ProgramSolution optimum, boolean hasBasis) {
        List<Basis.State> states = hasBasis ? model.basis().columns() : List.of();
        LeastSpill spill = new LeastSpill(program, model);
        CalmFlows calm = new CalmFlows(program, model, column -> hasBasis && states.get(column) == Basis.State.BASIC);
        double[] values = optimum.values();
        if (!calm.moves(values) && !spill.spills(values)) {
            return optimum;
        }
        spill.restrictToOptimalFace();
        if (!solve() || !spill.isAsGood(model.values(), values)) {
            return optimum;
        }
        ProgramSolution spillingLeast = optimum.with(model.values());
        if (!calm.moves(spillingLeast.values())) {
            return spillingLeast;
        }
        spill.restrictToOptimalFace();
        calm.minimiseMoves(spillingLeast.values());
        return solve() && spill.isAsGood(model.values(), values)
                ? optimum.with(Arrays.copyOf(model.values(), values.length))
                : spillingLeast;
    }

    private boolean solve() {
        boolean solved = model.solve(options) == LpStatus.OPTIMAL;
        while (solved && pins.tighten(model)) {
            solved = model.solve(options) == LpStatus.OPTIMAL;
        }
        return solved;
    }
}
