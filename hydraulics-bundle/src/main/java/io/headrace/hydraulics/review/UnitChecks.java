package io.headrace.hydraulics.review;

import static io.headrace.hydraulics.review.Review.rough;
import static io.headrace.hydraulics.review.Review.warning;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Limit;
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Rule;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.replay.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds units that can never run, start or stop, and units whose data do not suit their plant. */
final class UnitChecks {
    private static final int SAMPLES = 8;

    /** A unit's head may be so many times above or below those of its curves. */
    private static final double OTHER_HEAD = 2;

    private final Network network;

    /** What a unit does when it runs alone, over its flows and its plant's heads, whatever its power limits. */
    private record Envelope(
            Unit unit, DoubleSummaryStatistics flows, DoubleSummaryStatistics powers, DoubleSummaryStatistics heads) {
        double most(boolean power) {
            return power ? Math.min(unit.maxPower(), powers.getMax()) : flows.getMax();
        }

        double least(boolean power) {
            return power ? Math.max(unit.minPower(), powers.getMin()) : flows.getMin();
        }
    }

    UnitChecks(Network network) {
        this.network = network;
    }

    List<Fault> warnings() {
        return Stream.concat(
                        IntStream.range(0, network.plants())
                                .boxed()
                                .flatMap(this::envelopes)
                                .flatMap(envelope -> neverRuns(envelope).or(() -> misfit(envelope)).stream()),
                        network.rules().stream()
                                .filter(rule -> rule.isRamp() && rule.isHard())
                                .flatMap(rule -> barredBy(rule).stream()))
                .toList();
    }

    private Stream<Envelope> envelopes(int plant) {
        return IntStream.range(0, network.plant(plant).units().size()).mapToObj(unit -> envelope(plant, unit));
    }

    private Envelope envelope(int plant, int index) {
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        Turbine turbine = powerhouse.turbine(index);
        Unit unit = turbine.unit();
        Envelope found = new Envelope(
                unit, new DoubleSummaryStatistics(), new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
        double least = Math.max(
                turbine.lowestFlow(), unit.duty().minDischarge().stream().min().orElse(0));
        double most = Math.min(
                turbine.highestFlow(), unit.duty().maxDischarge().stream().max().orElseThrow());
        double[] flows = new double[powerhouse.size()];
        for (double gross : grossHeads(plant, unit)) {
            for (double flow : DoubleStream.concat(spread(least, most), turbine.breakpoints())
                    .filter(each -> each >= least && each <= most)
                    .toArray()) {
                flows[index] = flow;
                double head = powerhouse.netHead(index, gross, flows);
                found.flows.accept(flow);
                found.heads.accept(head);
                found.powers.accept(head > 0 ? turbine.power(flow, head) : 0);
            }
        }
        return found;
    }

    /** A junction's pressure depends on the plan, so there the heads of the unit's own curves stand in, with a margin. */
    private double[] grossHeads(int plant, Unit unit) {
        Waterways ways = network.ways();
        int above = ways.from(ways.ofPlant(plant));
        int below = ways.to(ways.ofPlant(plant));
        if (ways.isJunction(above) || ways.isJunction(below)) {
            List<TurbineCurve> curves = unit.turbineEfficiency();
            return spread(
                            0.8 * curves.get(0).head(),
                            1.25 * curves.get(curves.size() - 1).head())
                    .toArray();
        }
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        return spread(
                        powerhouse.grossHead(
                                0,
                                ways.isReservoir(below)
                                        ? network.reservoir(below).maxVolume()
                                        : 0),
                        powerhouse.grossHead(network.reservoir(above).maxVolume(), 0))
                .toArray();
    }

    private static DoubleStream spread(double from, double to) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(index -> index == SAMPLES ? to : from + (to - from) * index / SAMPLES);
    }

    private static Optional<Fault> neverRuns(Envelope envelope) {
        Unit unit = envelope.unit;
        String never = "Unit '" + unit.name() + "' can never run: ";
        if (envelope.flows.getCount() == 0) {
            return Optional.of(warning(
                    never + "its min_discharge and max_discharge leave it none of the flows of its curves.",
                    "Give them all in m3/s."));
        }
        if (envelope.heads.getMax() <= 0) {
            return Optional.of(warning(
                    never + "it has no head left after the losses.",
                    "Check the levels, and give loss factors in s2/m5, not as metres or percent."));
        }
        boolean weak = envelope.powers.getMax() < unit.minPower() - Outcome.TOLERANCE;
        return weak || envelope.powers.getMin() > unit.maxPower() + Outcome.TOLERANCE
                ? Optional.of(warning(
                        never
                                + "its flows and heads give %s to %s MW, and its %s is %s MW."
                                        .formatted(
                                                rough(envelope.powers.getMin()),
                                                rough(envelope.powers.getMax()),
                                                weak ? "min_power" : "max_power",
                                                Numbers.brief(weak ? unit.minPower() : unit.maxPower())),
                        "Give powers in MW, not in kW, and flows in m3/s, and check the levels and losses."))
                : Optional.empty();
    }

    private static Optional<Fault> misfit(Envelope envelope) {
        Unit unit = envelope.unit;
        double power = envelope.powers.getMax();
        DoubleSummaryStatistics curves = unit.turbineEfficiency().stream()
                .mapToDouble(TurbineCurve::head)
                .summaryStatistics();
        if (envelope.heads.getMin() > OTHER_HEAD * curves.getMax()
                || envelope.heads.getMax() * OTHER_HEAD < curves.getMin()) {
            return Optional.of(warning(
                    "Unit '%s' gets a head of %s to %s m, and has curves for about %s m."
                            .formatted(
                                    unit.name(),
                                    rough(envelope.heads.getMin()),
                                    rough(envelope.heads.getMax()),
                                    rough(curves.getAverage())),
                    "Give 'levels' and 'outlet_level' in metres above sea level, and check the losses."));
        }
        boolean limit = Double.isFinite(unit.maxPower()) && unit.maxPower() > Magnitudes.WRONG_PREFIX * power;
        return limit || unit.generatorEfficiency().lastX() > Magnitudes.WRONG_PREFIX * power
                ? Optional.of(warning(
                        "Unit '%s' reaches %s MW, far below its %s."
                                .formatted(
                                        unit.name(), rough(power), limit ? "max_power" : "generator_efficiency curve"),
                        "Give powers in MW, not in kW."))
                : Optional.empty();
    }

    /** A unit goes between nothing and its least output within one step, so a ramp that is tighter than that bars it. */
    private Optional<Fault> barredBy(Rule ramp) {
        List<Envelope> units = new ArrayList<>();
        for (Rule.Meter meter : ramp.meters()) {
            if (meter.isOfUnit()) {
                units.add(envelope(meter.object(), meter.unit()));
            } else if (meter.reading() == Rule.Reading.WAY
                    && meter.object() < network.plants()
                    && network.isByUnits(meter.object())) {
                envelopes(meter.object())
                        .filter(envelope -> !envelope.unit.pump())
                        .forEach(units::add);
            } else {
                return Optional.empty();
            }
        }
        Limit limit = ramp.limit();
        boolean power = limit.unit().equals("MW");
        // NaN, where the ramp does not hold in some step, bars nothing.
        double widest = IntStream.range(0, network.time().steps())
                .mapToDouble(step -> limit.value().at(step) * network.time().hours(step))
                .max()
                .orElseThrow();
        units.removeIf(envelope -> envelope.flows.getCount() == 0);
        units.sort(Comparator.comparingDouble(envelope -> envelope.least(power)));
        // A larger unit can take over from the smaller ones, as far as they reach.
        int barred = 0;
        for (double smaller = 0;
                barred < units.size() && widest + smaller >= units.get(barred).least(power) - Outcome.TOLERANCE;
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
                                        smallest.unit.name(),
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
