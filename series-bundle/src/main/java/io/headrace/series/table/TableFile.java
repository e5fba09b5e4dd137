package io.headrace.series.table;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.Faults;
import io.headrace.io.document.Origin;
import io.headrace.io.text.Names;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.Stamp;
import io.headrace.series.sheet.Sheet;
import io.headrace.series.sheet.SheetFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of one file, and the choice among them. Not thread-safe. */
public final class TableFile {
    private final SheetFile content;
    private final Map<Sheet, List<Table>> tables = new HashMap<>();
    private final Map<Sheet, Optional<PeriodColumns>> periodColumns = new HashMap<>();
    private final Map<Sheet, Sheet> periodRows = new HashMap<>();

    public TableFile(SheetFile content) {
        this.content = content;
    }

    public SheetFile content() {
        return content;
    }

    /** The names of the sheets that hold a table, or something that fails to be one. */
    public List<String> sheetNames() {
        List<Sheet> holding = content.sheets().stream().filter(this::holdsTable).toList();
        List<Sheet> series =
                holding.stream().filter(sheet -> !isDatedMetadata(sheet)).toList();
        return (series.isEmpty() ? holding : series).stream().map(Sheet::name).toList();
    }

    /** A reply's list of codes or means, whose one time is that of the whole reply. */
    private boolean isDatedMetadata(Sheet sheet) {
        return new Faults()
                .attempt(() ->
                        !tablesOf(sheet).isEmpty() && tablesOf(sheet).stream().allMatch(Table::isOfOneMoment))
                .orElse(false);
    }

    /** The one table that is meant. */
    public Table table(TableChoice choice, Location namedAt, Faults faults) {
        Optional<Integer> number = choice.number();
        Sheet sheet = arranged(
                choice.sheet().isPresent() ? named(choice.sheet().get(), namedAt) : only(choice, namedAt),
                choice,
                faults);
        List<Table> found = tablesOf(sheet);
        if (found.isEmpty()) {
            throw noTable(sheet);
        } else if (number.isPresent() && number.get() > found.size()) {
            throw new InvalidInputException(
                    namedAt, "%s has no table %s.".formatted(path(), number.get()), chooseAmong(found));
        }
        return number.isPresent() ? found.get(number.get() - 1) : main(found, namedAt, faults);
    }

    /** The warning if the file calls a column's values preliminary: in their rows, or in a list that names it. */
    public Optional<Fault> preliminary(Table table, int column, int[] rows) {
        String heading = table.headings().name(column);
        String name = heading.substring(heading.lastIndexOf('.') + 1);
        Sheet own = table.sheet();
        Stream<Origin> inRows = IntStream.range(0, table.headings().size())
                .filter(other -> table.headings().name(other).matches("(?i).*stat(e|us)"))
                .flatMap(other -> Arrays.stream(rows).filter(row -> isPreliminary(own.cell(row, other))))
                .mapToObj(own::originOf);
        Stream<Origin> inLists = content.sheets().stream()
                .filter(sheet -> sheet.name().matches("(?i).*stat(es?|us)"))
                .flatMap(sheet -> IntStream.range(1, sheet.rows())
                        .filter(row -> sheet.cells(row).stream().anyMatch(TableFile::isPreliminary))
                        .filter(row -> sheet.cells(row).stream()
                                .anyMatch(cell -> List.of(cell.split(", ")).contains(name)))
                        .mapToObj(sheet::originOf));
        return Stream.concat(inRows, inLists)
                .findFirst()
                .map(origin -> origin.fault(
                        "The values under '%s' are preliminary, and may still change.".formatted(heading),
                        "Download them again when they are final."));
    }

    private static boolean isPreliminary(String cell) {
        return cell.equalsIgnoreCase("preliminary");
    }

    /** With a row for each period, if the sheet has a column for each and the study does not mean those as series. */
    private Sheet arranged(Sheet sheet, TableChoice choice, Faults faults) {
        PeriodColumns across =
                periodColumns.computeIfAbsent(sheet, PeriodColumns::in).orElse(null);
        if (across == null) {
            if (choice.periodsAcross().orElse(false)) {
                throw new Origin(sheet.file(), 0)
                        .refuse("No row of headings runs through the periods of a day.", "Leave 'across' out.");
            }
            return sheet;
        }
        boolean periods = choice.periodsAcross()
                .orElse(!(choice.members() && across.isAmbiguous())
                        && choice.column().filter(across::hasHeading).isEmpty());
        if (choice.periodsAcross().isEmpty() && (across.isAmbiguous() || !periods)) {
            faults.warn(across.origin()
                    .fault(
                            "The %s numbered columns are read as %s."
                                    .formatted(
                                            across.count(),
                                            periods
                                                    ? "the periods of each day"
                                                    : "series, but they may be the periods of each day"),
                            "Set 'across' to periods or series, to say which they are."));
        }
        return periods ? periodRows.computeIfAbsent(sheet, key -> across.asRows()) : sheet;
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

    private Sheet only(TableChoice choice, Location namedAt) {
        if (content.sheets().size() == 1) {
            return content.sheets().get(0);
        }
        List<String> names = sheetNames();
        if (names.size() > 1 && choice.column().isPresent()) {
            names = narrowed(
                    names,
                    name -> hasColumn(named(name, namedAt), choice.column().get()));
        }
        // A reply's sums and means are of its series, but a workbook's sheets are named as their author likes.
        boolean reply = content.encoding().isPresent();
        names = narrowed(names, name -> !reply || !HeadingWords.STATISTIC.isIn(name));
        Sheet last = content.sheets().isEmpty()
                ? null
                : content.sheets().get(content.sheets().size() - 1);
        if (names.isEmpty() && reply && last != null && last.rows() == 0) {
            throw new Origin(content.file(), 0)
                    .refuse(
                            "The reply is empty: its list '%s' has no records.".formatted(last.name()),
                            "Download it again, for a time and a place that have data.");
        } else if (names.isEmpty()) {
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

    private static List<String> narrowed(List<String> names, Predicate<String> test) {
        List<String> left = names.stream().filter(test).toList();
        return left.isEmpty() ? names : left;
    }

    private boolean hasColumn(Sheet sheet, String name) {
        return new Faults()
                .attempt(() -> tablesOf(sheet).stream()
                        .anyMatch(table -> table.headings().has(name)))
                .orElse(true);
    }

    private boolean holdsTable(Sheet sheet) {
        return new Faults().attempt(() -> !tablesOf(sheet).isEmpty()).orElse(true)
                || periodColumns.computeIfAbsent(sheet, PeriodColumns::in).isPresent();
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
                    .refuse(
                            "The file has no values, so it is empty.",
                            "It needs a row of headings, then a row for each time.");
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
        Optional<String> formula =
                sheet.cells(row).stream().filter(Table::isFormula).findFirst();
        if (formula.isPresent()) {
            return sheet.originOf(row).refuse(Names.quoted(formula.get()) + " was never calculated.", Table.CALCULATE);
        }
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
