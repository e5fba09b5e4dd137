package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.Faults;
import io.headrace.io.document.Limit;
import io.headrace.io.document.TextFiles;
import io.headrace.io.text.Names;
import io.headrace.series.sheet.SheetFile;
import io.headrace.series.table.Headings;
import io.headrace.series.table.Statistics;
import io.headrace.series.table.Table;
import io.headrace.series.table.TableFile;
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
 * {@link InvalidInputException}, and warnings go to the given {@link Faults}. Not thread-safe.
 */
public final class SeriesFiles {
    private final ReadContext context;
    private final Map<Path, TableFile> files = new HashMap<>();
    private final Map<Path, InvalidInputException> refused = new HashMap<>();
    private final Map<List<Object>, Selection> selections = new HashMap<>();
    private final UnitCheck units = new UnitCheck();

    public SeriesFiles(ReadContext context) {
        this.context = context;
    }

    /** One column, without a gap in a grid's horizon. It need not be named if the file has no other. */
    public History covering(SeriesSource source, Dimension measure, TimeGrid time, Faults faults) {
        Selection selection = selection(source, faults);
        return read(selection, onlyColumn(selection, source, faults), source, measure, faults)
                .covering(time, faults);
    }

    /** The named column, or else every one, as means over a grid's steps. */
    public List<Member> members(SeriesSource source, Dimension measure, TimeGrid time, Faults faults) {
        Selection selection = selection(source, true, faults);
        Table table = selection.table();
        List<Integer> columns =
                named(selection, source).map(List::of).orElseGet(() -> allMembers(selection, source, faults));
        Limit.MEMBER_VALUES.check(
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
    public History history(SeriesSource source, Dimension measure, Faults faults) {
        Selection selection = selection(source, faults);
        return read(selection, onlyColumn(selection, source, faults), source, measure, faults)
                .history(faults);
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

    Selection selection(SeriesSource source, Faults faults) {
        return selection(source, false, faults);
    }

    /** With the times of one column, which may have its own. */
    Selection selection(Table table, SeriesSource source, OptionalInt column) {
        OptionalInt own = column.isPresent() && source.times().column().isEmpty()
                ? table.ownTimes(column.getAsInt())
                : OptionalInt.empty();
        return selections.computeIfAbsent(
                List.of(table, source.where(), source.times(), source.keys().get(SeriesKeys.JOIN), own),
                key -> new Selection(table, source, own));
    }

    private Selection selection(SeriesSource source, boolean members, Faults faults) {
        Table table = file(source).table(source.choice(members), source.namedAt(), faults);
        // A table that is bad throughout says so before its headings are searched.
        table.badRows();
        return selection(
                table,
                source,
                source.keys().find(SeriesKeys.COLUMN).filter(table.headings()::has).stream()
                        .mapToInt(name -> table.headings().column(name, source.namedAt()))
                        .findFirst());
    }

    private FileSeries read(Selection selection, int column, SeriesSource source, Dimension measure, Faults faults) {
        // A damaged file has both its times and its numbers wrong, and each fault explains the other.
        Faults both = new Faults();
        Optional<Timeline> timeline = both.attempt(() -> selection.timeline(faults));
        Optional<Values> values = both.attempt(() -> new Values(selection, column, source, measure));
        both.throwIfAny();
        units.check(selection, column, measure, source, faults);
        if (measure == Dimension.PRICE) {
            file(source)
                    .preliminary(selection.table(), column, selection.rows())
                    .ifPresent(faults::warn);
        }
        return new FileSeries(selection, timeline.orElseThrow(), values.orElseThrow(), source);
    }

    static Optional<Integer> named(Selection selection, SeriesSource source) {
        return source.keys()
                .find(SeriesKeys.COLUMN)
                .map(name -> selection.table().headings().column(name, source.namedAt()));
    }

    /** An empty column counts, so that a member without values is refused and not dropped. */
    private static List<Integer> allMembers(Selection selection, SeriesSource source, Faults faults) {
        if (selection.numeric().isEmpty()) {
            throw noValues(selection, source);
        }
        List<Integer> columns = new ArrayList<>(selection.numeric());
        columns.addAll(selection.holding(Table.Content.NOTHING));
        Collections.sort(columns);
        List<Integer> statistics = Statistics.among(selection.table().headings(), columns);
        columns.removeAll(statistics);
        passOver(selection, statistics, "is no member, since it sums up the others", faults);
        List<Integer> constant =
                columns.stream().filter(selection::isConstantCode).toList();
        if (constant.size() == 1 && columns.size() > 2) {
            Headings headings = selection.table().headings();
            if (Statistics.standsApart(headings, constant.get(0), columns)) {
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
        passOver(selection, selection.holding(Table.Content.TEXT), "is no member, since it holds no numbers", faults);
        passOver(selection, selection.holding(Table.Content.ABSENT), "is no member, since no row reaches it", faults);
        return columns;
    }

    private static int onlyColumn(Selection selection, SeriesSource source, Faults faults) {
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
            Faults all = new Faults();
            all.add(new Fault(
                    source.namedAt(),
                    "%s has %s series, and none is named."
                            .formatted(source.file().normalize(), columns.size()),
                    "Write file#column, or set 'column', with one of: " + Names.listed(names) + "."));
            all.attempt(() -> selection.timeline(faults));
            all.throwIfAny();
        }
        passOver(
                selection,
                selection.holding(Table.Content.NOTHING),
                "is empty, so '" + names.get(0) + "' is read",
                faults);
        return columns.get(0);
    }

    private static void passOver(Selection selection, List<Integer> columns, String why, Faults faults) {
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

    static InvalidInputException noValues(Selection selection, SeriesSource source) {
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
