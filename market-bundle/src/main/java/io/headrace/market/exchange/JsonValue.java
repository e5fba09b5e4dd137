package io.headrace.market.exchange;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.FileText;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.Documents;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.Timestamp;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** A value in another party's JSON file. Keys that are not asked for are left alone, and what is missing is refused with its line. */
record JsonValue(DocumentNode node, String label) {
    static JsonValue of(FileText file) {
        FaultCollector faults = new FaultCollector();
        DocumentNode root = Documents.parse(file.file(), file.text(), faults);
        faults.throwIfAny();
        return new JsonValue(root, "the file");
    }

    /** A key's value, unless it is absent or null. The exchange's own tools write keys with capitals too. */
    Optional<JsonValue> find(String key) {
        if (!(node instanceof DocumentNode.Mapping map)) {
            throw refuse("a map with '" + key + "'");
        }
        return map.entries().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                .map(entry -> entry.getValue().value())
                .filter(value -> !(value instanceof DocumentNode.Scalar scalar
                        && (scalar.isNull() || scalar.text().isEmpty())))
                .findFirst()
                .map(value -> new JsonValue(value, "'" + key + "'"));
    }

    JsonValue get(String key) {
        return find(key).orElseThrow(() -> node.origin()
                .refuse(
                        "The key '" + key + "' is missing from " + label + ".",
                        "Give the file as the exchange's API has it."));
    }

    List<JsonValue> items() {
        if (!(node instanceof DocumentNode.Sequence list)) {
            throw refuse("a list");
        }
        return list.items().stream()
                .map(item -> new JsonValue(item, "an item of " + label))
                .toList();
    }

    String text() {
        if (!(node instanceof DocumentNode.Scalar scalar)) {
            throw refuse("text");
        }
        return scalar.text();
    }

    double number() {
        double value = Numerals.parse(text(), '.');
        if (!Double.isFinite(value)) {
            throw refuse("a number");
        }
        return value;
    }

    /** The exchange's times are in UTC, also where they do not say so. */
    Instant instant() {
        return Timestamp.written(text(), label, location()).instant(ZoneOffset.UTC, location());
    }

    Location location() {
        return node.origin().location();
    }

    private InvalidInputException refuse(String wanted) {
        return node.origin()
                .refuse(
                        "Expected %s for %s, not %s.".formatted(wanted, label, node.shown()),
                        "Give the file as the exchange's API has it.");
    }
}
