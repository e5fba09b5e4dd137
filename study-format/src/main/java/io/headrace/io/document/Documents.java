package io.headrace.io.document;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.ReadContext;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Parses a file as JSON or YAML, by its ending. */
public final class Documents {
    /** Far deeper than any study, and far from the end of the stack. */
    public static final int DEEPEST = 50;

    private Documents() {}

    /**
     * The file's one document. Faults that leave the rest readable, such as a doubled key, go to {@code faults}.
     *
     * @throws InvalidInputException if the file cannot be parsed
     */
    public static DocumentNode read(Path file, Location namedAt, ReadContext context, FaultCollector faults) {
        return parse(file, TextFiles.read(file, namedAt, context), faults);
    }

    /** The same for a file that has been read. */
    public static DocumentNode parse(Path file, String text, FaultCollector faults) {
        Optional<DocumentNode> document =
                file.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                        ? new JsonDocument(file, faults).parse(text)
                        : new YamlDocument(file, faults).parse(text);
        return document.orElseThrow(() -> new SourcePosition(file, 1)
                .refuse("The file is empty.", "If it is to be a study, 'headrace init' writes one to start from."));
    }

    static void put(
            Map<String, DocumentNode.Entry> entries, String key, DocumentNode.Entry entry, FaultCollector faults) {
        DocumentNode.Entry first = entries.putIfAbsent(key, entry);
        if (first != null) {
            faults.add(entry.origin()
                    .fault(
                            "The key '" + key + "' is doubled: it also stands in line "
                                    + first.origin().line() + ".",
                            "Keep one of them."));
        }
    }

    public static InvalidInputException tooDeep(SourcePosition origin) {
        return origin.refuse(
                "Lists and maps are nested more than " + DEEPEST + " deep, or contain themselves.",
                "Check the brackets and anchors.");
    }
}
