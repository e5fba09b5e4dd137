package io.headrace.runtime;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.StepRecord;
import io.headrace.runtime.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Runs studies on the shipped bundles within the test's JVM, and reads their results. */
abstract class InProcessStudies extends ShippedProviders {
    @TempDir
    Path folder;

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    List<StepRecord> steps(int threads, Path... files) throws IOException {
        return Pipeline.load(List.of(files), catalog)
                .run(threads, Files.createTempDirectory(folder, "work"), Cancellation.NEVER, line -> {})
                .steps();
    }

    /** The result of the last step. */
    StepResult run(String study) throws IOException {
        return run(study, 2);
    }

    StepResult run(String study, int threads) throws IOException {
        List<StepRecord> done = steps(threads, write("study.yaml", "format: 1\n" + study));
        return done.get(done.size() - 1).result();
    }

    private static Column column(StepResult result, String table, String name) {
        return result.tables().stream()
                .filter(one -> one.name().equals(table))
                .flatMap(one -> one.columns().stream())
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static double[] numbers(StepResult result, String table, String name) {
        return ((Column.Numeric) column(result, table, name)).values().toArray();
    }

    static List<String> texts(StepResult result, String table, String name) {
        return ((Column.Textual) column(result, table, name)).values();
    }
}
