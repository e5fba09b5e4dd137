package io.headrace.hydraulics.convex;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import java.io.Serializable;
import java.util.List;

/**
 * The volumes at whose heads a linear program takes the units.
 *
 * @param volumes for each reservoir, Mm3 at the start of each step
 * @param origin which levels these are, as words that follow "at"
 */
public record ReferenceLevels(List<Series> volumes, String origin) implements Serializable {
    public static ReferenceLevels halfFull(Watercourse watercourse) {
        return halfFull(Series.of(watercourse.reservoirs().stream()
                .mapToDouble(Reservoir::maxVolume)
                .toArray()));
    }

    public static ReferenceLevels halfFull(Series maxVolumes) {
        return new ReferenceLevels(
                maxVolumes.stream().mapToObj(full -> Series.constant(full / 2)).toList(),
                "the levels of half-full reservoirs");
    }

    public static ReferenceLevels atStart(Watercourse watercourse) {
        return new ReferenceLevels(
                watercourse.reservoirs().stream()
                        .map(lake -> Series.constant(lake.startVolume()))
                        .toList(),
                "the start levels");
    }

    /** Each reservoir's Mm3 in a step. */
    public Series at(int step) {
        return Series.generate(
                volumes.size(), reservoir -> volumes.get(reservoir).at(step));
    }

    /** For a problem of that step alone. */
    public ReferenceLevels inStep(int step) {
        return new ReferenceLevels(at(step).stream().mapToObj(Series::constant).toList(), origin);
    }
}
