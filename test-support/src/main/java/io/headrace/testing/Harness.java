package io.headrace.testing;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Schedule;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.provider.Provider;
import io.headrace.api.result.Document;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioTree;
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
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.Study;
import io.headrace.api.task.TaskExecutor;
import io.headrace.highs.HighsSolver;
import io.headrace.io.study.HeadraceStudyReader;
import io.headrace.io.text.Json;
import io.headrace.testkit.InTurns;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a study from text and runs its steps in order, each with all that the earlier ones made. */
public final class Harness implements ProviderCatalog, ReadContext {
    private static final List<Class<? extends Product>> KINDS =
            List.of(ScenarioTree.class, Lattice.class, WaterValues.class, Schedule.class);

    private final List<StepProvider> providers;
    private final List<String> progress = new ArrayList<>();
    private Cancellation cancellation = Cancellation.NEVER;
    private int threads = 1;
    private LpSolver solver = new HighsSolver();
    private Optional<Path> workFolder = Optional.empty();
    private String text = "";
    private Set<String> allowed = Set.of();

    public Harness(StepProvider... providers) {
        this.providers = List.of(providers);
    }

    /** Interrupts a run once it has reported progress so many times. */
    public Harness interruptedAfter(int messages) {
        cancellation = () -> Optional.of(Cancellation.Reason.INTERRUPTED).filter(reason -> progress.size() >= messages);
        return this;
    }

    /** As with {@code --allow}. */
    public Harness allowing(String... names) {
        allowed = Set.of(names);
        return this;
    }

    @Override
    public Set<String> allowed() {
        return allowed;
    }

    public Harness withSolver(LpSolver other) {
        solver = other;
        return this;
    }

    public Harness withWorkFolder(Path folder) {
        workFolder = Optional.of(folder);
        return this;
    }

    /** What the steps have reported so far. */
    public List<String> messages() {
        return List.copyOf(progress);
    }

    /** Spreads tasks over so many workers, which still take turns on one thread. */
    public Harness withWorkers(int count) {
        threads = count;
        return this;
    }

    /** Writes one of a result's documents into a folder, as a run would. */
    public static Path save(StepResult result, String name, Path folder) throws IOException {
        Document document = result.documents().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        Map<String, Object> content = new LinkedHashMap<>(Map.of("format", document.format()));
        content.putAll(document.content());
        Path file = folder.resolve(name + ".json");
        Json.write(content, file);
        return file;
    }

    public Study study(String study) {
        text = study;
        return new HeadraceStudyReader().read(List.of(Path.of("study.yaml")), this);
    }

    public List<StepDefinition> steps(String study) {
        return study(study).pipeline();
    }

    /** The last step's result. */
    public StepResult run(String study, Product... given) {
        return run(steps(study), given);
    }

    /** The last result of steps that some reader has made. */
    public StepResult run(List<StepDefinition> steps, Product... given) {
        List<Product> products = new ArrayList<>(List.of(given));
        List<String> makers = new ArrayList<>(
                IntStream.rangeClosed(1, given.length).mapToObj(String::valueOf).toList());
        List<Modelled> modelled =
                new ArrayList<>(new StepInput(steps.get(0).time(), steps.get(0).watercourse(), products).modelled());
        StepResult result = null;
        for (StepDefinition step : steps) {
            StepProvider provider = resolve(step.use()).orElseThrow();
            List<Fault> faults = new ArrayList<>(provider.check(step.time(), step.watercourse(), step.parameters()));
            faults.addAll(provider.checkAgainst(this, step.time(), step.watercourse(), step.parameters()));
            if (!faults.isEmpty()) {
                throw new InvalidInputException(faults);
            }
            result = perform(
                    provider,
                    new StepInput(step.time(), step.watercourse(), products, makers, modelled),
                    new Context(step.parameters()));
            for (Class<? extends Product> kind : KINDS) {
                result.product(kind).ifPresent(product -> {
                    products.add(product);
                    makers.add(step.id());
                    if (Modelled.KINDS.contains(kind)) {
                        modelled.add(new Modelled(step.id(), step.time(), product));
                    }
                });
            }
        }
        return Objects.requireNonNull(result);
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

    @Override
    public <P extends Provider> List<P> all(Class<P> service) {
        return providers.stream().filter(service::isInstance).map(service::cast).toList();
    }

    @Override
    public Optional<StepProvider> resolve(String use) {
        return providers.stream()
                .filter(provider -> provider.name().equals(use))
                .findFirst();
    }

    @Override
    public List<String> uses() {
        return providers.stream().map(Provider::name).toList();
    }

    @Override
    public ProviderCatalog providers() {
        return this;
    }

    @Override
    public byte[] read(Path file) throws IOException {
        return file.endsWith("study.yaml") ? text.getBytes(StandardCharsets.UTF_8) : Files.readAllBytes(file);
    }

    private final class Context implements RunContext {
        private final Parameters parameters;

        Context(Parameters parameters) {
            this.parameters = parameters;
        }

        @Override
        public Parameters parameters() {
            return parameters;
        }

        @Override
        public void progress(String message) {
            progress.add(message);
        }

        @Override
        public TaskExecutor executor() {
            return new InTurns(threads, this);
        }

        @Override
        public ProviderCatalog providers() {
            return Harness.this;
        }

        @Override
        public RunContext with(Parameters others) {
            return new Context(others);
        }

        @Override
        public LpSolver solver() {
            return solver;
        }

        @Override
        public Optional<Path> workFolder() {
            return workFolder;
        }

        @Override
        public Cancellation cancellation() {
            return cancellation;
        }
    }
}
