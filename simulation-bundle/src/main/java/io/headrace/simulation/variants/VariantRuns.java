package io.headrace.simulation.variants;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.PathOutcomes;
import io.headrace.api.result.Figure;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.hydraulics.results.SampleStatistics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** Runs one pipeline on several rivers side by side, and compares each with the first. */
public final class VariantRuns {
    public static final Parameter<List<StepDefinition>> PIPELINE = Parameter.of(
                    "pipeline",
                    new ValueType.Pipeline<StepDefinition>(),
                    "The steps to run on each river. The last one's objective is compared.")
            .required();

    private final List<String> names;
    private final List<StepRecord> relaxed;
    private final List<Run> runs;

    /** The records of a variant's steps, or else why it has no plan. */
    private record Run(List<StepRecord> steps, String infeasible) {}

    /**
     * A variant after the first may have no plan. One that is stopped before its last step has no result.
     *
     * @param restrictions whether each variant only takes plans away from the first. They then all start from a run of the first, which
     *     does so too, so that none is trained for longer than another
     */
    public VariantRuns(
            Map<String, List<StepDefinition>> variants, boolean restrictions, StepInput input, RunContext context) {
        names = List.copyOf(variants.keySet());
        List<List<StepDefinition>> pipelines = List.copyOf(variants.values());
        relaxed = restrictions ? context.runInPlace(pipelines.get(0), input, List.of()) : List.of();
        int atOnce =
                Math.max(1, Math.min(names.size(), context.executor().local().parallelism()));
        int inFullRounds = names.size() / atOnce * atOnce;
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        AtomicBoolean failed = new AtomicBoolean();
        List<CompletableFuture<Run>> started = IntStream.range(0, names.size())
                .mapToObj(variant -> CompletableFuture.supplyAsync(
                        () -> failed.get()
                                ? new Run(List.of(), "")
                                : run(
                                        names.get(variant),
                                        pipelines.get(variant),
                                        input,
                                        context.sharedBy(variant < inFullRounds ? atOnce : names.size() - inFullRounds),
                                        failed),
                        threads))
                .toList();
        threads.shutdown();
        try {
            CompletableFuture.allOf(started.toArray(CompletableFuture<?>[]::new))
                    .exceptionally(error -> null)
                    .join();
            runs = started.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        if (!has(0)) {
            throw new StepFailedException("It was stopped before it had been through '" + names.get(0) + "'.");
        }
    }

    private Run run(
            String name, List<StepDefinition> steps, StepInput input, RunContext context, AtomicBoolean failed) {
        boolean ended = false;
        try {
            context.progress("running '" + name + "'");
            List<StepRecord> done = context.runInPlace(steps, input, relaxed);
            boolean whole = done.size() == steps.size();
            if (whole
                    && done.get(done.size() - 1).result().figures().stream()
                            .noneMatch(figure -> figure.key().equals("objective"))) {
                throw new InvalidInputException(
                        context.parameters().locationOf(PIPELINE),
                        "The pipeline's last step has no objective to compare.",
                        "End it with a plan or a simulation.");
            }
            ended = true;
            return new Run(whole ? done : List.of(), "");
        } catch (InfeasibleException e) {
            if (name.equals(names.get(0))) {
                throw e;
            }
            ended = true;
            return new Run(
                    List.of(),
                    e.breaches().stream().findFirst().map(Breach::toString).orElse("no plan keeps every limit"));
        } finally {
            failed.compareAndSet(false, !ended);
        }
    }

    /** Whether a variant has a result. */
    public boolean has(int variant) {
        return !runs.get(variant).steps.isEmpty();
    }

    /** That of its last step. */
    public StepResult result(int variant) {
        return runs.get(variant).steps.get(runs.get(variant).steps.size() - 1).result();
    }

    /** A figure of its last step, or NaN. */
    public double figure(int variant, String key) {
        return has(variant)
                ? result(variant).figures().stream()
                        .filter(figure -> figure.key().equals(key))
                        .mapToDouble(Figure::value)
                        .findFirst()
                        .orElse(Double.NaN)
                : Double.NaN;
    }

    /** Over the first variant, or NaN. */
    public double gain(int variant) {
        return figure(variant, "objective") - figure(0, "objective");
    }

    /** A variant's gain over another on each path, if both ended in a simulation along the same paths. */
    public double[] gainByPath(int variant, int other) {
        List<PathOutcomes.Outcome> base = paths(other);
        List<PathOutcomes.Outcome> own = paths(variant);
        return base.stream()
                        .map(PathOutcomes.Outcome::name)
                        .toList()
                        .equals(own.stream().map(PathOutcomes.Outcome::name).toList())
                ? IntStream.range(0, base.size())
                        .mapToDouble(path ->
                                own.get(path).objective() - base.get(path).objective())
                        .toArray()
                : new double[0];
    }

    public List<PathOutcomes.Outcome> paths(int variant) {
        return has(variant)
                ? result(variant)
                        .product(PathOutcomes.class)
                        .map(PathOutcomes::paths)
                        .orElse(List.of())
                : List.of();
    }

    /** The first variant's paths as a sample. */
    public SampleStatistics sample() {
        return new SampleStatistics(
                paths(0).stream().mapToDouble(PathOutcomes.Outcome::probability).toArray(),
                result(0)
                        .product(PathOutcomes.class)
                        .filter(PathOutcomes::inSeries)
                        .isPresent());
    }

    /** Half the width of the gain's confidence interval, or NaN. */
    public double margin(int variant, int other) {
        double[] gains = gainByPath(variant, other);
        return gains.length < 2 ? Double.NaN : sample().margin(path -> gains[path]);
    }

    /** Begins a result with the warnings of all the steps, each once. */
    public StepResult.Builder begin(RunContext context) {
        Status status = context.cancellation().reason().map(Status::of).orElseGet(() -> runs.stream()
                .flatMap(run -> run.steps.stream())
                .map(step -> step.result().status())
                .filter(own -> !own.isComplete())
                .findFirst()
                .orElse(Status.DONE));
        StepResult.Builder result = StepResult.builder(status);
        Map<Fault, List<String>> warnings = new LinkedHashMap<>();
        for (int variant = 0; variant < names.size(); variant++) {
            String name = names.get(variant);
            runs.get(variant).steps.stream()
                    .flatMap(step -> step.result().warnings().stream())
                    .distinct()
                    .forEach(warning -> warnings.computeIfAbsent(warning, key -> new ArrayList<>())
                            .add(name));
            if (!runs.get(variant).infeasible.isEmpty()) {
                result.warning(
                        "'%s' has no plan: %s.".formatted(name, runs.get(variant).infeasible),
                        "Its row is empty. Loosen that limit, or give it a 'penalty'.");
            }
        }
        warnings.forEach((warning, where) -> result.warning(new Fault(
                warning.location(),
                "In '" + where.get(0) + "'" + (where.size() > 1 ? " and " + (where.size() - 1) + " more" : "") + ": "
                        + warning.problem(),
                warning.remedy())));
        return result;
    }
}
