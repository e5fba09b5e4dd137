package io.headrace.io.study;

import io.headrace.api.model.History;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.io.document.DocumentNode;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How a series that changes within a step gives the step one value. */
enum StepSampling {
    /** For rates and prices. */
    MEAN,
    /** As the mean, for what is not known in advance. */
    UNCERTAIN,
    /** For bounds on stored water and on totals, which are known at the end of each step only. */
    AT_END;

    private static final Set<Parameter<?>> OF_AMOUNTS = Set.of(
            TotalKeys.MIN,
            TotalKeys.MAX,
            WatercourseKeys.MIN_VOLUME,
            WatercourseKeys.RELEASE_THRESHOLD,
            ReleaseThresholds.RELEASE_LEVEL);
    private static final Set<Parameter<?>> OF_RULES =
            Set.of(RuleKeys.MIN, RuleKeys.MAX, RuleKeys.SCHEDULE, RuleKeys.ACTIVE, RuleKeys.ABOVE);

    /** By name, so that a provider's own 'price' counts too. */
    private static final Set<String> UNKNOWN_AHEAD = Set.of("price", "inflow", "load", "available", "cost");

    private static final Set<Parameter<?>> AGREED =
            Set.of(RuleKeys.FEE_PRICE, ContractKeys.PRICE, RuleKeys.UNIT_COST, WatercourseKeys.DROOP_COST);

    /** That of a key in the map of one object. */
    static StepSampling of(Parameter<?> key, DocumentNode.Mapping object) {
        if (UNKNOWN_AHEAD.contains(key.name()) && !AGREED.contains(key)) {
            return UNCERTAIN;
        }
        boolean onStoredWater = Stream.of(Measure.VOLUME, Measure.LEVEL)
                .anyMatch(measure -> object.get(measure.key()).isPresent());
        return OF_AMOUNTS.contains(key) || (onStoredWater && OF_RULES.contains(key)) ? AT_END : MEAN;
    }

    Series on(History history, TimeGrid time) {
        return this == AT_END ? history.atStepEnds(time) : history.means(time);
    }

    /** The start of the first period that no step sees, other than one on the way between those around it. */
    Optional<Instant> firstUnseen(History history, TimeGrid time) {
        int step = 0;
        for (int period = 0; this == AT_END && period < history.size() - 1; period++) {
            long start = history.startOf(period).toEpochMilli();
            long end = history.startOf(period + 1).toEpochMilli();
            while (step < time.steps() && time.epochMillisOf(step + 1) <= start) {
                step++;
            }
            double value = history.valueOf(period);
            double next = history.valueOf(period + 1);
            // What holds from the start matters if it is the stricter, and a bound's 0 is the lack of one.
            double before =
                    start > time.epochMillisOf(0) && period > 0 ? history.valueOf(period - 1) : value == 0 ? 0 : next;
            if (step < time.steps()
                    && end > time.epochMillisOf(0)
                    && end < time.epochMillisOf(step + 1)
                    && (value - before) * (value - next) > 0) {
                return Optional.of(history.startOf(period));
            }
        }
        return Optional.empty();
    }
}
