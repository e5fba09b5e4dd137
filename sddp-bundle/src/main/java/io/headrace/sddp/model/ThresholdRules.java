package io.headrace.sddp.model;

import io.headrace.api.model.Gate;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.River;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.program.ThresholdRule;
import io.headrace.hydraulics.strategy.AuxiliaryBound;
import io.headrace.sddp.stage.MoneyScales;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How release thresholds enter the stages.
 *
 * @param slackCost with the tight form, money per Mm3; the penalty of the study's scales if empty
 */
public record ThresholdRules(ThresholdFormulation form, OptionalDouble slackCost) {
    /** The convex forms of Børresen 2022, 4.2.3, and none at all. */
    public enum ThresholdFormulation {
        RELAXED,
        TIGHT,
        IGNORE
    }

    /** The rule of each stage. */
    List<ThresholdRule> rules(
            TimeGrid time,
            Watercourse watercourse,
            StageUncertainty uncertainty,
            List<List<StageRealisation>> branches,
            MoneyScales scales) {
        List<Series> bounds = watercourse.plants().stream()
                .map(plant -> form == ThresholdFormulation.TIGHT && isSoleOutlet(plant, watercourse)
                        ? bound(plant, time, watercourse, uncertainty, branches)
                        : Series.ZERO)
                .toList();
        double cost =
                form == ThresholdFormulation.TIGHT ? slackCost.orElse(scales.penalty()) : Double.POSITIVE_INFINITY;
        return IntStream.range(0, time.steps())
                .<ThresholdRule>mapToObj(stage -> form == ThresholdFormulation.IGNORE
                        ? new ThresholdRule.Ignored()
                        : new ThresholdRule.Convex(
                                Series.generate(bounds.size(), plant -> bounds.get(plant)
                                        .at(stage)),
                                cost))
                .toList();
    }

    /** The tight form's bound rests on a standing plant saving all that flows in, which another outlet would undo. */
    public static boolean isSoleOutlet(Plant plant, Watercourse watercourse) {
        return watercourse.junctions().stream()
                        .noneMatch(junction -> junction.name().equals(plant.from()))
                && Stream.of(
                                        watercourse.plants().stream().map(Plant::from),
                                        watercourse.gates().stream().map(Gate::from),
                                        watercourse.pumps().stream().map(Pump::from),
                                        watercourse.rivers().stream().map(River::from),
                                        watercourse.tunnels().stream()
                                                .flatMap(tunnel -> Stream.of(tunnel.from(), tunnel.to())))
                                .flatMap(outlets -> outlets)
                                .filter(plant.from()::equals)
                                .count()
                        == 1;
    }

    private static Series bound(
            Plant plant,
            TimeGrid time,
            Watercourse watercourse,
            StageUncertainty uncertainty,
            List<List<StageRealisation>> branches) {
        int reservoir = watercourse.reservoirIndex(plant.from());
        double[][] least = new double[time.steps()][];
        for (int stage = 0; stage < least.length; stage++) {
            least[stage] = new double[uncertainty.chain().states(stage)];
            Arrays.fill(least[stage], Double.POSITIVE_INFINITY);
            for (StageRealisation branch : branches.get(stage)) {
                double inflow = branch.conditions().inflows().at(reservoir)
                        + uncertainty.inflows().lowestCarry(stage, reservoir);
                least[stage][branch.state()] =
                        Math.min(least[stage][branch.state()], inflow * time.volumePerFlow(stage));
            }
        }
        return AuxiliaryBound.of(
                uncertainty.chain(), watercourse.reservoirs().get(reservoir), plant.releaseThreshold(), least);
    }
}
