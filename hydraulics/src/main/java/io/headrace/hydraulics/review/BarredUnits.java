package io.headrace.hydraulics.review;

import static io.headrace.hydraulics.review.InputReview.rough;
import static io.headrace.hydraulics.review.InputReview.warning;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Limit;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds hard limits under which a unit can never run, start or stop. */
final class BarredUnits {
    private final PlanningProblem network;

    BarredUnits(PlanningProblem network) {
        this.network = network;
    }

    List<Fault> warnings() {
        return network.rules().stream()
                .filter(OperatingRule::isHard)
                .flatMap(rule -> (rule.isRamp() ? barredByRamp(rule) : barredByMax(rule)).stream())
                .toList();
    }

    /** The units that a limit measures, smallest first, or none if it also measures what can change smoothly. */
    private List<UnitEnvelope> unitsOf(OperatingRule rule) {
        List<UnitEnvelope> units = new ArrayList<>();
        for (OperatingRule.RuleTerm ruleTerm : rule.ruleTerms()) {
            if (ruleTerm.isOfUnit() && ruleTerm.reading() != OperatingRule.TermKind.UNIT_RUNNING) {
                units.add(UnitEnvelope.of(network, ruleTerm.object(), ruleTerm.unit()));
            } else if (ruleTerm.reading() == OperatingRule.TermKind.WAY
                    && feeders(ruleTerm.object()).allMatch(this::isPlantOfUnits)) {
                feeders(ruleTerm.object())
                        .boxed()
                        .flatMap(plant -> UnitEnvelope.ofPlant(network, plant))
                        .filter(envelope -> !envelope.unit().pump())
                        .forEach(units::add);
            } else {
                return List.of();
            }
        }
        units.removeIf(envelope -> envelope.flows().getCount() == 0);
        units.sort(Comparator.comparingDouble(envelope -> envelope.least(isOnPower(rule))));
        return units;
    }

    /** The way itself, or for a river those that lead into it. A delay may spread a start over two steps. */
    private IntStream feeders(int way) {
        Waterways ways = network.ways();
        int point = ways.from(way);
        return ways.isRiver(point)
                        && IntStream.range(0, network.plants())
                                .allMatch(plant -> ways.to(ways.ofPlant(plant)) != point
                                        || network.plant(plant)
                                                .tailrace()
                                                .delay()
                                                .isZero())
                ? IntStream.range(0, ways.size()).filter(other -> ways.to(other) == point)
                : IntStream.of(way);
    }

    private boolean isPlantOfUnits(int way) {
        return way < network.plants() && network.isByUnits(way);
    }

    private static boolean isOnPower(OperatingRule rule) {
        return rule.limit().unit().equals("MW");
    }

    /** A limit of 0 is meant to stop the units. */
    private Optional<Fault> barredByMax(OperatingRule rule) {
        Limit limit = rule.limit();
        double highest = limit.value().stream().max().orElseThrow();
        boolean power = isOnPower(rule);
        return limit.bound() != Limit.Bound.MAX || !(highest > 0)
                ? Optional.empty()
                : unitsOf(rule).stream()
                        .findFirst()
                        .filter(smallest -> highest < smallest.least(power) - ReplayedPlan.TOLERANCE
                                && smallest.least(power) <= smallest.most(power))
                        .map(smallest -> warning(
                                "The max of limit '%s' allows %s %s, and unit '%s' runs at no less than %s, so it can never run."
                                        .formatted(
                                                limit.name(),
                                                rough(highest),
                                                limit.unit(),
                                                smallest.unit().name(),
                                                rough(smallest.least(power))),
                                "Raise it or give it a 'penalty'. Set it to 0 if the unit is to stand."));
    }

    /** A unit goes between nothing and its least output within one step, so a ramp that is tighter than that bars it. */
    private Optional<Fault> barredByRamp(OperatingRule ramp) {
        List<UnitEnvelope> units = unitsOf(ramp);
        Limit limit = ramp.limit();
        boolean power = isOnPower(ramp);
        // NaN, where the ramp does not hold in some step, bars nothing.
        double widest = IntStream.range(0, network.time().steps())
                .mapToDouble(step -> limit.value().at(step) * network.time().hours(step))
                .max()
                .orElseThrow();
        // A larger unit can take over from the smaller ones, as far as they reach.
        int barred = 0;
        for (double smaller = 0;
                barred < units.size() && widest + smaller >= units.get(barred).least(power) - ReplayedPlan.TOLERANCE;
                barred++) {
            smaller += units.get(barred).most(power);
        }
        boolean alone = units.size() == 1 || barred > 0;
        return units.stream()
                .skip(barred)
                .findFirst()
                .map(smallest -> warning(
                        "The %s of limit '%s' allows %s %s in a step, and unit '%s' runs at no less than %s, so %s can never %s."
                                .formatted(
                                        limit.bound().key(),
                                        limit.name(),
                                        rough(widest),
                                        limit.unit(),
                                        smallest.unit().name(),
                                        rough(smallest.least(power)),
                                        alone
                                                ? "it"
                                                : limit.bound() == Limit.Bound.RAMP_UP
                                                        ? "the first unit"
                                                        : "the last unit",
                                        limit.bound() == Limit.Bound.RAMP_UP ? "start" : "stop"),
                        "A ramp is per hour. Raise it, give it a 'penalty', or use longer steps."));
    }
}
