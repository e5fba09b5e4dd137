package io.headrace.testkit;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.provider.Provider;
import io.headrace.api.result.Product;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.api.task.TaskExecutor;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step's context without a platform. Its tasks take turns on the calling thread. */
public final class TestContext implements RunContext, ProviderCatalog {
    private final Parameters parameters;
    private final @Nullable LpSolver solver;
    private final Cancellation cancellation;
    private final int workers;
    private final List<Provider> others;

    /**
     * Lends a step these things.
     *
     * @param solver null for a step that declares no need of one
     * @param others the providers that the step may look up
     */
    public TestContext(
            Parameters parameters,
            @Nullable LpSolver solver,
            Cancellation cancellation,
            int workers,
            List<? extends Provider> others) {
        this.parameters = parameters;
        this.solver = solver;
        this.cancellation = cancellation;
        this.workers = workers;
        this.others = List.copyOf(others);
    }

    /** For a step that needs nothing but its parameters. */
    public static TestContext of(Parameters parameters) {
        return new TestContext(parameters, null, Cancellation.NEVER, 1, List.of());
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public void progress(String message) {
        Objects.requireNonNull(message, "A line of progress is null");
    }

    @Override
    public LpSolver solver() {
        if (solver == null) {
            throw new IllegalStateException("The step uses an LP solver, but solverNeeds() does not say so");
        }
        return solver;
    }

    @Override
    public Cancellation cancellation() {
        return cancellation;
    }

    @Override
    public TaskExecutor executor() {
        return new InTurns(workers, this);
    }

    @Override
    public ProviderCatalog providers() {
        return this;
    }

    @Override
    public RunContext with(Parameters given) {
        return new TestContext(given, solver, cancellation, workers, others);
    }

    @Override
    public <P extends Provider> List<P> all(Class<P> service) {
        return others.stream().filter(service::isInstance).map(service::cast).toList();
    }

    @Override
    public Optional<StepProvider> resolve(String use) {
        return all(StepProvider.class).stream()
                .filter(step -> step.name().equals(use))
                .findFirst();
    }

    @Override
    public List<String> uses() {
        return all(StepProvider.class).stream().map(Provider::name).toList();
    }

    @Override
    public List<StepRecord> runPipeline(List<StepDefinition> steps, List<Product> given) {
        return TestPipeline.run(steps, given, this);
    }
}
