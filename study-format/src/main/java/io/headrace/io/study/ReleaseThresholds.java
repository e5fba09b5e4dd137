package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.io.document.FaultCollector;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A plant's release threshold in Mm3, from volumes, from levels and from periods that recur each year. */
final class ReleaseThresholds {
    static final Parameter<Series> RELEASE_LEVEL = Parameter.series(
                    "release_level", Range.ANY, "A release threshold in metres above sea level.")
            .measuring(Dimension.LEVEL);

    private static final Parameter<String> FROM = Parameter.text("from", "Its first day, as month-day, such as 06-01.")
            .required();
    private static final Parameter<String> TO =
            Parameter.text("to", "Its last day, which may be in the next year.").required();
    private static final Parameter<Double> VOLUME =
            Parameter.number("volume", Range.NOT_NEGATIVE, "The threshold, in Mm3.");
    private static final Parameter<Double> LEVEL =
            Parameter.number("level", Range.ANY, "The threshold, in metres above sea level.");

    static final Parameter<List<Parameters>> RELEASE_PERIODS = Parameter.list(
                    "release_periods",
                    ValueType.Group.of(FROM, TO, VOLUME, LEVEL),
                    "Release thresholds that recur each year. A step takes the highest that it touches.")
            .withDefault(List.of());

    private final NamedObject plant;
    private final Optional<NamedObject> reservoir;

    ReleaseThresholds(Parameters study, Parameters plant) {
        this.plant = new NamedObject("plant", plant);
        reservoir = NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS).stream()
                .filter(lake -> plant.find(WatercourseKeys.FROM).equals(Optional.of(lake.name())))
                .findFirst();
    }

    void check(FaultCollector faults) {
        plant.values()
                .find(RELEASE_LEVEL)
                .ifPresent(levels -> checkLevel(levels.stream().max().orElseThrow(), plant, RELEASE_LEVEL, faults));
        for (Parameters period : plant.values().find(RELEASE_PERIODS).orElse(List.of())) {
            NamedObject place = new NamedObject("plant", period.with(WatercourseKeys.NAME, plant.name()));
            for (Parameter<String> key : List.of(FROM, TO)) {
                period.find(key)
                        .filter(text -> day(text).isEmpty())
                        .ifPresent(text -> faults.add(place.fault(
                                key,
                                "has a period with '" + text + "', which is not a day of the year",
                                "Write the month and then the day, such as 06-15.")));
            }
            if (period.has(VOLUME) == period.has(LEVEL)) {
                faults.add(place.fault(
                        LEVEL,
                        "has a period with "
                                + (period.has(LEVEL) ? "both a volume and a level" : "neither a volume nor a level"),
                        "Give it one of the two."));
            }
            period.find(LEVEL).ifPresent(level -> checkLevel(level, place, LEVEL, faults));
        }
    }

    private void checkLevel(double level, NamedObject place, Parameter<?> key, FaultCollector faults) {
        reservoir
                .filter(lake -> !lake.values().has(WatercourseKeys.LEVELS))
                .ifPresent(lake -> faults.add(place.fault(
                        key,
                        "has a threshold in metres, and reservoir '" + lake.name() + "' has no levels",
                        "Give the reservoir 'levels', as points of [Mm3, metres].")));
        levels().filter(curve -> level > curve.at(curve.lastX()))
                .ifPresent(curve -> faults.add(place.fault(
                        key,
                        "has a threshold of %s m, and its reservoir reaches only %s m"
                                .formatted(Numbers.brief(level), Numbers.brief(curve.at(curve.lastX()))),
                        "Give both in metres above sea level.")));
    }

    private Optional<Curve> levels() {
        return reservoir.flatMap(lake -> lake.values().find(WatercourseKeys.LEVELS));
    }

    private static Optional<MonthDay> day(String text) {
        try {
            return Optional.of(MonthDay.parse("--" + text));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The highest that any of the keys asks for in each step, once {@link #check} has found nothing. */
    Series on(TimeGrid time) {
        Parameters values = plant.values();
        Series volumes = values.get(WatercourseKeys.RELEASE_THRESHOLD);
        if (!values.has(RELEASE_LEVEL) && values.get(RELEASE_PERIODS).isEmpty()) {
            return volumes;
        }
        double[] highest = IntStream.range(0, time.steps())
                .mapToDouble(step -> Math.max(
                        volumes.at(step),
                        values.find(RELEASE_LEVEL)
                                .map(levels -> volumeAt(levels.at(step)))
                                .orElse(0.0)))
                .toArray();
        for (Parameters period : values.get(RELEASE_PERIODS)) {
            double volume = period.find(VOLUME).orElseGet(() -> volumeAt(period.get(LEVEL)));
            MonthDay first = day(period.get(FROM)).orElseThrow();
            MonthDay last = day(period.get(TO)).orElseThrow();
            Arrays.setAll(
                    highest,
                    step -> touches(time, step, first, last) ? Math.max(highest[step], volume) : highest[step]);
        }
        return Series.of(highest);
    }

    private static boolean touches(TimeGrid time, int step, MonthDay first, MonthDay last) {
        LocalDate after = time.startOf(step + 1).minusNanos(1).toLocalDate().plusDays(1);
        return time.startOf(step)
                .toLocalDate()
                .datesUntil(after)
                .map(MonthDay::from)
                .anyMatch(day -> first.isAfter(last)
                        ? !day.isBefore(first) || !day.isAfter(last)
                        : !day.isBefore(first) && !day.isAfter(last));
    }

    /** The least volume at which the reservoir stands at a level. */
    private double volumeAt(double level) {
        Curve curve = levels().orElseThrow();
        int above = 0;
        while (curve.y().at(above) < level) {
            above++;
        }
        return above == 0 ? 0 : curve.x().at(above) - (curve.y().at(above) - level) / curve.slope(above - 1);
    }
}
