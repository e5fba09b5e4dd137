package io.headrace.scenario.given;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Member;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the members of several variables together into paths. */
public final class EnsembleMembers {
    public static final VariableKeys<List<Member>> KEYS =
            new VariableKeys<>(measure -> new ValueType.Members(Range.ANY, measure), "The members of");
    public static final Parameter<String> COMBINE = Parameter.choice(
                    "combine",
                    List.of("paired", "all"),
                    "Joins first with first and so on, or each with each, the first varying slowest.")
            .withDefault("paired");
    public static final Parameter<Series> PROBABILITIES = Parameter.of(
            "probabilities", new ValueType.Reals(Range.ANY), "A probability for each path; equal if left out.");

    private static final int MOST_PATHS = 10_000_000;

    private EnsembleMembers() {}

    public static CheckedInput<ScenarioTree> read(Parameters parameters, TimeGrid time, Watercourse watercourse) {
        Map<Variable, List<Member>> members = KEYS.read(parameters);
        CheckedInput.refuse(KEYS.checkNames(parameters, watercourse));
        List<List<Member>> lists = List.copyOf(members.values());
        List<int[]> picks = picks(
                parameters,
                members.keySet().stream().map(Variable::toString).toList(),
                lists.stream().mapToInt(List::size).toArray(),
                (long) time.steps() * lists.size());

        List<Fault> faults = new ArrayList<>();
        ProbabilityChecks probabilities = new ProbabilityChecks(faults);
        Series weights = parameters
                .find(PROBABILITIES)
                .map(given -> probabilities.checked(given, "of the paths", parameters.locationOf(PROBABILITIES)))
                .orElseGet(() -> ProbabilityChecks.equal(picks.size()));
        if (weights.size() != picks.size()) {
            faults.add(parameters.fault(
                    PROBABILITIES,
                    "There are %s probabilities for %s paths.".formatted(weights.size(), picks.size()),
                    "Give one for each path."));
        }
        CheckedInput.refuse(faults);

        List<Scenario> paths = new ArrayList<>();
        for (int[] pick : picks) {
            List<Member> parts = IntStream.range(0, pick.length)
                    .mapToObj(i -> lists.get(i).get(pick[i]))
                    .toList();
            paths.add(new Scenario(
                    name(parameters, parts.stream().map(Member::name)),
                    weights.at(paths.size()),
                    parts.stream().map(Member::values).toList()));
        }
        return new CheckedInput<>(
                new ScenarioTree(time.steps(), List.copyOf(members.keySet()), paths),
                Stream.concat(probabilities.note().stream(), orderNote(parameters, lists).stream())
                        .toList());
    }

    /**
     * For each path, the item that it takes from each of some lists, as {@link #COMBINE} says.
     *
     * @param values the number of values in a path
     */
    public static List<int[]> picks(Parameters parameters, List<String> names, int[] counts, long values) {
        if (isPaired(parameters)) {
            if (Arrays.stream(counts).distinct().count() > 1) {
                String found = IntStream.range(0, counts.length)
                        .mapToObj(i -> names.get(i) + " has " + counts[i])
                        .collect(Collectors.joining(", "));
                CheckedInput.refuse(List.of(parameters.fault(
                        COMBINE,
                        "Members are paired, but their numbers differ: " + found + ".",
                        "Give each as many, or write 'combine: all'.")));
            }
            return IntStream.range(0, counts[0])
                    .mapToObj(path -> Arrays.stream(counts).map(count -> path).toArray())
                    .toList();
        }
        double total = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
        CheckedInput.refuse(checkSize(total, values, parameters.locationOf(COMBINE)));
        return IntStream.range(0, (int) total)
                .mapToObj(path -> digits(path, counts))
                .toList();
    }

    public static boolean isPaired(Parameters parameters) {
        return parameters.get(COMBINE).equals("paired");
    }

    /** The name of a path that is made of named parts. */
    public static String name(Parameters parameters, Stream<String> parts) {
        return (isPaired(parameters) ? parts.distinct() : parts).collect(Collectors.joining(" / "));
    }

    /** Later steps need room for a few copies of the paths. */
    public static List<Fault> checkSize(double paths, long valuesPerPath, Location location) {
        if (paths > MOST_PATHS) {
            return List.of(new Fault(
                    location,
                    "There would be %s paths, and the limit is %s.".formatted(Numbers.brief(paths), MOST_PATHS),
                    "Use fewer paths."));
        }
        double megabytes = paths * (200 + Double.BYTES * (double) valuesPerPath) / 1e6;
        double room = (double) Runtime.getRuntime().maxMemory() / 4e6;
        return megabytes <= room
                ? List.of()
                : List.of(new Fault(
                        location,
                        "%s paths of %s values take %s MB, and there is room for %s MB."
                                .formatted(
                                        Numbers.brief(paths), valuesPerPath, Math.round(megabytes), Math.round(room)),
                        "Use fewer paths, or give Java more memory."));
    }

    private static int[] digits(int number, int[] bases) {
        int[] digits = new int[bases.length];
        int rest = number;
        for (int i = bases.length - 1; i >= 0; i--) {
            digits[i] = rest % bases[i];
            rest /= bases[i];
        }
        return digits;
    }

    private static Optional<String> orderNote(Parameters parameters, List<List<Member>> lists) {
        List<List<String>> names = lists.stream()
                .map(list -> list.stream().map(Member::name).toList())
                .distinct()
                .toList();
        return isPaired(parameters)
                        && names.stream().map(Set::copyOf).distinct().count() < names.size()
                ? Optional.of(
                        "Two variables have the same member names in different orders. Members are paired by position, not by name.")
                : Optional.empty();
    }
}
