package io.headrace.io.result;

import io.headrace.api.cluster.WorkerInfo;
import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.study.Provenance;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import io.headrace.io.text.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;

/** Writes {@code summary.json}, and {@code details.json} with what a comparison needs beside it. */
@Component(service = ResultWriter.class)
public final class SummaryWriter implements ResultWriter {
    private static final int FORMAT = 1;

    @Override
    public String name() {
        return "summary";
    }

    @Override
    public String description() {
        return "Writes each step's status and figures to summary.json.";
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {

        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", FORMAT);
        summary.put("title", run.study().title());
        if (!run.study().currency().isEmpty()) {
            summary.put("currency", run.study().currency());
        }
        Optional.ofNullable(run.study().now())
                .ifPresent(now -> summary.put("now", now.toOffsetDateTime().toString()));
        summary.put("steps", byStep(run, SummaryWriter::summarise));
        summary.put("times", byStep(run, step -> times(step.definition().time())));
        summary.put("skipped", run.skipped());
        summary.put("warnings", run.warnings().stream().map(Fault::toString).toList());
        summary.put("inputs", run.inputs());
        summary.put("seeds", run.provenance().seeds());
        summary.put(
                "providers",
                run.provenance().providers().stream()
                        .map(SummaryWriter::summarise)
                        .toList());
        Map<String, Object> workers = new LinkedHashMap<>();
        run.steps().stream()
                .filter(step -> !step.workers().isEmpty())
                .forEach(step -> workers.put(
                        step.definition().id(),
                        step.workers().stream().map(SummaryWriter::summarise).toList()));
        if (!workers.isEmpty()) {
            summary.put("workers", workers);
        }
        JsonWriter.write(summary, folder.resolve("summary.json"));

        Map<String, Object> details = new LinkedHashMap<>();
        details.put("format", FORMAT);
        details.put("settings", run.study().settings());
        details.put("figures", byStep(run, step -> labels(step, run.study().currency())));
        JsonWriter.write(details, folder.resolve("details.json"));
    }

    private static Map<String, Object> byStep(RunRecord run, Function<StepRecord, Object> entry) {
        Map<String, Object> entries = new LinkedHashMap<>();
        run.steps().forEach(step -> entries.put(step.definition().id(), entry.apply(step)));
        return entries;
    }

    private static Map<String, Object> times(TimeGrid time) {
        Map<String, Object> edges = new LinkedHashMap<>();
        edges.put("start", time.stamp(0));
        edges.put("end", time.stamp(time.steps()));
        edges.put("zone", time.zone().getId());
        return edges;
    }

    private static Map<String, Object> labels(StepRecord step, String currency) {
        Map<String, Object> labels = new LinkedHashMap<>();
        step.result()
                .headlinesFirst()
                .forEach(figure -> labels.put(
                        figure.key(),
                        new TreeMap<>(Map.of(
                                "label",
                                figure.label(),
                                "unit",
                                figure.in(currency).unit()))));
        return labels;
    }

    private static Map<String, Object> summarise(StepRecord step) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("provider", step.provider());
        summary.put("version", step.version());
        if (step.solver() != null) {
            summary.put("solver", step.solver());
        }
        summary.put("status", step.result().status().key());
        summary.put("seconds", rounded(step.seconds()));
        step.result().figures().forEach(figure -> summary.put(figure.key(), figure.value()));
        summary.put("notes", step.result().notes());
        return summary;
    }

    private static Map<String, Object> summarise(WorkerInfo worker) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("name", worker.name());
        summary.put("threads", worker.threads());
        summary.put("state", worker.state().name().toLowerCase(Locale.ROOT));
        if (!worker.reason().isEmpty()) {
            summary.put("reason", worker.reason());
        }
        summary.put("tasks", worker.tasks());
        summary.put("replayed", worker.replayed());
        summary.put("calls", worker.calls());
        summary.put("busy_seconds", rounded(worker.busySeconds()));
        summary.put("overhead_seconds", rounded(worker.overheadSeconds()));
        summary.put("bytes_sent", worker.bytesSent());
        summary.put("bytes_received", worker.bytesReceived());
        return summary;
    }

    private static double rounded(double seconds) {
        return Math.round(seconds * 1e4) / 1e4;
    }

    private static Map<String, Object> summarise(Provenance.Origin provider) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("name", provider.name());
        summary.put("version", provider.version());
        summary.put("bundle", provider.bundle());
        if (!provider.sha256().isEmpty()) {
            summary.put("sha256", provider.sha256());
        }
        if (!provider.libraries().isEmpty()) {
            summary.put("libraries", provider.libraries());
        }
        return summary;
    }
}
