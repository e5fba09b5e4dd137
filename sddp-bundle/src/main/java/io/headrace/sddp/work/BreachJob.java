package io.headrace.sddp.work;

import io.headrace.api.fault.Breach;
import io.headrace.sddp.cuts.RiskAdjustedFutureValue;
import io.headrace.sddp.stage.StageSolver;
import java.io.Serializable;
import java.util.List;

/** Solves one branch as nearly as its limits allow, to tell which of the stage's own it misses. */
public record BreachJob(int stage, int branch, double[] state, RiskAdjustedFutureValue future)
        implements SddpJob<BreachJob.StageBreaches> {
    /** The state at the end of the stage, and each limit with the amount by which this stage misses it. */
    public record StageBreaches(double[] outgoing, List<Breach> breaches) implements Serializable {}

    @Override
    public StageBreaches run(SddpWorker worker) {
        try (StageSolver solver = worker.open(stage, future, state)) {
            solver.solve(worker.model()
                    .periods()
                    .get(stage)
                    .setting(branch, state, worker.model().space()));
            return new StageBreaches(solver.solution().outgoing(), solver.breaches());
        }
    }
}
