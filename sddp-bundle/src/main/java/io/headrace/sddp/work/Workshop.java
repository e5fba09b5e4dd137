package io.headrace.sddp.work;

import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.sddp.cuts.Future;
import io.headrace.sddp.model.Model;
import io.headrace.sddp.selection.CutSelection;
import io.headrace.sddp.stage.Programs;
import io.headrace.sddp.stage.StageSolver;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** A worker. All that it keeps between jobs is each stage's program, which the model alone decides. */
public final class Workshop implements Worker<Job<?>, Serializable> {
    /** Just under 1, so that of two equal misses the later one is named: it is where the water runs out. */
    private static final double WALL_WEIGHT = 1 - 1e-4;

    private final Model model;
    private final CutSelection selection;
    private final WorkerContext context;
    private final Map<Integer, Programs> programs = new HashMap<>();

    Workshop(Model model, CutSelection selection, WorkerContext context) {
        this.model = model;
        this.selection = selection;
        this.context = context;
    }

    @Override
    public Serializable perform(Job<?> job) {
        return job.run(this);
    }

    Model model() {
        return model;
    }

    boolean isCancelled() {
        return context.cancellation().isRequested();
    }

    StageSolver open(int stage, Future future, double[] guess) {
        return new StageSolver(
                context.solver(),
                programs.computeIfAbsent(stage, model::programs),
                future,
                guess,
                selection,
                WALL_WEIGHT);
    }
}
