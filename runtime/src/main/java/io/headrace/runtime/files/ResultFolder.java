package io.headrace.runtime.files;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a run's results go. They are written aside in full, and then each file is moved into place, the summary last.
 * A file that we did not write, or that has been edited since, is never deleted or overwritten.
 */
public final class ResultFolder {
    private static final String SUMMARY = "summary.json";

    private final Path folder;
    private final Path own;
    private final Consumer<String> warnings;

    /** Writes files into an empty folder. */
    @FunctionalInterface
    public interface Content {
        void writeInto(Path folder) throws IOException;
    }

    /** Refuses a folder that cannot be written now, rather than after hours of work. Nothing is created yet. */
    public ResultFolder(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
        own = folder.resolve(".headrace");
        Path existing = own.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The results cannot go to %s, since %s is %s."
                            .formatted(folder, existing, Files.isDirectory(existing) ? "not writable" : "not a folder"),
                    "Choose another --out.");
        }
    }

    /** Holds a folder for each step that keeps checkpoints. */
    public Path work() {
        return own.resolve("work");
    }

    public void clearWork(String step) throws IOException {
        Folders.delete(work().resolve(step));
    }

    public void publish(Content content) throws IOException {
        Files.createDirectories(own);
        try (FileChannel lock =
                FileChannel.open(own.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            Path staging = own.resolve("staging");
            Folders.delete(staging);
            try {
                content.writeInto(Files.createDirectory(staging));
                replaceWith(staging);
            } finally {
                Folders.delete(staging);
            }
        }
    }

    private void replaceWith(Path staging) throws IOException {
        Path manifest = own.resolve("files");
        Manifest earlier = Manifest.read(manifest);
        Manifest fresh = Manifest.of(staging);
        List<String> names = fresh.names().stream()
                .sorted(Comparator.comparing(SUMMARY::equals))
                .toList();
        for (String name : names) {
            SafeFiles.flush(staging.resolve(name));
            makeRoom(name, earlier);
        }
        // If the process dies among the moves, the next run must still know both sets as ours.
        earlier.and(fresh).write(manifest);
        for (String name : names) {
            Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        for (String name : earlier.names()) {
            if (!names.contains(name) && earlier.owns(folder, name)) {
                removeStale(name);
            }
        }
        fresh.write(manifest);
    }

    private void makeRoom(String name, Manifest earlier) throws IOException {
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            Path parent = folder.resolve(name.substring(0, slash));
            if (!Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)) {
                setAside(parent);
                Files.createDirectory(parent);
            }
            if (!Files.isWritable(parent)) {
                throw new AccessDeniedException(parent.toString());
            }
        }
        if (!earlier.owns(folder, name)) {
            setAside(folder.resolve(name));
        }
    }

    private void setAside(Path file) throws IOException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            Path kept = IntStream.iterate(1, copy -> copy + 1)
                    .mapToObj(copy -> file.resolveSibling(
                            String.valueOf(file.getFileName()).replaceFirst("(\\.\\w+)?$", ".kept-" + copy + "$1")))
                    .filter(candidate -> !Files.exists(candidate, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow();
            Files.move(file, kept);
            warnings.accept(file + " was not as a run had left it, so it is kept as " + kept.getFileName() + ".");
        }
    }

    private void removeStale(String name) throws IOException {
        Files.delete(folder.resolve(name));
        if (name.contains("/")) {
            Path parent = folder.resolve(name.substring(0, name.lastIndexOf('/')));
            try (Stream<Path> rest = Files.list(parent)) {
                if (rest.findAny().isEmpty()) {
                    Files.delete(parent);
                }
            }
        }
    }
}
