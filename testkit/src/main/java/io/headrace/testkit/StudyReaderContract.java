package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.study.ReadContext;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.Study;
import io.headrace.api.study.StudyReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of a {@link StudyReader}. */
public abstract class StudyReaderContract extends ReadingContract<StudyReader, Study> {
    protected StudyReaderContract() {}

    @Override
    protected final Study read(ReadContext context) {
        return provider().read(files(), context);
    }

    @Test
    void recognisesAndReadsItsStudy() {
        assertTrue(provider().recognises(files().get(0)), "The reader does not recognise its own study");
        List<String> ids = read(context(Files::readAllBytes)).pipeline().stream()
                .map(StepDefinition::id)
                .toList();
        assertFalse(ids.isEmpty(), "The study has no step");
        assertEquals(ids.size(), Set.copyOf(ids).size(), "The number of different ids");
    }

    @Test
    void canBeAskedAboutAFileThatIsMissing(@TempDir Path folder) {
        org.junit.jupiter.api.Assertions.assertDoesNotThrow(
                () -> provider().recognises(folder.resolve("missing")), "Every reader is asked about every study");
    }
}
