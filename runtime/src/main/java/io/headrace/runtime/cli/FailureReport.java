package io.headrace.runtime.cli;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.runtime.pipeline.ProviderDefect;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Turns what went wrong into a message and an exit code. */
final class FailureReport {
    static final int OTHER = 1;
    private static final int BAD_INPUT = 2;
    private static final int INFEASIBLE = 3;

    private FailureReport() {}

    static int report(Throwable failure) {
        if (failure instanceof InvalidInputException invalid) {
            invalid.faults().forEach(fault -> Console.say(fault.toString()));
            Console.say(
                    invalid.faults().size() == 1 ? "1 fault." : invalid.faults().size() + " faults.");
            return BAD_INPUT;
        }
        if (failure instanceof InfeasibleException) {
            Console.say(String.valueOf(failure.getMessage()));
            return INFEASIBLE;
        }
        Console.say(describe(failure));
        return OTHER;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof StepFailedException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return describe(Objects.requireNonNull(unchecked.getCause()));
        }
        if (failure instanceof InvalidPathException) {
            return "A file's name cannot be used: " + failure.getMessage()
                    + ". If it has letters beyond ASCII, set LC_ALL=C.UTF-8.";
        }
        if (failure instanceof IOException) {
            String reason = failure instanceof AccessDeniedException
                    ? ": permission denied"
                    : failure instanceof NoSuchFileException ? ": no such file or folder" : "";
            return "A file could not be read or written: " + failure.getMessage() + reason + ".";
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Allow it more, as in HEADRACE_JAVA_OPTIONS=-Xmx8g, or make the study smaller.";
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return (failure instanceof ProviderDefect ? failure.getMessage() + "\n" : "")
                + "This is a defect in Headrace or in one of its bundles. Please report it with the study.\n"
                + trace.toString().replace("\t", "  ").replace("\r", "");
    }
}
