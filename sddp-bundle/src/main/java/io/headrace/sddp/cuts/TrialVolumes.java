package io.headrace.sddp.cuts;

import io.headrace.api.model.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Where the cuts of each edge were made. They are exact only there, and may be far off elsewhere. Distances are the Mm3
 * by which the reservoirs differ, as a share of what all of them hold.
 *
 * @param byEdge some Mm3 for each reservoir; none where that is not known
 */
public record TrialVolumes(Series maxVolumes, List<List<Series>> byEdge) implements Serializable {
    /** Nearer volumes than this add nothing to what is known. */
    private static final double NEAR = 0.03;

    public TrialVolumes {
        byEdge = List.copyOf(byEdge);
    }

    public static TrialVolumes none(Series maxVolumes, int edges) {
        return new TrialVolumes(maxVolumes, Collections.nCopies(edges, List.of()));
    }

    /** Takes a state, which begins with the volumes. */
    public TrialVolumes with(int edge, double[] state) {
        if (distance(edge, state).orElse(1) < NEAR) {
            return this;
        }
        List<List<Series>> more = new ArrayList<>(byEdge);
        more.set(
                edge,
                Stream.concat(byEdge.get(edge).stream(), Stream.of(Series.of(Arrays.copyOf(state, maxVolumes.size()))))
                        .toList());
        return new TrialVolumes(maxVolumes, more);
    }

    /** To the nearest trial of an edge, if it has any. */
    public OptionalDouble distance(int edge, double[] volumes) {
        double storage = Math.max(Double.MIN_NORMAL, maxVolumes.stream().sum());
        return byEdge.get(edge).stream()
                .mapToDouble(trial -> {
                    double apart = 0;
                    for (int reservoir = 0; reservoir < trial.size(); reservoir++) {
                        apart += Math.abs(trial.at(reservoir) - volumes[reservoir]);
                    }
                    return apart / storage;
                })
                .min();
    }
}
