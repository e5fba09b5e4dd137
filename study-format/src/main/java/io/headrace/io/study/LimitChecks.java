package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.Faults;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that the numbers of each object agree with each other. */
final class LimitChecks {
    private final Faults faults;

    LimitChecks(Faults faults) {
        this.faults = faults;
    }

    void run(Parameters study) {
        for (Named reservoir : Named.all("reservoir", study, Keys.RESERVOIRS)) {
            Stream.of(Keys.START_VOLUME, Keys.MIN_VOLUME, Keys.MIN_END_VOLUME)
                    .filter(key -> !key.equals(Keys.START_VOLUME) || !RiverChecks.overflows(study, reservoir))
                    .forEach(key -> ordered(reservoir, key, Keys.MAX_VOLUME));
            reservoir.values().find(Keys.LEVELS).ifPresent(levels -> levels(reservoir, levels));
            if (reservoir.values().find(Keys.END_VALUE).orElse(0) instanceof Curve steps) {
                endValue(reservoir, steps);
            }
        }
        for (Named gate :
                Named.join(Named.all("gate", study, Keys.GATES), Named.all("river", study, RiverKeys.RIVERS))) {
            ordered(gate, Keys.MIN_FLOW, Keys.MAX_FLOW);
            pastFlow(gate);
        }
        Named.all("thermal unit", study, Keys.THERMAL).forEach(unit -> ordered(unit, Keys.MIN_POWER, Keys.MAX_POWER));
        for (Named plant : Named.all("plant", study, Keys.PLANTS)) {
            pastFlow(plant);
            Named.all("unit", plant.values(), Keys.UNITS).forEach(unit -> {
                ordered(unit, Keys.UNIT_MIN_POWER, Keys.UNIT_MAX_POWER);
                ordered(unit, Keys.UNIT_MIN_DISCHARGE, Keys.UNIT_MAX_DISCHARGE);
            });
        }
        Named.all("limit", study, RuleKeys.LIMITS).stream()
                .filter(limit -> limit.values().has(RuleKeys.MIN))
                .forEach(limit -> ordered(limit, RuleKeys.MIN, RuleKeys.MAX));
    }

    private void ordered(Named object, Parameter<?> lowKey, Parameter<?> highKey) {
        if (object.values().find(lowKey).isEmpty()) {
            return;
        }
        Series low = asSeries(object.values().get(lowKey));
        Series high = object.values().find(highKey).map(LimitChecks::asSeries).orElse(Series.UNLIMITED);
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

    private void levels(Named reservoir, Curve levels) {
        if (IntStream.range(0, levels.size() - 1).anyMatch(segment -> levels.slope(segment) < 0)) {
            faults.add(reservoir.fault(
                    Keys.LEVELS, "has a level that falls as the volume rises", "Write each point as [Mm3, metres]."));
        }
        double full = reservoir.values().find(Keys.MAX_VOLUME).orElse(0.0);
        if (levels.size() > 1 && (levels.firstX() > 0 || levels.lastX() < full)) {
            faults.warn(reservoir.fault(
                    Keys.LEVELS,
                    "has levels from %s to %s Mm3 only, and its level is held flat beyond them"
                            .formatted(Numbers.brief(levels.firstX()), Numbers.brief(levels.lastX())),
                    "Give points from 0 to " + Numbers.brief(full) + " Mm3."));
        }
    }

    private void endValue(Named reservoir, Curve steps) {
        if (steps.firstX() != 0) {
            faults.add(reservoir.fault(
                    Keys.END_VALUE,
                    "has end values that begin at " + Numbers.brief(steps.firstX()) + " Mm3",
                    "Begin them at volume 0."));
        }
        IntStream.range(1, steps.size())
                .filter(i -> steps.slope(i - 1) > 0)
                .findFirst()
                .ifPresent(i -> faults.add(reservoir.fault(
                        Keys.END_VALUE,
                        "has an end value that rises at "
                                + Numbers.brief(steps.x().at(i)) + " Mm3",
                        "Give the value of one more Mm3, which falls from step to step.")));
    }

    private void pastFlow(Named waterway) {
        Parameters values = waterway.values();
        if (values.find(Keys.PAST_FLOW).orElse(0.0) > 0
                && !((values.has(Keys.DELAY) || values.has(Keys.DELAYS)) && values.has(Keys.TO))) {
            faults.warn(waterway.fault(
                    Keys.PAST_FLOW,
                    "has a past_flow that reaches no reservoir in the horizon",
                    "Give it a 'to' and a 'delay', or remove it."));
        }
    }
}
