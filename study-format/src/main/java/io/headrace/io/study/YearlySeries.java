package io.headrace.io.study;

import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Range;
import io.headrace.io.document.DocumentNode;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Values that recur each year, each holding from its date to the next. */
final class YearlySeries {
    static final String KEY = "yearly";

    private YearlySeries() {}

    /** From the year before a horizon to the year after it. */
    static History read(DocumentNode.Mapping series, Range range, String label, TimeGrid time) {
        String example = "Write it like {yearly: {'05-01': 12, '10-01': 3}}, with the month first.";
        if (series.entries().size() > 1
                || !(series.get(KEY).orElseThrow() instanceof DocumentNode.Mapping dates)
                || dates.entries().isEmpty()) {
            throw series.origin().refuse(Scalars.capitalised(label) + " is no yearly series.", example);
        }
        NavigableMap<MonthDay, Double> byDate = new TreeMap<>();
        dates.entries().forEach((key, entry) -> {
            try {
                byDate.put(
                        MonthDay.parse("--" + key),
                        Scalars.number(entry.value(), range, "the value at " + key + " in " + label));
            } catch (DateTimeParseException e) {
                throw entry.origin().refuse("'" + key + "' in " + label + " is no day of the year.", example);
            }
        });
        NavigableMap<Long, Double> values = new TreeMap<>();
        for (int year = time.startOf(0).getYear() - 1; year <= time.end().getYear() + 1; year++) {
            for (Map.Entry<MonthDay, Double> date : byDate.entrySet()) {
                // In a year with no 29 February, that date begins with March.
                values.put(
                        LocalDate.of(year, date.getKey().getMonth(), 1)
                                .plusDays(date.getKey().getDayOfMonth() - 1L)
                                .atStartOfDay(time.zone())
                                .toInstant()
                                .toEpochMilli(),
                        date.getValue());
            }
        }
        return new History(
                LongStream.concat(values.keySet().stream().mapToLong(Long::longValue), LongStream.of(Long.MAX_VALUE))
                        .toArray(),
                values.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}
