package io.headrace.io.study;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Total;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.io.document.FaultCollector;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of totals, their checks, and the objects that they make. */
final class TotalKeys {
    static final Parameter<Series> COUNTED = Parameter.series(
                    "counted", Range.NOT_NEGATIVE, "Above 0 in the steps that add to it; all if left out.")
            .withDefault(Series.constant(1));
    static final Parameter<Series> BASELINE = WatercourseKeys.signed("baseline", "The m3/s or MW that add nothing.");
    static final Parameter<Double> BEFORE = Parameter.number(
                    RuleKeys.BEFORE.name(), Range.ANY, "The Mm3 or MWh at the start.")
            .withDefault(0.0);
    static final Parameter<Series> MIN =
            Parameter.series("min", Range.ANY, "The least Mm3 or MWh at the end of each step.");
    static final Parameter<Series> MAX =
            Parameter.series("max", Range.ANY, "The most Mm3 or MWh at the end of each step.");
    static final Parameter<Double> TARGET =
            Parameter.number("target", Range.ANY, "The Mm3 or MWh at the end of the last step that is counted.");
    static final Parameter<Series> PENALTY_BELOW = Parameter.series(
            "penalty_below",
            Range.NOT_NEGATIVE,
            "Allows too little: money per Mm3 or MWh, at the end of each such step.");
    static final Parameter<Series> PENALTY_ABOVE = Parameter.series(
            "penalty_above",
            Range.NOT_NEGATIVE,
            "Allows too much: money per Mm3 or MWh, at the end of each such step.");
    static final Parameter<List<Parameters>> TOTALS = RuleKeys.measuring(
            "totals",
            "Bounds on what flows or powers add up to over time.",
            Stream.of(COUNTED, BASELINE, BEFORE, MIN, MAX, RuleKeys.ACTIVE, TARGET, PENALTY_BELOW, PENALTY_ABOVE));

    private TotalKeys() {}

    static Total total(Parameters total, TimeGrid time) {
        Series counted = total.get(COUNTED);
        int last = IntStream.range(0, time.steps())
                .filter(step -> counted.at(step) > 0)
                .max()
                .orElse(-1);
        Optional<Series> target = total.find(TARGET).map(Series::constant);
        IntPredicate holds = target.isPresent()
                ? step -> step == last
                : step -> total.get(RuleKeys.ACTIVE).at(step) > 0;
        BiFunction<Parameter<Series>, Double, Series> side = (key, none) -> target.or(() -> total.find(key))
                .map(value -> Series.generate(time.steps(), step -> holds.test(step) ? value.at(step) : none))
                .orElse(Series.constant(none));
        return Total.builder(total.get(WatercourseKeys.NAME), RuleKeys.terms(total))
                .counted(counted)
                .baseline(total.get(BASELINE))
                .before(total.get(BEFORE))
                .min(side.apply(MIN, Double.NEGATIVE_INFINITY))
                .max(side.apply(MAX, Double.POSITIVE_INFINITY))
                .penaltyBelow(total.find(PENALTY_BELOW).orElse(null))
                .penaltyAbove(total.find(PENALTY_ABOVE).orElse(null))
                .restarts(target.isPresent())
                .build();
    }

    static void check(NamedObject total, List<Limit.Term> terms, FaultCollector faults) {
        Parameters keys = total.values();
        if (terms.stream()
                .anyMatch(term -> !Set.of("MW", "m3/s").contains(term.measure().unit()))) {
            faults.add(total.fault(
                    WatercourseKeys.NAME,
                    "is on what does not add up over time",
                    "Name powers or flows, or use a limit."));
        }
        if (keys.has(TARGET)) {
            keys.withoutEffect(
                            List.of(MIN, MAX, RuleKeys.ACTIVE),
                            "on a total with a 'target'",
                            "Give the band a total of its own.")
                    .forEach(faults::add);
        } else if (!keys.has(MIN) && !keys.has(MAX)) {
            faults.add(total.fault(WatercourseKeys.NAME, "limits nothing", "Add 'min', 'max' or 'target'."));
        } else if (!keys.has(MIN) || !keys.has(MAX)) {
            keys.withoutEffect(
                            List.of(keys.has(MIN) ? PENALTY_ABOVE : PENALTY_BELOW),
                            "on a total with no bound on that side",
                            "Add the bound, or take the key out.")
                    .forEach(faults::add);
        }
        if (keys.find(COUNTED)
                .filter(counted -> counted.stream().noneMatch(flag -> flag > 0))
                .isPresent()) {
            faults.warn(total.fault(
                    COUNTED,
                    "counts no step of this time" + (keys.has(TARGET) ? ", so its target has no effect" : ""),
                    "Check its dates."));
        }
    }
}
