package io.headrace.io.table;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.Faults;
import io.headrace.io.document.Origin;
import io.headrace.io.sheet.Sheet;
import io.headrace.io.sheet.SheetFile;
import io.headrace.io.text.Names;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The tables of one file, and the choice among them. Not thread-safe. */
public final class TableFile {
    private final SheetFile content;
    private final Map<Sheet, List<Table>> tables = new HashMap<>();
    private final Set<Table> checked = new HashSet<>();

    public TableFile(SheetFile content) {
        this.content = content;
    }

    public SheetFile content() {
        return content;
    }

    /** The names of the sheets that hold a table, or something that fails to be one. */
    public List<String> sheetNames() {
        return content.sheets().stream()
                .filter(this::holdsTable)
                .map(Sheet::name)
                .toList();
    }

    /**
     * The one table that is meant.
     *
     * @param number its place among its sheet's tables, from 1
     */
    public Table table(Optional<String> sheetName, Optional<Integer> number, Location namedAt, Faults faults) {
        Sheet sheet = sheetName.isPresent() ? named(sheetName.get(), namedAt) : only(namedAt);
        List<Table> found = tablesOf(sheet);
        if (found.isEmpty()) {
            throw noTable(sheet);
        } else if (number.isPresent() && number.get() > found.size()) {
            throw new InvalidInputException(
                    namedAt, "%s has no table %s.".formatted(path(), number.get()), chooseAmong(found));
        }
        Table table = number.isPresent() ? found.get(number.get() - 1) : main(found, namedAt, faults);
        if (!checked.contains(table)) {
            table.checkWidths();
            checked.add(table);
        }
        return table;
    }

    private Sheet named(String name, Location namedAt) {
        List<String> names = content.sheets().stream().map(Sheet::name).toList();
        int index = names.contains(name)
                ? names.indexOf(name)
                : names.stream().map(Names::folded).toList().indexOf(Names.folded(name));
        if (index < 0) {
            throw new InvalidInputException(
                    namedAt,
                    "%s has no sheet '%s'.".formatted(path(), name),
                    names.equals(List.of("")) ? "Leave 'sheet' out." : Suggestions.forUnknown(name, names));
        }
        return content.sheets().get(index);
    }

    private Sheet only(Location namedAt) {
        if (content.sheets().size() == 1) {
            return content.sheets().get(0);
        }
        List<String> names = sheetNames();
        if (names.isEmpty()) {
            throw new Origin(content.file(), 0)
                    .refuse(
                            "No sheet has a table of times and values.",
                            "Give one a row of headings, then a row for each time.");
        } else if (names.size() > 1) {
            throw new InvalidInputException(
                    namedAt,
                    "%s has %s sheets with series, and none is named.".formatted(path(), names.size()),
                    "Set 'sheet' to one of: " + Names.listed(names) + ".");
        }
        return named(names.get(0), namedAt);
    }

    private boolean holdsTable(Sheet sheet) {
        return new Faults().attempt(() -> !tablesOf(sheet).isEmpty()).orElse(true);
    }

    /** Dated metadata above a series is no table to choose. */
    private List<Table> tablesOf(Sheet sheet) {
        return tables.computeIfAbsent(sheet, key -> {
            List<Table> all = TableFinder.in(sheet);
            List<Table> series = new ArrayList<>(all);
            series.removeIf(TableFinder::isMetadata);
            return series.isEmpty() ? all : series;
        });
    }

    /** The first, if those below it are shorter tables of something else. */
    private Table main(List<Table> found, Location namedAt, Faults faults) {
        Table first = found.get(0);
        List<Table> others = found.subList(1, found.size());
        if (others.isEmpty()) {
            return first;
        }
        if (Collections.max(others, Comparator.comparingInt(table -> table.rows().length))
                                .rows()
                                .length
                        >= first.rows().length
                || others.stream()
                        .anyMatch(other ->
                                other.headings().names().equals(first.headings().names()))) {
            throw new InvalidInputException(
                    namedAt,
                    "%s has %s tables of series, and none is chosen.".formatted(path(), found.size()),
                    chooseAmong(found));
        }
        faults.warn(others.get(0)
                .headings()
                .origin()
                .fault("Another table of series begins here, and only the first is read.", chooseAmong(found)));
        return first;
    }

    private static String chooseAmong(List<Table> found) {
        return "Set 'table' to one of: "
                + Names.listed(IntStream.range(0, found.size())
                        .mapToObj(i -> (i + 1) + " (" + found.get(i).place() + ")")
                        .toList())
                + ".";
    }

    private static InvalidInputException noTable(Sheet sheet) {
        if (sheet.rows() < 2) {
            return new Origin(sheet.file(), 1)
                    .refuse("The file has no values.", "It needs a row of headings, then a row for each time.");
        } else if (IntStream.range(0, sheet.rows()).allMatch(row -> sheet.width(row) == 1)) {
            return sheet.originOf(0)
                    .refuse(
                            "The file has only one column.",
                            "Separate the time and the values with commas, semicolons or tabs.");
        }
        int row = IntStream.range(1, sheet.rows())
                .filter(each -> Numerals.startsLikeNumber(sheet.cell(each, 0)))
                .findFirst()
                .orElse(sheet.rows() - 1);
        return sheet.originOf(row)
                .refuse(
                        "No column holds times beside values: %s is not a time."
                                .formatted(Names.quoted(sheet.cell(row, 0))),
                        Stamp.ADVICE);
    }

    private Path path() {
        return content.file().normalize();
    }
}
