package io.headrace.scenario.draw;

import io.headrace.api.fault.Fault;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.scenario.given.CheckedInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Which past years count, and for how much. */
public final class YearChoice {
    public static final Parameter<List<Integer>> YEARS = Parameter.list(
            "years",
            new ValueType.Whole(Range.ANY),
            "The years in which the paths start; all that are whole if left out.");
    public static final Parameter<Map<String, Double>> WEIGHTS = Parameter.of(
                    "weights",
                    new ValueType.MapOf<>(new ValueType.Real(Range.NOT_NEGATIVE)),
                    "How much some years count, against 1 for the others.")
            .withDefault(Map.of());

    private YearChoice() {}

    /** Refuses a year that the history lacks. */
    public static HistoricalYears chosen(HistoricalYears all, Parameters step) {
        List<String> known = all.paths().stream().map(DrawnSource.Drawn::name).toList();
        List<String> wanted = step.find(YEARS)
                .map(years -> years.stream().map(String::valueOf).toList())
                .orElse(known);
        List<Fault> faults = new ArrayList<>();
        wanted.stream()
                .filter(year -> !known.contains(year))
                .forEach(year -> faults.add(step.fault(
                        YEARS,
                        "The history has no whole path that starts in " + year + ".",
                        "It has them from %s to %s.".formatted(known.get(0), known.get(known.size() - 1)))));
        step.get(WEIGHTS).keySet().stream()
                .filter(year -> !wanted.contains(year))
                .forEach(year -> faults.add(step.fault(
                        WEIGHTS, "'weights' names " + year + ", which is not among the years.", "Take it out.")));
        int[] kept = IntStream.range(0, known.size())
                .filter(index -> wanted.contains(known.get(index)) && weight(known.get(index), step) > 0)
                .toArray();
        if (kept.length == 0 && faults.isEmpty()) {
            faults.add(step.fault(
                    step.has(YEARS) ? YEARS : WEIGHTS,
                    "No year is left.",
                    "Choose at least one, with a weight above 0."));
        }
        CheckedInput.refuse(faults);
        return new HistoricalYears(
                Arrays.stream(kept).mapToObj(all.paths()::get).toList(),
                Arrays.stream(kept).mapToObj(all.lastBefore()::get).toList(),
                step.has(YEARS) ? List.of() : all.incomplete());
    }

    private static double weight(String year, Parameters step) {
        return step.get(WEIGHTS).getOrDefault(year, 1.0);
    }

    /** Takes a path for each chosen year. */
    public static ScenarioTree weighed(ScenarioTree years, Parameters step) {
        double total = years.scenarios().stream()
                .mapToDouble(path -> weight(path.name(), step))
                .sum();
        return new ScenarioTree(
                years.steps(),
                years.variables(),
                years.scenarios().stream()
                        .map(path -> new Scenario(path.name(), weight(path.name(), step) / total, path.values()))
                        .toList());
    }

    /** Draws the position of a year. */
    public static ToIntFunction<SplittableRandom> picker(List<DrawnSource.Drawn> years, Parameters step) {
        if (!step.has(WEIGHTS)) {
            return random -> random.nextInt(years.size());
        }
        double[] sums =
                years.stream().mapToDouble(year -> weight(year.name(), step)).toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        return random -> {
            double drawn = random.nextDouble(sums[sums.length - 1]);
            return (int) Arrays.stream(sums).filter(sum -> sum <= drawn).count();
        };
    }
}
