package io.headrace.report;

import io.headrace.api.fault.Location;
import io.headrace.api.model.Series;
import io.headrace.api.result.Column;
import io.headrace.api.result.Figure;
import io.headrace.api.result.Table;
import io.headrace.io.text.Timestamp;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page that sets two runs side by side: each step's money and schedule, the last step first, and then their inputs. */
final class ComparisonPage {
    private static final String ABSENT = "–";

    private final StoredRun first;
    private final StoredRun second;
    private final MarkupBuilder page;

    /** The ids of the steps that are held against each other. One is empty where a run has no such step. */
    private record StepPair(String first, String second) {
        String title() {
            return first.equals(second)
                    ? first
                    : first.isEmpty()
                            ? second + ", only in B"
                            : second.isEmpty() ? first + ", only in A" : first + " and " + second;
        }
    }

    ComparisonPage(StoredRun first, StoredRun second) {
        this.first = first;
        this.second = second;
        page = Page.begin("Comparison", "comparison");
    }

    /** Use an instance once. */
    String write() throws IOException {
        page.open("p")
                .element("b", "A")
                .text("is " + first.name() + ": " + first.title())
                .open("br")
                .element("b", "B")
                .text("is " + second.name() + ": " + second.title())
                .close("p")
                .element("p", "Each difference is B less A.", "class", "quiet");
        if (!haveOneCurrency()) {
            notice("A is in %s and B in %s, so their money cannot be compared."
                    .formatted(first.currency(), second.currency()));
        }
        first.warnings().forEach(warning -> notice("A: " + warning));
        second.warnings().forEach(warning -> notice("B: " + warning));
        List<StepPair> pairs = pairs();
        Collections.reverse(pairs);
        // Those with a schedule are the answers, and a step that checks one is not.
        pairs.sort(Comparator.comparing(pair -> !first.figures(pair.first).containsKey("earnings")));
        page.open("nav", "aria-label", "Contents").element("a", "Inputs", "href", "#inputs");
        IntStream.range(0, pairs.size())
                .forEach(index -> page.element("a", pairs.get(index).title(), "href", "#step-" + index));
        page.close("nav");
        inputs();
        for (int index = 0; index < pairs.size(); index++) {
            page.open("section", "id", "step-" + index)
                    .raw(index == 0 ? "<details open>" : "<details>")
                    .open("summary")
                    .element("h2", pairs.get(index).title())
                    .close("summary");
            step(pairs.get(index));
            page.close("details").close("section");
        }
        return Page.endWithCharts(page);
    }

    private boolean haveOneCurrency() {
        return first.currency().isEmpty()
                || second.currency().isEmpty()
                || first.currency().equals(second.currency());
    }

    /** Steps pair up by id. Each that is left takes the one with the most figures in common, as when two providers fill the same place. */
    private List<StepPair> pairs() {
        List<String> spare = new ArrayList<>(second.steps());
        spare.removeAll(first.steps());
        List<StepPair> candidates = first.steps().stream()
                .filter(id -> !second.steps().contains(id))
                .flatMap(id -> spare.stream().map(other -> new StepPair(id, other)))
                .filter(pair -> sharedFigures(pair) > 0)
                .sorted(Comparator.comparingLong(pair -> -sharedFigures(pair)))
                .toList();
        Map<String, String> partners = new HashMap<>();
        for (StepPair pair : candidates) {
            if (!partners.containsKey(pair.first) && spare.remove(pair.second)) {
                partners.put(pair.first, pair.second);
            }
        }
        List<StepPair> pairs = new ArrayList<>();
        spare.forEach(id -> pairs.add(new StepPair("", id)));
        first.steps()
                .forEach(id ->
                        pairs.add(new StepPair(id, second.steps().contains(id) ? id : partners.getOrDefault(id, ""))));
        return pairs;
    }

    private long sharedFigures(StepPair pair) {
        return first.figures(pair.first).keySet().stream()
                .filter(second.figures(pair.second)::containsKey)
                .count();
    }

    private void inputs() {
        page.open("section", "id", "inputs").element("h2", "Inputs");
        Map<String, String> before = first.circumstances();
        Map<String, String> after = second.circumstances();
        if (first.settings().isPresent() && second.settings().isPresent()) {
            before.putAll(first.settings().orElseThrow());
            after.putAll(second.settings().orElseThrow());
        } else {
            page.element(
                    "p",
                    "The keys of the studies cannot be compared, since a run did not keep them. Its files can.",
                    "class",
                    "note");
        }
        boolean keys = differences("key", before, after);
        // The same content under another name is no difference.
        Map<String, String> oldFiles = first.files();
        Map<String, String> newFiles = second.files();
        oldFiles.values().removeAll(second.files().values());
        newFiles.values().removeAll(first.files().values());
        if (!differences("file, with the start of its SHA-256", oldFiles, newFiles) && !keys) {
            page.element("p", "The inputs are the same.", "class", "note");
        }
        page.close("section");
    }

    private boolean differences(String subject, Map<String, String> before, Map<String, String> after) {
        List<String> keys = union(before, after)
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .toList();
        if (!keys.isEmpty()) {
            table(new Column.Textual(subject, keys), texts("A", keys, before), texts("B", keys, after));
        }
        return !keys.isEmpty();
    }

    private void step(StepPair pair) throws IOException {
        Map<String, String> timesOfA = first.times(pair.first);
        Map<String, String> timesOfB = second.times(pair.second);
        if (!timesOfA.isEmpty() && !timesOfB.isEmpty() && !timesOfA.equals(timesOfB)) {
            notice("The steps do not have the same start, end and zone, so their figures may be for different times.");
        }
        page.element(
                "p", "A: " + madeBy(first, pair.first) + ". B: " + madeBy(second, pair.second) + ".", "class", "quiet");
        figures(first.figures(pair.first), second.figures(pair.second));
        if (pair.first.isEmpty() || pair.second.isEmpty()) {
            return;
        }
        Optional<StoredSchedule> before = first.schedule(pair.first);
        Optional<StoredSchedule> after = second.schedule(pair.second);
        if (before.isPresent() && after.isPresent()) {
            ZoneId zone = timesOfA.containsKey("zone")
                    ? Timestamp.zone(timesOfA.get("zone"), new Location(first.name(), 0))
                    : before.get().time().zone();
            new ScheduleComparison(before.get(), after.get(), zone)
                    .write(page, first.currency().equals(second.currency()) ? first.currency() : "");
        }
        Map<String, String> oldFiles = first.results(pair.first);
        Map<String, String> newFiles = second.results(pair.second);
        List<String> changed = union(oldFiles, newFiles)
                .filter(file -> !Objects.equals(oldFiles.get(file), newFiles.get(file)))
                .toList();
        page.element(
                "p",
                changed.isEmpty()
                        ? "Its result files are the same."
                        : "These result files differ: " + String.join(", ", changed) + ".",
                "class",
                "table");
    }

    private static String madeBy(StoredRun run, String step) {
        Map<String, String> facts = run.facts(step);
        return facts.isEmpty()
                ? "no such step"
                : "%s %s%s, %s, %s s"
                        .formatted(
                                facts.get("provider"),
                                facts.get("version"),
                                facts.containsKey("solver") ? " with " + facts.get("solver") : "",
                                facts.get("status"),
                                facts.get("seconds"));
    }

    private void figures(Map<String, Figure> before, Map<String, Figure> after) {
        List<String> keys = union(before, after).toList();
        if (keys.isEmpty()) {
            return;
        }
        ToDoubleBiFunction<Map<String, Figure>, Integer> value =
                (figures, row) -> Optional.ofNullable(figures.get(keys.get(row)))
                        .map(Figure::value)
                        .orElse(Double.NaN);
        List<List<Figure>> known = keys.stream()
                .map(key -> Stream.of(before.get(key), after.get(key))
                        .filter(Objects::nonNull)
                        .toList())
                .toList();
        List<List<String>> units = known.stream()
                .map(both -> both.stream()
                        .map(Figure::unit)
                        .filter(unit -> !unit.isEmpty())
                        .distinct()
                        .toList())
                .toList();
        Series a = Series.generate(keys.size(), row -> value.applyAsDouble(before, row));
        Series b = Series.generate(keys.size(), row -> value.applyAsDouble(after, row));
        Series change = Series.generate(
                keys.size(),
                row -> units.get(row).size() > 1 && !haveOneCurrency() ? Double.NaN : b.at(row) - a.at(row));
        table(
                new Column.Textual(
                        "figure",
                        known.stream().map(both -> both.get(0).label()).toList()),
                new Column.Numeric("A", a),
                new Column.Numeric("B", b),
                new Column.Numeric("difference", change),
                new Column.Textual(
                        "unit",
                        units.stream().map(both -> String.join(" and ", both)).toList()),
                new Column.Numeric(
                        "relative",
                        Series.generate(
                                keys.size(),
                                row -> Math.abs(a.at(row)) < 1e-9
                                        ? Double.NaN
                                        : Math.rint(1e4 * change.at(row) / Math.abs(a.at(row))) / 100),
                        "%"));
    }

    private static Stream<String> union(Map<String, ?> some, Map<String, ?> others) {
        return Stream.concat(some.keySet().stream(), others.keySet().stream()).distinct();
    }

    private static Column texts(String name, List<String> keys, Map<String, String> values) {
        return new Column.Textual(
                name, keys.stream().map(key -> values.getOrDefault(key, ABSENT)).toList());
    }

    private void table(Column... columns) {
        new TableMarkup(page, null, "").write(new Table("comparison", "Comparison", List.of(columns)));
    }

    private void notice(String text) {
        page.element("p", text, "class", "notice");
    }
}
