package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.Documents;
import io.headrace.io.document.FaultCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Merges a study's files into one document: included files first, named objects by name, later values winning. */
final class IncludeMerger {
    private static final int MOST_FILES = 500;
    private static final Set<String> NAMED_LISTS = Stream.concat(
                    StudyKeys.WATERCOURSE.stream(), Stream.of(WatercourseKeys.UNITS))
            .map(Parameter::name)
            .collect(Collectors.toUnmodifiableSet());

    private static final Set<String> START_OF_RESERVOIR =
            Set.of(WatercourseKeys.START_VOLUME.name(), WatercourseKeys.START_LEVEL.name());
    private static final Set<String> START_VALUES = Stream.of(
                    WatercourseKeys.START_VOLUME,
                    WatercourseKeys.START_LEVEL,
                    WatercourseKeys.PAST_FLOW,
                    WatercourseKeys.PAST_FLOWS,
                    WatercourseKeys.RUNNING,
                    WatercourseKeys.STATE_AGE,
                    TunnelGateKeys.INITIAL_OPENING,
                    RuleKeys.BEFORE)
            .map(Parameter::name)
            .collect(Collectors.toUnmodifiableSet());

    private final ReadContext context;
    private final FaultCollector faults;
    private final ParameterDecoder decoder;
    private final List<Path> open = new ArrayList<>();
    private final Set<String> loaded = new HashSet<>();
    private int filesRead;

    IncludeMerger(ReadContext context, FaultCollector faults, ParameterDecoder decoder) {
        this.context = context;
        this.faults = faults;
        this.decoder = decoder;
    }

    /** The merged document, or nothing if a file is unreadable, since then any name might seem to be missing. */
    Optional<DocumentNode.Mapping> read(List<Path> files) {
        return mergeAll(files.stream()
                .map(file -> load(file, new Location(file.toString(), 0)))
                .toList());
    }

    /** The study as one step sees it, with that step's own files on top. They hold nothing but the watercourse. */
    Optional<DocumentNode.Mapping> forStep(DocumentNode.Mapping study, List<Path> files, Location namedAt) {
        List<String> known = Stream.concat(
                        Stream.of(
                                StudyKeys.FORMAT,
                                StudyKeys.SCHEMA,
                                StudyKeys.INCLUDE,
                                WatercourseKeys.MARKET,
                                StateKeys.STATE),
                        StudyKeys.WATERCOURSE.stream())
                .map(Parameter::name)
                .toList();
        List<Optional<DocumentNode.Mapping>> parts =
                new ArrayList<>(files.stream().map(file -> load(file, namedAt)).toList());
        parts.forEach(part -> part.ifPresent(own -> {
            decoder.refuseUnknown(known, own, "a file that a step includes");
            decoder.pick(List.of(WatercourseKeys.MARKET), own, "the study");
        }));
        parts.add(0, Optional.of(study));
        return mergeAll(parts);
    }

    /** The files read so far, as locations name them. */
    Set<String> loaded() {
        return Set.copyOf(loaded);
    }

    private static Optional<DocumentNode.Mapping> mergeAll(List<Optional<DocumentNode.Mapping>> parts) {
        return parts.stream().allMatch(Optional::isPresent)
                ? parts.stream().flatMap(Optional::stream).reduce(IncludeMerger::merge)
                : Optional.empty();
    }

    private Optional<DocumentNode.Mapping> load(Path file, Location namedAt) {
        return faults.attempt(() -> parse(file, namedAt)).flatMap(document -> {
            Parameters head = decoder.pick(List.of(StudyKeys.INCLUDE), document, "the study");

            List<Optional<DocumentNode.Mapping>> parts = new ArrayList<>();
            open.add(file);
            head.find(StudyKeys.INCLUDE)
                    .orElse(List.of())
                    .forEach(included -> parts.add(load(included, head.locationOf(StudyKeys.INCLUDE))));
            open.remove(open.size() - 1);
            parts.add(Optional.of(withMarketAsArea(document)));
            return mergeAll(parts);
        });
    }

    private DocumentNode.Mapping parse(Path file, Location namedAt) {
        if (open.stream().anyMatch(other -> isSame(other, file))) {
            String loop = Stream.concat(open.stream(), Stream.of(file))
                    .map(path -> path.normalize().toString())
                    .collect(Collectors.joining(" -> "));
            throw new InvalidInputException(namedAt, "The includes form a loop: " + loop + ".", "Remove one of them.");
        }
        if (++filesRead > MOST_FILES) {
            throw new InvalidInputException(
                    namedAt, "The study includes more than " + MOST_FILES + " files.", "Include each file once.");
        }
        DocumentNode document = Documents.read(file, namedAt, context, faults);
        loaded.add(document.origin().location().file());
        if (document instanceof DocumentNode.Mapping map) {
            ParameterDecoder.refuseLater(
                    decoder.pick(List.of(StudyKeys.FORMAT), map, "the study"), StudyKeys.FORMAT, StudyKeys.VERSION);
            return map;
        }
        throw document.origin()
                .refuse(
                        "The file holds " + document.shown() + ", not a study.",
                        "A study is a map with keys such as 'time' and 'reservoirs'.");
    }

    private static boolean isSame(Path first, Path second) {
        try {
            return Files.isSameFile(first, second);
        } catch (IOException e) {
            return false;
        }
    }

    private DocumentNode.Mapping withMarketAsArea(DocumentNode.Mapping document) {
        DocumentNode.Entry market = document.entries().get(WatercourseKeys.MARKET.name());
        if (market == null || !(market.value() instanceof DocumentNode.Mapping keys)) {
            return document;
        }
        Map<String, DocumentNode.Entry> area = new LinkedHashMap<>(keys.entries());
        DocumentNode.Entry given = area.put(
                WatercourseKeys.NAME.name(),
                new DocumentNode.Entry(
                        market.origin(),
                        new DocumentNode.Scalar(WatercourseKeys.MARKET.name(), true, market.origin())));
        if (given != null) {
            faults.add(given.origin()
                    .fault("'market' has no name but its own.", "Remove the name, or list the area under 'areas'."));
        }
        List<DocumentNode> areas = new ArrayList<>(List.of(new DocumentNode.Mapping(area, market.origin())));
        document.get(WatercourseKeys.AREAS.name()).ifPresent(others -> areas.addAll(itemsOf(others)));
        Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>(document.entries());
        entries.remove(WatercourseKeys.MARKET.name());
        entries.put(
                WatercourseKeys.AREAS.name(),
                new DocumentNode.Entry(market.origin(), new DocumentNode.Sequence(areas, market.origin())));
        return new DocumentNode.Mapping(entries, document.origin());
    }

    private static DocumentNode.Mapping merge(DocumentNode.Mapping earlier, DocumentNode.Mapping later) {
        boolean restarts = later.get(StateKeys.STATE.name())
                .filter(DocumentNode.Mapping.class::isInstance)
                .isPresent();
        Map<String, DocumentNode.Entry> entries =
                new LinkedHashMap<>((restarts ? withoutStartValues(earlier) : earlier).entries());
        if (later.entries().keySet().stream().anyMatch(START_OF_RESERVOIR::contains)) {
            entries.keySet().removeAll(START_OF_RESERVOIR);
        }
        later.entries()
                .forEach((key, entry) -> entries.merge(
                        key,
                        entry,
                        (old, given) -> NAMED_LISTS.contains(key)
                                        && !holdsNames(given.value())
                                        && !(old.value() instanceof DocumentNode.Scalar)
                                        && !(given.value() instanceof DocumentNode.Scalar)
                                ? new DocumentNode.Entry(given.origin(), mergeByName(old.value(), given.value()))
                                : key.equals(TimeKeys.TIME.name())
                                        ? new DocumentNode.Entry(
                                                given.origin(), TimeKeys.merged(old.value(), given.value()))
                                        : given));
        return new DocumentNode.Mapping(entries, later.origin());
    }

    /** What stands before a state is for an earlier time. */
    private static DocumentNode.Mapping withoutStartValues(DocumentNode.Mapping object) {
        Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>(object.entries());
        entries.keySet().removeAll(START_VALUES);
        entries.computeIfPresent(
                TunnelGateKeys.GATE.name(),
                (key, entry) -> entry.value() instanceof DocumentNode.Mapping gate
                        ? new DocumentNode.Entry(entry.origin(), withoutStartValues(gate))
                        : entry);
        entries.replaceAll((key, entry) -> !NAMED_LISTS.contains(key) || entry.value() instanceof DocumentNode.Scalar
                ? entry
                : new DocumentNode.Entry(
                        entry.origin(),
                        new DocumentNode.Sequence(
                                itemsOf(entry.value()).stream()
                                        .map(item -> item instanceof DocumentNode.Mapping map
                                                ? withoutStartValues(map)
                                                : item)
                                        .toList(),
                                entry.value().origin())));
        return new DocumentNode.Mapping(entries, object.origin());
    }

    /** A name that stands twice in one file stays doubled, for the checks to find. */
    private static DocumentNode mergeByName(DocumentNode earlier, DocumentNode later) {
        List<DocumentNode> items = new ArrayList<>(itemsOf(earlier));
        Map<String, Integer> unmatched = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            int index = i;
            nameOf(items.get(i)).ifPresent(name -> unmatched.putIfAbsent(name, index));
        }
        for (DocumentNode item : itemsOf(later)) {
            nameOf(item)
                    .map(unmatched::remove)
                    .ifPresentOrElse(
                            index -> items.set(
                                    index, merge((DocumentNode.Mapping) items.get(index), (DocumentNode.Mapping) item)),
                            () -> items.add(item));
        }
        return new DocumentNode.Sequence(items, later.origin());
    }

    private static List<DocumentNode> itemsOf(DocumentNode node) {
        return node instanceof DocumentNode.Sequence list ? list.items() : List.of(node);
    }

    private static Optional<String> nameOf(DocumentNode node) {
        return node instanceof DocumentNode.Mapping map ? map.text(WatercourseKeys.NAME.name()) : Optional.empty();
    }

    /** A reserve's units and a cut set's reservoirs are lists of names, not of objects, and a later one replaces an earlier. */
    private static boolean holdsNames(DocumentNode node) {
        return node instanceof DocumentNode.Sequence list
                && !list.items().isEmpty()
                && list.items().stream().allMatch(DocumentNode.Scalar.class::isInstance);
    }
}
