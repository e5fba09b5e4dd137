package io.headrace.io.result;

import io.headrace.api.result.Document;
import io.headrace.api.result.ExportFile;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import io.headrace.io.text.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Writes each document of each step as {@code <id>/<name>.json}, with every digit of its numbers, and each export as it is. */
@Component(service = ResultWriter.class)
public final class DocumentWriter implements ResultWriter {
    @Override
    public String name() {
        return "documents";
    }

    @Override
    public String description() {
        return "Writes what later studies can load, as versioned JSON files, and the files for other parties.";
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        for (StepRecord step : run.steps()) {
            for (ExportFile file : step.result().exports()) {
                Files.writeString(
                        Files.createDirectories(folder.resolve(step.definition().id()))
                                .resolve(file.name()),
                        file.text());
            }
            for (Document document : step.result().documents()) {
                Map<String, Object> content = new LinkedHashMap<>(Map.of("format", document.format()));
                content.putAll(document.content());
                JsonWriter.write(
                        content,
                        Files.createDirectories(folder.resolve(step.definition().id()))
                                .resolve(document.name() + ".json"));
            }
        }
    }
}
