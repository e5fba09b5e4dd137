package io.headrace.backtest.results;

import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.backtest.period.Remark;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.period.Window;
import io.headrace.backtest.walk.StrategyWalk;
import io.headrace.hydraulics.results.TableBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What did not go as intended in one strategy's windows. */
final class Incidents {
    /** One remark, with the window that it is about. */
    private record Incident(String strategy, Window window, Remark remark) {}

    private final String name;
    private final int windows;
    private final List<Incident> all;

    Incidents(StrategyWalk walk, TestPeriod period) {
        name = walk.name();
        windows = walk.settled().size();
        all = IntStream.range(0, windows)
                .boxed()
                .flatMap(index -> walk.settled().get(index).remarks().stream()
                        .map(remark -> new Incident(name, period.windows().get(index), remark)))
                .toList();
    }

    private List<Incident> of(Remark.Kind kind) {
        return all.stream().filter(incident -> incident.remark.kind() == kind).toList();
    }

    /** In how many windows it happened. */
    long count(Remark.Kind kind) {
        return count(of(kind));
    }

    private static long count(List<Incident> incidents) {
        return incidents.stream()
                .map(incident -> incident.window.index())
                .distinct()
                .count();
    }

    void addTo(StepResult.Builder result) {
        String listed = "incidents.csv lists them all.";
        summary(of(Remark.Kind.FAILED), "its pipeline gave no plan, and a plain one on its forecast stood in")
                .ifPresent(text -> result.warning(text, listed));
        summary(of(Remark.Kind.BREACH), "a hard limit was missed, at no cost in its money")
                .ifPresent(text -> result.warning(text, "Give the limit a 'penalty'. " + listed));
        summary(of(Remark.Kind.IMPOSSIBLE), "what was intended could not be done, and the nearest that could was")
                .ifPresent(result::note);
        // The same warning comes with other numbers and names each day.
        of(Remark.Kind.WARNING).stream()
                .collect(Collectors.groupingBy(
                        incident -> incident.remark.text().replaceAll("'[^']*'|[-+\\d.,:]+", ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> summary(alike, "a step warned")
                        .ifPresent(text ->
                                result.warning(text, (alike.get(0).remark.remedy() + " " + listed).strip())));
        List<String> providers = of(Remark.Kind.PROVIDER).stream()
                .map(incident -> incident.remark.text())
                .distinct()
                .toList();
        if (providers.stream()
                        .map(provider -> provider.replaceFirst(" \\S*$", ""))
                        .distinct()
                        .count()
                < providers.size()) {
            result.warning(
                    "Strategy '%s' was resumed on another version of a provider: %s."
                            .formatted(name, String.join(", ", providers)),
                    "Run it again into an empty folder.");
        }
    }

    private Optional<String> summary(List<Incident> incidents, String what) {
        return incidents.stream()
                .findFirst()
                .map(first -> "Strategy '%s': in %s of %s plans %s. The first is that of %s: %s"
                        .formatted(name, count(incidents), windows, what, first.window.stamp(), first.remark.text()));
    }

    /** Empty if there are none. */
    static Optional<Table> table(List<Incidents> strategies) {
        List<Incident> rows = strategies.stream()
                .flatMap(own -> own.all.stream())
                .filter(incident -> incident.remark.kind() != Remark.Kind.PROVIDER)
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new TableBuilder<>(rows)
                        .text("strategy", Incident::strategy)
                        .text("plan", incident -> incident.window.stamp())
                        .text("kind", incident -> incident.remark.kind().name().toLowerCase(Locale.ROOT))
                        .text("what", incident -> incident.remark.text())
                        .table("incidents", "What did not go as intended"));
    }
}
