package io.headrace.market.week;

import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.market.engine.RecourseEvaluator;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.engine.SubproblemResults;
import io.headrace.market.engine.TwoStageSolution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * The worth of the water at one time, from cuts at a spread of volumes. The paper takes the cuts that a search for the
 * best volumes leaves, but those gather at full reservoirs, where a day's plan seldom ends.
 *
 * @param cuts each at least the worth everywhere
 * @param feasibilityCuts each at least 0 wherever every path has a plan
 * @param excesses for each volume near the start, by how much the cuts before it were too high there
 * @param complete false if it was interrupted
 */
public record SampledCuts(
        List<AffineCut> cuts, List<AffineCut> feasibilityCuts, List<Double> excesses, boolean complete) {
    private static final double HOURS_OF_REACH = 24;
    /** One in so many volumes is drawn from the whole range. */
    private static final int FAR_EVERY = 4;

    /** Tries the start volumes, full reservoirs, and then random ones. It has no cuts if even full ones give no plan. */
    public static SampledCuts of(
            StartVolumeProblem stock,
            ScenarioTree paths,
            Watercourse today,
            int count,
            int seed,
            SolveResources resources) {
        List<AffineCut> cuts = new ArrayList<>();
        List<AffineCut> feasibilityCuts = new ArrayList<>();
        List<Double> excesses = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(seed);
        try (RecourseEvaluator evaluator = new RecourseEvaluator(stock, paths, resources)) {
            for (int trial = 0; trial < count; trial++) {
                double[] volumes = volumes(today, trial, random);
                Optional<SubproblemResults> round = evaluator.round(volumes, trial > 1 || !cuts.isEmpty());
                if (round.isEmpty()) {
                    return new SampledCuts(cuts, feasibilityCuts, excesses, false);
                }
                round.get().feasibilityCut(0, paths.scenarioCount()).ifPresent(feasibilityCuts::add);
                Optional<AffineCut> cut = round.get().optimalityCut(0, paths.scenarioCount());
                if (cut.isPresent()) {
                    double excess = cuts.stream()
                                    .mapToDouble(old -> old.preciselyAt(volumes))
                                    .min()
                                    .orElse(Double.POSITIVE_INFINITY)
                            - cut.get().preciselyAt(volumes);
                    if (trial > 1 && trial % FAR_EVERY != 0) {
                        excesses.add(Math.max(0, excess));
                    }
                    if (excess > TwoStageSolution.noise(cut.get().preciselyAt(volumes))) {
                        cuts.add(cut.get());
                    }
                } else if (trial == 1) {
                    break;
                }
                resources
                        .progress()
                        .accept("volumes " + (trial + 1) + " of " + count + " at "
                                + stock.river().time().startOf(0).toOffsetDateTime());
            }
        }
        return new SampledCuts(cuts, feasibilityCuts, excesses, true);
    }

    private static double[] volumes(Watercourse today, int trial, SplittableRandom random) {
        return today.reservoirs().stream()
                .mapToDouble(reservoir -> {
                    if (trial < 2) {
                        return trial == 0 ? reservoir.startVolume() : reservoir.maxVolume();
                    }
                    double reach = trial % FAR_EVERY == 0 ? reservoir.maxVolume() : reach(today, reservoir);
                    double least = Math.max(0, reservoir.startVolume() - reach);
                    return least
                            + random.nextDouble()
                                    * (Math.min(reservoir.maxVolume(), reservoir.startVolume() + reach) - least);
                })
                .toArray();
    }

    /** The Mm3 by which the plants and pumps around a reservoir can move it in a day. */
    private static double reach(Watercourse today, Reservoir reservoir) {
        String name = reservoir.name();
        double flow = today.plants().stream()
                        .filter(plant -> name.equals(plant.from())
                                || name.equals(plant.tailrace().to()))
                        .mapToDouble(plant -> plant.generation().maxDischarge())
                        .sum()
                + today.pumps().stream()
                        .filter(pump -> name.equals(pump.from()) || name.equals(pump.to()))
                        .mapToDouble(Pump::maxFlow)
                        .sum();
        return flow > 0 ? flow * HOURS_OF_REACH * TimeGrid.MM3_PER_M3S_HOUR : reservoir.maxVolume();
    }

    /** The mean of the later excesses, which estimates how far the finished cuts are too high near the start volumes. */
    public OptionalDouble excess() {
        return excesses.stream()
                .skip(2L * excesses.size() / 3)
                .mapToDouble(Double::doubleValue)
                .average();
    }
}
