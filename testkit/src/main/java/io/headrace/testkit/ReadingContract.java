package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.provider.Provider;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * What holds for every provider that reads users' files.
 *
 * @param <P> the service
 * @param <T> what it makes of them
 */
public abstract class ReadingContract<P extends Provider, T> extends ProviderContract<P> {
    protected ReadingContract() {}

    /** Valid files in the provider's format. */
    protected abstract List<Path> files();

    /** Calls the service's working method on {@link #files}. */
    protected abstract T read(ReadContext context);

    /** The providers that a study's steps use. */
    protected List<? extends Provider> steps() {
        return List.of();
    }

    @FunctionalInterface
    interface Source {
        byte[] read(Path file) throws IOException;
    }

    final ReadContext context(Source source) {
        return new ReadContext() {
            @Override
            public ProviderCatalog providers() {
                return new TestContext(Parameters.NONE, null, Cancellation.NEVER, 1, steps());
            }

            @Override
            public byte[] read(Path file) throws IOException {
                return source.read(file);
            }
        };
    }

    @Test
    void getsItsFilesFromTheContextAndTakesNoForAnAnswer() {
        assertThrows(
                InvalidInputException.class,
                () -> read(context(file -> {
                    throw new IOException("it is not allowed");
                })),
                "A server confines a study through ReadContext.read");
    }

    @Test
    void refusesNoiseWithAFaultThatNamesTheFile() {
        byte[] noise = new byte[500];
        new Random(1).nextBytes(noise);
        List<Fault> faults = assertThrows(InvalidInputException.class, () -> read(context(file -> noise.clone())))
                .faults();
        assertTrue(faults.stream().anyMatch(fault -> !fault.location().file().isEmpty()), "No fault names a file");
    }
}
