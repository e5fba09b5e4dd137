package io.headrace.io.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.headrace.api.fault.Numbers;
import io.headrace.api.result.Column;
import io.headrace.api.result.Table;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Writes each table of each step as {@code <id>/<name>.csv}. */
@Component(service = ResultWriter.class)
public final class TableWriter implements ResultWriter {
    /** Enough to replay a plan from its file, and few enough to hide binary rounding. */
    private static final MathContext DIGITS = new MathContext(12);

    private static final Pattern FORMULA = Pattern.compile("(?s)([\\t\\r]|\\s*[-+=@]).*");

    /** A spreadsheet that splits at semicolons or tabs would otherwise start a new cell inside a name. */
    private static final QuoteStrategy AT_ANY_SEPARATOR = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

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
        for (StepRecord step : run.steps()) {
            for (Table table : step.result().tables()) {
                write(
                        table,
                        Files.createDirectories(folder.resolve(step.definition().id()))
                                .resolve(table.name() + ".csv"));
            }
        }
    }

    static void write(Table table, Path file) throws IOException {
        try (CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(AT_ANY_SEPARATOR)
                .build(file)) {
            csv.writeRecord(
                    table.columns().stream().map(column -> inert(column.name())).toList());
            for (int row = 0; row < table.rows(); row++) {
                int index = row;
                csv.writeRecord(table.columns().stream()
                        .map(column -> cell(column, index))
                        .toList());
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String cell(Column column, int row) {
        if (column instanceof Column.Textual text) {
            return inert(text.values().get(row));
        }
        double value = ((Column.Numeric) column).values().at(row);
        return Double.isNaN(value) ? "" : Numbers.rounded(value, DIGITS);
    }

    /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
    private static String inert(String text) {
        return FORMULA.matcher(text).matches() ? "'" + text : text;
    }
}
