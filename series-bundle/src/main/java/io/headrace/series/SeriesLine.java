package io.headrace.series;

import io.headrace.api.parameter.Parameters;
import io.headrace.io.text.StatedUnit;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Writes a series as a study names it.
 *
 * @param given keys as the user wrote them
 */
record SeriesLine(Map<String, String> given, Parameters keys) {
    /** With the factor that a stated unit needs. */
    String text(Optional<String> column, Optional<StatedUnit> unit) {
        Map<String, String> line = new LinkedHashMap<>();
        line.put("file", StudyText.scalar(keys.get(SeriesKeys.FILE).toString().replace(File.separatorChar, '/')));
        keys.find(SeriesKeys.SHEET).ifPresent(sheet -> line.put("sheet", StudyText.scalar(sheet)));
        column.filter(name -> !name.isEmpty()).ifPresent(name -> line.put("column", StudyText.scalar(name)));
        if (!keys.get(SeriesKeys.WHERE).isEmpty()) {
            line.put("where", StudyText.map(keys.get(SeriesKeys.WHERE)));
        }
        given.forEach((key, value) -> line.putIfAbsent(
                key, key.equals("join") ? "[" + StudyText.scalar(value) + "]" : StudyText.scalar(value)));
        unit.filter(stated -> stated.factor() != 1)
                .ifPresent(stated -> line.putIfAbsent("scale", UnitCheck.factor(stated)));
        return line.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
