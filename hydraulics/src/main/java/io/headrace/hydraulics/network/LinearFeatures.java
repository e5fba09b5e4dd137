package io.headrace.hydraulics.network;

import io.headrace.api.model.Feature;
import io.headrace.api.model.Watercourse;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the linear formulations honour. They relax the rule on spill, and the review then warns of that. */
public final class LinearFeatures {
    /** What a linear program of one step states exactly. */
    public static final Set<Feature> OF_A_STAGE = Set.of(
            Feature.SPREAD_DELAYS,
            Feature.LINEAR_LIMITS,
            Feature.CUT_SETS,
            Feature.ENERGY_VALUES,
            Feature.SPILL_ONLY_WHEN_FULL);

    /** What a linear program of the whole horizon states exactly. */
    public static final Set<Feature> OF_A_PATH = Stream.concat(
                    OF_A_STAGE.stream(), Stream.of(Feature.RIVERS, Feature.RAMPS))
            .collect(Collectors.toUnmodifiableSet());

    private LinearFeatures() {}

    /** What to tell the user of a method that prices soft limits and has no one plan to list their breaches for. */
    public static Optional<String> noteOnSoftLimits(Watercourse watercourse) {
        return watercourse.limits().stream().anyMatch(limit -> limit.price() != null)
                ? Optional.of(
                        "The objective includes the fees and the penalties of soft limits. Breaches differ from path to path, and are not listed here.")
                : Optional.empty();
    }
}
