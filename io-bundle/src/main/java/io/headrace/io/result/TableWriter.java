package io.headrace.io.result;

import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Writes each table of each step as {@code <id>/<name>.csv}. */
@Component(service = ResultWriter.class)
public final class TableWriter implements ResultWriter {
    @Override
    public String name() {
        return "tables";
    }

    @Override
    public String description() {
        return "Writes each step's tables as CSV files.";
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        CsvDialect.PLAIN.write(run, folder);
    }
}
