package io.headrace.api.study;

import io.headrace.api.step.ProviderCatalog;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** What the platform lends a {@link StudyReader}. It gains methods over time, so vendors do not implement it. */
@ProviderType
public interface ReadContext {
    /** The installed providers, whose descriptions a study's steps are checked against. */
    ProviderCatalog providers();

    /** A file's content. Readers get every file this way, so that the platform can record and restrict their input. */
    byte[] read(Path file) throws IOException;

    /** What the user lets a reader leave out although it may change the result, by the names that the reader's faults give. */
    default Set<String> allowed() {
        return Set.of();
    }

    /** The moment that relative times count from. The user may fix it, also as a local time in the given zone. */
    default ZonedDateTime now(ZoneId zone) {
        return ZonedDateTime.now(zone);
    }
}
