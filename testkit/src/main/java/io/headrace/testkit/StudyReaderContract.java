package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.provider.Provider;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.Study;
import io.headrace.api.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of a {@link StudyReader}. */
public abstract class StudyReaderContract extends ProviderContract<StudyReader> {
    protected StudyReaderContract() {}

    /** The files of a valid study in the reader's format. */
    protected abstract List<Path> study();

    /** The providers that the study's steps use. */
    protected abstract List<? extends Provider> steps();

    @FunctionalInterface
    private interface Source {
        byte[] read(Path file) throws IOException;
    }

    private record Context(ProviderCatalog providers, Source source) implements ReadContext {
        @Override
        public byte[] read(Path file) throws IOException {
            return source.read(file);
        }
    }

    private Study read(Source source) {
        return provider()
                .read(
                        study(),
                        new Context(new TestContext(Parameters.NONE, null, Cancellation.NEVER, 1, steps()), source));
    }

    @Test
    void recognisesAndReadsItsStudy() {
        assertTrue(provider().recognises(study().get(0)), "The reader does not recognise its own study");
        List<String> ids = read(Files::readAllBytes).pipeline().stream()
                .map(StepDefinition::id)
                .toList();
        assertFalse(ids.isEmpty(), "The study has no step");
        assertEquals(ids.size(), Set.copyOf(ids).size(), "The number of different ids");
    }

    @Test
    void getsItsFilesFromTheContextAndTakesNoForAnAnswer() {
        assertThrows(
                InvalidInputException.class,
                () -> read(file -> {
                    throw new IOException("it is not allowed");
                }),
                "A server confines a study through ReadContext.read");
    }

    @Test
    void refusesNoiseWithAFaultThatNamesTheFile() {
        byte[] noise = new byte[500];
        new Random(1).nextBytes(noise);
        List<Fault> faults = assertThrows(InvalidInputException.class, () -> read(file -> noise.clone()))
                .faults();
        assertTrue(faults.stream().anyMatch(fault -> !fault.location().file().isEmpty()), "No fault names a file");
    }

    @Test
    void canBeAskedAboutAFileThatIsMissing(@TempDir Path folder) {
        org.junit.jupiter.api.Assertions.assertDoesNotThrow(
                () -> provider().recognises(folder.resolve("missing")), "Every reader is asked about every study");
    }
}
