package io.headrace.market.engine;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The second stages of all paths, as work. A worker has one solver model, and keeps only a basis for each of its paths. */
record SecondStages(TwoStage problem) implements Work<SecondStages.ScenarioBatch, SecondStages.BatchResults> {
    /** A decision for some paths, numbered from {@code from}. A path is always in the same batch, and only its worker gets it. */
    record ScenarioBatch(double[] decision, int from, List<Scenario> paths, StopRule stop) implements Serializable {}

    /** When a batch gives way to a stop. */
    enum StopRule {
        AT_ONCE,
        AFTER_GRACE,
        NEVER
    }

    /** Fewer than the batch has paths, if it was interrupted. */
    record BatchResults(List<SubproblemResult> all) implements Serializable {}

    @Override
    public Worker<ScenarioBatch, BatchResults> start(WorkerContext context) {
        return worker(context.solver(), context.cancellation());
    }

    Worker<ScenarioBatch, BatchResults> worker(LpSolver solver, Cancellation cancellation) {
        BendersSubproblem subproblem = new BendersSubproblem(problem.recourse(), solver);
        Map<Integer, Basis> bases = new HashMap<>();
        Cancellation late = cancellation.after(TwoStageSolver.GRACE);
        return new Worker<>() {
            @Override
            public BatchResults perform(ScenarioBatch batch) {
                List<SubproblemResult> replies = new ArrayList<>();
                Optional<Basis> neighbour = Optional.empty();
                Cancellation stop =
                        switch (batch.stop) {
                            case AT_ONCE -> cancellation;
                            case AFTER_GRACE -> late;
                            case NEVER -> Cancellation.NEVER;
                        };
                for (int path = batch.from; path < batch.from + batch.paths.size() && !stop.isRequested(); path++) {
                    SubproblemResult reply = subproblem
                            .solve(
                                    batch.paths.get(path - batch.from),
                                    batch.decision,
                                    bases.containsKey(path) ? Optional.of(bases.get(path)) : neighbour,
                                    stop)
                            .orElse(null);
                    if (reply == null) {
                        break;
                    }
                    replies.add(reply);
                    if (reply.feasible()) {
                        neighbour = Optional.of(subproblem.basis());
                        bases.put(path, neighbour.get());
                    }
                }
                return new BatchResults(replies);
            }

            @Override
            public void close() {
                subproblem.close();
            }
        };
    }
}
