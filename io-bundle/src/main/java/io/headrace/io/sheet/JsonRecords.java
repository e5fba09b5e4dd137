package io.headrace.io.sheet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.headrace.io.document.Documents;
import io.headrace.io.document.EncodedText;
import io.headrace.io.document.JsonDocument;
import io.headrace.io.document.Limit;
import io.headrace.io.document.Origin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads each list of flat objects in a JSON file as a sheet, named by its key. The fields of the object that holds the
 * list, such as a station's, label its rows. They may come after the list, so the first of two passes gathers them.
 */
final class JsonRecords {
    private final Path file;
    private final Origin origin;
    private final Map<String, Columns> lists = new LinkedHashMap<>();
    private final Map<Long, Map<String, Value>> holders = new HashMap<>();
    private long objects;
    private boolean filling;

    private record Value(String text, boolean isNumber) {}

    private static final class Columns {
        final Set<String> own = new LinkedHashSet<>();
        final Set<String> labels = new LinkedHashSet<>();

        @Nullable
        Sheet sheet;
    }

    /** An object while it is read. */
    private static final class Holder {
        final long number;
        final Map<String, Value> fields = new LinkedHashMap<>();
        final Set<String> lists = new LinkedHashSet<>();

        Holder(long number) {
            this.number = number;
        }
    }

    private JsonRecords(Path file) {
        this.file = file;
        this.origin = new Origin(file, 0);
    }

    static List<Sheet> read(Path file, EncodedText text) {
        JsonRecords records = new JsonRecords(file);
        text.scan(records::countObjects);
        records.pass(text);
        List<Sheet> sheets = records.lists.entrySet().stream()
                .filter(list -> !list.getValue().own.isEmpty())
                .map(list -> records.start(list.getKey(), list.getValue()))
                .toList();
        if (sheets.isEmpty()) {
            throw records.origin.refuse(
                    "The JSON holds no list of records.",
                    "It needs an object with a time and a value for each row. Check that the download has data.");
        }
        records.filling = true;
        records.pass(text);
        return sheets;
    }

    /** A quick count before any parsing. Braces inside text are too few to matter. */
    private void countObjects(byte[] bytes, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += bytes[i] == '{' ? 1 : 0;
        }
        objects += count;
        Limit.ROWS.check(objects, origin);
    }

    private Sheet start(String name, Columns columns) {
        Sheet sheet = new Sheet(file, name);
        columns.labels.removeAll(columns.own);
        Limit.CELLS.check(objects * (columns.own.size() + columns.labels.size()), origin);
        columns.own.forEach(heading -> sheet.add(heading, false));
        columns.labels.forEach(heading -> sheet.add(heading, false));
        sheet.endRow(1);
        sheet.labelsFrom(columns.own.size());
        columns.sheet = sheet;
        return sheet;
    }

    private void pass(EncodedText text) {
        objects = 0;
        try (JsonParser parser = new JsonFactory().createParser(text.reader())) {
            // Objects one after another, as in JSON Lines, are a list too.
            while (parser.nextToken() != null) {
                item(parser, "", new Holder(-1), 0);
            }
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
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                item(parser, list, holder, depth + 1);
            }
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {

            int line = parser.currentTokenLocation().getLineNr();
            Holder object = new Holder(++objects);
            fields(parser, "", object, depth);
            holder.lists.add(list);
            if (object.lists.isEmpty()) {
                row(list, object.fields, holder, line);
            } else if (!filling) {
                holders.put(object.number, object.fields);
                object.lists.forEach(inner -> columns(inner).labels.addAll(object.fields.keySet()));
            }
        }
    }

    /** The fields of an object inside another get names such as {@code prices.NO1}. */
    private void fields(JsonParser parser, String prefix, Holder object, int depth) throws IOException {
        checkDepth(parser, depth);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = prefix.concat(parser.currentName());
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                fields(parser, name + ".", object, depth + 1);
            } else if (token == JsonToken.START_ARRAY) {
                item(parser, name, object, depth + 1);
            } else {
                Value value = new Value(token == JsonToken.VALUE_NULL ? "" : parser.getText(), token.isNumeric());
                if (object.fields.put(name, value) != null) {
                    throw at(parser).refuse("The key '" + name + "' is doubled.", "Keep one of them.");
                }
                Limit.COLUMNS.check(object.fields.size(), origin);
            }
        }
    }

    private void row(String list, Map<String, Value> fields, Holder holder, int line) {
        Columns columns = columns(list);
        Sheet sheet = columns.sheet;
        if (sheet == null) {
            columns.own.addAll(fields.keySet());
            Limit.COLUMNS.check(columns.own.size(), origin);
            Limit.CELLS.check(objects * columns.own.size(), origin);
            return;
        }
        Map<String, Value> labels = holders.getOrDefault(holder.number, Map.of());
        Value empty = new Value("", false);
        for (String heading : columns.own) {
            Value value = fields.getOrDefault(heading, empty);
            sheet.add(value.text(), value.isNumber());
        }
        columns.labels.forEach(
                heading -> sheet.add(labels.getOrDefault(heading, empty).text(), false));
        sheet.endRow(line);
    }

    private Columns columns(String list) {
        Limit.COLUMNS.check(lists.size(), origin);
        return lists.computeIfAbsent(list, name -> new Columns());
    }

    private void checkDepth(JsonParser parser, int depth) {
        if (depth > Documents.DEEPEST) {
            throw Documents.tooDeep(at(parser));
        }
    }

    private Origin at(JsonParser parser) {
        return new Origin(file, parser.currentTokenLocation().getLineNr());
    }
}
