package io.headrace.tree.lattice;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A lattice made from paths, and how well it stands for them.
 *
 * @param varianceKept the share of the paths' scaled variance within stages that the states and outcomes have
 * @param startsNarrow whether some variable of the states is much less spread in the first stage than in the last
 */
public record LatticeFit(Lattice lattice, double varianceKept, boolean startsNarrow) {
    /** Some variables, and the most values that they take together in a stage. */
    public record VariableGroup(List<Variable> variables, int count) {}

    /** Groups each stage's paths into states and into outcomes, and counts the moves between states. */
    public static LatticeFit of(
            ScenarioTree paths,
            VariableGroup states,
            VariableGroup outcomes,
            Quantiser quantiser,
            long seed,
            Cancellation cancellation) {
        double[] weights =
                paths.scenarios().stream().mapToDouble(Scenario::probability).toArray();
        SplittableRandom random = new SplittableRandom(seed);
        List<Lattice.Stage> stages = new ArrayList<>();
        List<StageClusters> groups = new ArrayList<>();
        double variance = 0;
        double lost = 0;
        for (int step = 0; step < paths.steps(); step++) {
            if (cancellation.isRequested()) {
                throw new StepFailedException("It was stopped before the lattice was whole.");
            }
            StagePoints ofStates = new StagePoints(paths, states.variables(), step, weights);
            StagePoints ofOutcomes = new StagePoints(paths, outcomes.variables(), step, weights);
            StageClusters grouped = cluster(ofStates, states.count(), quantiser, random.split());
            StageClusters drawn = cluster(ofOutcomes, outcomes.count(), quantiser, random.split());
            stages.add(new Lattice.Stage(
                    ofStates.valuesOf(grouped),
                    step == 0
                            ? TransitionMatrices.rows(grouped.masses())
                            : TransitionMatrices.counted(groups.get(step - 1), grouped, ofStates),
                    outcomes(ofOutcomes, drawn)));
            groups.add(grouped);
            variance += ofStates.variance() + ofOutcomes.variance();
            lost += grouped.varianceLeft() + drawn.varianceLeft();
        }

        int last = paths.steps() - 1;
        StagePoints end = new StagePoints(paths, states.variables(), last, weights);
        double[] atStart = new StagePoints(paths, states.variables(), 0, weights).spreads();
        Optional<StagePoints> before = last == 0
                ? Optional.empty()
                : Optional.of(new StagePoints(paths, states.variables(), last - 1, weights));
        return new LatticeFit(
                new Lattice(stages, TransitionMatrices.closing(before, end, groups.get(last), groups.get(0))),
                variance > 0 ? 1 - lost / variance : 1,
                IntStream.range(0, atStart.length).anyMatch(i -> atStart[i] < 0.6 * end.spreads()[i]));
    }

    private static StageClusters cluster(StagePoints cloud, int count, Quantiser quantiser, SplittableRandom random) {
        return count == 1 || cloud.variance() == 0
                ? cloud.gather(new double[][] {cloud.point(0)})
                : quantiser
                        .cluster(cloud, Math.min(count, cloud.size()), random)
                        .sorted();
    }

    private static List<Lattice.Outcome> outcomes(StagePoints cloud, StageClusters clusters) {
        List<Map<Variable, Double>> values = cloud.valuesOf(clusters);
        Series probabilities = TransitionMatrices.rows(clusters.masses()).get(0);
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Lattice.Outcome(probabilities.at(i), values.get(i)))
                .toList();
    }
}
