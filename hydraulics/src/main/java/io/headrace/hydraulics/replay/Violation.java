package io.headrace.hydraulics.replay;

import io.headrace.api.fault.Breach;
import io.headrace.api.parameter.Dimension;
import io.headrace.hydraulics.network.Waterways;

/**
 * A limit that a plan misses, with what code needs to know of it. The breach itself is text for people.
 *
 * @param dimension what the breach's amount measures, or {@link Dimension#ANY} for a time
 * @param excusable whether a lack of water or power can force any plan to miss the limit
 * @param reservoir the reservoir whose level is missed, or {@link Waterways#NONE}
 */
public record Violation(Breach breach, Dimension dimension, boolean excusable, int reservoir) {
    /** A limit that a plan can always keep. */
    static Violation avoidable(Breach breach, Dimension dimension) {
        return new Violation(breach, dimension, false, Waterways.NONE);
    }
}
