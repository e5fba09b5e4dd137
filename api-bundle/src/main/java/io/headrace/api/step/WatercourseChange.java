package io.headrace.api.step;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Product;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A product that changes the watercourse of every later step, such as a new start state or a variant of the river. A provider
 * that makes one names it in {@link StepProvider#makes}, so that the later steps are checked on the changed watercourse.
 */
@ConsumerType
@FunctionalInterface
public interface WatercourseChange extends Product {
    /**
     * The watercourse that a later step is to run on.
     *
     * @param time that step's grid, which need not be the maker's
     * @param watercourse that step's own, with its series on that grid and with the changes of earlier steps
     */
    Watercourse applyTo(TimeGrid time, Watercourse watercourse);

    /** Starts the later steps from a state. It refuses a step whose horizon starts at another time. */
    static WatercourseChange startingFrom(RiverState state) {
        return (time, watercourse) -> {
            if (!time.startOf(0).toInstant().equals(state.time())) {
                throw new InvalidInputException(
                        Location.NOWHERE,
                        "The state is that of %s, and the step starts at %s."
                                .formatted(state.time().atZone(time.zone()).toOffsetDateTime(), time.stamp(0)),
                        "Give the step a 'time' that starts with the state.");
            }
            return watercourse.startingFrom(state);
        };
    }
}
