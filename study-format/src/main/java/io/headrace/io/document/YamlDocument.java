package io.headrace.io.document;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.text.NumberSlips;
import io.headrace.io.text.TypedNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns YAML into nodes, with its anchors, aliases and merge keys resolved. */
final class YamlDocument {
    /** Aliases of aliases can make a few lines stand for more values than there is memory for. */
    private static final long MOST_ALIASED_NODES = 5_000_000;

    private static final String MERGE_KEY = "<<";

    private final Path file;
    private final FaultCollector faults;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long written;
    private long aliased;

    private record Anchored(DocumentNode node, long size) {}

    YamlDocument(Path file, FaultCollector faults) {
        this.file = file;
        this.faults = faults;
    }

    Optional<DocumentNode> parse(String text) {
        LoadSettings settings =
                LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
        try {
            Iterator<Event> events = new Parse(settings).parseString(text).iterator();
            DocumentNode document = null;
            while (events.hasNext()) {
                if (events.next() instanceof DocumentStartEvent start) {
                    DocumentNode next = node(events.next(), events, 0);
                    if (next instanceof DocumentNode.Scalar scalar
                            && scalar.text().isEmpty()) {
                        continue;
                    }
                    if (document != null) {
                        throw origin(start.getStartMark())
                                .refuse("The file holds a second document.", "Remove the '---'.");
                    }
                    document = next;
                }
            }
            return Optional.ofNullable(document);
        } catch (MarkedYamlEngineException e) {
            SourcePosition place = origin(e.getProblemMark());
            List<String> lines = text.lines().toList();
            for (int line = Math.max(1, place.line() - 1); line <= Math.min(lines.size(), place.line()); line++) {
                if (lines.get(line - 1).chars().anyMatch(NumberSlips::isNoBreakSpace)) {
                    faults.add(YamlSlips.noBreakSpace(new SourcePosition(file, line)));
                }
            }
            String context = e.getContext() == null || e.getContextMark().isEmpty()
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + origin(e.getContextMark()).line() + ")";
            throw place.refuse(
                    "This is not valid YAML: " + e.getProblem() + context + ".",
                    "Indent with spaces, close brackets and quotes, and quote text that holds ': ' or starts with a sign.");
        } catch (YamlEngineException e) {
            throw new SourcePosition(file, 0)
                    .refuse("This is not valid YAML: " + e.getMessage() + ".", "Save the study as plain text.");
        }
    }

    private DocumentNode node(Event event, Iterator<Event> events, int depth) {
        SourcePosition origin = origin(event.getStartMark());
        if (depth > Documents.DEEPEST) {
            throw Documents.tooDeep(origin);
        }
        if (event instanceof AliasEvent alias) {
            return alias(alias.getAlias().getValue(), origin);
        }
        long before = written++ + aliased;
        DocumentNode node;
        if (event instanceof ScalarEvent scalar) {
            refuseTag(scalar.getTag(), origin);
            DocumentNode.Scalar text = new DocumentNode.Scalar(
                    TypedNames.composed(scalar.getValue()),
                    !scalar.isPlain() || scalar.getTag().isPresent(),
                    origin);
            YamlSlips.strayNoBreakSpace(text).ifPresent(faults::add);
            node = text;
        } else {
            refuseTag(((CollectionStartEvent) event).getTag(), origin);
            List<DocumentNode> items = new ArrayList<>();
            List<Event> starts = new ArrayList<>();
            for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
                starts.add(next);
                items.add(node(next, events, depth + 1));
            }
            List<Fault> parted = YamlSlips.partedNumbers(items, starts, event instanceof MappingStartEvent);
            if (!parted.isEmpty()) {
                throw new InvalidInputException(parted);
            }
            node = event instanceof MappingStartEvent
                    ? mapping(items, origin)
                    : new DocumentNode.Sequence(items, origin);
        }
        Anchored anchored = new Anchored(node, written + aliased - before);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        return node;
    }

    private DocumentNode alias(String name, SourcePosition origin) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw origin.refuse(
                    "No finished value has the anchor &" + name + ".", Suggestions.forUnknown(name, anchors.keySet()));
        }
        aliased += anchored.size();
        if (aliased > MOST_ALIASED_NODES) {
            throw origin.refuse(
                    "The aliases stand for more than " + MOST_ALIASED_NODES + " values.",
                    "Keep long series in CSV files.");
        }
        return anchored.node();
    }

    private void refuseTag(Optional<String> tag, SourcePosition origin) {
        tag.filter(name -> !name.startsWith("tag:yaml.org,2002:"))
                .ifPresent(name -> faults.add(origin.fault(
                        "The tag " + name + " has no meaning in a study.", "Remove it, or quote the text.")));
    }

    private DocumentNode mapping(List<DocumentNode> keysAndValues, SourcePosition origin) {
        Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.size(); i += 2) {
            DocumentNode key = keysAndValues.get(i);
            if (key instanceof DocumentNode.Scalar name) {
                Documents.put(
                        entries, name.text(), new DocumentNode.Entry(key.origin(), keysAndValues.get(i + 1)), faults);
            } else {
                faults.add(
                        key.origin().fault("A key is " + key.shown() + ".", "A key is one word, followed by a colon."));
            }
        }
        DocumentNode.Entry merged = entries.remove(MERGE_KEY);
        if (merged != null) {
            for (DocumentNode source :
                    merged.value() instanceof DocumentNode.Sequence list ? list.items() : List.of(merged.value())) {
                if (source instanceof DocumentNode.Mapping defaults) {
                    defaults.entries().forEach(entries::putIfAbsent);
                } else {
                    faults.add(merged.origin()
                            .fault("'<<' merges " + source.shown() + ".", "Give it the alias of a map."));
                }
            }
        }
        return new DocumentNode.Mapping(entries, origin);
    }

    private SourcePosition origin(Optional<Mark> mark) {
        return new SourcePosition(file, mark.map(place -> place.getLine() + 1).orElse(0));
    }
}
