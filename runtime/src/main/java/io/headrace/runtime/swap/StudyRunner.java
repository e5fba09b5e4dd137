package io.headrace.runtime.swap;

import io.headrace.api.cluster.Driver;
import io.headrace.api.cluster.WorkerInfo;
import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.platform.Outline;
import io.headrace.api.platform.Runner;
import io.headrace.api.platform.Submission;
import io.headrace.api.study.ResultComparer;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Cores;
import io.headrace.runtime.pipeline.Delivery;
import io.headrace.runtime.pipeline.Pipeline;
import io.headrace.runtime.pipeline.ProviderDefect;
import io.headrace.runtime.pipeline.StudyFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs submitted studies, each on a lease of its own. */
public final class StudyRunner implements Runner {
    private final Supplier<Lease> leases;
    private final Cores cores;

    @FunctionalInterface
    private interface StudyAction {
        Outline on(Pipeline pipeline, Catalog catalog) throws IOException;
    }

    @FunctionalInterface
    private interface LeasedAction<T> {
        T on(Lease lease) throws IOException;
    }

    /** Takes how many tasks one run may have under way at once. */
    public StudyRunner(Supplier<Lease> leases, int threads) {
        this(leases, Cores.local(threads));
    }

    public StudyRunner(Supplier<Lease> leases, Cores cores) {
        this.leases = leases;
        this.cores = cores;
    }

    @Override
    public Optional<List<WorkerInfo>> workers() {
        return cores.cluster().map(Driver::workers);
    }

    @Override
    public Outline validate(Submission study) {
        try {
            return apart(study, (pipeline, catalog) -> {
                Delivery.writers(catalog, study.writers());
                return pipeline.outline();
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Outline run(Submission study, Path results, Cancellation cancellation, Consumer<String> progress)
            throws IOException {
        return apart(study, (pipeline, catalog) -> {
            Consumer<String> warnings = warning -> progress.accept("warning: " + warning);
            pipeline.study().warnings().forEach(warning -> warnings.accept(warning.toString()));
            return pipeline.outline(new Delivery(catalog, study.writers(), results, warnings)
                    .run(pipeline, cores, cancellation, progress));
        });
    }

    @Override
    public String compare(ResultComparer.Side first, ResultComparer.Side second) throws IOException {
        return apart(lease -> comparer(lease).compare(first, second));
    }

    /** The comparer that is ranked highest. */
    public static ResultComparer comparer(Catalog catalog) {
        return catalog.preferred(ResultComparer.class)
                .orElseThrow(() ->
                        new StepFailedException("No installed bundle can compare results. Restore report-bundle.jar."));
    }

    private Outline apart(Submission study, StudyAction work) throws IOException {
        Path root = study.folder().toRealPath();
        return apart(lease -> {
            List<Path> files = study.studies().stream().map(root::resolve).toList();
            StudyFiles reader = new StudyFiles(lease, study.allowed()).confinedTo(root);
            Optional.ofNullable(study.now()).ifPresent(now -> reader.at(now::atZone));
            return work.on(Pipeline.load(files, reader, lease), lease);
        });
    }

    /** Providers run on a thread that ends with the call, and so do any thread locals that would keep their classes alive. */
    private <T> T apart(LeasedAction<T> work) throws IOException {
        CompletableFuture<T> outcome = new CompletableFuture<>();
        new Thread(
                        () -> {
                            try {
                                outcome.complete(leased(work));
                            } catch (Throwable e) {
                                outcome.completeExceptionally(e);
                            }
                        },
                        "headrace-study")
                .start();
        try {
            return outcome.join();
        } catch (CompletionException e) {
            Throwable failure = Objects.requireNonNullElse(e.getCause(), e);
            if (failure instanceof IOException io) {
                throw io;
            }
            throw provided(failure);
        }
    }

    private <T> T leased(LeasedAction<T> work) throws IOException {
        try (Lease lease = leases.get()) {
            return work.on(lease);
        }
    }

    private static RuntimeException provided(Throwable failure) {
        if (ProviderDefect.isProvidedFor(failure)) {
            return (RuntimeException) failure;
        }
        if (failure instanceof ProviderDefect) {
            return new StepFailedException(
                    String.valueOf(failure.getMessage()), Objects.requireNonNull(failure.getCause()));
        }
        return new StepFailedException(
                failure instanceof OutOfMemoryError
                        ? "Java ran out of memory. Make the study smaller, or give the server more."
                        : "A provider failed: " + ProviderDefect.inWords(failure) + ".",
                failure);
    }
}
