package io.headrace.series.sheet;

import io.headrace.io.document.EncodedText;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TypedNames;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads ZRXP, in which hydrological services exchange series: blocks of values, each below its own header lines. */
final class Zrxp {
    private static final List<String> LABELS = List.of("series", "station", "parameter", "unit", "zone");

    /** A key runs straight into its value. */
    private static final Map<String, String> KEYS = Map.of(
            "REXCHANGE", "series",
            "SANR", "station",
            "CNAME", "parameter",
            "CUNIT", "unit",
            "TZ", "zone",
            "RINVAL", "invalid",
            "LAYOUT", "layout");

    private static final Pattern BETWEEN_FIELDS = Pattern.compile("\\|\\*\\||;\\*;");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final CellGrid sheet;
    private final Map<String, String> header = new HashMap<>();
    private List<String> layout = List.of();

    private Zrxp(Path file) {
        sheet = new CellGrid(file, "");
        Stream.concat(Stream.of("time", "value"), LABELS.stream()).forEach(heading -> sheet.add(heading, false));
        sheet.endRow(1);
        sheet.labelsFrom(2);
    }

    static CellGrid read(Path file, EncodedText text) {
        Zrxp reader = new Zrxp(file);
        Iterator<String> lines = new BufferedReader(text.reader()).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next().strip();
            if (line.startsWith("#")) {
                reader.describe(line);
            } else if (!line.isEmpty()) {
                reader.add(List.of(SPACES.split(line)), number);
            }
        }
        return reader.sheet;
    }

    private void describe(String line) {
        if (line.startsWith("##")) {
            return;
        } else if (!layout.isEmpty()) {
            header.clear();
            layout = List.of();
        }
        for (String field : BETWEEN_FIELDS.split(line.substring(1), -1)) {
            KEYS.forEach((key, label) -> {
                if (field.strip().startsWith(key)) {
                    header.put(label, field.strip().substring(key.length()));
                }
            });
        }
        // The German names stand for fixed offsets here.
        header.computeIfPresent(
                "zone", (label, zone) -> zone.replace("MESZ", "UTC+2").replace("MEZ", "UTC+1"));
    }

    private void add(List<String> cells, int line) {
        if (layout.isEmpty()) {
            layout = List.of(TypedNames.folded(header.getOrDefault("layout", "timestamp,value"))
                    .replaceAll("[() ]", "")
                    .split(",", -1));
        }
        String value = cell(cells, "value").replace(',', '.');
        boolean invalid = Numerals.parse(value, '.') == Numerals.parse(header.getOrDefault("invalid", "-777"), '.');
        // In a forecast, the first stamp is that of its issue.
        sheet.add(cell(cells, layout.contains("forecast") ? "forecast" : "timestamp"), false);
        sheet.add(invalid ? "" : value, true);
        LABELS.forEach(label -> sheet.add(header.getOrDefault(label, ""), false));
        sheet.endRow(line);
    }

    private String cell(List<String> cells, String name) {
        int column = layout.indexOf(name);
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
