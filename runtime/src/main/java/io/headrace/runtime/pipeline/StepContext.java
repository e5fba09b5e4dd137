package io.headrace.runtime.pipeline;

import io.headrace.api.cluster.Driver;
import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.provider.Provider;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.api.task.TaskExecutor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one running step is lent. */
record StepContext(
        Parameters parameters,
        StepRunner runner,
        @Nullable LpSolver chosenSolver,
        Cancellation cancellation,

        Optional<Driver.Executor> cluster,
        OpenWorkers workers,
        Consumer<String> listener,
        Optional<Path> workFolder,
        Optional<StepResult> relaxedResult)
        implements RunContext {
    @Override
    public LpSolver solver() {
        if (chosenSolver == null) {
            throw new IllegalStateException("A provider that uses an LP solver must say so in solverNeeds()");
        }
        return chosenSolver;
    }

    @Override
    public void progress(String message) {
        listener.accept(message);
    }

    @Override
    public TaskExecutor executor() {
        return workers.watching(cluster.isPresent() ? cluster.get() : new ThreadExecutor(runner.threads(), this));
    }

    @Override
    public String currency() {
        return runner.currency();
    }

    @Override
    public ProviderCatalog providers() {
        return runner.usage();
    }

    @Override
    public List<StepRecord> runPipeline(List<StepDefinition> steps, List<Product> given) {
        return runner.runOwn(steps, given, cancellation, listener);
    }

    @Override
    public List<StepRecord> runInPlace(List<StepDefinition> steps, StepInput input, List<StepRecord> relaxed) {
        return runner.runInPlace(steps, relaxed, cancellation, listener);
    }

    @Override
    public List<StepRecord> runAfter(List<StepRecord> earlier, List<StepDefinition> steps, Consumer<String> progress) {
        return runner.runAfter(earlier, steps, cancellation, progress);
    }

    @Override
    public RunContext sharedBy(int pipelines) {
        return new StepContext(
                parameters,
                runner.sharedBy(pipelines),
                chosenSolver,
                cancellation,
                cluster,
                workers,
                listener,
                workFolder,
                relaxedResult);
    }

    @Override
    public RunContext with(Parameters others) {
        return new StepContext(
                others, runner, chosenSolver, cancellation, cluster, workers, listener, workFolder, relaxedResult);
    }

    /** This context with its tasks sent to a cluster. */
    StepContext on(Driver.Job job, Provider provider) {
        Driver.Executor remote = job.executor(provider, chosenSolver, executor(), cancellation, listener);
        return new StepContext(
                parameters,
                runner,
                chosenSolver,
                cancellation,
                Optional.of(remote),
                workers,
                listener,
                workFolder,
                relaxedResult);
    }
}
