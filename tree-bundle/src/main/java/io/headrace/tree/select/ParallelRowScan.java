package io.headrace.tree.select;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.step.RunContext;
import io.headrace.api.task.Task;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.Workers;
import io.headrace.tree.cost.CostMatrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Goes through many rows of costs in fixed parts, which threads share if the work is heavy. */
final class ParallelRowScan {
    private static final int PART = 512;

    /** Between two looks at whether to stop, a thread reads no more costs than this. */
    private static final long COSTS_PER_PART = 1L << 23;

    /** Parts whose outputs are held at once. */
    private static final int PARTS_AT_ONCE = 16;

    private ParallelRowScan() {}

    /**
     * Hands over each part's output in order.
     *
     * @return false if the run was stopped first
     */
    static <O extends Serializable> boolean over(
            int[] points, CostMatrix costs, Work<int[], O> work, RunContext context, Consumer<O> outputs) {
        int size = (int) Math.max(1, Math.min(PART, COSTS_PER_PART / costs.size()));
        List<Task<int[]>> tasks = IntStream.range(0, (points.length + size - 1) / size)
                .mapToObj(part -> new Task<>(
                        part, Arrays.copyOfRange(points, part * size, Math.min(points.length, (part + 1) * size))))
                .toList();
        if (!costs.isHeavy(points.length)) {
            try (Worker<int[], O> worker = work.start(context)) {
                tasks.forEach(task -> outputs.accept(worker.perform(task.input())));
            }
            return true;
        }
        int atOnce = size < PART ? context.executor().local().parallelism() : PARTS_AT_ONCE;
        try (Workers<int[], O> workers = context.executor().local().start(work)) {
            for (int from = 0; from < tasks.size(); from += atOnce) {
                if (context.cancellation().isRequested()) {
                    return false;
                }
                workers.run(tasks.subList(from, Math.min(tasks.size(), from + atOnce)))
                        .forEach(outputs);
            }
        }
        return true;
    }

    static StepFailedException stoppedEarly() {
        return new StepFailedException("It was stopped before it had compared all the paths once.");
    }
}
