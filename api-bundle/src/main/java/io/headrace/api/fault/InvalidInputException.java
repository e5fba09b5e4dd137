package io.headrace.api.fault;

import java.util.List;
import java.util.stream.Collectors;

/** The input is wrong. The command line lists the faults and exits with 2. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Fault[] faults;

    public InvalidInputException(List<Fault> faults) {
        super(faults.stream().map(Fault::toString).collect(Collectors.joining("\n")));
        this.faults = faults.toArray(Fault[]::new);
    }

    public InvalidInputException(Location location, String problem, String remedy) {
        this(List.of(new Fault(location, problem, remedy)));
    }

    /** Every fault that was found, each with its place and its remedy. */
    public List<Fault> faults() {
        return List.of(faults);
    }
}
