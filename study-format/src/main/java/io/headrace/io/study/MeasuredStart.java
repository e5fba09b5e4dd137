package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Range;
import io.headrace.api.study.SeriesReader;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A start value that may be read from a series, in place of being typed.
 *
 * @param before whether it tells of the time just before the start, and not of the start itself
 */
record MeasuredStart(Range range, Dimension dimension, boolean before) {
    private static final Map<Parameter<?>, MeasuredStart> BY_KEY = Map.of(
            WatercourseKeys.START_VOLUME, new MeasuredStart(Range.NOT_NEGATIVE, Dimension.VOLUME, false),
            WatercourseKeys.START_LEVEL, new MeasuredStart(Range.ANY, Dimension.LEVEL, false),
            WatercourseKeys.PAST_FLOW, new MeasuredStart(Range.NOT_NEGATIVE, Dimension.FLOW, true),
            WatercourseKeys.RUNNING, new MeasuredStart(Range.ANY, Dimension.ANY, true),
            RuleKeys.BEFORE, new MeasuredStart(Range.ANY, Dimension.ANY, true));

    private static final Duration OLD = Duration.ofDays(1);
    private static final Pattern FILE = Pattern.compile(".*\\.\\p{Alpha}\\w{1,4}(#.*)?");

    static boolean isAllowedIn(Parameter<?> key) {
        return BY_KEY.containsKey(key);
    }

    /** Present if the key is such a value, and is written as a file or as a map. */
    static Optional<MeasuredStart> of(Parameter<?> key, DocumentNode node) {
        return Optional.ofNullable(BY_KEY.get(key))
                .filter(start -> node instanceof DocumentNode.Mapping
                        || (node instanceof DocumentNode.Scalar scalar
                                && FILE.matcher(scalar.text()).matches()
                                && !scalar.text().startsWith(".")));
    }

    /** The moment that is read, as a grid. */
    TimeGrid moment(ZonedDateTime start) {
        return TimeGrid.even(before ? start.minusSeconds(1) : start, Duration.ofSeconds(1), 1);
    }

    /** Refuses a plan's own file, whose volumes are those of a step later, and warns of an old reading. */
    History checked(
            SeriesReader.Request request, History readings, TimeGrid moment, String label, FaultCollector faults) {
        Location where = request.keys().location();
        if (!before && request.keys().get(SeriesReader.FILE).endsWith("schedule.csv")) {
            throw new InvalidInputException(
                    where,
                    Scalars.capitalised(label)
                            + " is read from a schedule, whose volumes and levels are those at the end of each row's step.",
                    "Give that plan's state.yaml after the study instead.");
        }
        Instant start = moment.startOf(0).toInstant();
        IntStream.range(0, readings.size())
                .mapToObj(readings::startOf)
                .filter(time -> !time.isAfter(start))
                .max(Comparator.naturalOrder())
                .filter(time -> Duration.between(time, start).compareTo(OLD) > 0)
                .ifPresent(time -> faults.warn(new Fault(
                        where,
                        "%s is the value from %s, which is more than a day before the start."
                                .formatted(
                                        Scalars.capitalised(label),
                                        time.atZone(moment.zone()).toOffsetDateTime()),
                        "Add a newer reading to the file.")));
        return readings;
    }
}
