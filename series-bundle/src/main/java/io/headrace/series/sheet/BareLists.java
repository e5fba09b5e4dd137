package io.headrace.series.sheet;

import io.headrace.io.document.FileLimit;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TypedNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * One JSON object's lists of bare values, as records. Times and values may stand in pairs, by turns, in lists side by
 * side, or as keys and values.
 */
final class BareLists {
    private final SourcePosition origin;

    /** By the list's key, its runs of values: one for a flat list, and else one for each inner list. */
    private final Map<String, List<List<JsonValue>>> lists = new LinkedHashMap<>();

    private long values;

    BareLists(SourcePosition origin) {
        this.origin = origin;
    }

    void add(String list, JsonValue value, boolean startsRun) {
        FileLimit.ROWS.check(++values / 2, origin);
        List<List<JsonValue>> runs = lists.computeIfAbsent(list, key -> new ArrayList<>());
        if (startsRun) {
            runs.add(new ArrayList<>(2));
        }
        runs.get(runs.size() - 1).add(value);
    }

    /** Hands over each record with the key of its list. Lists without times have none. */
    void forEachRecord(BiConsumer<String, Map<String, JsonValue>> taker) {
        lists.forEach((name, all) -> {
            boolean headed =
                    all.size() > 1 && areNames(all.get(0)) && all.get(1).get(0).isTime();
            List<List<JsonValue>> runs = headed ? all.subList(1, all.size()) : all;
            List<JsonValue> first = runs.get(0);
            if (!first.get(0).isTime()) {
                return;
            }
            if (first.size() > 1 && first.get(1).isTime() && all.size() == 1) {
                sideBySide(name, taker);
            } else if (all.size() == 1) {
                for (int at = 0; at < first.size(); at += 2) {
                    taker.accept(name, recordOf(first.subList(at, Math.min(at + 2, first.size())), List.of()));
                }
            } else {
                List<JsonValue> headings = headed ? all.get(0) : headingsBeside(first.size());
                runs.forEach(run -> taker.accept(name, recordOf(run, headings)));
            }
        });
    }

    /** The list that names the columns of another, or none. */
    private List<JsonValue> headingsBeside(int width) {
        return lists.entrySet().stream()
                .filter(list -> list.getKey().matches("(?i).*(columns?|headers?|headings|fields)(_?names)?"))
                .map(list -> list.getValue().get(0))
                .filter(names -> names.size() == width && areNames(names))
                .findFirst()
                .orElse(List.of());
    }

    private static boolean areNames(List<JsonValue> run) {
        return run.stream().noneMatch(value -> Numerals.startsLikeNumber(value.text()));
    }

    /** Each flat list of names, such as areas, as one text. */
    Map<String, JsonValue> names() {
        Map<String, JsonValue> names = new LinkedHashMap<>();
        lists.forEach((name, runs) -> {
            if (runs.size() == 1 && areNames(runs.get(0))) {
                names.put(
                        name,
                        new JsonValue(
                                TypedNames.listed(runs.get(0).stream()
                                        .map(JsonValue::text)
                                        .toList()),
                                false));
            }
        });
        return names;
    }

    /** The first list of times names the records, and each list of its length gives them a field. */
    private void sideBySide(String times, BiConsumer<String, Map<String, JsonValue>> taker) {
        Map<String, List<JsonValue>> columns = new LinkedHashMap<>();
        int length = Objects.requireNonNull(lists.get(times)).get(0).size();
        lists.forEach((name, runs) -> {
            if (runs.size() == 1 && runs.get(0).size() == length) {
                columns.put(name, runs.get(0));
            }
        });
        boolean first = columns.entrySet().stream()
                .takeWhile(column -> !column.getKey().equals(times))
                .noneMatch(column -> column.getValue().get(0).isTime());
        for (int row = 0; first && row < length; row++) {
            Map<String, JsonValue> fields = new LinkedHashMap<>();
            for (Map.Entry<String, List<JsonValue>> column : columns.entrySet()) {
                fields.put(column.getKey(), column.getValue().get(row));
            }
            taker.accept(times, fields);
        }
    }

    private static Map<String, JsonValue> recordOf(List<JsonValue> run, List<JsonValue> headings) {
        Map<String, JsonValue> fields = new LinkedHashMap<>();
        for (int at = 0; at < run.size(); at++) {
            String heading = at < headings.size() ? headings.get(at).text() : at == 0 ? "time" : at == 1 ? "value" : "";
            fields.put(
                    heading.isEmpty() || fields.containsKey(heading) ? String.valueOf(at + 1) : heading, run.get(at));
        }
        return fields;
    }
}
