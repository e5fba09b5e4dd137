package io.headrace.hydraulics.network;

import io.headrace.api.model.Feature;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What this library's replay and its programs with binaries honour. */
public final class PhysicsFeatures {
    /** For a method that takes a part of the horizon at a time. They are named one by one, so that a jar which embeds this copy claims nothing that the model gains later. */
    public static final Set<Feature> STEP_BY_STEP = Stream.concat(
                    Feature.RELEASE_0_2.stream(),
                    Stream.of(
                            Feature.PUMP_COMMITMENT,
                            Feature.POSITION,
                            Feature.RESERVE_MARKETS,
                            Feature.MARGINAL_LOSS,
                            Feature.RENEWABLES,
                            Feature.MIN_FLOW_OR_INFLOW,
                            Feature.UNIT_RESERVE_TERMS,
                            Feature.RUNNING_UNITS,
                            Feature.CONTRACTS,
                            Feature.OPERATING_ZONES))
            .collect(Collectors.toUnmodifiableSet());

    /** With what ties steps together in ways that no stage's state holds. */
    public static final Set<Feature> OF_A_HORIZON = Stream.concat(
                    STEP_BY_STEP.stream(), Stream.of(Feature.TOTALS, Feature.TRADE_RAMPS, Feature.RESERVE_CHANGE_COSTS))
            .collect(Collectors.toUnmodifiableSet());

    /** With what only a search around a plan can decide. */
    public static final Set<Feature> ALL = Stream.concat(OF_A_HORIZON.stream(), Stream.of(Feature.TUNNEL_GATES))
            .collect(Collectors.toUnmodifiableSet());

    private PhysicsFeatures() {}
}
