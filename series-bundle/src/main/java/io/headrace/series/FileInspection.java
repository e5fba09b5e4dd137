package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.study.Inspection;
import io.headrace.api.study.Inspection.Fact;
import io.headrace.api.study.Inspection.Section;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.StatedUnit;
import io.headrace.io.text.TimeZones;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import io.headrace.series.table.StatedUnits;
import io.headrace.series.table.TableFile;
import io.headrace.series.table.TimedTable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Reads every series of a file as a study would, and tells how each was understood. */
public final class FileInspection {
    private static final int MOST_SHOWN = 6;

    private final SeriesFiles files;
    private final Map<String, String> given;
    private final List<Section> sections = new ArrayList<>();
    private final FaultCollector warnings = new FaultCollector();
    private final Set<Fault> refusals = new LinkedHashSet<>();
    private int read;

    /** {@code given} holds the keys as they were written, to be repeated in the lines for a study. */
    public FileInspection(ReadContext context, Map<String, String> given) {
        this.files = new SeriesFiles(context);
        this.given = given;
    }

    public Inspection of(Parameters keys) {
        TableFile file = files.file(SeriesSource.of(keys, null));
        List<Fact> facts =
                new ArrayList<>(List.of(new Fact("format", file.content().format())));
        file.content().encoding().ifPresent(encoding -> facts.add(new Fact("encoding", encoding)));
        sections.add(new Section(keys.get(SeriesKeys.FILE).toString(), facts));
        List<String> sheets =
                keys.has(SeriesKeys.SHEET) || file.content().sheets().size() == 1 ? List.of() : file.sheetNames();
        if (sheets.size() < 2) {
            attempt(() -> table(keys));
        } else {
            sheets.forEach(sheet -> attempt(() -> table(keys.with(SeriesKeys.SHEET, sheet))));
        }
        if (read == 0) {
            throw new InvalidInputException(List.copyOf(refusals));
        }
        refusals.forEach(warnings::warn);
        return new Inspection(sections, warnings.warnings());
    }

    private void table(Parameters keys) {
        SeriesSource source = SeriesSource.of(keys, possibleZone(keys));
        RowSelection all = files.selection(source, warnings);
        List<Map<String, String>> groups = all.choices();
        List<Integer> columns = SeriesFiles.named(all, source).map(List::of).orElse(all.numeric());
        if (columns.isEmpty()) {
            throw SeriesFiles.noValues(all, source);
        }
        List<Fact> facts = layout(all, columns);
        if (!groups.isEmpty()) {
            facts.add(new Fact(
                    "where",
                    TypedNames.listed(groups.stream().map(StudyText::map).toList())));
        }
        int place = sections.size();
        int shown = 0;
        int total = 0;
        String zone = "";
        for (Map<String, String> group : groups.isEmpty() ? List.of(Map.<String, String>of()) : groups) {
            Map<String, String> where = new LinkedHashMap<>(keys.get(SeriesKeys.WHERE));
            where.putAll(group);
            List<Integer> own = new ArrayList<>(columns);
            own.removeIf(column -> group.containsKey(all.table().headings().name(column)));
            total += own.size();
            if (shown < MOST_SHOWN) {
                Parameters chosen = keys.with(SeriesKeys.WHERE, where);
                ZoneId assumed = likeliestZone(chosen);
                zone = zone.isEmpty() ? zone(SeriesSource.of(chosen, assumed)) : zone;
                for (int column : own.subList(0, Math.min(own.size(), MOST_SHOWN - shown))) {
                    attempt(() -> series(SeriesSource.of(chosen, assumed), column));
                    shown++;
                }
            }
        }
        facts.add(new Fact("zone", zone));
        if (total > shown) {
            facts.add(new Fact("shown", shown + " of " + total + " series; choose with --column or --where"));
        }
        if (groups.isEmpty() && columns.size() > 1) {
            Optional<StatedUnit> unit = StatedUnits.of(all.table(), columns.get(0), all.rows(), Dimension.ANY).stream()
                    .findFirst();
            facts.add(new Fact("as members", new SeriesLine(given, keys).text(Optional.empty(), unit)));
        }
        String sheet = all.table().sheet().name();
        sections.add(place, new Section(sheet.isEmpty() ? "Table" : "Sheet '" + sheet + "'", facts));
    }

    private static List<Fact> layout(RowSelection selection, List<Integer> columns) {
        TimedTable table = selection.table();
        CellGrid sheet = table.sheet();
        int[] rows = table.rows();
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("rows", rows.length + ", in " + table.place()));
        int above = table.headings().firstRow();
        int below = sheet.rows() - 1 - rows[rows.length - 1];
        int inside = rows[rows.length - 1] - rows[0] + 1 - rows.length;
        if (above + below + inside > 0) {
            facts.add(new Fact(
                    "left out",
                    "rows without a time: %s above the table, %s inside and %s below".formatted(above, inside, below)));
        }
        List<Integer> times = selection.times().columns();
        facts.add(new Fact(
                "time",
                headings(table, times) + ", as in "
                        + TypedNames.quoted(selection.times().text(rows[0]))));
        selection.instants().order().ifPresent(order -> facts.add(new Fact("dates", order.key())));
        facts.add(new Fact("columns", headings(table, columns)));
        List<Integer> others = new ArrayList<>();
        Set<Integer> used = new LinkedHashSet<>(columns);
        for (int column = 0; column < table.headings().size(); column++) {
            if (!used.contains(column)
                    && !times.contains(column)
                    && !table.headings().name(column).isEmpty()) {
                others.add(column);
            }
        }
        if (!others.isEmpty()) {
            facts.add(new Fact("other columns", headings(table, others)));
        }
        return facts;
    }

    private static String headings(TimedTable table, List<Integer> columns) {
        return TypedNames.listed(columns.stream()
                .map(table.headings()::name)
                .map(name -> name.isEmpty() ? "(no heading)" : name)
                .toList());
    }

    /** UTC, unless only a zone with summer time has the rows' periods, as on a day of 25 hours. */
    private ZoneId possibleZone(Parameters keys) {
        return Stream.of(ZoneOffset.UTC, TimeZones.central())
                .filter(zone -> new FaultCollector()
                        .attempt(() -> files.selection(SeriesSource.of(keys, zone), warnings)
                                .instants())
                        .isPresent())
                .findFirst()
                .orElse(ZoneOffset.UTC);
    }

    /** For local times in no stated zone: Europe's, if the rows skip and repeat its hours, and otherwise a fixed one. */
    private ZoneId likeliestZone(Parameters keys) {
        if (!possibleZone(keys).equals(ZoneOffset.UTC)) {
            return TimeZones.central();
        }
        RowSelection fixed = files.selection(SeriesSource.of(keys, ZoneOffset.UTC), warnings);
        if (keys.has(SeriesKeys.ZONE)
                || fixed.times().statedZone().isPresent()
                || fixed.instants().zone().isEmpty()) {
            return ZoneOffset.UTC;
        }
        return flaws(keys, TimeZones.central()) < flaws(keys, ZoneOffset.UTC) ? TimeZones.central() : ZoneOffset.UTC;
    }

    /** The gaps in the first series when it is read in a zone, or more than any count if it cannot be. */
    private int flaws(Parameters keys, ZoneId zone) {
        SeriesSource source = SeriesSource.of(keys, zone);
        return new FaultCollector()
                .attempt(() -> {
                    RowSelection selection = files.selection(source, new FaultCollector());
                    Timeline timeline = selection.timeline(new FaultCollector());
                    int column = SeriesFiles.named(selection, source)
                            .or(() -> selection.numeric().stream().findFirst())
                            .orElse(0);
                    ColumnValues values = new ColumnValues(selection, column, source, Dimension.ANY);
                    int dropped = selection.rows().length - timeline.size() - timeline.skipped().length;
                    return dropped
                            + new FileSeries(selection, timeline, values, source)
                                    .whole()
                                    .gaps()
                                    .size();
                })
                .orElse(Integer.MAX_VALUE);
    }

    private String zone(SeriesSource source) {
        RowSelection selection = files.selection(source, warnings);
        Optional<ZoneId> zone = selection.instants().zone();
        String unstated = "not stated, so the series' 'zone' or the study's counts";
        if (zone.isEmpty()) {
            return "each time has its offset";
        } else if (source.times().zone().isPresent()) {
            return RowInstants.name(zone.get()) + ", as given";
        } else if (selection.times().statedZone().isPresent()) {
            return RowInstants.name(zone.get()) + ", as the file states";
        } else if (zone.get().equals(TimeZones.central())) {
            return unstated + ". The hours change as in Europe/Oslo, and are shown so";
        }
        return lacksSummerTime(source)
                ? unstated + ". The hours have no summer time, so set 'zone' to an offset such as UTC or '+01:00'"
                : unstated;
    }

    private boolean lacksSummerTime(SeriesSource source) {
        return flaws(source.keys(), TimeZones.central()) > flaws(source.keys(), ZoneOffset.UTC);
    }

    private void series(SeriesSource source, int column) {
        TimedTable table = files.selection(source, warnings).table();
        RowSelection selection = files.selection(table, source, OptionalInt.of(column));
        SeriesFacts series = new SeriesFacts(selection, column, source, warnings);
        files.file(source).preliminary(table, column, selection.rows()).ifPresent(warnings::warn);
        Map<String, String> keys = new LinkedHashMap<>(given);
        if (series.isUnzoned() && lacksSummerTime(source)) {
            keys.put("zone", "UTC");
        }
        List<Fact> facts = series.facts();
        facts.add(new Fact(
                "in a study",
                series.key()
                        + new SeriesLine(keys, source.keys())
                                .text(Optional.of(table.headings().key(column)), series.unit())));
        sections.add(new Section(
                "Series '" + table.headings().name(column) + "'"
                        + (source.where().isEmpty() ? "" : " where " + StudyText.map(source.where())),
                facts));
        read++;
    }

    private void attempt(Runnable part) {
        try {
            part.run();
        } catch (InvalidInputException e) {
            refusals.addAll(e.faults());
        }
    }
}
