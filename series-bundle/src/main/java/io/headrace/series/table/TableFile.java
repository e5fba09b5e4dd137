package io.headrace.series.table;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.Timestamp;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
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
    private final Map<CellGrid, List<TimedTable>> tables = new HashMap<>();
    private final Map<CellGrid, Optional<PeriodColumns>> periodColumns = new HashMap<>();
    private final Map<CellGrid, CellGrid> periodRows = new HashMap<>();

    public TableFile(SheetFile content) {
        this.content = content;
    }

    public SheetFile content() {
        return content;
    }

    /** The names of the sheets that hold a table, or something that fails to be one. */
    public List<String> sheetNames() {
        List<CellGrid> holding =
                content.sheets().stream().filter(this::holdsTable).toList();
        List<CellGrid> series =
                holding.stream().filter(sheet -> !isDatedMetadata(sheet)).toList();
        return (series.isEmpty() ? holding : series)
                .stream().map(CellGrid::name).toList();
    }

    /** A reply's list of codes or means, whose one time is that of the whole reply. */
    private boolean isDatedMetadata(CellGrid sheet) {
        return new FaultCollector()
                .attempt(() ->
                        !tablesOf(sheet).isEmpty() && tablesOf(sheet).stream().allMatch(TimedTable::isOfOneMoment))
                .orElse(false);
    }

    /** The one table that is meant. */
    public TimedTable table(TableChoice choice, Location namedAt, FaultCollector faults) {
        Optional<Integer> number = choice.number();
        CellGrid sheet = arranged(
                choice.sheet().isPresent() ? named(choice.sheet().get(), namedAt) : only(choice, namedAt),
                choice,
                faults);
        List<TimedTable> found = tablesOf(sheet);
        if (found.isEmpty()) {
            throw noTable(sheet);
        } else if (number.isPresent() && number.get() > found.size()) {
            throw new InvalidInputException(
                    namedAt, "%s has no table %s.".formatted(path(), number.get()), chooseAmong(found));
        }
        return number.isPresent() ? found.get(number.get() - 1) : main(found, namedAt, faults);
    }

    /** The warning if the file calls a column's values preliminary: in their rows, or in a list that names it. */
    public Optional<Fault> preliminary(TimedTable table, int column, int[] rows) {
        String heading = table.headings().name(column);
        String name = heading.substring(heading.lastIndexOf('.') + 1);
        CellGrid own = table.sheet();
        Stream<SourcePosition> inRows = table.columnsHeaded("status", other -> other.matches("(?i).*stat(e|us)"))
                .flatMap(other -> Arrays.stream(rows).filter(row -> isPreliminary(own.cell(row, other))))
                .mapToObj(own::originOf);
        Stream<SourcePosition> inLists = content.sheets().stream()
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
    private CellGrid arranged(CellGrid sheet, TableChoice choice, FaultCollector faults) {
        PeriodColumns across =
                periodColumns.computeIfAbsent(sheet, PeriodColumns::in).orElse(null);
        if (across == null) {
            if (choice.periodsAcross().orElse(false)) {
                throw new SourcePosition(sheet.file(), 0)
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

    private CellGrid named(String name, Location namedAt) {
        List<String> names = content.sheets().stream().map(CellGrid::name).toList();
        int index = names.contains(name)
                ? names.indexOf(name)
                : names.stream().map(TypedNames::folded).toList().indexOf(TypedNames.folded(name));
        if (index < 0) {
            throw new InvalidInputException(
                    namedAt,
                    "%s has no sheet '%s'.".formatted(path(), name),
                    names.equals(List.of("")) ? "Leave 'sheet' out." : Suggestions.forUnknown(name, names));
        }
        return content.sheets().get(index);
    }

    private CellGrid only(TableChoice choice, Location namedAt) {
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
        CellGrid last = content.sheets().isEmpty()
                ? null
                : content.sheets().get(content.sheets().size() - 1);
        if (names.isEmpty() && reply && last != null && last.rows() == 0) {
            throw new SourcePosition(content.file(), 0)
                    .refuse(
                            "The reply is empty: its list '%s' has no records.".formatted(last.name()),
                            "Download it again, for a time and a place that have data.");
        } else if (names.isEmpty()) {
            throw new SourcePosition(content.file(), 0)
                    .refuse(
                            "No sheet has a table of times and values.",
                            "Give one a row of headings, then a row for each time.");
        } else if (names.size() > 1) {
            throw new InvalidInputException(
                    namedAt,
                    "%s has %s sheets with series, and none is named.".formatted(path(), names.size()),
                    "Set 'sheet' to one of: " + TypedNames.listed(names) + ".");
        }
        return named(names.get(0), namedAt);
    }

    private static List<String> narrowed(List<String> names, Predicate<String> test) {
        List<String> left = names.stream().filter(test).toList();
        return left.isEmpty() ? names : left;
    }

    private boolean hasColumn(CellGrid sheet, String name) {
        return new FaultCollector()
                .attempt(() -> tablesOf(sheet).stream()
                        .anyMatch(table -> table.headings().has(name)))
                .orElse(true);
    }

    private boolean holdsTable(CellGrid sheet) {
        return new FaultCollector().attempt(() -> !tablesOf(sheet).isEmpty()).orElse(true)
                || periodColumns.computeIfAbsent(sheet, PeriodColumns::in).isPresent();
    }

    /** Dated metadata above a series is no table to choose. */
    private List<TimedTable> tablesOf(CellGrid sheet) {
        return tables.computeIfAbsent(sheet, key -> {
            List<TimedTable> all = TableFinder.in(sheet);
            List<TimedTable> series = new ArrayList<>(all);
            series.removeIf(TableFinder::isMetadata);
            return series.isEmpty() ? all : series;
        });
    }

    /** The first, if those below it are shorter tables of something else. */
    private TimedTable main(List<TimedTable> found, Location namedAt, FaultCollector faults) {
        TimedTable first = found.get(0);
        List<TimedTable> others = found.subList(1, found.size());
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

    private static String chooseAmong(List<TimedTable> found) {
        return "Set 'table' to one of: "
                + TypedNames.listed(IntStream.range(0, found.size())
                        .mapToObj(i -> (i + 1) + " (" + found.get(i).place() + ")")
                        .toList())
                + ".";
    }

    private static InvalidInputException noTable(CellGrid sheet) {
        if (sheet.rows() < 2) {
            return new SourcePosition(sheet.file(), 1)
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
                sheet.cells(row).stream().filter(TimedTable::isFormula).findFirst();
        if (formula.isPresent()) {
            return sheet.originOf(row)
                    .refuse(TypedNames.quoted(formula.get()) + " was never calculated.", TimedTable.CALCULATE);
        }
        return sheet.originOf(row)
                .refuse(
                        "No column holds times beside values: %s is not a time."
                                .formatted(TypedNames.quoted(sheet.cell(row, 0))),
                        Timestamp.ADVICE);
    }

    private Path path() {
        return content.file().normalize();
    }
}
