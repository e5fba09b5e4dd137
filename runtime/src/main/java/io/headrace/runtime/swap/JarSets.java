package io.headrace.runtime.swap;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A set of jars as one zip file, which is what lets them come and go together. */
final class JarSets {
    private static final int MOST_JARS = 64;

    private JarSets() {}

    static boolean isSet(String file) {
        return file.endsWith(".zip");
    }

    /** It goes by the archive's directory, which comes last, so half a copy never passes for a smaller set. */
    static List<BundleJar> unpack(Path file, JarStore store) throws JarRejectedException {
        Map<String, BundleJar> jars = new TreeMap<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.isDirectory() || entry.getName().matches("__MACOSX/.*|(.*/)?\\.DS_Store")) {
                    continue;
                }
                if (jars.size() == MOST_JARS) {
                    throw new JarRejectedException("It holds more than " + MOST_JARS + " jars.");
                }
                BundleJar jar = member(zip, entry, store);
                if (jars.put(jar.name(), jar) != null) {
                    throw new JarRejectedException("It holds " + jar.name() + " twice.");
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new JarRejectedException("It is not a whole zip file: it is damaged, or its copying has not ended ("
                    + e.getMessage() + ").");
        }
        if (jars.isEmpty()) {
            throw new JarRejectedException("It holds no jar.");
        }
        return List.copyOf(jars.values());
    }

    private static BundleJar member(ZipFile zip, ZipEntry entry, JarStore store)
            throws IOException, JarRejectedException {
        try (InputStream content = zip.getInputStream(entry)) {
            if (!entry.getName().endsWith(".jar")) {
                throw new JarRejectedException("A set holds only jars.");
            }
            return store.add(content);
        } catch (JarRejectedException e) {
            throw e.of(entry.getName());
        }
    }

    /** Takes each jar by its name in the set. */
    static byte[] pack(Map<String, Path> jars) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(content)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, Path> jar : jars.entrySet()) {
                zip.putNextEntry(new ZipEntry(jar.getKey()));
                Files.copy(jar.getValue(), zip);
            }
        }
        return content.toByteArray();
    }

    /** What a file of the deploy folder holds if it has these jars. */
    static byte[] contentOf(String file, List<BundleJar> jars) throws IOException {
        return isSet(file)
                ? pack(jars.stream()
                        .collect(Collectors.toMap(jar -> jar.name() + "-" + jar.version() + ".jar", BundleJar::path)))
                : Files.readAllBytes(jars.get(0).path());
    }
}
