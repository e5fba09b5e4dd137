package io.headrace.runtime.pipeline;

import io.headrace.api.cluster.Driver;
import io.headrace.api.cluster.WorkerInfo;
import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.platform.Outline;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.Modelled;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.api.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A study that has passed every check, ready to run. */
public final class Pipeline {
    private final Study study;
    private final StudyFiles files;
    private final Map<String, String> inputs;
    private final Catalog catalog;
    private final List<WiredStep> steps;

    private Pipeline(Study study, StudyFiles files, Catalog catalog) {
        this.study = study;
        this.files = files;
        this.catalog = catalog;
        steps = Wiring.of(study, catalog);
        steps.forEach(step -> KeyWalk.files(step).forEach(files::admit));
        inputs = files.digests();
    }

    /**
     * Reads a study from one file, or from several that are merged in order.
     *
     * @throws InvalidInputException with every fault found
     */
    public static Pipeline load(List<Path> files, Catalog catalog) {
        return load(files, new StudyFiles(catalog, Set.of()), catalog);
    }

    /** Reads a study through files that the caller has set up. */
    public static Pipeline load(List<Path> files, StudyFiles reader, Catalog catalog) {
        try {
            return new Pipeline(reader.readStudy(files), reader, catalog);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    e.faults().stream().map(reader::shown).toList());
        }
    }

    public Study study() {
        return study;
    }

    /** The names of the files that the study has read. */
    Set<String> inputs() {
        return inputs.keySet();
    }

    /** What would run, and on which files. */
    public Outline outline() {
        return outline(
                study.warnings(),
                steps.stream()
                        .map(step -> new Outline.Entry(
                                step.definition().id(),
                                step.provider().name(),
                                catalog.versionOf(step.provider()),
                                solverOf(step),
                                null,
                                0,
                                List.of()))
                        .toList());
    }

    /** What has run. */
    public Outline outline(RunRecord run) {
        return outline(
                run.warnings(),
                run.steps().stream()
                        .map(step -> new Outline.Entry(
                                step.definition().id(),
                                step.provider(),
                                step.version(),
                                step.solver(),
                                step.result().status().key(),
                                step.seconds(),
                                step.result().figures(),
                                step.workers()))
                        .toList());
    }

    private Outline outline(List<Fault> warnings, List<Outline.Entry> entries) {
        return new Outline(study.title(), entries, warnings, List.copyOf(inputs.keySet()));
    }

    private @Nullable String solverOf(WiredStep step) {
        LpSolver solver = step.solver();
        return solver == null ? null : solver.name() + " " + catalog.versionOf(solver);
    }

    /**
     * Runs the steps in order. After an interruption or a {@link Status#FAILED} it returns those that have a result, if there are any.
     *
     * @param work where each step may keep a folder of checkpoints
     */
    public RunRecord run(int threads, Path work, Cancellation interruption, Consumer<String> progress) {
        return run(Cores.local(threads), work, interruption, progress);
    }

    /** As above, on a cluster if there is one. */
    public RunRecord run(Cores cores, Path work, Cancellation interruption, Consumer<String> progress) {
        try (Driver.Job job = cores.cluster().map(Driver::begin).orElse(null)) {
            return run(cores.threads(), job, work, interruption, progress);
        }
    }

    private RunRecord run(
            int threads, Driver.@Nullable Job job, Path work, Cancellation interruption, Consumer<String> progress) {
        List<StepRecord> done = new ArrayList<>();
        Usage usage = new Usage(catalog);
        files.reader().ifPresent(usage::add);
        for (WiredStep step : steps) {
            if (interruption.isRequested()
                    || done.stream().anyMatch(last -> last.result().status() == Status.FAILED)) {
                break;
            }
            usage.add(step);
            Cancellation limit = Cancellation.NEVER;
            try (Heartbeat heartbeat = new Heartbeat(step.definition().id(), progress);
                    OpenWorkers workers = new OpenWorkers()) {
                limit = new StepLimit(interruption, step.definition().timeLimit(), heartbeat);
                StepContext context = new StepContext(
                        step.definition().parameters(),
                        usage,
                        step.solver(),
                        limit,
                        threads,
                        Optional.empty(),
                        workers,
                        heartbeat,
                        Optional.of(work.resolve(step.definition().id())));
                done.add(perform(step, done, job == null ? context : context.on(job, step.provider()), heartbeat));
            } catch (StepFailedException e) {
                if (!interruption.isRequested()) {
                    throw failureOf(step, e, limit.isRequested());
                }
            } catch (InvalidInputException e) {
                throw new InvalidInputException(e.faults().stream()
                        .map(fault -> files.shown(located(fault, step)))
                        .toList());
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                throw ProviderDefect.of(e, step.definition().id(), catalog.originOf(step.provider()));
            }
        }
        if (done.isEmpty()) {
            throw new StepFailedException("The run was stopped before it had any result.");
        }
        return new RunRecord(study, done, inputs, usage.provenance());
    }

    /** Most providers only know that they were stopped, and not that their own limit did it. */
    private static StepFailedException failureOf(WiredStep step, StepFailedException cause, boolean outOfTime) {
        String message = "Step '" + step.definition().id() + "' failed. " + cause.getMessage();
        return new StepFailedException(
                outOfTime && !message.contains("'time_limit'") ? message + " Raise its 'time_limit'." : message, cause);
    }

    private static Fault located(Fault fault, WiredStep step) {
        return fault.location().equals(Location.NOWHERE)
                ? new Fault(step.definition().parameters().location(), fault.problem(), fault.remedy())
                : fault;
    }

    private StepRecord perform(WiredStep step, List<StepRecord> done, StepContext context, Heartbeat heartbeat) {
        StepDefinition definition = step.definition();
        List<Map.Entry<String, Product>> products = step.sources().stream()
                .map(source -> Map.<String, Product>entry(
                        done.get(source.step()).definition().id(),
                        done.get(source.step()).result().product(source.kind()).orElseThrow()))
                .distinct()
                .toList();
        StepResult result = Role.perform(
                step.provider(),
                new StepInput(
                        definition.time(),
                        definition.watercourse(),
                        products.stream().map(Map.Entry::getValue).toList(),
                        products.stream().map(Map.Entry::getKey).toList(),
                        modelled(done)),
                context);
        double seconds = heartbeat.seconds();
        for (Class<? extends Product> kind : step.provider().makes()) {
            if (result.product(kind).isEmpty()) {
                throw new StepFailedException("Its provider promised a " + kind.getSimpleName() + ", and gave none.");
            }
        }
        result.notes().forEach(heartbeat);
        List<WorkerInfo> workers =
                context.cluster().map(Driver.Executor::workers).orElse(List.of());
        workers.stream()
                .filter(worker -> worker.tasks() > 0)
                .forEach(worker -> heartbeat.accept(String.format(
                        Locale.ROOT,
                        "the worker %s did %d tasks in %.2f s",
                        worker.name(),
                        worker.tasks(),
                        worker.busySeconds())));
        String headline = result.figures().stream()
                .findFirst()
                .map(figure -> ", " + figure.key() + " " + shown(figure.value()))
                .orElse("");
        heartbeat.accept(
                String.format(Locale.ROOT, "%s in %.2f s%s", result.status().key(), seconds, headline));
        return new StepRecord(
                definition,
                step.provider().name(),
                catalog.versionOf(step.provider()),
                solverOf(step),
                seconds,
                result,
                workers);
    }

    private static List<Modelled> modelled(List<StepRecord> done) {
        return done.stream()
                .flatMap(step -> Modelled.KINDS.stream()
                        .flatMap(kind -> step.result().product(kind).stream())
                        .map(product -> new Modelled(
                                step.definition().id(), step.definition().time(), product)))
                .toList();
    }

    private static String shown(double value) {
        return Math.abs(value) >= 1e4 ? String.format(Locale.ROOT, "%.2f", value) : Numbers.brief(value);
    }
}
