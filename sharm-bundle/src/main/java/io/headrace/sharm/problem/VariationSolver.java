package io.headrace.sharm.problem;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.result.Status;
import io.headrace.api.step.RunContext;
import io.headrace.api.task.Task;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.slp.SearchResult;
import io.headrace.slp.SuccessiveLp;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves variations of one problem through the run's executor. */
public record VariationSolver(TreeProblem base) implements Work<VariationSolver.VariationJob, VariationResult> {
    /**
     * One solve.
     *
     * @param start a plan that the result is to be no worse than
     */
    public record VariationJob(
            ProblemVariation variation, @Nullable Plan start) implements Serializable {
        public VariationJob(ProblemVariation variation) {
            this(variation, null);
        }
    }

    /** The answers in the order of the jobs. No more run at once than the memory holds. */
    public List<VariationResult> solve(List<VariationJob> jobs, RunContext context) {
        long largest = jobs.stream()
                .mapToLong(job -> TreeChecks.bytes(
                        base.watercourse(),
                        job.variation() instanceof ProblemVariation.OnTree other ? other.tree() : base.tree()))
                .max()
                .orElse(1);
        long atOnce = Math.max(1, Runtime.getRuntime().maxMemory() / largest);
        try (Workers<VariationJob, VariationResult> workers = context.executor().start(this)) {
            return workers.run(IntStream.range(0, jobs.size())
                    .mapToObj(index -> new Task<>(index % atOnce, jobs.get(index)))
                    .toList());
        }
    }

    public VariationResult solve(VariationJob job, RunContext context) {
        return solve(List.of(job), context).get(0);
    }

    @Override
    public boolean isStateless() {
        return true;
    }

    @Override
    public Worker<VariationJob, VariationResult> start(WorkerContext context) {
        return job -> perform(job, context);
    }

    private VariationResult perform(VariationJob job, WorkerContext context) {
        long began = System.nanoTime();
        try {
            if (context.cancellation().isRequested()) {
                return stopped(context);
            }
            SuccessiveLp search = job.variation().applyTo(base).search(context, line -> {});
            SearchResult result = job.start() == null ? search.run() : search.runFrom(job.start());
            return new VariationResult(
                    result.status(),
                    result.outcome().plan(),
                    result.objective(),
                    List.of(),
                    (System.nanoTime() - began) / 1e9);
        } catch (InfeasibleException e) {
            return new VariationResult(Status.DONE, null, Double.NaN, e.breaches(), (System.nanoTime() - began) / 1e9);
        } catch (StepFailedException e) {
            if (context.cancellation().isRequested()) {
                return stopped(context);
            }
            throw e;
        }
    }

    private static VariationResult stopped(WorkerContext context) {
        return new VariationResult(
                Status.of(context.cancellation().reason().orElseThrow()), null, Double.NaN, List.of(), 0);
    }

    /**
     * The best that any of some plans on the same tree does in a problem. With units each search finds a local optimum,
     * and this keeps one variation from looking worse than another by chance.
     */
    public static Optional<ReplayedPlan> bestIn(TreeProblem problem, List<VariationResult> answers) {
        PlanningProblem network = problem.network();
        return answers.stream()
                .flatMap(answer -> answer.found().stream())
                .map(plan -> Replay.of(network, plan))
                .filter(ReplayedPlan::isFeasible)
                .max(Comparator.comparingDouble(ReplayedPlan::objective));
    }
}
