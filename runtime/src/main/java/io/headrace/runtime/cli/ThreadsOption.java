package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import picocli.CommandLine.Option;

/** How many tasks of one run may be under way at once. */
final class ThreadsOption {
    private static final int MOST = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many tasks of a run may be under way at once (default: one per core).")
    private int count = Runtime.getRuntime().availableProcessors();

    int count() {
        return inRange("--threads", count, 1, MOST);
    }

    static int inRange(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(
                    Location.NOWHERE, option + " is " + value + ".", "It must be from " + least + " to " + most + ".");
        }
        return value;
    }
}
