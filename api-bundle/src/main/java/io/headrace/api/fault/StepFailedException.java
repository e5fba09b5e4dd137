package io.headrace.api.fault;

/** A step found no result, for a reason that its message explains. The command line prints it and exits with 1. */
public final class StepFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StepFailedException(String message) {
        super(message);
    }

    public StepFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
