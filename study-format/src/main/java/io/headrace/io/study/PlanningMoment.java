package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.io.document.SourcePosition;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A moment within a study's time, at which its series are read as they were known then.
 *
 * @param repeat how much of the past the uncertain series repeat; empty where their future is known
 * @param period the grid that the study's lists were written for
 */
record PlanningMoment(Instant now, Optional<Duration> repeat, TimeGrid period) {
    /** A series on a grid, given what reads it for any grid. */
    Series sampled(StepSampling sampling, TimeGrid time, Function<TimeGrid, History> covering) {
        if (repeat.isEmpty() || sampling != StepSampling.UNCERTAIN) {
            return sampling.on(covering.apply(time), time);
        }
        Instant first =
                Collections.min(List.of(now.minus(repeat.get()), time.startOf(0).toInstant()));
        TimeGrid past = TimeGrid.even(first.atZone(time.zone()), Duration.between(first, now), 1);
        History known;
        try {
            known = covering.apply(past);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.faults().stream()
                    .map(fault -> new Fault(
                            fault.location(),
                            fault.problem(),
                            "'repeat' takes the values from %s to %s. %s"
                                    .formatted(past.stamp(0), past.stamp(1), fault.remedy())))
                    .toList());
        }
        return Series.generate(
                time.steps(), step -> repeatedMean(known, time.epochMillisOf(step), time.epochMillisOf(step + 1)));
    }

    private double repeatedMean(History known, long start, long end) {
        long moment = now.toEpochMilli();
        long lag = repeat.orElseThrow().toMillis();
        double mean = 0;
        long from = start;
        while (from < end) {
            long back = from < moment ? 0 : ((from - moment) / lag + 1) * lag;
            long until = Math.min(end, moment + back);
            mean += known.mean(Instant.ofEpochMilli(from - back), Instant.ofEpochMilli(until - back))
                    * ((double) (until - from) / (double) (end - start));
            from = until;
        }
        return mean;
    }

    /** A list with a value for each step of the {@link #period}, on another grid. */
    Series listed(Series values, StepSampling sampling, TimeGrid time, SourcePosition list, String label) {
        return sampled(sampling, time, needed -> {
            if (needed.startOf(0).isBefore(period.startOf(0)) || needed.end().isAfter(period.end())) {
                throw list.refuse(
                        "%s is a list for %s, and is needed from %s to %s."
                                .formatted(
                                        Scalars.capitalised(label),
                                        period,
                                        needed.stamp(0),
                                        needed.stamp(needed.steps())),
                        "Give it as a file or as a map from times to values.");
            }
            return History.of(period, values);
        });
    }

    /** What had been observed by now. A period that has not ended is left out, since its mean tells of the future. */
    History cut(History whole, SourcePosition origin, String label) {
        int periods = (int) IntStream.range(0, whole.size())
                .takeWhile(index -> !whole.startOf(index + 1).isAfter(now))
                .count();
        if (periods == 0) {
            throw origin.refuse(
                    "%s has no observation before %s."
                            .formatted(
                                    Scalars.capitalised(label),
                                    now.atZone(period.zone()).toOffsetDateTime()),
                    "A plan sees only the past. Give a longer history, or start later.");
        }
        return new History(
                IntStream.rangeClosed(0, periods)
                        .mapToLong(edge -> whole.startOf(edge).toEpochMilli())
                        .toArray(),
                IntStream.range(0, periods).mapToDouble(whole::valueOf).toArray());
    }
}
