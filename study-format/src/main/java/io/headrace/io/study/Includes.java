package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.Documents;
import io.headrace.io.document.Faults;
import io.headrace.io.document.Node;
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
final class Includes {
    private static final int MOST_FILES = 500;
    private static final Set<String> NAMED_LISTS = Stream.concat(StudyKeys.WATERCOURSE.stream(), Stream.of(Keys.UNITS))
            .map(Parameter::name)
            .collect(Collectors.toUnmodifiableSet());

    private final ReadContext context;
    private final Faults faults;
    private final Decoder decoder;
    private final List<Path> open = new ArrayList<>();
    private final Set<String> loaded = new HashSet<>();
    private int filesRead;

    Includes(ReadContext context, Faults faults, Decoder decoder) {
        this.context = context;
        this.faults = faults;
        this.decoder = decoder;
    }

    /** The merged document, or nothing if a file is unreadable, since then any name might seem to be missing. */
    Optional<Node.Mapping> read(List<Path> files) {
        return mergeAll(files.stream()
                .map(file -> load(file, new Location(file.toString(), 0)))
                .toList());
    }

    /** The study as one step sees it, with that step's own files on top. They hold nothing but the watercourse. */
    Optional<Node.Mapping> forStep(Node.Mapping study, List<Path> files, Location namedAt) {
        List<String> known = Stream.concat(
                        Stream.of(StudyKeys.FORMAT, StudyKeys.SCHEMA, StudyKeys.INCLUDE, Keys.MARKET),
                        StudyKeys.WATERCOURSE.stream())
                .map(Parameter::name)
                .toList();
        List<Optional<Node.Mapping>> parts =
                new ArrayList<>(files.stream().map(file -> load(file, namedAt)).toList());
        parts.forEach(part -> part.ifPresent(own -> {
            decoder.refuseUnknown(known, own, "a file that a step includes");
            decoder.pick(List.of(Keys.MARKET), own, "the study");
        }));
        parts.add(0, Optional.of(study));
        return mergeAll(parts);
    }

    /** The files read so far, as locations name them. */
    Set<String> loaded() {
        return Set.copyOf(loaded);
    }

    private static Optional<Node.Mapping> mergeAll(List<Optional<Node.Mapping>> parts) {
        return parts.stream().allMatch(Optional::isPresent)
                ? parts.stream().flatMap(Optional::stream).reduce(Includes::merge)
                : Optional.empty();
    }

    private Optional<Node.Mapping> load(Path file, Location namedAt) {
        return faults.attempt(() -> parse(file, namedAt)).flatMap(document -> {
            Parameters head = decoder.pick(List.of(StudyKeys.INCLUDE), document, "the study");

            List<Optional<Node.Mapping>> parts = new ArrayList<>();
            open.add(file);
            head.find(StudyKeys.INCLUDE)
                    .orElse(List.of())
                    .forEach(included -> parts.add(load(included, head.locationOf(StudyKeys.INCLUDE))));
            open.remove(open.size() - 1);
            parts.add(Optional.of(withMarketAsArea(document)));
            return mergeAll(parts);
        });
    }

    private Node.Mapping parse(Path file, Location namedAt) {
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
        Node document = Documents.read(file, namedAt, context, faults);
        loaded.add(document.origin().location().file());
        if (document instanceof Node.Mapping map) {
            Decoder.refuseLater(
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

    private Node.Mapping withMarketAsArea(Node.Mapping document) {
        Node.Entry market = document.entries().get(Keys.MARKET.name());
        if (market == null || !(market.value() instanceof Node.Mapping keys)) {
            return document;
        }
        Map<String, Node.Entry> area = new LinkedHashMap<>(keys.entries());
        Node.Entry given = area.put(
                Keys.NAME.name(),
                new Node.Entry(market.origin(), new Node.Scalar(Keys.MARKET.name(), true, market.origin())));
        if (given != null) {
            faults.add(given.origin()
                    .fault("'market' has no name but its own.", "Remove the name, or list the area under 'areas'."));
        }
        List<Node> areas = new ArrayList<>(List.of(new Node.Mapping(area, market.origin())));
        document.get(Keys.AREAS.name()).ifPresent(others -> areas.addAll(itemsOf(others)));
        Map<String, Node.Entry> entries = new LinkedHashMap<>(document.entries());
        entries.remove(Keys.MARKET.name());
        entries.put(Keys.AREAS.name(), new Node.Entry(market.origin(), new Node.Sequence(areas, market.origin())));
        return new Node.Mapping(entries, document.origin());
    }

    private static Node.Mapping merge(Node.Mapping earlier, Node.Mapping later) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>(earlier.entries());
        later.entries()
                .forEach((key, entry) -> entries.merge(
                        key,
                        entry,
                        (old, given) -> NAMED_LISTS.contains(key)
                                        && !holdsNames(given.value())
                                        && !(old.value() instanceof Node.Scalar)
                                        && !(given.value() instanceof Node.Scalar)
                                ? new Node.Entry(given.origin(), mergeByName(old.value(), given.value()))
                                : given));
        return new Node.Mapping(entries, later.origin());
    }

    /** A name that stands twice in one file stays doubled, for the checks to find. */
    private static Node mergeByName(Node earlier, Node later) {
        List<Node> items = new ArrayList<>(itemsOf(earlier));
        Map<String, Integer> unmatched = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            int index = i;
            nameOf(items.get(i)).ifPresent(name -> unmatched.putIfAbsent(name, index));
        }
        for (Node item : itemsOf(later)) {
            nameOf(item)
                    .map(unmatched::remove)
                    .ifPresentOrElse(
                            index -> items.set(index, merge((Node.Mapping) items.get(index), (Node.Mapping) item)),
                            () -> items.add(item));
        }
        return new Node.Sequence(items, later.origin());
    }

    private static List<Node> itemsOf(Node node) {
        return node instanceof Node.Sequence list ? list.items() : List.of(node);
    }

    private static Optional<String> nameOf(Node node) {
        return node instanceof Node.Mapping map ? map.text(Keys.NAME.name()) : Optional.empty();
    }

    /** A reserve's units and a cut set's reservoirs are lists of names, not of objects, and a later one replaces an earlier. */
    private static boolean holdsNames(Node node) {
        return node instanceof Node.Sequence list
                && !list.items().isEmpty()
                && list.items().stream().allMatch(Node.Scalar.class::isInstance);
    }
}
