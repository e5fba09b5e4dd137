package io.headrace.market.orders;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Plant;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.market.river.SecondStageRiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters of outages. */
public final class OutageKeys {
    private static final Parameter<Map<String, Integer>> DURATIONS = Parameter.of(
                    "durations",
                    new ValueType.MapOf<>(new ValueType.Whole(Range.atLeast(1))),
                    "The steps for which each plant or unit must stand still, in one run.")
            .required();
    private static final Parameter<Map<String, List<Integer>>> WINDOWS = Parameter.of(
                    "windows",
                    new ValueType.MapOf<>(new ValueType.ListOf<>(new ValueType.Whole(Range.ANY))),
                    "For some of them, the [first step, last step] within which the outage must lie.")
            .withDefault(Map.of());
    private static final Parameter<Integer> MAX_SIMULTANEOUS =
            Parameter.whole("max_simultaneous", Range.atLeast(1), "The most outages that may go on at once.");

    public static final List<Parameter<?>> ALL = List.of(DURATIONS, WINDOWS, MAX_SIMULTANEOUS);

    private OutageKeys() {}

    public static List<Fault> faults(TimeGrid time, Watercourse watercourse, Parameters step) {
        List<Fault> faults = new ArrayList<>();
        List<String> plants = watercourse.plants().stream()
                .flatMap(plant -> names(plant).stream())
                .toList();
        Map<String, Integer> durations = step.get(DURATIONS);
        if (durations.isEmpty()) {
            faults.add(step.fault(DURATIONS, "'durations' names no plant or unit.", "Name one, or use 'bid'."));
        }
        durations.forEach((plant, steps) -> {
            if (!plants.contains(plant)) {
                faults.add(step.fault(
                        DURATIONS,
                        "'durations' names '" + plant + "', which is no plant or unit.",
                        Suggestions.forUnknown(plant, plants)));
            } else if (steps > time.steps()) {
                faults.add(step.fault(
                        DURATIONS,
                        "The outage of '%s' takes %s steps, so it ends outside the horizon of %s."
                                .formatted(plant, steps, time.steps()),
                        "Shorten it, or lengthen the horizon."));
            }
        });
        step.get(WINDOWS).forEach((plant, window) -> windowFault(plant, window, time, step)
                .ifPresent(faults::add));
        return faults;
    }

    private static Optional<Fault> windowFault(String plant, List<Integer> window, TimeGrid time, Parameters step) {
        Integer steps = step.get(DURATIONS).get(plant);
        if (steps == null) {
            return Optional.of(step.fault(
                    WINDOWS,
                    "'windows' names '" + plant + "', which has no outage in 'durations'.",
                    Suggestions.forUnknown(plant, step.get(DURATIONS).keySet())));
        }
        return StepRange.fault(window, "The window of '" + plant + "'", time, step.locationOf(WINDOWS))
                .or(() -> StepRange.of(window).length() >= steps
                        ? Optional.empty()
                        : Optional.of(step.fault(
                                WINDOWS,
                                "The window of '%s' is %s, which is too short for its outage of %s steps."
                                        .formatted(plant, window, steps),
                                "Widen it.")));
    }

    /** A plant's own, and then its units'. */
    private static List<String> names(Plant plant) {
        return Stream.concat(Stream.of(plant.name()), plant.units().stream().map(Unit::name))
                .toList();
    }

    public static MaintenanceOutages outages(SecondStageRiver river, Parameters step) {
        List<MaintenanceOutages.Outage> all = new ArrayList<>();
        int next = 0;
        for (int plant = 0; plant < river.plants(); plant++) {
            List<String> names = names(river.watercourse().plants().get(plant));
            for (String name : names.stream()
                    .filter(step.get(DURATIONS)::containsKey)
                    .distinct()
                    .toList()) {
                StepRange window = StepRange.of(step.get(WINDOWS)
                        .getOrDefault(name, List.of(1, river.time().steps())));
                all.add(new MaintenanceOutages.Outage(
                        name,
                        plant,
                        names.indexOf(name) - 1,
                        step.get(DURATIONS).getOrDefault(name, 0),
                        window,
                        next));
                next += all.get(all.size() - 1).beginnings();
            }
        }
        return new MaintenanceOutages(
                List.copyOf(all), step.find(MAX_SIMULTANEOUS).orElse(all.size()));
    }

    /** Why the first stage alone allows no decision, which only the limit on simultaneous outages can cause. */
    public static InvalidInputException overcrowded(Parameters step) {
        return new InvalidInputException(
                step.locationOf(MAX_SIMULTANEOUS),
                "The outages do not fit into their windows with 'max_simultaneous' at " + step.get(MAX_SIMULTANEOUS)
                        + ".",
                "Allow more at once, or widen the windows.");
    }
}
