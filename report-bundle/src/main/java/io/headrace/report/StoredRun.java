package io.headrace.report;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.result.Figure;
import io.headrace.api.study.Digests;
import io.headrace.api.study.ResultComparer;
import io.headrace.api.study.SafeFiles;
import io.headrace.api.study.StepDefinition;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.Documents;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.Literals;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The results of a run as its folder holds them. Those of earlier releases lack the details, and are read without. */
final class StoredRun {
    private static final int FORMAT = 1;

    /** The keys of a step that are no figures. */
    private static final Set<String> FACTS = Set.of("provider", "version", "solver", "status", "seconds", "notes");

    private final ResultComparer.Side side;
    private final DocumentNode.Mapping summary;
    private final Optional<DocumentNode.Mapping> details;

    StoredRun(ResultComparer.Side side) throws IOException {
        this.side = side;
        Location folder = new Location(side.name(), 0);
        summary = read("summary.json")
                .filter(document -> document.get("steps").isPresent())
                .orElseThrow(() -> new InvalidInputException(
                        folder,
                        "There is no summary.json of a run here.",
                        "Name a folder that 'run' has written its results to."));
        details = read("details.json");
        if (!steps().stream().allMatch(StepDefinition::isValidId)) {
            throw new InvalidInputException(
                    folder, "Its summary.json names a step that can have no folder.", "Run the study again.");
        }
    }

    private Optional<DocumentNode.Mapping> read(String name) throws IOException {
        Path file = side.folder().resolve(name);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        FaultCollector faults = new FaultCollector();
        DocumentNode document = Documents.parse(Path.of(side.name(), name), text(file), faults);
        faults.throwIfAny();
        if (!(document instanceof DocumentNode.Mapping map)
                || !map.text("format").equals(Optional.of(String.valueOf(FORMAT)))) {
            throw document.origin()
                    .refuse(
                            "The file is not of format " + FORMAT + ", which is the one that this release reads.",
                            "Use the release that wrote it.");
        }
        return Optional.of(map);
    }

    /** A spreadsheet may have saved it again with a byte-order mark. */
    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    }

    String name() {
        return side.name();
    }

    String title() {
        return summary.text("title").orElse("");
    }

    String currency() {
        return summary.text("currency").orElse("");
    }

    List<String> warnings() {
        return summary.get("warnings").orElse(summary) instanceof DocumentNode.Sequence list
                ? list.items().stream()
                        .filter(DocumentNode.Scalar.class::isInstance)
                        .map(item -> ((DocumentNode.Scalar) item).text())
                        .toList()
                : List.of();
    }

    List<String> steps() {
        return List.copyOf(entries(summary, "steps").keySet());
    }

    /** A step's provider, status and the like. */
    Map<String, String> facts(String step) {
        return texts(summary, "steps", step);
    }

    /** Its start, end and zone, if the summary has them. */
    Map<String, String> times(String step) {
        return texts(summary, "times", step);
    }

    Map<String, Figure> figures(String step) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        Map<String, DocumentNode.Entry> values = new LinkedHashMap<>();
        // The details have the headlines first.
        details.ifPresent(known -> values.putAll(entries(known, "figures", step)));
        values.putAll(entries(summary, "steps", step));
        values.forEach((key, entry) -> {
            if (entry.value() instanceof DocumentNode.Scalar value
                    && !value.quoted()
                    && Literals.looksLikeNumber(value.text())
                    && Double.isFinite(Double.parseDouble(value.text()))
                    && !FACTS.contains(key)) {
                Map<String, String> described =
                        details.map(known -> texts(known, "figures", step, key)).orElse(Map.of());
                figures.put(
                        key,
                        new Figure(
                                key,
                                described.getOrDefault("label", key.replace('_', ' ')),
                                Double.parseDouble(value.text()),
                                described.getOrDefault("unit", "")));
            }
        });
        return figures;
    }

    /** Each key of the study with its value, if the release that ran it kept them. */
    Optional<Map<String, String>> settings() {
        return details.map(known -> texts(known, "settings")).filter(settings -> !settings.isEmpty());
    }

    /** Each input file's digest, in short. */
    Map<String, String> files() {
        Map<String, String> files = texts(summary, "inputs");
        files.replaceAll((file, digest) -> digest.substring(0, Math.min(12, digest.length())));
        return files;
    }

    /** The seeds, and the moment that a relative start was counted from. */
    Map<String, String> circumstances() {
        Map<String, String> facts = new LinkedHashMap<>();
        entries(summary, "seeds").keySet().forEach(step -> texts(summary, "seeds", step)
                .forEach((key, seed) -> facts.put(key + " of " + step, seed)));
        summary.text("now").ifPresent(now -> facts.put("now", now));
        return facts;
    }

    /** A step's one plan: its common plan if it has several paths. */
    Optional<StoredSchedule> schedule(String step) throws IOException {
        for (String name : List.of("common-plan.csv", "schedule.csv")) {
            Path file = side.folder().resolve(step).resolve(name);
            if (Files.isRegularFile(file)) {
                return StoredSchedule.read(
                        text(file),
                        new Location(Path.of(side.name(), step, name).toString(), 0));
            }
        }
        return Optional.empty();
    }

    /** The digest of each of a step's files. */
    Map<String, String> results(String step) throws IOException {
        Map<String, String> digests = new TreeMap<>();
        Path folder = side.folder().resolve(step);
        for (String name : Files.isDirectory(folder) ? SafeFiles.list(folder) : List.<String>of()) {
            if (!name.endsWith(".html")) {
                digests.put(name, Digests.sha256(Files.readAllBytes(folder.resolve(name))));
            }
        }
        return digests;
    }

    private static Map<String, String> texts(DocumentNode.Mapping root, String... path) {
        Map<String, String> texts = new LinkedHashMap<>();
        entries(root, path).forEach((key, entry) -> {
            if (entry.value() instanceof DocumentNode.Scalar scalar) {
                texts.put(key, scalar.text());
            }
        });
        return texts;
    }

    private static Map<String, DocumentNode.Entry> entries(DocumentNode.Mapping root, String... path) {
        DocumentNode.Mapping place = root;
        for (String key : path) {
            if (!(place.get(key).orElse(null) instanceof DocumentNode.Mapping inner)) {
                return Map.of();
            }
            place = inner;
        }
        return place.entries();
    }
}
