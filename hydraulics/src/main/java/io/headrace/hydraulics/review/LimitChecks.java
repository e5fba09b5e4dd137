package io.headrace.hydraulics.review;

import static io.headrace.hydraulics.review.InputReview.rough;
import static io.headrace.hydraulics.review.InputReview.warning;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Reservoir;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.List;
import java.util.Optional;

/** Finds limits whose values are in another unit than what they measure, so that they never bind or are never met. */
final class LimitChecks {
    /** A level may lie so many metres beyond those of its reservoir, as that of a flood does. */
    private static final double BEYOND_THE_LEVELS = 50;

    /** A power of so many times all capacity is no slip, but stands for no limit in some steps. */
    private static final double NO_LIMIT = 2000;

    private final PlanningProblem network;
    private final double power;
    private final double flow;

    LimitChecks(PlanningProblem network) {
        this.network = network;
        power = MagnitudeChecks.powerCapacity(network.watercourse());
        flow = MagnitudeChecks.flowCapacity(network.watercourse());
    }

    List<Fault> warnings() {
        return network.rules().stream()
                .filter(rule -> !rule.isRamp())
                .flatMap(rule -> rule.limit().value().stream()
                        .filter(Double::isFinite)
                        .distinct()
                        .boxed()
                        .flatMap(value -> remedy(rule, value)
                                .map(remedy -> warning(
                                        "The %s of limit '%s' is %s %s, far from anything that its %s can be."
                                                .formatted(
                                                        rule.limit().bound().key(),
                                                        rule.limit().name(),
                                                        rough(value),
                                                        rule.limit().unit(),
                                                        rule.limit()
                                                                .terms()
                                                                .get(0)
                                                                .measure()
                                                                .key()),
                                        remedy))
                                .stream())
                        .limit(1))
                .toList();
    }

    /** Empty if the value is likely. An upper limit on a flow may be any flood's. */
    private Optional<String> remedy(OperatingRule rule, double value) {
        Limit limit = rule.limit();
        OperatingRule.RuleTerm ruleTerm = rule.ruleTerms().get(0);
        if (rule.ruleTerms().size() == 1 && ruleTerm.reading() == OperatingRule.TermKind.LEVEL) {
            return isLevelOf(network.reservoir(ruleTerm.object()), value, BEYOND_THE_LEVELS)
                            || (value == 0 && limit.bound() == Limit.Bound.MIN)
                    ? Optional.empty()
                    : Optional.of("Give it in metres above sea level.");
        } else if (rule.ruleTerms().size() == 1 && ruleTerm.reading() == OperatingRule.TermKind.VOLUME) {
            Reservoir lake = network.reservoir(ruleTerm.object());
            return value > 2 * lake.maxVolume() && isLevelOf(lake, value, 1)
                    ? Optional.of("If it is in metres, put the limit on the 'level'.")
                    : Optional.empty();
        }

        if (limit.unit().equals("MW")
                && power > 0
                && value > MagnitudeChecks.WRONG_PREFIX * power
                && value < NO_LIMIT * power) {
            return Optional.of("Give it in MW, not in kW.");
        }
        return limit.unit().equals("m3/s")
                        && limit.bound() == Limit.Bound.MIN
                        && flow > 0
                        && value > MagnitudeChecks.FLOOD * flow
                ? Optional.of("Give it in m3/s, not in litres.")
                : Optional.empty();
    }

    private static boolean isLevelOf(Reservoir lake, double value, double margin) {
        Curve levels = lake.levels();
        return levels != null && value >= levels.at(0) - margin && value <= levels.at(lake.maxVolume()) + margin;
    }
}
