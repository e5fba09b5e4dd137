package io.headrace.io.series;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.Origin;
import io.headrace.io.text.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A comma-separated file whose first row names the columns. */
public record CsvTable(Path file, Row header, List<Row> rows) {
    /** The cells of one row, without the spaces around them. */
    public record Row(int line, List<String> cells) {}

    public static CsvTable parse(Path file, String text) {
        List<Row> rows = new ArrayList<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)) {
            for (CsvRecord record : reader) {
                List<String> cells = new ArrayList<>(record.getFields());
                cells.replaceAll(String::strip);
                if (Collections.frequency(cells, "") < cells.size()) {
                    rows.add(new Row((int) record.getStartingLineNumber(), cells));
                }
            }
        } catch (CsvParseException | IOException e) {
            int line = rows.isEmpty() ? 1 : rows.get(rows.size() - 1).line() + 1;
            throw new Origin(file, line).refuse("This is not valid CSV.", "Check the quotes in this row.");
        }
        if (rows.size() < 2) {
            throw new Origin(file, 1)
                    .refuse("The file has no values.", "It needs a row of headings, then a row for each time.");
        }
        CsvTable table = new CsvTable(file, rows.get(0), List.copyOf(rows.subList(1, rows.size())));
        table.checkShape();
        return table;
    }

    public Origin originOf(Row row) {
        return new Origin(file, row.line());
    }

    /** The position of the one column with a heading. */
    public int column(String name, Location namedAt) {
        int index = header.cells().indexOf(name);
        if (index < 0) {
            throw new InvalidInputException(
                    namedAt,
                    "%s has no column '%s'.".formatted(file.normalize(), name),
                    Suggestions.forUnknown(name, header.cells()));
        }
        if (index != header.cells().lastIndexOf(name)) {
            throw originOf(header).refuse("Two columns are headed '" + name + "'.", "Rename one of them.");
        }
        return index;
    }

    private void checkShape() {
        if (header.cells().size() < 2) {
            throw originOf(header)
                    .refuse(
                            "The file has only one column.",
                            "Separate the time and the values with commas, and write decimals with a point.");
        }
        if (Stamp.parse(header.cells().get(0)).isPresent()) {
            throw originOf(header)
                    .refuse("The first row holds values.", "Put a row of headings above it, such as 'time,price'.");
        }
        for (Row row : rows) {
            if (row.cells().size() != header.cells().size()) {
                throw originOf(row)
                        .refuse(
                                "The row has %s cells, but there are %s headings."
                                        .formatted(
                                                row.cells().size(),
                                                header.cells().size()),
                                "Give each row a cell per heading, and write decimals with a point.");
            }
        }
    }
}
