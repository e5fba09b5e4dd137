package io.headrace.sddp.stage;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The solver found no optimum in any of its ways. It carries the LP as text, since a worker may be on another machine. */
public final class StageFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final LpStatus status;
    private final String program;

    private StageFailure(int step, LpStatus status, String program) {
        super("The LP of stage %s ended as '%s', also from a cold start and by interior point."
                .formatted(step + 1, status.name().toLowerCase(Locale.ROOT)));
        this.status = status;
        this.program = program;
    }

    static StageFailure of(int step, LpStatus status, LpModel model) {
        try {
            Path file = Files.createTempFile("headrace-stage", ".mps");
            try {
                model.write(file);
                return new StageFailure(step, status, Files.readString(file));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            StageFailure failure = new StageFailure(step, status, "");
            failure.addSuppressed(e);
            return failure;
        }
    }

    public LpStatus status() {
        return status;
    }

    /** In MPS form, or empty if it could not be written. */
    public String program() {
        return program;
    }
}
