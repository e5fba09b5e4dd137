package io.headrace.hydraulics.network;

import io.headrace.api.model.Feature;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What this library's replay and its programs with binaries honour. */
public final class PhysicsFeatures {
    /** Named one by one, so that a jar which embeds this copy claims nothing that the model gains later. */
    public static final Set<Feature> ALL = Stream.concat(
                    Feature.RELEASE_0_2.stream(),
                    Stream.of(
                            Feature.PUMP_COMMITMENT,
                            Feature.POSITION,
                            Feature.RESERVE_MARKETS,
                            Feature.MARGINAL_LOSS,
                            Feature.RENEWABLES,
                            Feature.MIN_FLOW_OR_INFLOW))
            .collect(Collectors.toUnmodifiableSet());

    private PhysicsFeatures() {}
}
