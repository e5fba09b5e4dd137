package io.headrace.io.study;

import io.headrace.api.study.Digests;
import io.headrace.io.document.DocumentNode;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A merged study as a flat list of its keys and values, in which two studies can be told apart. */
final class StudySettings {
    private static final int LONGEST = 160;
    private static final List<String> NAMING =
            List.of(WatercourseKeys.NAME.name(), StudyKeys.ID.name(), StudyKeys.USE.name());

    private final Map<String, String> settings = new LinkedHashMap<>();

    private StudySettings() {}

    static Map<String, String> of(DocumentNode.Mapping study) {
        StudySettings flat = new StudySettings();
        study.entries().forEach((key, entry) -> {
            if (!key.equals(StudyKeys.INCLUDE.name()) && !key.equals(StudyKeys.SCHEMA.name())) {
                flat.add(key, entry.value());
            }
        });
        return flat.settings;
    }

    private void add(String path, DocumentNode node) {
        if (node instanceof DocumentNode.Mapping map
                && map.entries().keySet().stream().noneMatch(key -> key.matches("\\d\\d\\d*[-./].*"))) {
            map.entries().forEach((key, entry) -> add(path + " / " + key, entry.value()));
        } else if (node instanceof DocumentNode.Sequence list
                && !list.items().isEmpty()
                && list.items().stream().allMatch(item -> nameOf(item).isPresent())) {
            list.items().forEach(item -> {
                String place = path + " / " + nameOf(item).orElseThrow();
                add(place, item);
                settings.remove(place + " / " + WatercourseKeys.NAME.name());
            });
        } else {
            String text = text(node);
            settings.put(
                    path,
                    text.codePointCount(0, text.length()) <= LONGEST
                            ? text
                            : text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "… (SHA-256 "
                                    + Digests.sha256(text.getBytes(StandardCharsets.UTF_8))
                                            .substring(0, 12) + ")");
        }
    }

    private static Optional<String> nameOf(DocumentNode node) {
        return node instanceof DocumentNode.Mapping map
                ? NAMING.stream().flatMap(key -> map.text(key).stream()).findFirst()
                : Optional.empty();
    }

    private static String text(DocumentNode node) {
        if (node instanceof DocumentNode.Mapping map) {
            return map.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + text(entry.getValue().value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return node instanceof DocumentNode.Sequence list
                ? list.items().stream().map(StudySettings::text).collect(Collectors.joining(", ", "[", "]"))
                : ((DocumentNode.Scalar) node).text();
    }
}
