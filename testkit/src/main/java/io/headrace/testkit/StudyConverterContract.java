package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.study.ReadContext;
import io.headrace.api.study.StudyConverter;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** The contract of a {@link StudyConverter}. */
public abstract class StudyConverterContract extends ReadingContract<StudyConverter, StudyConverter.Conversion> {
    protected StudyConverterContract() {}

    @Override
    protected final StudyConverter.Conversion read(ReadContext context) {
        return provider().convert(files(), context);
    }

    @Test
    void recognisesItsFilesAndWritesAStudyWithItsFormat() {
        assertTrue(provider().recognises(files().get(0)), "The converter does not recognise its own files");
        assertTrue(
                read(context(Files::readAllBytes)).text().lines().anyMatch(line -> line.matches("format: \\d+")),
                "The study has no line 'format'");
    }
}
