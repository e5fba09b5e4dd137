package io.headrace.sddp.work;

import io.headrace.api.fault.Breach;
import io.headrace.sddp.cuts.Future;
import io.headrace.sddp.stage.StageSolver;
import java.io.Serializable;
import java.util.List;

/** Solves one branch as nearly as its limits allow, to tell which of the stage's own it misses. */
public record MissJob(int stage, int branch, double[] state, Future future) implements Job<MissJob.Missed> {
    /** The state at the end of the stage, and each limit with the amount by which this stage misses it. */
    public record Missed(double[] outgoing, List<Breach> breaches) implements Serializable {}

    @Override
    public Missed run(Workshop workshop) {
        try (StageSolver solver = workshop.open(stage, future, state)) {
            solver.solve(workshop.model()
                    .periods()
                    .get(stage)
                    .setting(branch, state, workshop.model().space()));
            return new Missed(solver.solution().outgoing(), solver.breaches());
        }
    }
}
