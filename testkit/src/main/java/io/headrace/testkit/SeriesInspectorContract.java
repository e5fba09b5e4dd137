package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.headrace.api.study.Inspection;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SeriesInspector;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract of a {@link SeriesInspector}, on the first of the files. */
public abstract class SeriesInspectorContract extends ReadingContract<SeriesInspector, Inspection> {
    protected SeriesInspectorContract() {}

    @Override
    protected final Inspection read(ReadContext context) {
        return provider().inspect(files().get(0), Map.of(), Map.of(), context);
    }

    @Test
    void understandsItsFileTheSameWayEachTime() {
        assertEquals(read(context(Files::readAllBytes)), read(context(Files::readAllBytes)));
    }
}
