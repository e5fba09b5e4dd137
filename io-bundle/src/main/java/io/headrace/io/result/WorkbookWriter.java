package io.headrace.io.result;

import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Writes {@code results.xlsx}. The work is in a class of its own, so that other runs never load its library. */
@Component(service = ResultWriter.class)
public final class WorkbookWriter implements ResultWriter {
    @Override
    public String name() {
        return "workbook";
    }

    @Override
    public String description() {
        return "On request, writes the figures and all tables as results.xlsx.";
    }

    @Override
    public boolean isOnRequest() {
        return true;
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        ResultWorkbook.write(run, folder.resolve("results.xlsx"));
    }
}
