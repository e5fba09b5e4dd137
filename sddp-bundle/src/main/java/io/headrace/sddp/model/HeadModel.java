package io.headrace.sddp.model;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.convex.ReferenceLevels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * How the stages take the heads of plants with units.
 *
 * @param levels the volumes at whose heads the units are taken
 * @param rewards for each reservoir, the money that a Mm3 above those volumes earns in each stage; none with fixed heads
 */
public record HeadModel(ReferenceLevels levels, List<Series> rewards) implements Serializable {
    public static HeadModel fixed(Series maxVolumes) {
        return new HeadModel(ReferenceLevels.halfFull(maxVolumes), List.of());
    }

    /** Takes for each reservoir its Mm3 at the start of each stage, and its rewards. */
    public static HeadModel following(List<Series> volumes, List<Series> rewards) {
        return new HeadModel(
                new ReferenceLevels(volumes, "the mean levels of earlier runs, with a reward for storing more"),
                rewards);
    }

    public boolean isFixed() {
        return rewards.isEmpty();
    }

    Series rewardsIn(int stage) {
        return isFixed()
                ? Series.ZERO
                : Series.generate(
                        rewards.size(), reservoir -> rewards.get(reservoir).at(stage));
    }

    /** Takes the old place of each reservoir. */
    public HeadModel reordered(int[] places) {
        return new HeadModel(
                new ReferenceLevels(
                        Arrays.stream(places).mapToObj(levels.volumes()::get).toList(), levels.origin()),
                isFixed()
                        ? rewards
                        : Arrays.stream(places).mapToObj(rewards::get).toList());
    }
}
