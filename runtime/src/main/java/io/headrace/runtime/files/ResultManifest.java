package io.headrace.runtime.files;

import io.headrace.api.study.Digests;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that we wrote into a folder of results, each with the digest that it had. Only these may be removed. */
record ResultManifest(Set<Entry> entries) {
    private static final String HEADER = "format 1";

    /** A file, by its name relative to the folder. */
    record Entry(String digest, String name) {
        static Entry of(Path folder, String name) throws IOException {
            return new Entry(Digests.sha256(Files.readAllBytes(folder.resolve(name))), name);
        }
    }

    /** A manifest that is missing, damaged or of a later format claims nothing, which is the safe side. */
    static ResultManifest read(Path file) throws IOException {
        List<String> lines = Files.isRegularFile(file)
                ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
        if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
            return new ResultManifest(Set.of());
        }
        return new ResultManifest(lines.stream()
                .skip(1)
                .map(line -> line.split(" ", 2))
                .filter(parts -> parts.length == 2)
                .map(parts -> new Entry(parts[0], parts[1]))
                .collect(Collectors.toSet()));
    }

    static ResultManifest of(Path folder) throws IOException {
        Set<Entry> entries = new HashSet<>();
        for (String name : SafeFiles.list(folder)) {
            entries.add(Entry.of(folder, name));
        }
        return new ResultManifest(entries);
    }

    ResultManifest and(ResultManifest other) {
        return new ResultManifest(
                Stream.concat(entries.stream(), other.entries.stream()).collect(Collectors.toSet()));
    }

    List<String> names() {
        return entries.stream().map(Entry::name).distinct().sorted().toList();
    }

    /** Whether a file lies inside the folder, behind no link, and is still as we wrote it. */
    boolean owns(Path folder, String name) throws IOException {
        Path file = folder.toRealPath().resolve(name);
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && file.toRealPath().equals(file)
                && file.startsWith(folder.toRealPath())
                && entries.contains(Entry.of(folder, name));
    }

    void write(Path file) throws IOException {
        String lines = entries.stream()
                .map(entry -> entry.digest() + " " + entry.name() + "\n")
                .sorted()
                .collect(Collectors.joining());
        SafeFiles.replaceWithUsualPermissions(file, (HEADER + "\n" + lines).getBytes(StandardCharsets.UTF_8));
    }
}
