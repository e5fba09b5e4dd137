package io.headrace.sddp.policy;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.StateValues;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.policy.Controller;
import io.headrace.api.policy.Policy;
import io.headrace.api.policy.Segment;
import io.headrace.api.scenario.Variable;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.cuts.CutEndValue;
import io.headrace.hydraulics.cuts.Plane;
import io.headrace.hydraulics.network.Conditions;
import io.headrace.hydraulics.network.DerivedCurve;
import io.headrace.hydraulics.network.Risk;
import io.headrace.hydraulics.strategy.Coverage;
import io.headrace.sddp.cuts.Edge;
import io.headrace.sddp.cuts.Outlook;
import io.headrace.sddp.cuts.Pool;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.cuts.Wall;
import io.headrace.sddp.stage.Scales;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cuts of every stage. As a policy, it solves each stage against them, at the state and conditions that it meets.
 *
 * @param curves those derived for plants with units
 * @param signals what tells states apart, beside the leading price
 * @param edges one for the start, and one for the end of each stage
 * @param converged false if training was stopped while the bound still fell
 */
public record Strategy(
        StateSpace space,
        Origin origin,
        Coverage coverage,
        List<Segment> segments,
        Map<String, PowerCurve> curves,
        Risk risk,
        Scales scales,
        List<Variable> signals,
        List<Edge> edges,
        TrialVolumes trials,
        boolean converged)
        implements WaterValues, Policy {
    private static final Fault UNCONVERGED = new Fault(
            Location.NOWHERE,
            "The cuts come from a training that had not converged.",
            "Train them further, as with 'continue_from'.");

    /** Cuts are doubted at volumes that are this share of all storage away from every trial. */
    private static final double FAR = 0.15;

    /** The share of a Mm3's highest worth that a simulated stage pays for spilling it, so that of equal plans it spills least. */
    private static final double RELUCTANCE = 1e-6;

    /** What an end value charges for a Mm3 that a later limit lacks, as a multiple of the penalty. */
    private static final double WALL_FACTOR = 5;

    /** An outlook, and what it counts for at some time and price. */
    private record Share(Edge edge, Outlook outlook, double weight) {}

    public Strategy with(List<Edge> others, TrialVolumes tried, boolean hasConverged) {
        return new Strategy(
                space, origin, coverage, segments, curves, risk, scales, signals, others, tried, hasConverged);
    }

    public long cutCount() {
        return edges.stream()
                .flatMap(Edge::pools)
                .mapToLong(pool -> pool.planes().size())
                .sum();
    }

    @Override
    public EndValue at(Instant time, OptionalDouble price) {
        return endValue(shares(time, price));
    }

    @Override
    public List<StateValues> byState(Instant time) {
        return coverage.edgesAround(time).keySet().stream()
                .map(index -> {
                    Edge edge = edges.get(index);
                    return coverage.stateValues(
                            index,
                            time,
                            signals,
                            edge.states().valuedBy(state -> edge.outlookOf()[state]),
                            edge.outlooks().stream()
                                    .map(outlook -> endValue(List.of(new Share(edge, outlook, 1))))
                                    .toList());
                })
                .toList();
    }

    private EndValue endValue(List<Share> shares) {
        CutEndValue value = new CutEndValue(space.reservoirs());
        for (Share share : shares) {
            // A plan counts water in transit as stored, and knows no past inflows, so those are the expected ones.
            double[] empty = space.state(Series.ZERO, share.edge.expectedLags());
            pools(share).forEach(pool -> value.addOptimalityCuts(pool.planes(), empty, share.weight));
            value.addFeasibilityCuts(
                    share.outlook.walls().stream().map(Wall::margin).toList(),
                    empty,
                    margin -> penalty(margin, share.weight));
        }
        return value.build();
    }

    /** After a finite horizon, the reservoirs' own end values add up. */
    @SuppressWarnings("ReferenceEquality") // two edges can be equal
    private List<Pool> pools(Share share) {
        return share.edge == edges.get(edges.size() - 1)
                        && !coverage.cyclic()
                        && !share.edge.parts().isEmpty()
                ? share.edge.parts()
                : List.of(share.outlook.cuts());
    }

    /** A margin mixes the units of all limits, so it is scaled to the Mm3 of the reservoir that it turns on most. */
    private double penalty(Plane margin, double weight) {
        double perMm3 = Arrays.stream(margin.slopes(), 0, space.reservoirs().size())
                .map(Math::abs)
                .max()
                .orElse(0);
        return weight * WALL_FACTOR * scales.penalty() / (perMm3 > 1e-6 ? perMm3 : 1);
    }

    /** Between two edges of the stages, the values are interpolated in time. */
    private List<Share> shares(Instant time, OptionalDouble price) {
        List<Share> shares = new ArrayList<>();
        for (Map.Entry<Integer, Double> around : coverage.edgesAround(time).entrySet()) {
            Edge edge = edges.get(around.getKey());
            double[] ofStates = edge.states().weightsAt(price);
            double[] weights = new double[edge.outlooks().size()];
            for (int state = 0; state < ofStates.length; state++) {
                if (ofStates[state] > 0) {
                    weights[edge.outlookOf()[state]] += ofStates[state] * around.getValue();
                }
            }
            IntStream.range(0, weights.length)
                    .filter(outlook -> weights[outlook] > 0)
                    .forEach(outlook ->
                            shares.add(new Share(edge, edge.outlooks().get(outlook), weights[outlook])));
        }
        return shares;
    }

    @Override
    public List<String> notes(Instant time, OptionalDouble price) {
        List<String> notes = new ArrayList<>();
        notes.add("The end value is taken from the cuts at %s%s%s."
                .formatted(
                        time.atZone(coverage.time().zone()).toOffsetDateTime(),
                        price.isPresent()
                                ? ", in the state nearest to the mean price of " + Numbers.brief(price.getAsDouble())
                                : "",
                        space.size() > space.stored() ? ", after the expected inflows" : ""));

        if (!converged) {
            notes.add("Warning: " + UNCONVERGED);
        }
        shares(time, price).stream()
                .flatMap(share -> share.outlook.walls().stream())
                .findFirst()
                .ifPresent(wall -> notes.add(
                        "The end value has a steep penalty for leaving less water than later limits need, such as the %s of %s."
                                .formatted(wall.limit().limit(), wall.limit().object())));
        return notes;
    }

    @Override
    public List<Fault> warningsForPlan(TimeGrid time, Watercourse watercourse) {
        return unlessConverged(origin.traits().otherSizes(coverage, time, watercourse));
    }

    @Override
    public List<Fault> warningsForSimulation(TimeGrid time, Watercourse watercourse) {
        return unlessConverged(origin.traits().otherLimits(coverage, time, watercourse));
    }

    private List<Fault> unlessConverged(Optional<Fault> other) {
        return Stream.concat(converged ? Stream.empty() : Stream.of(UNCONVERGED), other.stream())
                .toList();
    }

    @Override
    public Optional<Fault> warningAt(Instant time, Map<String, Double> volumes) {
        double[] own = space.reservoirs().stream()
                .mapToDouble(name -> volumes.getOrDefault(name, 0.0))
                .toArray();
        double distance = coverage.edgesAround(time).entrySet().stream()
                .mapToDouble(around -> around.getValue()
                        * trials.distance(around.getKey(), own).orElse(0))
                .sum();
        return distance <= FAR
                ? Optional.empty()
                : Optional.of(new Fault(
                        Location.NOWHERE,
                        "The plan ends far from any trial point of the cuts, by %s %% of all storage, so their water values may be far off."
                                .formatted(Math.round(100 * distance)),
                        "Train them from today's volumes, or with more 'range_points'."));
    }

    /** Why these are not the cuts of a watercourse. */
    public List<Fault> mismatches(Watercourse watercourse, Location location) {
        return origin
                .difference(space, watercourse)
                .map(difference -> new Fault(
                        location,
                        "The cuts are for another watercourse: " + difference + ".",
                        "Train cuts for this one."))
                .stream()
                .toList();
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse) {
        List<Fault> faults = new ArrayList<>(mismatches(watercourse, Location.NOWHERE));
        coverage.misfit(time).ifPresent(faults::add);
        signals.stream()
                .filter(signal ->
                        !Conditions.objects(watercourse, signal.kind()).contains(signal.object()))
                .forEach(signal -> faults.add(new Fault(
                        Location.NOWHERE,
                        "Its states go by '" + signal + "', which the study lacks.",
                        "Train cuts for this study.")));
        watercourse.plants().stream()
                .filter(plant -> !plant.units().isEmpty() && !curves.containsKey(plant.name()))
                .forEach(plant -> faults.add(new Fault(
                        Location.NOWHERE,
                        "It has no curve for the units of plant '" + plant.name() + "'.",
                        "Train cuts for this study.")));
        return faults;
    }

    @Override
    public Controller start(TimeGrid time, Watercourse watercourse, WorkerContext context) {
        Watercourse sparing = watercourse.toBuilder()
                .reservoirs(watercourse.reservoirs().stream()
                        .map(lake -> lake.toBuilder()
                                .spillCost(lake.spillCost() + RELUCTANCE * scales.highestWorth())
                                .build())
                        .toList())
                .build();
        return new CutController(
                Reordering.of(this, watercourse), time, DerivedCurve.apply(curves, sparing), context.solver());
    }
}
