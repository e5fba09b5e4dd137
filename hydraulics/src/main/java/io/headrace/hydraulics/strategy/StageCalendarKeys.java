package io.headrace.hydraulics.strategy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.StoredTimes;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;

/** A {@link StageCalendar} in a stored file of water values or cuts. */
public final class StageCalendarKeys {
    public static final Parameter<String> START = Parameter.text(
                    "start", "When the first stage starts, with its offset and zone.")
            .required();
    public static final Parameter<Series> HOURS = Parameter.of(
                    "hours", new ValueType.Reals(Range.atLeast(1e-6)), "The length of each stage.")
            .required();
    public static final Parameter<Double> DISCOUNT = Parameter.number(
                    "discount", Range.POSITIVE.atMost(1), "The factor per stage.")
            .required();
    public static final Parameter<Boolean> CYCLIC = Parameter.flag(
                    "cyclic", "Whether the first stage follows the last.")
            .required();

    private StageCalendarKeys() {}

    /** Throws an {@link InvalidInputException} for a start that is not a time. */
    public static StageCalendar read(Parameters file) {
        List<Duration> stages = file.get(HOURS).stream()
                .mapToObj(hours -> Duration.ofMillis(Math.round(hours * 3_600_000)))
                .toList();
        ZonedDateTime start = StoredTimes.parse(file.get(START))
                .orElseThrow(() -> new InvalidInputException(
                        file.locationOf(START),
                        "The file starts at '" + file.get(START) + "', which is not a time with its offset.",
                        "Use the file as its step wrote it."));
        return new StageCalendar(new TimeGrid(start, stages, file.get(DISCOUNT)), file.get(CYCLIC));
    }
}
