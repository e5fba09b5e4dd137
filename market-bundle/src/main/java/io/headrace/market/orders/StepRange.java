package io.headrace.market.orders;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.TimeGrid;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An unbroken run of steps, counted from 0, with both ends included. */
public record StepRange(int first, int last) implements Serializable {
    /** From [first step, last step] as a study counts them. */
    static StepRange of(List<Integer> pair) {
        return new StepRange(pair.get(0) - 1, pair.get(1) - 1);
    }

    /** As {@link #of}, and it throws an {@link InvalidInputException} for a {@link #fault}. */
    public static StepRange checked(List<Integer> pair, String name, TimeGrid time, Location where) {
        fault(pair, name, time, where).ifPresent(fault -> {
            throw new InvalidInputException(List.of(fault));
        });
        return of(pair);
    }

    /** What is wrong with [first step, last step], which the study calls by the given name. */
    static Optional<Fault> fault(List<Integer> pair, String name, TimeGrid time, Location where) {
        if (pair.size() != 2 || pair.get(0) > pair.get(1)) {
            return Optional.of(new Fault(
                    where,
                    "%s is %s, which is not [first step, last step].".formatted(name, pair),
                    "Give two step numbers, the earlier first."));
        }
        return pair.get(0) >= 1 && pair.get(1) <= time.steps()
                ? Optional.empty()
                : Optional.of(new Fault(
                        where,
                        "%s is %s, which lies outside the horizon.".formatted(name, pair),
                        "Use steps from 1 to " + time.steps() + "."));
    }

    int length() {
        return last - first + 1;
    }

    public IntStream steps() {
        return IntStream.rangeClosed(first, last);
    }

    public boolean contains(int step) {
        return step >= first && step <= last;
    }

    /** The mean over its time. */
    double mean(IntToDoubleFunction values, TimeGrid time) {
        // Counted from the first value, so that equal values have exactly that mean.
        double base = values.applyAsDouble(first);
        double sum = 0;
        for (int step = first; step <= last; step++) {
            sum += time.hours(step) * (values.applyAsDouble(step) - base);
        }
        return base + sum / (time.hoursBefore(last + 1) - time.hoursBefore(first));
    }
}
