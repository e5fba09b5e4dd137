package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An open reach. It passes on all that flows into it.
 *
 * @param from a reservoir that releases into it, or null
 * @param flowCurve m3/s against that reservoir's level, or null if the release is decided
 * @param inflow the local m3/s at its upper end
 * @param outlet where its water goes, and when
 */
public record River(
        String name, @Nullable String from, @Nullable Curve flowCurve, Series inflow, Reach outlet)
        implements Serializable {}
