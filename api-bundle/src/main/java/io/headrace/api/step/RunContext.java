package io.headrace.api.step;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.api.task.TaskExecutor;
import io.headrace.api.task.WorkerContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** What the platform lends a running step. Thread-safe. It gains methods over time, so vendors do not implement it. */
@ProviderType
public interface RunContext extends WorkerContext {
    /** The step's parameters, already checked against their descriptions. */
    Parameters parameters();

    /** Tells the user how the work is going, in one line. */
    void progress(String message);

    /** Runs tasks on this run's threads, or on its cluster. */
    TaskExecutor executor();

    /**
     * A folder for this step's checkpoints, if the run has a place for them. It need not exist yet. A later run into the same
     * results finds it as it was left, until a run has got through every step and written its results.
     */
    default Optional<Path> workFolder() {
        return Optional.empty();
    }

    /** The code of the study's currency, or empty if it is not known. */
    default String currency() {
        return "";
    }

    /** The providers of this run, for a step that builds on others. */
    ProviderCatalog providers();

    /** This context with other parameters, for calling another provider. */
    RunContext with(Parameters parameters);

    /**
     * Checks and runs steps of this step's own, as the platform runs a study's. They use this run's providers, executor and
     * cancellation, and report their progress under this step's. They write no files and keep no checkpoints.
     *
     * @param given products that the steps may take as if earlier steps had made them, on the first step's grid
     * @return a record for each step that has a result, which after a cancellation or a failure are fewer than the steps
     * @throws InvalidInputException if a step is refused
     * @throws StepFailedException if a step has no result
     */
    List<StepRecord> runPipeline(List<StepDefinition> steps, List<Product> given);

    /**
     * As {@link #runPipeline}, for steps that take the results of the study's earlier steps as if they stood in this step's place.
     *
     * @param input this step's own, whose products stand in for those where no platform runs it
     * @param relaxed the records that give the steps with their ids a {@link #relaxedResult}, or none
     */
    default List<StepRecord> runInPlace(List<StepDefinition> steps, StepInput input, List<StepRecord> relaxed) {
        return runPipeline(steps, input.all(Product.class));
    }

    /**
     * As {@link #runPipeline}, for steps that go on from some that have run, and that know of no others.
     *
     * @param progress gets their messages, in place of the user
     */
    default List<StepRecord> runAfter(List<StepRecord> earlier, List<StepDefinition> steps, Consumer<String> progress) {
        return runPipeline(
                steps,
                earlier.stream()
                        .flatMap(step -> step.result().products().stream())
                        .toList());
    }

    /**
     * What this step gave on a relaxation of its watercourse: one with the same money, that allows every plan of this one. Upper
     * bounds from there, such as cuts, hold here too.
     */
    default Optional<StepResult> relaxedResult() {
        return Optional.empty();
    }

    /** This context for one of some pipelines that run side by side, with its share of the threads. */
    default RunContext sharedBy(int pipelines) {
        return this;
    }
}
