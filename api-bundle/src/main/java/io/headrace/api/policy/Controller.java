package io.headrace.api.policy;

import io.headrace.api.model.Series;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Applies a {@link Policy} to one path after another, step by step. It may remember the path so far and keep models
 * warm, but what it decides after {@link #restart} must not depend on earlier paths. Not thread-safe.
 */
@ConsumerType
public interface Controller extends AutoCloseable {
    /** Begins a path that has nothing to do with the last. It is not called between the years of a series. */
    default void restart() {}

    /**
     * The flows of one step. They must keep every upper limit and the exact release threshold, whatever the policy was
     * made with, and must spill what the reservoirs cannot hold. Where a lower limit or a load cannot be met, they
     * come as close as they can, and the simulation reports the rest.
     */
    Decision decide(Situation situation);

    /**
     * What water left after the step last decided is worth, in the money of that moment; empty if the policy puts no
     * value on water.
     *
     * @param volumes Mm3 by reservoir, with the water on its way there. They may be those of another policy.
     */
    default OptionalDouble worthOf(Series volumes) {
        return OptionalDouble.empty();
    }

    @Override
    default void close() {}
}
