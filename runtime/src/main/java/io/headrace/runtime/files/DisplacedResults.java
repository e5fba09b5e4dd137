package io.headrace.runtime.files;

import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The results that later runs have displaced, in numbered folders. */
final class DisplacedResults {
    private static final int MOST = 10;

    private final Path folder;

    DisplacedResults(Path folder) {
        this.folder = folder;
    }

    /** Moves a folder of displaced results here, and gives its new place. */
    Path add(Path displaced) throws IOException {
        int last =
                newestFirst().stream().findFirst().map(DisplacedResults::number).orElse(0);
        return Files.move(
                displaced,
                Files.createDirectories(folder).resolve(String.valueOf(last + 1)),
                StandardCopyOption.ATOMIC_MOVE);
    }

    /**
     * Keeps the newest, and each older one that has the last file of some name, as trained cuts may be.
     *
     * @param present the names of the present results
     * @param inputs real paths, whose generations stay too
     */
    void prune(Collection<String> present, Set<Path> inputs, Consumer<String> warnings) throws IOException {
        Set<String> newer = new HashSet<>(present);
        int kept = 0;
        for (Path generation : newestFirst()) {
            Path real = generation.toRealPath();
            boolean hasLast = newer.addAll(SafeFiles.list(generation));
            if (kept == 0 || (hasLast && kept < MOST) || inputs.stream().anyMatch(input -> input.startsWith(real))) {
                kept++;
                continue;
            } else if (hasLast) {
                warnings.accept(generation + " is deleted, since only " + MOST + " sets of earlier results are kept.");
            }
            SafeFiles.delete(generation);
        }
    }

    private List<Path> newestFirst() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(path -> String.valueOf(path.getFileName()).matches("\\d{1,9}"))
                    .sorted(Comparator.comparingInt(DisplacedResults::number).reversed())
                    .toList();
        }
    }

    private static int number(Path generation) {
        return Integer.parseInt(String.valueOf(generation.getFileName()));
    }
}
