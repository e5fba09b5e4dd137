package io.headrace.io.document;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Gathers what is wrong, so that the user sees everything in one go. Not thread-safe. */
public final class FaultCollector {
    private static final Comparator<Fault> BY_PLACE = Comparator.<Fault, String>comparing(
                    fault -> fault.location().file())
            .thenComparingInt(fault -> fault.location().line());

    private final Set<Fault> errors = new LinkedHashSet<>();
    private final Set<Fault> warnings = new LinkedHashSet<>();

    public void add(Fault fault) {
        errors.add(fault);
    }

    public void warn(Fault fault) {
        warnings.add(fault);
    }

    /** The result of some reading, or nothing if it refused its input, whose faults are then kept here. */
    public <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (InvalidInputException e) {
            errors.addAll(e.faults());
            return Optional.empty();
        }
    }

    public List<Fault> warnings() {
        return warnings.stream().sorted(BY_PLACE).toList();
    }

    public List<Fault> errors() {
        return errors.stream().sorted(BY_PLACE).toList();
    }

    public void throwIfAny() {
        if (!errors.isEmpty()) {
            throw new InvalidInputException(errors());
        }
    }
}
