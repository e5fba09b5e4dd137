package io.headrace.io.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.headrace.api.fault.Numbers;
import io.headrace.api.result.Column;
import io.headrace.api.result.Table;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import io.headrace.io.text.Numerals;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A way to write tables as CSV files. */
enum CsvDialect {
    PLAIN(',', '.', LineDelimiter.LF, "", ".csv"),

    /** Excel takes a file for UTF-8 only if it has the byte-order mark. */
    DECIMAL_COMMA(';', ',', LineDelimiter.CRLF, "\uFEFF", ".decimal-comma.csv");

    /** Enough to replay a plan from its file, and few enough to hide binary rounding. */
    static final MathContext DIGITS = new MathContext(12);

    private static final Pattern FORMULA = Pattern.compile("(?s)([\\t\\r]|\\s*[-+=@]).*");

    /** A spreadsheet that splits at another separator would otherwise start a new cell inside a name. */
    private static final QuoteStrategy AT_ANY_SEPARATOR = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            int comma = value.indexOf(',');
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0 || (comma >= 0 && !Numerals.isNumber(value));
        }
    };

    private final char separator;
    private final char decimalMark;
    private final LineDelimiter lineEnd;
    private final String start;
    private final String ending;

    CsvDialect(char separator, char decimalMark, LineDelimiter lineEnd, String start, String ending) {
        this.separator = separator;
        this.decimalMark = decimalMark;
        this.lineEnd = lineEnd;
        this.start = start;
        this.ending = ending;
    }

    /** Writes each table of each step into the step's folder. */
    void write(RunRecord run, Path folder) throws IOException {
        for (StepRecord step : run.steps()) {
            for (Table table : step.result().tables()) {
                write(
                        table,
                        Files.createDirectories(folder.resolve(step.definition().id()))
                                .resolve(table.name() + ending));
            }
        }
    }

    void write(Table table, Path file) throws IOException {
        try (Writer text = new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8);
                CsvWriter csv = CsvWriter.builder()
                        .fieldSeparator(separator)
                        .lineDelimiter(lineEnd)
                        .quoteStrategy(AT_ANY_SEPARATOR)
                        .build(text.append(start))) {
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

    static boolean startsLikeFormula(String text) {
        return FORMULA.matcher(text).matches();
    }

    private String cell(Column column, int row) {
        if (column instanceof Column.Textual text) {
            return inert(text.values().get(row));
        }
        double value = ((Column.Numeric) column).values().at(row);
        return Double.isNaN(value) ? "" : Numbers.rounded(value, DIGITS).replace('.', decimalMark);
    }

    /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
    private static String inert(String text) {
        return startsLikeFormula(text) ? "'" + text : text;
    }
}
