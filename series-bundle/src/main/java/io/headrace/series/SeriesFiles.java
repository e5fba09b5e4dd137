package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SeriesReader;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.FileLimit;
import io.headrace.io.document.TextFiles;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.SheetFile;
import io.headrace.series.table.ColumnHeadings;
import io.headrace.series.table.SummaryColumns;
import io.headrace.series.table.TableFile;
import io.headrace.series.table.TimedTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The series files of one study, each parsed once. A file that cannot be used is refused with an
 * {@link InvalidInputException}, and warnings go to the given {@link FaultCollector}. Not thread-safe.
 */
public final class SeriesFiles {
    private final ReadContext context;
    private final Map<Path, TableFile> files = new HashMap<>();
    private final Map<Path, InvalidInputException> refused = new HashMap<>();
    private final Map<List<Object>, RowSelection> selections = new HashMap<>();
    private final UnitCheck units = new UnitCheck();

    public SeriesFiles(ReadContext context) {
        this.context = context;
    }

    /** One column, without a gap in a grid's horizon. It need not be named if the file has no other. */
    public History covering(SeriesSource source, Dimension measure, TimeGrid time, FaultCollector faults) {
        RowSelection selection = selection(source, faults);
        return read(selection, onlyColumn(selection, source, faults), source, measure, faults)
                .covering(time, faults);
    }

    /** The named column, or else every one, as means over a grid's steps. */
    public List<Member> members(SeriesSource source, Dimension measure, TimeGrid time, FaultCollector faults) {
        RowSelection selection = selection(source, true, faults);
        TimedTable table = selection.table();
        List<Integer> columns =
                named(selection, source).map(List::of).orElseGet(() -> allMembers(selection, source, faults));
        FileLimit.MEMBER_VALUES.check(
                (long) columns.size() * time.steps(), table.headings().origin());
        List<Member> members = new ArrayList<>();
        for (int column : columns) {
            members.add(new Member(
                    table.headings().name(column),
                    read(selection(table, source, OptionalInt.of(column)), column, source, measure, faults)
                            .covering(time, faults)
                            .means(time)));
        }
        return members;
    }

    /** All of one column, gaps included. */
    public History history(SeriesSource source, Dimension measure, FaultCollector faults) {
        RowSelection selection = selection(source, faults);
        return read(selection, onlyColumn(selection, source, faults), source, measure, faults)
                .history(faults);
    }

    Optional<SeriesReader.StatedCurrency> currency() {
        return units.currency();
    }

    TableFile file(SeriesSource source) {
        Path path = source.file();
        if (refused.containsKey(path)) {
            throw refused.get(path);
        } else if (!files.containsKey(path)) {
            byte[] content = TextFiles.bytes(path, source.namedAt(), context);
            try {
                files.put(path, new TableFile(SheetFile.of(path, content)));
            } catch (InvalidInputException e) {
                refused.put(path, e);
                throw e;
            }
        }
        return Objects.requireNonNull(files.get(path));
    }

    RowSelection selection(SeriesSource source, FaultCollector faults) {
        return selection(source, false, faults);
    }

    /** With the times of one column, which may have its own. */
    RowSelection selection(TimedTable table, SeriesSource source, OptionalInt column) {
        OptionalInt own = column.isPresent() && source.times().column().isEmpty()
                ? table.ownTimes(column.getAsInt())
                : OptionalInt.empty();
        return selections.computeIfAbsent(
                List.of(table, source.where(), source.times(), source.keys().get(SeriesKeys.JOIN), own),
                key -> new RowSelection(table, source, own));
    }

    private RowSelection selection(SeriesSource source, boolean members, FaultCollector faults) {
        TimedTable table = file(source).table(source.choice(members), source.namedAt(), faults);
        // A table that is bad throughout says so before its headings are searched.
        table.badRows();
        return selection(
                table,
                source,
                source.keys().find(SeriesKeys.COLUMN).filter(table.headings()::has).stream()
                        .mapToInt(name -> table.headings().column(name, source.namedAt()))
                        .findFirst());
    }

    private FileSeries read(
            RowSelection selection, int column, SeriesSource source, Dimension measure, FaultCollector faults) {
        // A damaged file has both its times and its numbers wrong, and each fault explains the other.
        FaultCollector both = new FaultCollector();
        Optional<Timeline> timeline = both.attempt(() -> selection.timeline(faults));
        Optional<ColumnValues> values = both.attempt(() -> new ColumnValues(selection, column, source, measure));
        both.throwIfAny();
        units.check(selection, column, measure, source, faults);
        if (measure == Dimension.PRICE) {
            file(source)
                    .preliminary(selection.table(), column, selection.rows())
                    .ifPresent(faults::warn);
        }
        return new FileSeries(selection, timeline.orElseThrow(), values.orElseThrow(), source);
    }

    static Optional<Integer> named(RowSelection selection, SeriesSource source) {
        return source.keys()
                .find(SeriesKeys.COLUMN)
                .map(name -> selection.table().headings().column(name, source.namedAt()));
    }

    /** An empty column counts, so that a member without values is refused and not dropped. */
    private static List<Integer> allMembers(RowSelection selection, SeriesSource source, FaultCollector faults) {
        if (selection.numeric().isEmpty()) {
            throw noValues(selection, source);
        }
        List<Integer> columns = new ArrayList<>(selection.numeric());
        columns.addAll(selection.holding(TimedTable.ColumnContent.NOTHING));
        Collections.sort(columns);
        List<Integer> statistics = SummaryColumns.among(selection.table().headings(), columns);
        columns.removeAll(statistics);
        passOver(selection, statistics, "is no member, since it sums up the others", faults);
        List<Integer> constant =
                columns.stream().filter(selection::isConstantCode).toList();
        if (constant.size() == 1 && columns.size() > 2) {
            ColumnHeadings headings = selection.table().headings();
            if (SummaryColumns.standsApart(headings, constant.get(0), columns)) {
                columns.removeAll(constant);
                passOver(
                        selection,
                        constant,
                        "is no member, since it has one number in every row, as a station's would",
                        faults);
            } else {
                faults.warn(headings.origin()
                        .fault(
                                "The member '%s' has the same whole number in every row."
                                        .formatted(headings.name(constant.get(0))),
                                "If it is a station's number, leave it out by naming it in 'where'."));
            }
        }
        passOver(
                selection,
                selection.holding(TimedTable.ColumnContent.TEXT),
                "is no member, since it holds no numbers",
                faults);
        passOver(
                selection,
                selection.holding(TimedTable.ColumnContent.ABSENT),
                "is no member, since no row reaches it",
                faults);
        return columns;
    }

    private static int onlyColumn(RowSelection selection, SeriesSource source, FaultCollector faults) {
        Optional<Integer> named = named(selection, source);
        if (named.isPresent()) {
            return named.get();
        }
        List<Integer> columns = selection.numeric();
        if (columns.isEmpty()) {
            throw noValues(selection, source);
        }
        List<String> names = columns.stream()
                .limit(1000)
                .map(selection.table().headings()::key)
                .toList();
        if (columns.size() > 1 && !(selection.table().lacksHeadings() && selection.areAlike(columns))) {
            FaultCollector all = new FaultCollector();
            all.add(new Fault(
                    source.namedAt(),
                    "%s has %s series, and none is named."
                            .formatted(source.file().normalize(), columns.size()),
                    "Write file#column, or set 'column', with one of: " + TypedNames.listed(names) + "."));
            all.attempt(() -> selection.timeline(faults));
            all.throwIfAny();
        }
        passOver(
                selection,
                selection.holding(TimedTable.ColumnContent.NOTHING),
                "is empty, so '" + names.get(0) + "' is read",
                faults);
        return columns.get(0);
    }

    private static void passOver(RowSelection selection, List<Integer> columns, String why, FaultCollector faults) {
        for (int column : columns) {
            faults.warn(selection
                    .table()
                    .headings()
                    .origin()
                    .fault(
                            "The column '%s' %s."
                                    .formatted(selection.table().headings().name(column), why),
                            "Check that it is not one that the study needs."));
        }
    }

    static InvalidInputException noValues(RowSelection selection, SeriesSource source) {
        int row = selection.rows()[0];
        return selection
                .table()
                .sheet()
                .originOf(row)
                .refuse(
                        "%s has no column of values: no cell beside the times is a number."
                                .formatted(source.file().normalize()),
                        "Give it a column of numbers, with their unit in the heading.");
    }
}
