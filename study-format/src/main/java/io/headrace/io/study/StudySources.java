package io.headrace.io.study;

import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.Digests;
import io.headrace.api.study.ReadContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files of one study. Each is read once, so a template that is read late in a run still sees what the run recorded. Not thread-safe. */
final class StudySources implements ReadContext {
    private final ReadContext context;
    private final Map<Path, byte[]> contents = new HashMap<>();
    private final SeriesFileAccess series;
    private @Nullable ZonedDateTime now;

    StudySources(ReadContext context) {
        this.context = context;
        series = new SeriesFileAccess(this);
    }

    SeriesFileAccess series() {
        return series;
    }

    /** Of what the files hold, wherever they lie. */
    String digest() {
        return Digests.sha256(contents.values().stream()
                .map(Digests::sha256)
                .sorted()
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public ProviderCatalog providers() {
        return context.providers();
    }

    @Override
    public byte[] read(Path file) throws IOException {
        byte[] content = contents.get(file);
        if (content == null) {
            content = context.read(file);
            contents.put(file, content);
        }
        return content;
    }

    /** One moment for the whole study, though midnight may pass while it is read. */
    @Override
    public ZonedDateTime now(ZoneId zone) {
        if (now == null) {
            now = context.now(zone).truncatedTo(ChronoUnit.SECONDS);
        }
        return now.withZoneSameInstant(zone);
    }

    /** Null if no time has counted from it. */
    @Nullable
    ZonedDateTime usedNow() {
        return now;
    }

    @Override
    public Set<String> allowed() {
        return context.allowed();
    }
}
