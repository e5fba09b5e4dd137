package io.headrace.api.plan;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.Product;
import java.time.Instant;
import java.util.List;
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

    /** What the user should know of the end value that {@link #at} gives, such as an approximation made. */
    default List<String> notes(Instant time, OptionalDouble price) {
        return List.of();
    }
}
