package io.headrace.series.sheet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.headrace.io.document.Documents;
import io.headrace.io.document.EncodedText;
import io.headrace.io.document.FileLimit;
import io.headrace.io.document.JsonDocument;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads each list of records in a JSON file as a sheet, named by its key. The fields of the objects around the list,
 * such as a station's, label its rows. They may come after the list, so the first of two passes gathers them.
 */
final class JsonRecords {
    /** Python writes a missing number as NaN. */
    private static final JsonFactory LENIENT = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final Path file;
    private final SourcePosition origin;
    private final Map<String, RecordColumns> lists = new LinkedHashMap<>();
    private final Map<Long, Map<String, JsonValue>> holders = new HashMap<>();
    private final Set<String> emptyLists = new LinkedHashSet<>();
    private long objects;
    private boolean filling;
    private boolean hasBareValues;

    private static final class RecordColumns {
        final Set<String> own = new LinkedHashSet<>();
        final Set<String> labels = new LinkedHashSet<>();

        @Nullable
        CellGrid sheet;
    }

    /** An object while it is read. */
    private final class Holder {
        final long number;
        final @Nullable Holder outer;
        final Map<String, JsonValue> fields = new LinkedHashMap<>();
        final BareLists bare = new BareLists(origin);

        /** The lists of records in it, at any depth. */
        final Set<String> lists = new LinkedHashSet<>();

        Holder(long number, @Nullable Holder outer) {
            this.number = number;
            this.outer = outer;
        }

        /** The nearest field of a name, in this object or around it. */
        JsonValue label(String name) {
            JsonValue own = holders.getOrDefault(number, Map.of()).get(name);
            return own != null ? own : outer == null ? JsonValue.EMPTY : outer.label(name);
        }
    }

    private JsonRecords(Path file) {
        this.file = file;
        this.origin = new SourcePosition(file, 0);
    }

    static List<CellGrid> read(Path file, EncodedText text) {
        JsonRecords records = new JsonRecords(file);
        text.scan(records::countObjects);
        records.pass(text);
        List<CellGrid> sheets = records.lists.entrySet().stream()
                .filter(list -> !list.getValue().own.isEmpty())
                .map(list -> records.start(list.getKey(), list.getValue()))
                .toList();
        if (sheets.isEmpty()) {
            throw records.origin.refuse(
                    records.hasBareValues && records.emptyLists.isEmpty()
                            ? "No list in the JSON begins with a time."
                            : "The reply is empty: the JSON holds no list of records.",
                    "It needs a time and a value for each row. Check that the download has data.");
        }
        records.filling = true;
        records.pass(text);
        // Where only lists of metadata are filled, an empty one tells why no series is found.
        return Stream.concat(
                        sheets.stream(),
                        records.emptyLists.stream()
                                .filter(list -> !records.lists.containsKey(list))
                                .limit(1)
                                .map(list -> new CellGrid(file, list)))
                .toList();
    }

    /** A quick count before any parsing. Braces inside text are too few to matter. */
    private void countObjects(byte[] bytes, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += bytes[i] == '{' ? 1 : 0;
        }
        objects += count;
        FileLimit.ROWS.check(objects, origin);
    }

    private CellGrid start(String name, RecordColumns columns) {
        CellGrid sheet = new CellGrid(file, name);
        columns.labels.removeAll(columns.own);
        FileLimit.CELLS.check(objects * (columns.own.size() + columns.labels.size()), origin);
        columns.own.forEach(heading -> sheet.add(heading, false));
        columns.labels.forEach(heading -> sheet.add(heading, false));
        sheet.endRow(1);
        sheet.labelsFrom(columns.own.size());
        columns.sheet = sheet;
        return sheet;
    }

    private void pass(EncodedText text) {
        objects = 0;
        try (JsonParser parser = LENIENT.createParser(text.reader())) {
            // Objects one after another, as in JSON Lines, are a list too.
            Holder top = new Holder(-1, null);
            while (parser.nextToken() != null) {
                item(parser, "", top, 0);
            }
            top.bare.forEachRecord((name, fields) -> row(name, fields, top, 1));
        } catch (JsonProcessingException e) {
            throw JsonDocument.invalid(file, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One item of the list with a name. */
    private void item(JsonParser parser, String list, Holder holder, int depth) throws IOException {
        checkDepth(parser, depth);
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            int items = 0;
            for (int bare = 0; parser.nextToken() != JsonToken.END_ARRAY; items++) {
                if (parser.currentToken().isScalarValue()) {
                    holder.bare.add(list, JsonValue.at(parser), bare++ == 0);
                    hasBareValues = true;
                } else {
                    item(parser, list, holder, depth + 1);
                }
            }
            if (items == 0 && emptyLists.size() < Documents.DEEPEST) {
                emptyLists.add(list);
            }
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            object(parser, list, holder, depth);
        }
    }

    /** An object is a record, unless it holds lists of records itself. */
    private void object(JsonParser parser, String list, Holder holder, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        Holder object = new Holder(++objects, holder);
        fields(parser, "", object, depth);
        object.bare.forEachRecord((name, fields) -> row(name, fields, object, line));
        if (object.lists.isEmpty()) {
            object.bare.names().forEach(object.fields::putIfAbsent);
            row(list, object.fields, holder, line);
        } else if (!filling) {
            holders.put(object.number, object.fields);
            object.lists.forEach(inner -> columns(inner).labels.addAll(object.fields.keySet()));
        }
        holder.lists.addAll(object.lists);
    }

    /** The fields of an object inside another get names such as {@code prices.NO1}. */
    private void fields(JsonParser parser, String prefix, Holder object, int depth) throws IOException {
        checkDepth(parser, depth);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            String name = prefix.concat(key);
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                fields(parser, name + ".", object, depth + 1);
            } else if (token == JsonToken.START_ARRAY) {
                item(parser, name, object, depth + 1);
            } else if (isKeyedByTime(key, object)) {
                String list = prefix.isEmpty() ? "" : prefix.substring(0, prefix.length() - 1);
                object.bare.add(list, new JsonValue(key, false), true);
                object.bare.add(list, JsonValue.at(parser), false);
            } else {
                if (object.fields.put(name, JsonValue.at(parser)) != null) {
                    throw at(parser).refuse("The key '" + name + "' is doubled.", "Keep one of them.");
                }
                FileLimit.COLUMNS.check(object.fields.size(), origin);
            }
        }
    }

    /** In a record that has a time of its own, keys that are dates name its members. */
    private static boolean isKeyedByTime(String key, Holder object) {
        return Numerals.startsLikeNumber(key)
                && new JsonValue(key, false).isTime()
                && (object.number == 1 || object.fields.values().stream().noneMatch(JsonValue::isTime));
    }

    private void row(String list, Map<String, JsonValue> fields, Holder holder, int line) {
        holder.lists.add(list);
        RecordColumns columns = columns(list);
        CellGrid sheet = columns.sheet;
        if (sheet == null) {
            columns.own.addAll(fields.keySet());
            FileLimit.COLUMNS.check(columns.own.size(), origin);
            FileLimit.CELLS.check(objects * columns.own.size(), origin);
            return;
        }
        for (String heading : columns.own) {
            JsonValue value = fields.getOrDefault(heading, JsonValue.EMPTY);
            sheet.add(value.text(), value.isNumber());
        }
        columns.labels.forEach(heading -> sheet.add(holder.label(heading).text(), false));
        sheet.endRow(line);
    }

    private RecordColumns columns(String list) {
        FileLimit.COLUMNS.check(lists.size(), origin);
        return lists.computeIfAbsent(list, name -> new RecordColumns());
    }

    private void checkDepth(JsonParser parser, int depth) {
        if (depth > Documents.DEEPEST) {
            throw Documents.tooDeep(at(parser));
        }
    }

    private SourcePosition at(JsonParser parser) {
        return new SourcePosition(file, parser.currentTokenLocation().getLineNr());
    }
}
