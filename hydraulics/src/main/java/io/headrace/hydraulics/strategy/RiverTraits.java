package io.headrace.hydraulics.strategy;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.hydraulics.objects.ObjectModels;
import io.headrace.hydraulics.physics.Turbine;
import java.io.Serializable;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sizes and limits that some water values were made for, to hold against the watercourse that they are used on. */
public record RiverTraits(List<Trait> traits) implements Serializable {
    /** Those of a file from before they were stored. */
    public static final RiverTraits UNKNOWN = new RiverTraits(List.of());

    private static final Parameter<String> WHAT =
            Parameter.text("what", "A key of an object, in words.").required();
    private static final Parameter<Series> VALUES = Parameter.of(
                    "values", new ValueType.Reals(Range.ANY), "One value, or one for each stage.")
            .required();

    /** The key of a stored file. */
    public static final Parameter<List<Parameters>> KEY = Parameter.list(
                    "made_for", ValueType.Group.of(WHAT, VALUES), "The sizes and limits of the watercourse.")
            .withDefault(List.of());

    /** Stands for no limit, since a file cannot hold an infinite number. */
    private static final double NONE = 1e14;

    private static final double SAME = 0.01;

    /** A plan may describe a plant in more detail than its water values did. */
    private static final double SIMILAR = 0.2;

    private static final int MOST_LISTED = 5;

    /** Stored files hold {@code what}, so its wording must stay as it is. */
    public record Trait(String what, Series values) implements Serializable {
        double at(int step) {
            return values.at(Math.min(step, values.size() - 1));
        }
    }

    public static RiverTraits of(Watercourse river) {
        Listing listing = new Listing(river);
        return new RiverTraits(
                Stream.concat(listing.sizes.stream(), listing.limits.stream()).toList());
    }

    /** Takes the traits of each object, by their keys. */
    public static final class Listing {
        private final List<Trait> sizes = new ArrayList<>();
        private final List<Trait> limits = new ArrayList<>();

        private Listing(Watercourse river) {
            ObjectModels.IN_ORDER_OF_KINDS.forEach(model -> model.listTraits(river, this));
        }

        /** What a plan's watercourse must share with that of its water values. */
        public void addSizes(String kind, String name, Map<String, Series> keys) {
            add(sizes, kind, name, keys);
        }

        /** What a simulation's watercourse must share too. */
        public void addLimits(String kind, String name, Map<String, Series> keys) {
            add(limits, kind, name, keys);
        }

        private static void add(List<Trait> traits, String kind, String name, Map<String, Series> keys) {
            new TreeMap<>(keys).forEach((key, series) -> {
                double[] values = series.stream()
                        .map(value -> Double.isFinite(value) ? value : NONE)
                        .toArray();
                traits.add(new Trait(
                        "the %s of %s '%s'".formatted(key, kind, name),
                        Arrays.stream(values).distinct().count() == 1 ? Series.of(values[0]) : Series.of(values)));
            });
        }
    }

    /** Without the limits, for values that only plans use. */
    public static RiverTraits sizesOf(Watercourse river) {
        return new RiverTraits(List.copyOf(new Listing(river).sizes));
    }

    /** The most MW of a plant; of its units, at the highest head that they have curves for. */
    public static double capacity(Plant plant) {
        return plant.generation() instanceof PowerCurve curve
                ? curve.curve().y().stream().max().orElse(0)
                : plant.units().stream()
                        .filter(unit -> !unit.pump())
                        .mapToDouble(unit -> Math.min(
                                unit.maxPower(),
                                new Turbine(unit)
                                        .power(
                                                unit.maxDischarge(),
                                                unit.turbineEfficiency()
                                                        .get(unit.turbineEfficiency()
                                                                        .size()
                                                                - 1)
                                                        .head())))
                        .sum();
    }

    public static RiverTraits read(Parameters file) {
        return new RiverTraits(file.get(KEY).stream()
                .map(trait -> new Trait(trait.get(WHAT), trait.get(VALUES)))
                .toList());
    }

    /** The content of {@link #KEY}. */
    public List<Map<String, Object>> write() {
        return traits.stream()
                .<Map<String, Object>>map(
                        trait -> new TreeMap<>(Map.of(WHAT.name(), trait.what, VALUES.name(), trait.values)))
                .toList();
    }

    /** For a plan, whose limits are the day's own: a warning if the watercourse is of quite another size. */
    public Optional<Fault> otherSizes(StageCalendar coverage, TimeGrid time, Watercourse river) {
        return differences(new Listing(river).sizes, SIMILAR, coverage, time);
    }

    /** A warning that names each size and limit that differs, at the times that both cover. */
    public Optional<Fault> otherLimits(StageCalendar coverage, TimeGrid time, Watercourse river) {
        List<Trait> present = new ArrayList<>(of(river).traits);
        Set<String> named = present.stream().map(Trait::what).collect(Collectors.toSet());
        traits.stream()
                .filter(trait -> !named.contains(trait.what))
                .forEach(gone -> present.add(new Trait(gone.what, Series.of(NONE))));
        return differences(present, SAME, coverage, time);
    }

    private Optional<Fault> differences(List<Trait> present, double tolerance, StageCalendar coverage, TimeGrid time) {
        if (traits.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Trait> known =
                traits.stream().collect(Collectors.toMap(Trait::what, trait -> trait, (first, second) -> first));
        int[] stages = IntStream.range(0, time.steps())
                .map(step -> coverage.stageOf(time, step).orElse(-1))
                .toArray();
        List<String> found = present.stream()
                .flatMap(now -> {
                    Trait then = known.getOrDefault(now.what, new Trait(now.what, Series.of(NONE)));
                    return IntStream.range(0, stages.length)
                            .filter(step -> (stages[step] >= 0 || then.values.size() == 1)
                                    && differs(
                                            now.at(step),
                                            then,
                                            Math.max(0, stages[step]),
                                            isWholeStage(coverage, time, step),
                                            tolerance))
                            .limit(1)
                            .mapToObj(step -> "%s was %s and is %s%s"
                                    .formatted(
                                            now.what,
                                            shown(then.at(Math.max(0, stages[step]))),
                                            shown(now.at(step)),
                                            now.values.size() + then.values.size() > 2
                                                    ? " in step " + (step + 1)
                                                    : ""));
                })
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new Fault(
                        Location.NOWHERE,
                        "The water values were made for another watercourse: "
                                + found.stream().limit(MOST_LISTED).collect(Collectors.joining("; "))
                                + (found.size() > MOST_LISTED
                                        ? "; and " + (found.size() - MOST_LISTED) + " more."
                                        : "."),
                        "Compute them anew, unless the difference is meant."));
    }

    private static boolean isWholeStage(StageCalendar coverage, TimeGrid time, int step) {
        return Stream.of(step, step + 1)
                .allMatch(edge -> coverage.position(time.startOf(edge).toInstant()).stream()
                        .allMatch(position -> position == Math.rint(position)));
    }

    /** A limit that changes within a stage gives its parts the values of the stages on either side. */
    private static boolean differs(double value, Trait then, int stage, boolean wholeStage, double tolerance) {
        int reach = wholeStage ? 0 : 1;
        DoubleSummaryStatistics near = IntStream.rangeClosed(Math.max(0, stage - reach), stage + reach)
                .mapToDouble(then::at)
                .summaryStatistics();
        return value < near.getMin() - tolerance * Math.abs(near.getMin())
                || value > near.getMax() + tolerance * Math.abs(near.getMax());
    }

    private static String shown(double value) {
        return value == NONE ? "not set" : Numbers.rounded(value, new MathContext(4));
    }
}
