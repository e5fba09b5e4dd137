package io.headrace.runtime.swap;

import io.headrace.api.study.Digests;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** Private copies of deployed jars, by content hash, so that a copy over the original cannot touch running code. */
final class JarStore {
    private static final long LARGEST = 256L << 20;
    private static final long LARGEST_UNPACKED = 4 * LARGEST;
    private static final Set<String> PLATFORM =
            Set.of("io.headrace.web", "io.headrace.runtime", "org.apache.felix.scr", "org.apache.felix.framework");

    private static final Set<String> LIBRARIES = Set.of("hydraulics", "successive-lp", "study-format");

    private final Path folder;

    JarStore(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    /** The jar that a file of the deploy folder is, or the jars of the set that it is, by their names. */
    List<BundleJar> add(String file, InputStream source) throws IOException, JarRejectedException {
        if (!JarSets.isSet(file)) {
            return List.of(add(source));
        }
        Path zip = Files.write(folder.resolve("set.part"), whole(source));
        try {
            return JarSets.unpack(zip, this);
        } finally {
            Files.delete(zip);
        }
    }

    private static byte[] whole(InputStream source) throws IOException, JarRejectedException {
        byte[] content = source.readNBytes((int) LARGEST + 1);
        if (content.length > LARGEST) {
            throw new JarRejectedException("It is larger than " + (LARGEST >> 20) + " MB.");
        }
        return content;
    }

    BundleJar add(InputStream source) throws IOException, JarRejectedException {
        byte[] content = whole(source);
        String sha256 = Digests.sha256(content);
        if (!Files.exists(pathOf(sha256)) || !Arrays.equals(Files.readAllBytes(pathOf(sha256)), content)) {
            SafeFiles.replace(pathOf(sha256), content);
        }
        return get(sha256);
    }

    BundleJar get(String sha256) throws JarRejectedException {
        return read(pathOf(sha256), sha256);
    }

    /** Takes an empty hash for a jar of the installation. */
    static BundleJar read(Path file, String sha256) throws JarRejectedException {
        Attributes manifest = inspect(file);
        String header = manifest.getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (header == null
                && LIBRARIES.contains(String.valueOf(manifest.getValue(Attributes.Name.IMPLEMENTATION_TITLE)))) {
            throw new JarRejectedException(
                    "It would have no effect: it is a library, of which each bundle holds its own copy. Build the bundles with it, and deploy those.");
        }
        if (header == null) {
            throw new JarRejectedException(
                    "It is not an OSGi bundle: its manifest has no Bundle-SymbolicName. Build it with bnd.");
        }
        String name = header.replaceFirst(";.*", "").strip();
        if (PLATFORM.contains(name) || manifest.getValue(Constants.FRAGMENT_HOST) != null) {
            throw new JarRejectedException(
                    "It is a fragment or a part of the platform itself, which takes a restart. Put it in the installation.");
        }
        try {
            return new BundleJar(file, name, Version.parseVersion(manifest.getValue(Constants.BUNDLE_VERSION)), sha256);
        } catch (IllegalArgumentException e) {
            throw new JarRejectedException(
                    "Its Bundle-Version, '" + manifest.getValue(Constants.BUNDLE_VERSION) + "', is no version.");
        }
    }

    /** Reads every entry, since damage would otherwise show only when a job first needs that class. */
    private static Attributes inspect(Path file) throws JarRejectedException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            long unpacked = 0;
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().startsWith("io/headrace/api/") && !entry.isDirectory()) {
                    throw new JarRejectedException(
                            "It holds a copy of the Headrace API. Give api-bundle the scope 'provided'.");
                }
                unpacked += verify(jar, entry, LARGEST_UNPACKED - unpacked);
            }
            java.util.jar.Manifest manifest = jar.getManifest();
            return manifest == null ? new Attributes() : manifest.getMainAttributes();
        } catch (IOException | IllegalArgumentException e) {
            throw new JarRejectedException(
                    "It is not a whole jar: it is damaged, or its copying has not ended (" + e.getMessage() + ").");
        }
    }

    private static long verify(JarFile jar, JarEntry entry, long room) throws IOException, JarRejectedException {
        try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
            long size = in.skip(room + 1);
            if (size > room) {
                throw new JarRejectedException("It unpacks to more than " + (LARGEST_UNPACKED >> 20) + " MB.");
            }
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException(entry.getName() + " fails its checksum");
            }
            return size;
        }
    }

    void keepOnly(Set<Path> jars) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(file -> !jars.contains(file)).toList()) {
                Files.delete(file);
            }
        }
    }

    private Path pathOf(String sha256) {
        return folder.resolve(sha256 + ".jar");
    }
}
