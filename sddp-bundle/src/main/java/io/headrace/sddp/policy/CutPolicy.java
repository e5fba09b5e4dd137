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
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.cuts.CutEndValue;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.strategy.StageCalendar;
import io.headrace.sddp.cuts.FeasibilityCut;
import io.headrace.sddp.cuts.FutureValueFunction;
import io.headrace.sddp.cuts.OptimalityCutPool;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.model.HeadModel;
import io.headrace.sddp.stage.MoneyScales;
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
 * @param derivedCurves what stood for plants with units in the cuts of formats 1 and 2
 * @param signals what tells states apart, beside the leading price
 * @param edges one for the start, and one for the end of each stage
 * @param converged false if training was stopped while the bound still fell
 */
public record CutPolicy(
        StateSpace space,
        CutProvenance origin,
        StageCalendar coverage,
        List<Segment> segments,
        Map<String, PowerCurve> derivedCurves,
        HeadModel heads,
        MeanCvar risk,
        MoneyScales scales,
        List<Variable> signals,
        List<StageValueFunctions> edges,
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
    private static final double FEASIBILITY_CUT_FACTOR = 5;

    /** A future value function, and what it counts for at some time and price. */
    private record WeightedFutureValue(StageValueFunctions edge, FutureValueFunction valueFunction, double weight) {}

    public CutPolicy with(List<StageValueFunctions> others, TrialVolumes tried, boolean hasConverged) {
        return new CutPolicy(
                space,
                origin,
                coverage,
                segments,
                derivedCurves,
                heads,
                risk,
                scales,
                signals,
                others,
                tried,
                hasConverged);
    }

    public long cutCount() {
        return edges.stream()
                .flatMap(StageValueFunctions::pools)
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
                    StageValueFunctions edge = edges.get(index);
                    return coverage.stateValues(
                            index,
                            time,
                            signals,
                            edge.states().valuedBy(state -> edge.valueFunctionOf()[state]),
                            edge.valueFunctions().stream()
                                    .map(valueFunction ->
                                            endValue(List.of(new WeightedFutureValue(edge, valueFunction, 1))))
                                    .toList());
                })
                .toList();
    }

    private EndValue endValue(List<WeightedFutureValue> shares) {
        CutEndValue value = new CutEndValue(space.reservoirs());
        for (WeightedFutureValue share : shares) {
            // A plan counts water in transit as stored, and knows no past inflows, so those are the expected ones.
            double[] empty = space.state(Series.ZERO, share.edge.expectedLags());
            pools(share).forEach(pool -> value.addOptimalityCuts(pool.planes(), empty, share.weight));
            value.addFeasibilityCuts(
                    share.valueFunction.feasibilityCuts().stream()
                            .map(FeasibilityCut::margin)
                            .filter(margin -> !needsArrivals(margin))
                            .toList(),
                    empty,
                    margin -> penalty(margin, share.weight));
        }
        return value.build();
    }

    /** A plan cannot tell an end value of the water on its way to a river, and must not be charged for lacking it. */
    private boolean needsArrivals(AffineCut margin) {
        return IntStream.range(0, space.carried().size())
                .anyMatch(index -> space.carried().get(index).kind() == CarriedState.Kind.ARRIVING
                        && margin.slopes()[space.firstCarried() + index] > 0);
    }

    /** After a finite horizon, the reservoirs' own end values add up. */
    @SuppressWarnings("ReferenceEquality") // two edges can be equal
    private List<OptimalityCutPool> pools(WeightedFutureValue share) {
        return share.edge == edges.get(edges.size() - 1)
                        && !coverage.cyclic()
                        && !share.edge.parts().isEmpty()
                ? share.edge.parts()
                : List.of(share.valueFunction.cuts());
    }

    /** A margin mixes the units of all limits, so it is scaled to the Mm3 of the reservoir that it turns on most. */
    private double penalty(AffineCut margin, double weight) {
        double perMm3 = Arrays.stream(margin.slopes(), 0, space.reservoirs().size())
                .map(Math::abs)
                .max()
                .orElse(0);
        return weight * FEASIBILITY_CUT_FACTOR * scales.penalty() / (perMm3 > 1e-6 ? perMm3 : 1);
    }

    /** Between two edges of the stages, the values are interpolated in time. */
    private List<WeightedFutureValue> shares(Instant time, OptionalDouble price) {
        List<WeightedFutureValue> shares = new ArrayList<>();
        for (Map.Entry<Integer, Double> around : coverage.edgesAround(time).entrySet()) {
            StageValueFunctions edge = edges.get(around.getKey());
            double[] ofStates = edge.states().weightsAt(price);
            double[] weights = new double[edge.valueFunctions().size()];
            for (int state = 0; state < ofStates.length; state++) {
                if (ofStates[state] > 0) {
                    weights[edge.valueFunctionOf()[state]] += ofStates[state] * around.getValue();
                }
            }
            IntStream.range(0, weights.length)
                    .filter(valueFunction -> weights[valueFunction] > 0)
                    .forEach(valueFunction -> shares.add(new WeightedFutureValue(
                            edge, edge.valueFunctions().get(valueFunction), weights[valueFunction])));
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
                .flatMap(share -> share.valueFunction.feasibilityCuts().stream())
                .findFirst()
                .ifPresent(feasibilityCut -> notes.add(
                        "The end value has a steep penalty for leaving less water than later limits need, such as the %s of %s."
                                .formatted(
                                        feasibilityCut.limit().limit(),
                                        feasibilityCut.limit().object())));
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
                        !StepConditions.objects(watercourse, signal.kind()).contains(signal.object()))
                .forEach(signal -> faults.add(new Fault(
                        Location.NOWHERE,
                        "Its states go by '" + signal + "', which the study lacks.",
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
        return new CutController(ReservoirReordering.of(this, watercourse), time, sparing, context.solver());
    }
}
