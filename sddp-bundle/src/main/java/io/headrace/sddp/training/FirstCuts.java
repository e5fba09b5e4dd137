package io.headrace.sddp.training;

import io.headrace.api.model.CutSet;
import io.headrace.api.model.Series;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sddp.cuts.FutureValueFunction;
import io.headrace.sddp.cuts.OptimalityCutPool;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.model.StageData;
import io.headrace.sddp.model.StageUncertainty;
import io.headrace.sddp.risk.Expectation;
import io.headrace.sddp.work.TrainingWorkers;
import io.headrace.sddp.work.UpperBoundJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The edges of a model before any training, each with one flat cut that is derived from the model. */
public final class FirstCuts {
    private final SddpModel model;
    private final StageUncertainty uncertainty;
    private final boolean multiCut;
    private final PlanningProblem network;
    private final List<Variable> signals;

    public FirstCuts(SddpModel model, StageUncertainty uncertainty, boolean multiCut) {
        this.model = model;
        this.uncertainty = uncertainty;
        this.multiCut = multiCut;
        network = model.network();
        signals = uncertainty.signals();
    }

    public List<Variable> signals() {
        return signals;
    }

    /** No future is worth more than every later stage with free water, and the highest end value. */
    public List<StageValueFunctions> edges(TrainingWorkers trainingWorkers) {
        int stages = model.stages();
        List<Double> ceilings = trainingWorkers.run(
                IntStream.range(0, stages).mapToObj(UpperBoundJob::new).toList());
        double[] bounds = new double[stages + 1];
        bounds[stages] = model.isCyclic()
                ? IntStream.range(0, stages)
                                .mapToDouble(stage -> model.time().discountAt(stage) * ceilings.get(stage))
                                .sum()
                        / (1 - model.time().discountAt(stages))
                : endValues().stream()
                        .mapToDouble(pool -> pool.planes().stream()
                                .mapToDouble(model.box()::highest)
                                .min()
                                .orElseThrow())
                        .sum();
        for (int stage = stages - 1; stage >= 0; stage--) {
            bounds[stage] = ceilings.get(stage) + model.time().discount() * bounds[stage + 1];
        }
        return edges(bounds);
    }

    /** Edges of the right shape, whose cuts are to be replaced. */
    public List<StageValueFunctions> shape() {
        return edges(new double[model.stages() + 1]);
    }

    private List<StageValueFunctions> edges(double[] bounds) {
        List<StageValueFunctions> edges = new ArrayList<>();
        double[] expected = model.start();
        for (int edge = 0; edge < bounds.length; edge++) {
            edges.add(edge(
                    edge,
                    new OptimalityCutPool(List.of(AffineCut.flat(bounds[edge], expected.length))),
                    Series.of(Arrays.copyOfRange(expected, model.space().stored(), expected.length))));
            expected = edge < model.stages() ? expectedAfter(edge, expected) : expected;
        }
        return edges;
    }

    private double[] expectedAfter(int stage, double[] state) {
        StageData period = model.periods().get(stage);
        double[] chances = period.chances(uncertainty.chain().probabilities(stage));
        double[] next = new double[state.length];
        for (int branch = 0; branch < chances.length; branch++) {
            double[] lags = model.space()
                    .lagsAfter(
                            state,
                            period.setting(branch, state, model.space())
                                    .conditions()
                                    .inflows());
            for (int lag = 0; lag < lags.length; lag++) {
                next[state.length - lags.length + lag] += chances[branch] * lags[lag];
            }
        }
        return next;
    }

    private StageValueFunctions edge(int index, OptimalityCutPool flat, Series lags) {
        MarkovStates states = uncertainty.states(Math.max(0, index - 1), signals);
        int[] valueFunctionOf = new int[states.count()];
        if (index == model.stages() && !model.isCyclic()) {
            List<OptimalityCutPool> parts = endValues();
            return new StageValueFunctions(
                    states,
                    valueFunctionOf,
                    List.of(new FutureValueFunction(flat, List.of(), Series.generate(parts.size(), part -> 1))),
                    parts,
                    new Expectation(),
                    lags);
        }
        Map<Series, Integer> bySuccessors = new LinkedHashMap<>();
        Arrays.setAll(
                valueFunctionOf,
                state -> states.probabilities().at(state) > 0
                        ? bySuccessors.computeIfAbsent(model.statesAfter(index, state), row -> bySuccessors.size())
                        : StageValueFunctions.NONE);
        boolean byBranch = multiCut && index > 0;
        StageData next = model.periodAt(index);
        return new StageValueFunctions(
                states,
                valueFunctionOf,
                bySuccessors.keySet().stream()
                        .map(row -> new FutureValueFunction(
                                flat, List.of(), byBranch ? Series.of(next.chances(row)) : Series.of()))
                        .toList(),
                Collections.nCopies(byBranch ? next.branches().size() : 0, flat),
                model.risk(),
                lags);
    }

    /** Each step of an end value is a plane over its reservoir's volume and the water on its way there. */
    private List<OptimalityCutPool> endValues() {
        StateSpace space = model.space();
        List<OptimalityCutPool> pools = new ArrayList<>();
        for (int reservoir = 0; reservoir < space.reservoirs().size(); reservoir++) {
            SteppedValue value = model.watercourse().reservoirs().get(reservoir).endValue();
            List<AffineCut> planes = new ArrayList<>();
            for (int step = 0; step < value.steps(); step++) {
                double from = value.fromVolumes().at(step);
                double[] slopes = new double[space.size()];
                setWorth(slopes, reservoir, value.marginalValues().at(step));
                planes.add(new AffineCut(value.worthOf(from) - slopes[reservoir] * from, slopes));
            }
            pools.add(new OptimalityCutPool(planes));
        }
        model.watercourse()
                .cutSets()
                .forEach(set -> pools.add(
                        new OptimalityCutPool(IntStream.range(0, set.slopes().size())
                                .mapToObj(cut -> plane(set, cut))
                                .toList())));
        return pools;
    }

    private AffineCut plane(CutSet set, int cut) {
        StateSpace space = model.space();
        double[] slopes = new double[space.size()];
        for (int place = 0; place < set.reservoirs().size(); place++) {
            int reservoir = model.watercourse().reservoirIndex(set.reservoirs().get(place));
            setWorth(slopes, reservoir, set.slopes().get(cut).at(place));
        }
        return new AffineCut(set.intercepts().at(cut), slopes);
    }

    /** Water on its way to a reservoir, also by way of a river, is worth as much as that in it. */
    private void setWorth(double[] slopes, int reservoir, double worth) {
        StateSpace space = model.space();
        slopes[reservoir] = worth;
        Arrays.fill(slopes, space.firstSlot(reservoir), space.firstSlot(reservoir + 1), worth);
        for (int index = 0; index < space.carried().size(); index++) {
            if (space.carried().get(index).pointIn(network).stream()
                    .anyMatch(point -> network.ways().destination(point) == reservoir)) {
                slopes[space.firstCarried() + index] = worth;
            }
        }
    }
}
