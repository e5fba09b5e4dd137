package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.Timestamp;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The keys of {@code time}, and the grid that they make. */
final class TimeKeys {
    private static final int MOST_STEPS = 200_000;

    private static final Parameter<String> START = Parameter.text(
                    "start",
                    "The first step's start: a time with its offset, or with 'zone' a local time or one such as 'tomorrow'.")
            .required();
    private static final Parameter<String> ZONE =
            Parameter.text("zone", "The time zone of local times and of the results, such as Europe/Oslo.");
    private static final Parameter<Duration> STEP = Parameter.duration("step", "The length of a step.");
    private static final Parameter<Integer> STEPS =
            Parameter.whole("steps", Range.between(1, MOST_STEPS), "The number of steps.");
    private static final Parameter<List<Parameters>> RESOLUTION = Parameter.list(
            "resolution",
            ValueType.Group.of(STEP.required(), STEPS.required()),
            "Runs of equal steps, in place of 'step' and 'steps'.");
    private static final Parameter<Double> DISCOUNT = Parameter.number(
                    "discount", Range.POSITIVE.atMost(1), "What money counts for, relative to the step before.")
            .withDefault(1.0);

    static final Parameter<Parameters> TIME =
            Parameter.of("time", ValueType.Group.of(START, ZONE, STEP, STEPS, RESOLUTION, DISCOUNT), "The time grid.");

    private static final Parameter<String> OWN_START = Parameter.text(
            START.name(), "The first step's start, if it is not that of the study or of a backtest's plan.");
    static final Parameter<Parameters> OWN_TIME = Parameter.of(
            TIME.name(),
            ValueType.Group.of(OWN_START, ZONE, STEP, STEPS, RESOLUTION, DISCOUNT),
            "The step's own time grid.");

    private TimeKeys() {}

    /** The horizon, or nothing if its keys are faulty. Takes the one whose zone and start hold if they name none. */
    static Optional<SeriesHorizon> horizon(
            Parameters time, Optional<SeriesHorizon> outer, ReadContext clock, FaultCollector faults) {
        Optional<ZoneId> zone = !time.has(ZONE)
                ? outer.map(SeriesHorizon::zone)
                : time.find(ZONE).flatMap(name -> faults.attempt(() -> Timestamp.zone(name, time.locationOf(ZONE))));
        Optional<List<Duration>> steps = faults.attempt(() -> steps(time)).filter(lengths -> !lengths.isEmpty());
        if (time.has(ZONE) && zone.isEmpty()) {
            return Optional.empty();
        }
        return time.find(START)
                .flatMap(text -> faults.attempt(() -> start(text, zone.orElse(null), clock, time.locationOf(START))))
                .or(() -> outer.filter(known -> !time.has(START))
                        .map(known -> known.grid().startOf(0))
                        .map(start -> zone.map(start::withZoneSameInstant).orElse(start)))
                .flatMap(start -> steps.map(lengths ->
                        new TimeGrid(start, lengths, time.find(DISCOUNT).orElse(1.0))))
                .map(grid -> new SeriesHorizon(grid, zone.orElse(null)));
    }

    /** A later file's {@code time} that is whole replaces the earlier one, and any other changes only its own keys. */
    static DocumentNode merged(DocumentNode earlier, DocumentNode later) {
        if (!(earlier instanceof DocumentNode.Mapping old) || !(later instanceof DocumentNode.Mapping given)) {
            return later;
        }
        Predicate<Parameter<?>> has = key -> given.get(key.name()).isPresent();
        if (has.test(START) && (has.test(RESOLUTION) || (has.test(STEP) && has.test(STEPS)))) {
            return later;
        }
        Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>(old.entries());
        if (has.test(RESOLUTION)) {
            entries.remove(STEP.name());
            entries.remove(STEPS.name());
        } else if (has.test(STEP) || has.test(STEPS)) {
            entries.remove(RESOLUTION.name());
        }
        entries.putAll(given.entries());
        return new DocumentNode.Mapping(entries, given.origin());
    }

    /** A discount is per step, so a step's own time cannot inherit it. Warns where that makes a difference. */
    static void checkDiscount(Parameters time, TimeGrid own, TimeGrid study, FaultCollector faults) {
        double factor = Math.pow(study.discount(), own.hoursBefore(own.steps()) / study.hours(0));
        if (!time.has(DISCOUNT) && factor < 0.99) {
            faults.warn(new Fault(
                    time.location(),
                    "The study's 'discount' does not apply to this step, which has a time of its own.",
                    "Give this 'time' a 'discount' for its own steps, even if that is 1."));
        }
    }

    private static ZonedDateTime start(String text, @Nullable ZoneId zone, ReadContext clock, Location location) {
        if (RelativeStart.isMeant(text)) {
            if (zone == null) {
                throw new InvalidInputException(
                        location,
                        "The start '" + text + "' depends on the time zone, and the study has none.",
                        "Add 'zone' under 'time', as in Europe/Oslo.");
            }
            return RelativeStart.resolve(text, clock.now(zone), location);
        }
        Timestamp stamp = Timestamp.written(text, "The start '" + text + "'", location);
        return stamp.instant(zone, location).atZone(zone == null ? Objects.requireNonNull(stamp.offset()) : zone);
    }

    /** Each step's length, or none where a value was already refused. */
    private static List<Duration> steps(Parameters time) {
        boolean even = time.has(STEP) && time.has(STEPS) && !time.has(RESOLUTION);
        boolean uneven = time.has(RESOLUTION) && !time.has(STEP) && !time.has(STEPS);
        if (!even
                && !(uneven
                        && time.find(RESOLUTION).map(runs -> !runs.isEmpty()).orElse(true))) {
            throw new InvalidInputException(
                    time.location(),
                    "'time' does not say in one way what its steps are.",
                    "Give both 'step' and 'steps', or else a 'resolution'.");
        }
        List<Duration> lengths = new ArrayList<>();
        for (Parameters run : even ? List.of(time) : time.find(RESOLUTION).orElse(List.of())) {
            if (run.find(STEP).isEmpty() || run.find(STEPS).isEmpty()) {
                return List.of();
            }
            if (run.get(STEP).toSeconds() < 1 || run.get(STEP).toDays() > 366) {
                throw new InvalidInputException(
                        run.locationOf(STEP), "The step's length is out of range.", "Make it from 1s to 366d.");
            }
            lengths.addAll(Collections.nCopies(run.get(STEPS), run.get(STEP)));
            if (lengths.size() > MOST_STEPS) {
                throw new InvalidInputException(
                        run.locationOf(STEPS), "The grid has more than " + MOST_STEPS + " steps.", "Use longer steps.");
            }
        }
        return lengths;
    }
}
