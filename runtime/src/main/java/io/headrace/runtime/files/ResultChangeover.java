package io.headrace.runtime.files;

import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Puts staged results in the place of the earlier ones. The old summary goes first, then the old files, then come the
 * new files, and their summary last. So two runs' files never stand together, and a summary stands for a whole set.
 * Once begun it can be finished by any later run, since each of its moves can be made again.
 */
final class ResultChangeover {
    private static final String SUMMARY = "summary.json";

    private final Path folder;
    private final Path staging;
    private final Path present;
    private final Path pending;
    private final Path displaced;
    private final Consumer<String> warnings;

    ResultChangeover(Path folder, Path own, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
        staging = own.resolve("staging");
        present = own.resolve("files");
        pending = own.resolve("pending");
        displaced = own.resolve("displaced");
    }

    Path staging() {
        return staging;
    }

    boolean isBegun() {
        return Files.exists(pending);
    }

    ResultManifest present() throws IOException {
        return ResultManifest.read(present);
    }

    /** Decides the change, once all that can be refused has been tried. Earlier results that are inputs stay. */
    void begin(Set<Path> inputs) throws IOException {
        ResultManifest earlier = present();
        for (String name : SafeFiles.list(staging)) {
            SafeFiles.flush(staging.resolve(name));
            if (isInput(name, inputs)) {
                spare(name, inputs);
            }
        }
        ResultManifest fresh = ResultManifest.of(staging);
        for (String name : fresh.and(earlier).names()) {
            Path parent =
                    Objects.requireNonNull(folder.resolve(name).toAbsolutePath().getParent());
            if (Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS) && !Files.isWritable(parent)) {
                throw new AccessDeniedException(parent.toString());
            }
        }
        Set<ResultManifest.Entry> kept = new HashSet<>();
        for (String name : earlier.names()) {
            if (isInput(name, inputs) && earlier.owns(folder, name)) {
                kept.add(ResultManifest.Entry.of(folder, name));
            }
        }
        fresh.and(new ResultManifest(kept)).write(pending);
    }

    /** The folder of the displaced files, if there are any. */
    Optional<Path> displaced() {
        return Optional.of(displaced).filter(Files::isDirectory);
    }

    /** Makes the moves that are left. */
    void finish() throws IOException {
        ResultManifest earlier = present();
        ResultManifest next = ResultManifest.read(pending);
        if (!earlier.equals(next)) {
            for (String name : summaryAt(true, earlier.names())) {
                boolean stays = next.names().contains(name) && !Files.exists(staging.resolve(name));
                if (!stays && earlier.owns(folder, name)) {
                    displace(name);
                }
            }
            next.write(present);
        }
        for (String name : summaryAt(false, Files.isDirectory(staging) ? SafeFiles.list(staging) : List.of())) {
            makeRoom(name, next);
            Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        Files.delete(pending);
        SafeFiles.delete(staging);
    }

    private static List<String> summaryAt(boolean start, List<String> names) {
        return names.stream()
                .sorted(Comparator.comparing(name -> name.equals(SUMMARY) != start))
                .toList();
    }

    private boolean isInput(String name, Set<Path> inputs) throws IOException {
        return !inputs.isEmpty()
                && Files.isRegularFile(folder.resolve(name))
                && inputs.contains(folder.resolve(name).toRealPath());
    }

    /** A result that would replace an input gets another name, unless it is that very input again. */
    private void spare(String name, Set<Path> inputs) throws IOException {
        Path result = staging.resolve(name);
        if (Files.mismatch(result, folder.resolve(name)) < 0) {
            Files.delete(result);
            return;
        }
        int copy = 1;
        while (isInput(marked(name, "new", copy), inputs)) {
            copy++;
        }
        Files.move(result, staging.resolve(marked(name, "new", copy)));
        warnings.accept("%s is an input of this run, so it stays as it is. The new result is %s."
                .formatted(folder.resolve(name), folder.resolve(marked(name, "new", copy))));
    }

    private void displace(String name) throws IOException {
        Path target = displaced.resolve(name);
        Files.createDirectories(target.getParent());
        Files.move(folder.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
        if (name.contains("/")) {
            EmptyFolders.deleteIfEmpty(folder.resolve(name.substring(0, name.lastIndexOf('/'))));
        }
    }

    private void makeRoom(String name, ResultManifest next) throws IOException {
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            Path parent = folder.resolve(name.substring(0, slash));
            if (!Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)) {
                setAside(name.substring(0, slash));
                Files.createDirectory(parent);
            }
        }
        if (!next.owns(folder, name)) {
            setAside(name);
        }
    }

    private void setAside(String name) throws IOException {
        Path file = folder.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            Path kept = IntStream.iterate(1, copy -> copy + 1)
                    .mapToObj(copy -> folder.resolve(marked(name, "kept", copy)))
                    .filter(candidate -> !Files.exists(candidate, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow();
            Files.move(file, kept);
            warnings.accept(file + " was not as a run had left it, so it is kept as " + kept.getFileName() + ".");
        }
    }

    private static String marked(String name, String mark, int copy) {
        return name.replaceFirst("(\\.\\w+)?$", "." + mark + "-" + copy + "$1");
    }
}
