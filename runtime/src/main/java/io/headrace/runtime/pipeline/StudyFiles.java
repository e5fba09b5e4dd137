package io.headrace.runtime.pipeline;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.Digests;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.Study;
import io.headrace.api.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads one study with the reader that recognises it, and keeps a digest of every file read. */
public final class StudyFiles implements ReadContext {
    private static final long LARGEST_FILE = 1L << 30;

    private final Catalog catalog;
    private final Map<String, String> digests = new LinkedHashMap<>();

    private final Set<String> allowed;

    public StudyFiles(Catalog catalog, Set<String> allowed) {
        this.catalog = catalog;
        this.allowed = Set.copyOf(allowed);
    }

    @Override
    public Set<String> allowed() {
        return allowed;
    }

    Study readStudy(List<Path> files) {
        return catalog.ranked(StudyReader.class).stream()
                .filter(reader -> reader.recognises(files.get(0)))
                .findFirst()
                .orElseThrow(() -> new StepFailedException(
                        "No installed bundle can read " + files.get(0) + ". Restore io-bundle.jar."))
                .read(files, this);
    }

    Map<String, String> digests() {
        return digests;
    }

    @Override
    public ProviderCatalog providers() {
        return catalog;
    }

    @Override
    public byte[] read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        if (Files.size(file) > LARGEST_FILE) {
            throw new IOException("it is larger than 1 GB");
        }
        byte[] content = Files.readAllBytes(file);
        digests.put(file.normalize().toString(), Digests.sha256(content));
        return content;
    }
}
