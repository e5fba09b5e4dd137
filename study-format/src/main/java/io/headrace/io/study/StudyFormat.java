package io.headrace.io.study;

import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.Study;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.JsonWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The way into this package: studies, their schema, and other files with the same syntax and messages. */
public final class StudyFormat {
    private StudyFormat() {}

    /** Reads one file, or several that are merged in order. */
    public static Study read(List<Path> files, ReadContext context) {
        return new StudyLoad(context).read(files);
    }

    /** Checks and reads a study that another format was translated into. It has no includes, and its areas stand under {@code areas}. */
    public static Study read(DocumentNode.Mapping document, ReadContext context) {
        return new StudyLoad(context).read(document, "");
    }

    /** The JSON Schema of a study with the given providers. */
    public static String schema(ProviderCatalog providers) {
        return JsonWriter.write(StudySchema.of(providers));
    }

    /** Reads a versioned file that has no series. */
    public static Parameters stored(Path file, ValueType.Stored type, ReadContext context) {
        FaultCollector faults = new FaultCollector();
        Optional<Parameters> values = faults.attempt(
                () -> new ParameterDecoder(faults, context, new SeriesFileAccess(context), Optional.empty())
                        .stored(type, file, Location.NOWHERE));
        faults.throwIfAny();
        return values.orElseThrow();
    }

    /** Reads one value as a study would. */
    public static Object scalar(ValueType<?> type, DocumentNode.Scalar text, String label) {
        return Scalars.value(type, text, label);
    }
}
