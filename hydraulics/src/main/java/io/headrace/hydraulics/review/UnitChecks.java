package io.headrace.hydraulics.review;

import static io.headrace.hydraulics.review.InputReview.rough;
import static io.headrace.hydraulics.review.InputReview.warning;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds units that can never run, and units whose data do not suit their plant. */
final class UnitChecks {
    /** A unit's head may be so many times above or below those of its curves. */
    private static final double OTHER_HEAD = 2;

    /** In MW, and far above any unit's, since one may stand for a whole plant. */
    private static final double LARGEST_POWER = 25_000;

    private UnitChecks() {}

    static List<Fault> warnings(PlanningProblem network) {
        return IntStream.range(0, network.plants())
                .boxed()
                .flatMap(plant -> UnitEnvelope.ofPlant(network, plant))
                .flatMap(envelope -> neverRuns(envelope).or(() -> misfit(envelope)).stream())
                .toList();
    }

    private static Optional<Fault> neverRuns(UnitEnvelope envelope) {
        Unit unit = envelope.unit();
        String never = "Unit '" + unit.name() + "' can never run: ";
        if (envelope.flows().getCount() == 0) {
            return Optional.of(warning(
                    never + "its min_discharge and max_discharge leave it none of the flows of its curves.",
                    "Give them all in m3/s."));
        }
        if (envelope.heads().getMax() <= 0) {
            return Optional.of(warning(
                    never + "it has no head left after the losses.",
                    "Check the levels, and give loss factors in s2/m5, not as metres or percent."));
        }
        boolean weak = envelope.powers().getMax() < unit.minPower() - ReplayedPlan.TOLERANCE;
        return weak || envelope.powers().getMin() > unit.maxPower() + ReplayedPlan.TOLERANCE
                ? Optional.of(warning(
                        never
                                + "its flows and heads give %s to %s MW, and its %s is %s MW."
                                        .formatted(
                                                rough(envelope.powers().getMin()),
                                                rough(envelope.powers().getMax()),
                                                weak ? "min_power" : "max_power",
                                                Numbers.brief(weak ? unit.minPower() : unit.maxPower())),
                        "Give powers in MW, not in kW, and flows in m3/s, and check the levels and losses."))
                : Optional.empty();
    }

    private static Optional<Fault> misfit(UnitEnvelope envelope) {
        Unit unit = envelope.unit();
        double power = envelope.powers().getMax();
        DoubleSummaryStatistics curves = unit.turbineEfficiency().stream()
                .mapToDouble(TurbineCurve::head)
                .summaryStatistics();
        if (envelope.heads().getMin() > OTHER_HEAD * curves.getMax()
                || envelope.heads().getMax() * OTHER_HEAD < curves.getMin()) {
            return Optional.of(warning(
                    "Unit '%s' gets a head of %s to %s m, and has curves for about %s m."
                            .formatted(
                                    unit.name(),
                                    rough(envelope.heads().getMin()),
                                    rough(envelope.heads().getMax()),
                                    rough(curves.getAverage())),
                    "Give 'levels' and 'outlet_level' in metres above sea level, and check the losses."));
        }
        if (Math.min(power, unit.maxPower()) > LARGEST_POWER) {
            return Optional.of(warning(
                    "Unit '%s' reaches %s MW, more than any plant makes.".formatted(unit.name(), rough(power)),
                    "Give the flows of its curves in m3/s, not in litres."));
        }
        boolean limit = Double.isFinite(unit.maxPower()) && unit.maxPower() > MagnitudeChecks.WRONG_PREFIX * power;
        return limit || unit.generatorEfficiency().lastX() > MagnitudeChecks.WRONG_PREFIX * power
                ? Optional.of(warning(
                        "Unit '%s' reaches %s MW, far below its %s."
                                .formatted(
                                        unit.name(), rough(power), limit ? "max_power" : "generator_efficiency curve"),
                        "Give powers in MW, not in kW."))
                : Optional.empty();
    }
}
