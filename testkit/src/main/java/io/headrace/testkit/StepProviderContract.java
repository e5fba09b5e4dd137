package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.Schedule;
import io.headrace.api.provider.Provider;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.StepProvider;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * What holds for every kind of step.
 *
 * @param <P> the service
 */
public abstract class StepProviderContract<P extends StepProvider> extends ProviderContract<P> {
    private static final List<String> PLATFORMS_KEYS =
            List.of("use", "id", "time", "include", "from", "solver", "time_limit");

    protected StepProviderContract() {}

    /** Calls the service's working method. */
    protected abstract StepResult perform(P provider, StepInput input, RunContext context);

    /** The parameters to run with. */
    protected Parameters parameters() {
        return Parameters.NONE;
    }

    /** What to run on. */
    protected StepInput input() {
        return Samples.input();
    }

    /** A step that declares {@code solverNeeds}, or has a pipeline of its own, must be given a solver here. */
    protected LpSolver solver() {
        throw new AssertionError("The step needs an LP solver. Override solver() in the test.");
    }

    /** The providers that the step may look up. */
    protected List<? extends Provider> others() {
        return List.of();
    }

    /** Runs the step on some input, with {@link #parameters}. */
    protected final StepResult run(StepInput input) {
        return performed(provider(), input, context(Cancellation.NEVER, 1));
    }

    private TestContext context(Cancellation cancellation, int workers) {
        return new TestContext(
                checkedParameters(),
                provider().solverNeeds().isPresent()
                                || provider().parameters().stream()
                                        .anyMatch(key -> key.type() instanceof ValueType.Pipeline)
                        ? solver()
                        : null,
                cancellation,
                workers,
                others());
    }

    private Parameters checkedParameters() {
        Parameters given = parameters();
        provider()
                .parameters()
                .forEach(key -> assertFalse(
                        key.isRequired() && !given.has(key),
                        "The step requires the parameter '" + key
                                + "'. Override parameters() in the test, and give it a value."));
        return given;
    }

    /** A step may also read a parameter that has no default and is not marked as required. */
    private StepResult performed(P provider, StepInput input, RunContext context) {
        try {
            return perform(provider, input, context);
        } catch (NoSuchElementException e) {
            if (provider.parameters().stream().anyMatch(key -> ("'" + key + "' has no value").equals(e.getMessage()))) {
                throw new AssertionError(
                        "The parameter " + e.getMessage() + ". Override parameters() in the test, and give it one.", e);
            }
            throw e;
        }
    }

    @Test
    void leavesThePlatformsKeysAlone() {
        provider()
                .parameters()
                .forEach(key -> assertFalse(
                        PLATFORMS_KEYS.contains(key.name()), "Every step already has the key '" + key + "'"));
    }

    @Test
    void makesWhatItPromises() {
        StepInput input = input();
        assertEquals(
                List.of(),
                provider().check(input.time(), input.watercourse(), checkedParameters()),
                "The step refuses the test's parameters or input. Override parameters() or input() in the test");
        StepResult result = run(input);
        assertFalse(
                Set.of(Status.FAILED, Status.INTERRUPTED, Status.TIME_LIMIT).contains(result.status()),
                "Nothing stopped the step, but its status is " + result.status());
        provider()
                .makes()
                .forEach(kind ->
                        assertTrue(result.product(kind).isPresent(), "makes() promises a " + kind.getSimpleName()));
    }

    @Test
    void givesTheSameResultAgainAndAtAnyNumberOfWorkers() {
        P provider = provider();
        assertEquals(
                content(performed(provider, input(), context(Cancellation.NEVER, 1))),
                content(performed(provider, input(), context(Cancellation.NEVER, 3))));
    }

    @Test
    void servesTwoRunsAtOnce() {
        P provider = provider();
        StepInput input = input();
        TestContext context = context(Cancellation.NEVER, 1);
        Supplier<List<Object>> run = () -> content(performed(provider, input, context));
        List<Object> alone = run.get();
        CompletableFuture<List<Object>> beside = CompletableFuture.supplyAsync(run, task -> new Thread(task).start());
        assertEquals(alone, run.get());
        assertEquals(alone, beside.join());
    }

    @Test
    void whenCancelledGivesWhatItHasOrSaysThatItHasNothing() {
        StepResult result;
        try {
            result = performed(provider(), input(), context(() -> Optional.of(Cancellation.Reason.INTERRUPTED), 1));
        } catch (StepFailedException e) {
            assertFalse(Objects.requireNonNullElse(e.getMessage(), "").isBlank(), "The failure gives no reason");
            return;
        }
        provider()
                .makes()
                .forEach(kind ->
                        assertTrue(result.product(kind).isPresent(), "A result lacks its " + kind.getSimpleName()));
        if (result.status().isComplete()) {
            assertEquals(
                    run(input()).figures().stream().findFirst(),
                    result.figures().stream().findFirst(),
                    "A result that was cut short has the status " + result.status());
        }
    }

    /** All that can be compared: tables, charts and figures in seconds may be timings, and other products have no equality. */
    private static List<Object> content(StepResult result) {
        return List.of(
                result.status(),
                result.figures().stream()
                        .filter(figure -> !figure.unit().equals("s"))
                        .toList(),
                result.product(ScenarioTree.class).map(ScenarioTree::scenarios),
                result.product(Lattice.class),
                result.product(Schedule.class).map(Schedule::items));
    }
}
