package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.FaultCollector;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that the numbers of each object agree with each other. */
final class BoundChecks {
    private final FaultCollector faults;

    BoundChecks(FaultCollector faults) {
        this.faults = faults;
    }

    void run(Parameters study) {
        for (NamedObject reservoir : NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS)) {
            Stream.of(WatercourseKeys.START_VOLUME, WatercourseKeys.MIN_VOLUME, WatercourseKeys.MIN_END_VOLUME)
                    .filter(key ->
                            !key.equals(WatercourseKeys.START_VOLUME) || !RiverChecks.overflows(study, reservoir))
                    .forEach(key -> ordered(reservoir, key, WatercourseKeys.MAX_VOLUME));
            reservoir.values().find(WatercourseKeys.LEVELS).ifPresent(levels -> levels(reservoir, levels));
            if (reservoir.values().find(WatercourseKeys.END_VALUE).orElse(0) instanceof Curve steps) {
                endValue(reservoir, steps);
            }
        }
        for (NamedObject gate : NamedObject.join(
                NamedObject.all("gate", study, WatercourseKeys.GATES),
                NamedObject.all("river", study, RiverKeys.RIVERS))) {
            ordered(gate, WatercourseKeys.MIN_FLOW, WatercourseKeys.MAX_FLOW);
            pastFlow(gate);
        }
        NamedObject.all("pump", study, WatercourseKeys.PUMPS)
                .forEach(pump -> ordered(pump, WatercourseKeys.PUMP_MIN_FLOW, WatercourseKeys.PUMP_MAX_FLOW));
        NamedObject.all("thermal unit", study, WatercourseKeys.THERMAL)
                .forEach(unit -> ordered(unit, WatercourseKeys.MIN_POWER, WatercourseKeys.MAX_POWER));
        for (NamedObject plant : NamedObject.all("plant", study, WatercourseKeys.PLANTS)) {
            pastFlow(plant);
            NamedObject.all("unit", plant.values(), WatercourseKeys.UNITS).forEach(unit -> {
                ordered(unit, WatercourseKeys.UNIT_MIN_POWER, WatercourseKeys.UNIT_MAX_POWER);
                ordered(unit, WatercourseKeys.UNIT_MIN_DISCHARGE, WatercourseKeys.UNIT_MAX_DISCHARGE);
            });
        }
        NamedObject.all("limit", study, RuleKeys.LIMITS).stream()
                .filter(limit -> limit.values().has(RuleKeys.MIN))
                .forEach(limit -> ordered(limit, RuleKeys.MIN, RuleKeys.MAX));
        NamedObject.all("total", study, TotalKeys.TOTALS)
                .forEach(total -> ordered(total, TotalKeys.MIN, TotalKeys.MAX));
    }

    private void ordered(NamedObject object, Parameter<?> lowKey, Parameter<?> highKey) {
        if (object.values().find(lowKey).isEmpty()) {
            return;
        }
        Series low = asSeries(object.values().get(lowKey));
        Series high = object.values().find(highKey).map(BoundChecks::asSeries).orElse(Series.UNLIMITED);
        IntStream.range(0, Math.max(low.size(), high.size()))
                .filter(step -> low.at(step) > high.at(step))
                .findFirst()
                .ifPresent(step -> faults.add(object.fault(
                        lowKey,
                        "has a %s of %s, above its %s of %s%s"
                                .formatted(
                                        lowKey,
                                        Numbers.brief(low.at(step)),
                                        highKey,
                                        Numbers.brief(high.at(step)),
                                        low.isConstant() && high.isConstant() ? "" : " in step " + (step + 1)),
                        "Lower the first or raise the second.")));
    }

    private static Series asSeries(Object value) {
        return value instanceof Series series ? series : Series.constant((Double) value);
    }

    private void levels(NamedObject reservoir, Curve levels) {
        if (IntStream.range(0, levels.size() - 1).anyMatch(segment -> levels.slope(segment) < 0)) {
            faults.add(reservoir.fault(
                    WatercourseKeys.LEVELS,
                    "has a level that falls as the volume rises",
                    "Write each point as [Mm3, metres]."));
        }
        double full = reservoir.values().find(WatercourseKeys.MAX_VOLUME).orElse(0.0);
        if (levels.size() > 1 && (levels.firstX() > 0 || levels.lastX() < full)) {
            faults.warn(reservoir.fault(
                    WatercourseKeys.LEVELS,
                    "has levels from %s to %s Mm3 only, and its level is held flat beyond them"
                            .formatted(Numbers.brief(levels.firstX()), Numbers.brief(levels.lastX())),
                    "Give points from 0 to " + Numbers.brief(full) + " Mm3."));
        }
    }

    private void endValue(NamedObject reservoir, Curve steps) {
        if (steps.firstX() != 0) {
            faults.add(reservoir.fault(
                    WatercourseKeys.END_VALUE,
                    "has end values that begin at " + Numbers.brief(steps.firstX()) + " Mm3",
                    "Begin them at volume 0."));
        }
        IntStream.range(1, steps.size())
                .filter(i -> steps.slope(i - 1) > 0)
                .findFirst()
                .ifPresent(i -> faults.add(reservoir.fault(
                        WatercourseKeys.END_VALUE,
                        "has an end value that rises at "
                                + Numbers.brief(steps.x().at(i)) + " Mm3",
                        "Give the value of one more Mm3, which falls from step to step.")));
    }

    private void pastFlow(NamedObject waterway) {
        Parameters values = waterway.values();
        if (values.find(WatercourseKeys.PAST_FLOW).orElse(0.0) > 0
                && !((values.has(WatercourseKeys.DELAY) || values.has(WatercourseKeys.DELAYS))
                        && values.has(WatercourseKeys.TO))) {
            faults.warn(waterway.fault(
                    WatercourseKeys.PAST_FLOW,
                    "has a past_flow that reaches no reservoir in the horizon",
                    "Give it a 'to' and a 'delay', or remove it."));
        }
    }
}
