package io.headrace.scenario.given;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The grid on which a stored tree or lattice was made. */
public final class StoredTime {
    private static final Parameter<String> START =
            Parameter.text("start", "The first step's start.").required();
    private static final Parameter<Series> HOURS = Parameter.of(
                    "hours", new ValueType.Reals(Range.POSITIVE), "Each step's length.")
            .required();

    static final Parameter<Parameters> TIME =
            Parameter.of("time", ValueType.Group.of(START, HOURS), "The grid on which it was made.");

    private StoredTime() {}

    /** Steps of other lengths would give the values another meaning. */
    static List<Fault> check(Parameters file, TimeGrid time) {
        return file.find(TIME).map(stored -> stored.get(HOURS)).stream()
                .flatMap(hours -> IntStream.range(0, Math.min(hours.size(), time.steps()))
                        .filter(step -> Math.abs(hours.at(step) - time.hours(step)) > 1e-6)
                        .limit(1)
                        .mapToObj(step -> file.fault(
                                TIME,
                                "Step %s lasts %s h in the file, but %s h in the study."
                                        .formatted(
                                                step + 1,
                                                Numbers.brief(hours.at(step)),
                                                Numbers.brief(time.hours(step))),
                                "Give the step the 'time' on which the file was made.")))
                .toList();
    }

    /** Another start is allowed, since a year's lattice serves the next year too. */
    static Optional<String> note(Parameters file, TimeGrid time) {
        return file.find(TIME)
                .map(stored -> stored.get(START))
                .filter(start -> !start.equals(time.stamp(0)))
                .map(start -> "The file was made for a start at %s, and is used from %s."
                        .formatted(start, time.startOf(0).toOffsetDateTime()));
    }
}
