package io.headrace.io.reader;

import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.Study;
import io.headrace.api.study.StudyReader;
import io.headrace.io.study.StudyFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Reads the project's own format, from YAML or JSON. */
@Component(service = StudyReader.class)
public final class HeadraceStudyReader implements StudyReader {
    @Override
    public String name() {
        return "headrace";
    }

    @Override
    public String description() {
        return "Reads Headrace's own study format, in YAML or JSON.";
    }

    /** Every file that no reader of a higher rank claims, so that a faulty study gets its faults listed. */
    @Override
    public boolean recognises(Path file) {
        return true;
    }

    @Override
    public Study read(List<Path> files, ReadContext context) {
        return StudyFormat.read(files, context);
    }

    @Override
    public Optional<String> schema(ProviderCatalog providers) {
        return Optional.of(StudyFormat.schema(providers));
    }
}
