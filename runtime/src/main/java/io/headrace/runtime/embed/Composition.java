package io.headrace.runtime.embed;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.platform.Outline;
import io.headrace.api.result.Status;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.SafeFiles;
import io.headrace.api.study.StepRecord;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Delivery;
import io.headrace.runtime.pipeline.Pipeline;
import io.headrace.runtime.pipeline.StudyFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A study put together in code, with the keys of the study format, and checked as a file would be. A value is text, a flag,
 * a number, a {@link Path}, a {@link Duration}, a date or time, an array of doubles, a {@link Series}, or a list or a map
 * of these. Paths are relative to the current folder. Not thread-safe.
 */
public final class Composition {
    /** What faults and the summary call the part that is made in code. */
    private static final Path IN_CODE = Path.of("composed-in-code.json");

    private final Catalog catalog;
    private final List<Path> files;
    private final Map<String, Object> keys = new LinkedHashMap<>();
    private final List<Map<String, ?>> steps = new ArrayList<>();
    private int threads = Runtime.getRuntime().availableProcessors();
    private Cancellation cancellation = Cancellation.NEVER;
    private Consumer<String> progress = line -> {};

    Composition(Catalog catalog, List<Path> files) {
        this.catalog = catalog;
        this.files = files;
    }

    /** Sets a key at the top of the study, such as {@code time} or {@code reservoirs}. It is merged as a later file's is. */
    public Composition set(String key, Object value) {
        keys.put(key, value);
        return this;
    }

    /** Adds a step, by its provider's name or its role. Steps that are added replace the files' pipeline. */
    public Composition step(String use) {
        return step(use, Map.of());
    }

    public Composition step(String use, Map<String, ?> parameters) {
        Map<String, Object> step = new TreeMap<>(parameters);
        step.put("use", use);
        steps.add(step);
        return this;
    }

    public Composition threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A run needs at least one thread, not " + count);
        }
        threads = count;
        return this;
    }

    public Composition cancelledBy(Cancellation signal) {
        cancellation = signal;
        return this;
    }

    public Composition reportingTo(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    /**
     * Checks the study, and runs nothing.
     *
     * @throws InvalidInputException with every fault
     */
    public Outline validate() {
        return load().outline();
    }

    /** Runs the study, and writes no results. It fails as {@link #runInto} does. */
    public RunRecord run() throws IOException {
        Pipeline pipeline = load();
        Path work = Files.createTempDirectory("headrace-work");
        try {
            RunRecord run = pipeline.run(threads, work, cancellation, progress);
            StepRecord last = run.steps().get(run.steps().size() - 1);
            if (last.result().status() == Status.FAILED) {
                throw new StepFailedException("Step '" + last.definition().id() + "' failed. "
                        + String.join(" ", last.result().notes()));
            }
            return run;
        } finally {
            SafeFiles.delete(work);
        }
    }

    /**
     * Runs the study, and writes its results as the command line does.
     *
     * @param writers those to use beside the writers of every run
     * @throws InvalidInputException for bad input
     * @throws InfeasibleException if no plan meets every limit
     * @throws StepFailedException if a step has no result
     */
    public RunRecord runInto(Path folder, String... writers) throws IOException {
        Pipeline pipeline = load();
        return new Delivery(catalog, List.of(writers), folder, progress).run(pipeline, threads, cancellation, progress);
    }

    private Pipeline load() {
        StudyFiles reader = new StudyFiles(catalog, Set.of());
        List<Path> all = new ArrayList<>(files);
        if (files.isEmpty() || !keys.isEmpty() || !steps.isEmpty()) {
            Map<String, Object> study = new LinkedHashMap<>(Map.of("format", 1));
            study.putAll(keys);
            if (!steps.isEmpty()) {
                study.put("pipeline", steps);
            }
            reader.with(IN_CODE, JsonText.of(study).getBytes(StandardCharsets.UTF_8));
            all.add(IN_CODE);
        }
        return Pipeline.load(all, reader, catalog);
    }
}
