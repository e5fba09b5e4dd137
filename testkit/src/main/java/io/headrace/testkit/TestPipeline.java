package io.headrace.testkit;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Feature;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.Modelled;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.Scheduler;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.StepProvider;
import io.headrace.api.step.TreeBuilder;
import io.headrace.api.step.TreeReducer;
import io.headrace.api.step.WaterValueSolver;
import io.headrace.api.step.WatercourseChange;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks and runs steps in order without a platform. Each step is given all that the earlier ones made, whatever its needs say. */
public final class TestPipeline {
    private TestPipeline() {}

    /**
     * Runs the steps with the providers of a context.
     *
     * @param given products that the steps may take as if earlier steps had made them
     * @throws InvalidInputException if a step is refused
     */
    public static List<StepRecord> run(List<StepDefinition> steps, List<Product> given, RunContext context) {
        List<Product> products = new ArrayList<>(given);
        List<String> makers = new ArrayList<>(
                IntStream.rangeClosed(1, given.size()).mapToObj(String::valueOf).toList());
        List<Modelled> modelled =
                new ArrayList<>(new StepInput(steps.get(0).time(), steps.get(0).watercourse(), given).modelled());
        List<StepRecord> done = new ArrayList<>();
        for (StepDefinition written : steps) {
            StepDefinition step = written;
            for (Product product : products) {
                step = product instanceof WatercourseChange change
                        ? step.withWatercourse(change.applyTo(step.time(), step.watercourse()))
                        : step;
            }
            StepProvider provider = checked(step, context.providers());
            StepResult result = perform(
                    provider,
                    new StepInput(
                            step.time(),
                            step.watercourse(),
                            products,
                            makers,
                            modelled,
                            done.stream()
                                    .collect(Collectors.toMap(
                                            earlier -> earlier.definition().id(),
                                            earlier -> earlier.definition().watercourse(),
                                            (older, newer) -> newer))),
                    context.with(step.parameters()));
            for (Product product : result.products()) {
                products.add(product);
                makers.add(step.id());
                if (Modelled.KINDS.stream().anyMatch(kind -> kind.isInstance(product))) {
                    modelled.add(new Modelled(step.id(), step.time(), product));
                }
            }
            done.add(new StepRecord(step, provider.name(), "0.0.0", null, 0, result));
        }
        return done;
    }

    private static StepProvider checked(StepDefinition step, ProviderCatalog providers) {
        StepProvider provider = providers
                .resolve(step.use())
                .orElseThrow(() -> new AssertionError(
                        "The step '" + step.use() + "' has no provider. Add it to others() in the test."));
        List<Fault> faults = new ArrayList<>(Feature.refusals(
                "'" + provider.name() + "'",
                provider.features(step.parameters()),
                step.watercourse(),
                step.parameters().location()));
        faults.addAll(provider.check(step.time(), step.watercourse(), step.parameters()));
        faults.addAll(provider.checkAgainst(providers, step.time(), step.watercourse(), step.parameters()));
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return provider;
    }

    private static StepResult perform(StepProvider provider, StepInput input, RunContext context) {
        if (provider instanceof Scheduler scheduler) {
            return scheduler.schedule(input, context);
        }
        if (provider instanceof WaterValueSolver solver) {
            return solver.solve(input, context);
        }
        if (provider instanceof ScenarioGenerator generator) {
            return generator.generate(input, context);
        }
        if (provider instanceof TreeReducer reducer) {
            return reducer.reduce(input, context);
        }
        if (provider instanceof TreeBuilder builder) {
            return builder.build(input, context);
        }
        return ((Step) provider).run(input, context);
    }
}
