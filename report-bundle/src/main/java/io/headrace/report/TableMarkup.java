package io.headrace.report;

import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import io.headrace.api.result.Table;
import io.headrace.api.result.TimeLabel;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tables for the eye: times in words, and each column's numbers with one count of decimals.
 *
 * @param zone that of its times, or null to leave them as they are written
 */
record TableMarkup(MarkupBuilder page, @Nullable ZoneId zone, String currency) {
    private static final Pattern STAMP =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(:\\d\\d)?(Z|[-+]\\d\\d:\\d\\d)");

    /** Longer text may break into lines. */
    private static final int LONGEST_UNBROKEN = 34;

    void write(Table table) {
        List<List<String>> cells = table.columns().stream().map(this::cells).toList();
        List<String> kinds = IntStream.range(0, cells.size())
                .mapToObj(column -> table.columns().get(column) instanceof Column.Numeric
                        ? ""
                        : cells.get(column).stream().anyMatch(text -> text.length() > LONGEST_UNBROKEN)
                                ? "prose"
                                : "text")
                .toList();
        page.open("div", "class", "cells").open("table").open("thead").open("tr");
        for (int column = 0; column < cells.size(); column++) {
            heading(table.columns().get(column), kinds.get(column));
        }
        page.close("tr").close("thead");
        for (int row = 0; row < table.rows(); row++) {
            page.open("tr");
            for (int column = 0; column < cells.size(); column++) {
                // A cell needs no end tag, and a schedule has tens of thousands.
                (kinds.get(column).isEmpty() ? page.open("td") : page.open("td", "class", kinds.get(column)))
                        .text(cells.get(column).get(row));
            }
            page.close("tr");
        }
        page.close("table").close("div");
    }

    /** A name before the last point is the user's, and stays as it is. */
    private void heading(Column column, String kind) {
        String name = column.name();
        int point = name.matches(".+\\.[a-z_]+") ? name.lastIndexOf('.') : -1;
        page.open("th", "class", kind);
        if (point >= 0) {
            page.text(name.substring(0, point)).open("br");
        }
        page.text(name.substring(point + 1).replace('_', ' ').replace("mwh", "MWh"));
        if (column instanceof Column.Numeric numbers
                && !Money.shown(numbers.unit(), currency).isEmpty()) {
            page.element("small", Money.shown(numbers.unit(), currency));
        }
        page.close("th");
    }

    private List<String> cells(Column column) {
        if (column instanceof Column.Textual text) {
            Map<String, String> known = new HashMap<>();
            return text.values().stream()
                    .map(value -> known.computeIfAbsent(value, this::readable))
                    .toList();
        }
        return AmountFormat.column((Column.Numeric) column);
    }

    private String readable(String text) {
        try {
            return zone != null && STAMP.matcher(text).matches()
                    ? TimeLabel.of(OffsetDateTime.parse(text).atZoneSameInstant(zone))
                    : text;
        } catch (DateTimeParseException e) {
            return text;
        }
    }
}
