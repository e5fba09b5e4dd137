package io.headrace.market.engine;

import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.cuts.AffineCut;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The replies of all paths to one decision, in the paths' order. */
public record SubproblemResults(double[] decision, ScenarioTree paths, List<SubproblemResult> replies) {
    /** The probability-weighted mean plane of some paths, or empty if one of them is infeasible or none can happen. */
    public Optional<AffineCut> optimalityCut(int from, int to) {
        double total = IntStream.range(from, to).mapToDouble(this::probability).sum();
        if (total == 0 || !replies.subList(from, to).stream().allMatch(SubproblemResult::feasible)) {
            return Optional.empty();
        }
        double value = 0;
        double[] slopes = new double[decision.length];
        for (int path = from; path < to; path++) {
            value += probability(path) / total * replies.get(path).value();
            add(slopes, replies.get(path).slopes(), probability(path) / total);
        }
        return Optional.of(cutThrough(decision, value, slopes));
    }

    /** A plane that is at least 0 at every feasible decision, from the one of some paths that is furthest from feasible. */
    public Optional<AffineCut> feasibilityCut(int from, int to) {
        return replies.subList(from, to).stream()
                .filter(reply -> !reply.feasible())
                .min(Comparator.comparingDouble(SubproblemResult::value))
                .map(reply -> cutThrough(decision, reply.value(), reply.slopes()));
    }

    /** Empty if the decision leaves some path without a plan. */
    Optional<EvaluatedDecision> valuation(double[] costs) {
        if (!replies.stream().allMatch(SubproblemResult::feasible)) {
            return Optional.empty();
        }
        double own = new AffineCut(0, costs).at(decision);
        double[] totals =
                replies.stream().mapToDouble(reply -> own + reply.value()).toArray();
        double[] measures = new double[replies.get(0).measures().length];
        IntStream.range(0, totals.length)
                .forEach(path -> add(measures, replies.get(path).measures(), probability(path)));
        return Optional.of(new EvaluatedDecision(
                decision,
                IntStream.range(0, totals.length)
                        .mapToDouble(path -> probability(path) * totals[path])
                        .sum(),
                totals,
                measures));
    }

    private double probability(int path) {
        return paths.scenario(path).probability();
    }

    private static void add(double[] sums, double[] values, double weight) {
        for (int index = 0; index < sums.length; index++) {
            sums[index] += weight * values[index];
        }
    }

    /** A slope below 1e-8 is the solver's rounding. Left in, it would be dropped without the intercept making up for it. */
    private static AffineCut cutThrough(double[] decision, double value, double[] slopes) {
        return AffineCut.through(
                decision,
                value,
                Arrays.stream(slopes)
                        .map(slope -> Math.abs(slope) < 1e-8 ? 0 : slope)
                        .toArray());
    }
}
