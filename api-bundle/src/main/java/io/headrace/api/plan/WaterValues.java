package io.headrace.api.plan;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Product;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;

/** The worth of stored water through a long horizon, from which a shorter one takes its end value. Thread-safe. */
@ConsumerType
public interface WaterValues extends Product {
    /**
     * The end value for a horizon that ends at the given time.
     *
     * @param price the mean price on the way there, in money per MWh, which picks the price state; empty with no market
     * @throws InvalidInputException if the values do not reach that time
     */
    EndValue at(Instant time, OptionalDouble price);

    /** What the user should know of the end value that {@link #at} gives. A warning among them begins with "Warning: ". */
    default List<String> notes(Instant time, OptionalDouble price) {
        return List.of();
    }

    /** The end values by state, so that each path can end in its own. If there are none, all paths take {@link #at}. */
    default List<StateValues> byState(Instant time) {
        return List.of();
    }

    /** Why a plan for this watercourse, which ends with this grid, should not rely on these values. */
    default List<Fault> warningsForPlan(TimeGrid time, Watercourse watercourse) {
        return List.of();
    }

    /** Why they should not be relied on at some Mm3, by reservoir, such as that they were made for other volumes. */
    default Optional<Fault> warningAt(Instant time, Map<String, Double> volumes) {
        return Optional.empty();
    }
}
