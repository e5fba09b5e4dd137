package io.headrace.io.result;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.result.Column;
import io.headrace.api.result.Figure;
import io.headrace.api.result.Table;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A run as a workbook: a summary, and then a sheet for each table, or several where one cannot hold it. */
final class ResultWorkbook {
    /** The version of this layout, which stands in the summary. */
    private static final int FORMAT = 1;

    private static final int LONGEST_NAME = 31;
    private static final int ROWS_PER_FLUSH = 1000;
    private static final int NUMBER_WIDTH = 14;
    private static final int TEXT_WIDTH = 26;

    private final Workbook book;
    private final List<Part> parts = new ArrayList<>();
    private final Set<String> names = new HashSet<>(Set.of("summary"));

    /** What one sheet holds of a table. */
    private record Part(String sheet, String step, Table table, int firstRow, int firstColumn) {}

    private ResultWorkbook(Workbook book) {
        this.book = book;
    }

    static void write(RunRecord run, Path file) throws IOException {
        try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(file));
                Workbook book = new Workbook(stream, "Headrace", null)) {
            ResultWorkbook results = new ResultWorkbook(book);
            run.steps().forEach(results::plan);
            results.summary(run);
            for (Part part : results.parts) {
                results.sheet(part);
            }
        }
    }

    private void plan(StepRecord step) {
        String id = step.definition().id();
        for (Table table : step.result().tables()) {
            for (int row = 0; row < Math.max(1, table.rows()); row += Worksheet.MAX_ROWS - 1) {
                for (int column = 0; column < table.columns().size(); column += Worksheet.MAX_COLS) {
                    parts.add(new Part(freeName(id + " " + table.name()), id, table, row, column));
                }
            }
        }
    }

    /** Spreadsheets keep a sheet's name short, and do not tell the letter cases apart. */
    private String freeName(String wanted) {
        for (int number = 1; ; number++) {
            String suffix = number == 1 ? "" : " " + number;
            String name = wanted.substring(0, Math.min(wanted.length(), LONGEST_NAME - suffix.length())) + suffix;
            if (names.add(name.toLowerCase(Locale.ROOT))) {
                return name;
            }
        }
    }

    private void summary(RunRecord run) throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of("step", "item", "value", "unit"));
        rows.add(List.of("", "Study", run.study().title()));
        rows.add(List.of("", "Format", (double) FORMAT));
        for (Fault warning : run.warnings()) {
            rows.add(List.of("", "Warning", warning.toString()));
        }
        for (StepRecord step : run.steps()) {
            String id = step.definition().id();
            rows.add(List.of(id, "Status", step.result().status().key()));
            for (Figure figure : step.result().figures()) {
                rows.add(List.of(id, figure.label(), figure.value(), figure.unit()));
            }
            step.result().notes().forEach(note -> rows.add(List.of(id, "Note", note)));
        }
        run.skipped().forEach(id -> rows.add(List.of(id, "Status", "skipped")));
        parts.forEach(
                part -> rows.add(List.of(part.step(), "Sheet: " + part.table().title(), part.sheet())));
        try (Worksheet sheet = book.newWorksheet("summary")) {
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < rows.get(row).size(); column++) {
                    sheet.width(column, column == 1 ? 2 * TEXT_WIDTH : TEXT_WIDTH);
                    put(sheet, row, column, rows.get(row).get(column));
                }
            }
            sheet.range(0, 0, 0, 3).style().bold().set();
        }
    }

    private void sheet(Part part) throws IOException {
        List<Column> all = part.table().columns();
        List<Column> columns =
                all.subList(part.firstColumn(), Math.min(all.size(), part.firstColumn() + Worksheet.MAX_COLS));
        int rows = Math.min(part.table().rows() - part.firstRow(), Worksheet.MAX_ROWS - 1);
        try (Worksheet sheet = book.newWorksheet(part.sheet())) {
            sheet.freezePane(0, 1);
            for (int i = 0; i < columns.size(); i++) {
                Column column = columns.get(i);
                int width = Math.max(
                        column.name().length() + 2, column instanceof Column.Textual ? TEXT_WIDTH : NUMBER_WIDTH);
                sheet.width(i, Math.min(width, Worksheet.MAX_COL_WIDTH));
                put(sheet, 0, i, column.name());
                sheet.style(0, i).bold().set();
            }
            for (int row = 0; row < rows; row++) {
                for (int i = 0; i < columns.size(); i++) {
                    put(sheet, row + 1, i, value(columns.get(i), part.firstRow() + row));
                }
                if (row % ROWS_PER_FLUSH == ROWS_PER_FLUSH - 1) {
                    sheet.flush();
                }
            }
        }
    }

    private static Object value(Column column, int row) {
        return column instanceof Column.Textual text
                ? text.values().get(row)
                : ((Column.Numeric) column).values().at(row);
    }

    private static void put(Worksheet sheet, int row, int column, Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            sheet.value(row, column, new BigDecimal(Numbers.rounded(number, CsvDialect.DIGITS)));
        } else if (!value.equals(Double.NaN) && !value.equals("")) {
            sheet.value(row, column, value.toString());
            // A text cell is never run, and the text format keeps it so when someone edits it.
            if (CsvDialect.startsLikeFormula(value.toString())) {
                sheet.style(row, column).format("@").set();
            }
        }
    }
}
