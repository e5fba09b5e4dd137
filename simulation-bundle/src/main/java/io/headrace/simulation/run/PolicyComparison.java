package io.headrace.simulation.run;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.policy.Policy;
import io.headrace.api.policy.Segment;
import io.headrace.api.step.RunContext;
import io.headrace.api.task.Task;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import io.headrace.hydraulics.strategy.SamplePath;
import io.headrace.simulation.paths.PathSupply;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Policies that are to meet the same paths.
 *
 * @param judge the position of the policy by whose values every end volume is priced
 * @param inSeries whether each path starts with the water that the last one left. All tasks then need the same key.
 * @param schedules for how many of the first paths the flows are kept
 */
public record PolicyComparison(
        TimeGrid time,
        Watercourse watercourse,
        List<Segment> segments,
        List<NamedPolicy> namedPolicys,
        int judge,
        boolean inSeries,
        int schedules,
        BudgetPeriods periods)
        implements Work<SamplePath, PathResults> {
    /** A policy, named by the step that made it. */
    public record NamedPolicy(String name, Policy policy) implements Serializable {}

    @Override
    public boolean isStateless() {
        return !inSeries;
    }

    @Override
    public Worker<SamplePath, PathResults> start(WorkerContext context) {
        return new SimulationWorker(this, context);
    }

    /** The trials in the order of the paths. When cancelled, it returns those done so far. */
    public List<PathResults> run(PathSupply paths, RunContext context) {
        List<PathResults> trials = new ArrayList<>();
        int quarters = 0;
        try (Workers<SamplePath, PathResults> workers = context.executor().start(this)) {
            while (trials.size() < paths.count() && !context.cancellation().isRequested()) {
                trials.addAll(workers.run(paths.next(16 * context.executor().parallelism()).stream()
                        .map(samplePath -> new Task<>(inSeries ? 0 : samplePath.number(), samplePath))
                        .toList()));
                if (4 * trials.size() / paths.count() > quarters) {
                    quarters = 4 * trials.size() / paths.count();
                    context.progress(trials.size() + " of " + paths.count() + " paths");
                }
            }
        }
        return trials;
    }
}
