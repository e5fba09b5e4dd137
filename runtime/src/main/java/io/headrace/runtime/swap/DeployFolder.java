package io.headrace.runtime.swap;

import io.headrace.runtime.pipeline.ProviderDefect;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Hands a folder's jars to the registry as they come, change and go. It polls, since events are lost on network drives. */
final class DeployFolder {
    private final Path folder;
    private final BundleRegistry registry;
    private Map<String, Object> seen = Map.of();
    private final Map<String, Object> handled = new HashMap<>();

    DeployFolder(Path folder, BundleRegistry registry) {
        this.folder = folder;
        this.registry = registry;
    }

    /** Acts on the files that look as they did at the last call, which spares the log most half-copied ones. */
    void poll() throws IOException {
        Map<String, Object> before = seen;
        seen = look();
        act(file -> Objects.equals(before.get(file), seen.get(file)), false);
    }

    /** Acts on the folder as it is. */
    void readNow() throws IOException {
        seen = look();
        act(file -> true, true);
    }

    private void act(Predicate<String> steady, boolean always) throws IOException {
        List<String> gone = Stream.concat(registry.inventory().files().keySet().stream(), handled.keySet().stream())
                .distinct()
                .filter(file -> !seen.containsKey(file))
                .filter(steady)
                .toList();
        List<String> changed = seen.keySet().stream()
                .filter(steady)
                .filter(file -> !Objects.equals(seen.get(file), handled.get(file)))
                .toList();
        if (gone.isEmpty() && changed.isEmpty() && !always) {
            return;
        }
        gone.forEach(registry::remove);
        gone.forEach(handled::remove);
        Set<String> batch = new TreeSet<>(changed);
        registry.rejected().forEach((file, rejection) -> {
            if (rejection.isPassing() && seen.containsKey(file)) {
                batch.add(file);
            }
        });
        offer(batch);
        changed.forEach(file -> handled.put(file, Objects.requireNonNull(seen.get(file))));
        registry.settle();
    }

    private void offer(Set<String> files) {
        Map<String, List<BundleJar>> staged = new LinkedHashMap<>();
        for (String file : files) {
            try {
                staged.put(file, stage(file));
            } catch (JarRejectedException e) {
                registry.reject(file, e);
            }
        }
        // A component may wait for the service of a jar that comes later in the batch.
        Map<String, JarRejectedException> refused = new LinkedHashMap<>();
        int waiting;
        do {
            waiting = staged.size();
            staged.entrySet().removeIf(entry -> isDecided(entry.getKey(), entry.getValue(), refused));
        } while (staged.size() < waiting);
        refused.forEach(registry::reject);
    }

    private boolean isDecided(String file, List<BundleJar> content, Map<String, JarRejectedException> refused) {
        try {
            registry.accept(file, content);
            refused.remove(file);
            return true;
        } catch (JarRejectedException e) {
            refused.put(file, e);
            return !e.isPassing();
        }
    }

    private List<BundleJar> stage(String file) throws JarRejectedException {
        if (!(file.endsWith(".jar") || JarSets.isSet(file)) || !Files.isRegularFile(folder.resolve(file))) {
            throw new JarRejectedException(
                    "Only files whose names end in .jar are loaded, and sets of jars that end in .zip.");
        }
        try (InputStream content = Files.newInputStream(folder.resolve(file))) {
            return registry.stage(file, content);
        } catch (IOException e) {
            throw new JarRejectedException("It could not be copied: " + ProviderDefect.inWords(e) + ".", true);
        }
    }

    /** For each visible file, something that changes when the file does. */
    private Map<String, Object> look() throws IOException {
        // The time of the last change of status catches a copy that keeps the size and the date.
        String attributes = folder.getFileSystem().supportedFileAttributeViews().contains("unix")
                ? "unix:size,lastModifiedTime,ctime,ino"
                : "size,lastModifiedTime";
        Map<String, Object> stamps = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[!.]*")) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                try {
                    stamps.put(name, Files.readAttributes(file, attributes));
                } catch (IOException e) {
                    stamps.put(name, "unreadable");
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(e);
        }
        return stamps;
    }
}
