package io.headrace.io.reader;

import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SettingsReader;
import io.headrace.io.study.StudyFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Reads settings as a study's stored files are read. */
@Component(service = SettingsReader.class)
public final class SettingsFiles implements SettingsReader {
    @Override
    public Parameters read(Path file, ValueType.Stored type) {
        return StudyFormat.stored(file, type, new Disk());
    }

    private static final class Disk implements ReadContext {
        @Override
        public ProviderCatalog providers() {
            throw new UnsupportedOperationException("Settings name no providers");
        }

        @Override
        public byte[] read(Path file) throws IOException {
            return Files.readAllBytes(file);
        }
    }
}
