package io.headrace.io.result;

import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Writes each table of each step as {@code <id>/<name>.decimal-comma.csv}. */
@Component(service = ResultWriter.class)
public final class DecimalCommaWriter implements ResultWriter {
    @Override
    public String name() {
        return "decimal-comma";
    }

    @Override
    public String description() {
        return "On request, writes the tables with semicolons and decimal commas too, for spreadsheets in such locales.";
    }

    @Override
    public boolean isOnRequest() {
        return true;
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        CsvDialect.DECIMAL_COMMA.write(run, folder);
    }
}
