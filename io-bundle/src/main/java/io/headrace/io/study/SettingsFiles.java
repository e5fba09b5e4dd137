package io.headrace.io.study;

import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SettingsReader;
import io.headrace.io.document.Faults;
import io.headrace.io.series.SeriesFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Reads settings as a study's stored files are read. */
@Component(service = SettingsReader.class)
public final class SettingsFiles implements SettingsReader {
    @Override
    public Parameters read(Path file, ValueType.Stored type) {
        Faults faults = new Faults();
        ReadContext disk = new Disk();
        Optional<Parameters> values =
                faults.attempt(() -> new Decoder(faults, disk, new SeriesFiles(disk), Optional.empty())
                        .stored(type, file, Location.NOWHERE));
        faults.throwIfAny();
        return values.orElseThrow();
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
