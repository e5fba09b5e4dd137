package io.headrace.io.study;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.TypedNames;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Keys that belong to the start or the end of the study's time, as a step with a time of its own meets them. What the
 * step's own files say belongs to the step's time.
 *
 * @param ownFiles the files that the step includes, as locations name them
 */
record StepHorizon(String id, TimeGrid study, TimeGrid own, Set<String> ownFiles, Parameters values) {
    /** Water values change slowly, so one for another day of the same week will do. */
    private static final Duration NEAR = Duration.ofDays(7);

    /** The watercourse with each of the study's final limits at the study's end, and nowhere if the step does not reach that. */
    Watercourse withFinalLimits(Watercourse watercourse) {
        if (sinceStudysEnd().isZero()) {
            return watercourse;
        }
        List<NamedObject> given = reservoirs();
        return watercourse.toBuilder()
                .reservoirs(IntStream.range(0, given.size())
                        .mapToObj(index -> {
                            Reservoir lake = watercourse.reservoirs().get(index);
                            return isTheStudys(given.get(index), WatercourseKeys.MIN_END_VOLUME) ? moved(lake) : lake;
                        })
                        .toList())
                .build();
    }

    private Reservoir moved(Reservoir lake) {
        Reservoir.Builder moved = lake.toBuilder().minEndVolume(0);
        stepOfStudysEnd()
                .ifPresent(last -> moved.minVolume(Series.generate(
                        own.steps(),
                        step -> Math.max(lake.minVolume().at(step), step == last ? lake.minEndVolume() : 0))));
        return moved.build();
    }

    private OptionalInt stepOfStudysEnd() {
        long end = study.epochMillisOf(study.steps());
        return IntStream.range(0, own.steps())
                .filter(step -> own.epochMillisOf(step) < end && end <= own.epochMillisOf(step + 1))
                .findFirst();
    }

    /** Warns of what says how things stand at another moment than the step's start. */
    void checkStart(FaultCollector faults) {
        if (own.epochMillisOf(0) == study.epochMillisOf(0)) {
            return;
        }
        List<NamedObject> ways = NamedObject.join(
                NamedObject.all("plant", values, WatercourseKeys.PLANTS),
                NamedObject.all("gate", values, WatercourseKeys.GATES),
                NamedObject.all("river", values, RiverKeys.RIVERS));
        String when = "for %s, and step '%s' starts from it at %s".formatted(study.stamp(0), id, own.stamp(0));
        String remedy = "Give the value at that time in a file of the step's 'include'.";
        if (isTheStudys(new NamedObject("study", values), StateKeys.STATE)) {
            faults.warn(values.fault(
                    StateKeys.STATE,
                    "The state is " + when + ".",
                    "Give a state for that time in the step's 'include'."));
        }
        warn(reservoirs(), List.of(WatercourseKeys.START_VOLUME, WatercourseKeys.START_LEVEL), when, remedy, faults);
        warn(ways, List.of(WatercourseKeys.PAST_FLOW, WatercourseKeys.PAST_FLOWS), when, remedy, faults);
        warn(
                NamedObject.units(values),
                List.of(WatercourseKeys.RUNNING, WatercourseKeys.STATE_AGE),
                when,
                remedy,
                faults);
        warn(NamedObject.all("limit", values, RuleKeys.LIMITS), List.of(RuleKeys.BEFORE), when, remedy, faults);
        warn(totals(), List.of(TotalKeys.BEFORE, TotalKeys.TARGET), when, remedy, faults);
    }

    /** Warns where a target that was meant for the study's steps is applied to more or fewer. */
    void checkTargets(FaultCollector faults) {
        if (!sinceStudysEnd().isZero()) {
            warn(
                    totals(),
                    List.of(TotalKeys.TARGET),
                    "for the time until %s, and step '%s' must meet it by %s"
                            .formatted(study.stamp(study.steps()), id, own.stamp(own.steps())),
                    "Give the target for that time in a file of the step's 'include'.",
                    faults);
        }
    }

    private List<NamedObject> totals() {
        return NamedObject.all("total", values, TotalKeys.TOTALS);
    }

    boolean reachesStudysEnd() {
        return !sinceStudysEnd().isNegative();
    }

    /** Warns where neither a plan nor the water values before it reach the study's final limits. */
    void checkFinalLimits(FaultCollector faults) {
        if (!reachesStudysEnd()) {
            warn(
                    reservoirs(),
                    List.of(WatercourseKeys.MIN_END_VOLUME),
                    "for %s, which step '%s' does not reach and so does not heed"
                            .formatted(study.stamp(study.steps()), id),
                    "Put water values that reach that time before the step, or give it a 'min_end_volume' of its own in its 'include'.",
                    faults);
        }
    }

    /** Warns where a step that has no water values to end on takes what was meant for another end. */
    void checkEnd(FaultCollector faults) {
        if (sinceStudysEnd().abs().compareTo(NEAR) > 0) {
            String when = "for %s, and step '%s' ends on it at %s"
                    .formatted(study.stamp(study.steps()), id, own.stamp(own.steps()));
            String remedy = "Give the value at that time in a file of the step's 'include'.";
            warn(
                    reservoirs(),
                    List.of(WatercourseKeys.END_VALUE, WatercourseKeys.END_ENERGY_VALUE),
                    when,
                    remedy,
                    faults);
            warn(NamedObject.all("cut set", values, RuleKeys.CUT_SETS), List.of(RuleKeys.CUTS), when, remedy, faults);
        }
    }

    /** One warning for each key, however many objects have it. */
    private void warn(
            List<NamedObject> objects, List<Parameter<?>> keys, String when, String remedy, FaultCollector faults) {
        for (Parameter<?> key : keys) {
            List<NamedObject> having =
                    objects.stream().filter(object -> isTheStudys(object, key)).toList();
            if (!having.isEmpty()) {
                faults.warn(having.get(0)
                        .values()
                        .fault(
                                key,
                                "The '%s' of %s is %s."
                                        .formatted(
                                                key,
                                                TypedNames.listed(having.stream()
                                                        .map(object -> TypedNames.quoted(object.name()))
                                                        .toList()),
                                                when),
                                remedy));
            }
        }
    }

    private boolean isTheStudys(NamedObject object, Parameter<?> key) {
        return object.values().has(key)
                && !ownFiles.contains(object.values().locationOf(key).file());
    }

    private Duration sinceStudysEnd() {
        return Duration.between(study.end(), own.end());
    }

    private List<NamedObject> reservoirs() {
        return NamedObject.all("reservoir", values, WatercourseKeys.RESERVOIRS);
    }
}
