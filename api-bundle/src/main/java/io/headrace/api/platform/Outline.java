package io.headrace.api.platform;

import io.headrace.api.cluster.WorkerInfo;
import io.headrace.api.fault.Fault;
import io.headrace.api.result.Figure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study that is valid, or has run, as plain data.
 *
 * @param steps after a run, those that have a result
 * @param files the files that it reads, relative to its folder
 */
public record Outline(String title, List<Entry> steps, List<Fault> warnings, List<String> files) {
    public Outline {
        steps = List.copyOf(steps);
        warnings = List.copyOf(warnings);
        files = List.copyOf(files);
    }

    /**
     * A step.
     *
     * @param solver the LP solver's name and version, or null if the step uses none
     * @param status as in the summary, or null before it has run
     * @param workers those of a cluster, with what each did for the step
     */
    public record Entry(
            String id,
            String provider,
            String version,
            @Nullable String solver,
            @Nullable String status,
            double seconds,
            List<Figure> figures,
            List<WorkerInfo> workers) {
        public Entry(
                String id,
                String provider,
                String version,
                @Nullable String solver,
                @Nullable String status,
                double seconds,
                List<Figure> figures) {
            this(id, provider, version, solver, status, seconds, figures, List.of());
        }

        public Entry {
            // A job that an earlier release stored has none.
            workers = workers == null ? List.of() : List.copyOf(workers);
            figures = List.copyOf(figures);
        }
    }
}
