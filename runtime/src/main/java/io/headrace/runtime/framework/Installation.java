package io.headrace.runtime.framework;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The folder of an unpacked distribution, which is only ever read. */
public record Installation(Path home) {
    /** The one whose {@code lib} folder holds this class. */
    public static Installation current() {
        try {
            Path jar = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return new Installation(jar.resolve("../..").normalize());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The jars that the framework runs. */
    public List<Path> bundles() throws IOException {
        return jarsIn("bundles");
    }

    /** The jars that only a server runs, so that they cost the other commands nothing. */
    public List<Path> serverBundles() throws IOException {
        return jarsIn("server");
    }

    /** The jars that only the nodes of a cluster run. */
    public List<Path> clusterBundles() throws IOException {
        return jarsIn("cluster");
    }

    /** The libraries that earlier releases shared among bundles, for the jars that were built against them. */
    List<Path> compatibilityLibraries() throws IOException {
        return optionalJarsIn("compat/libraries");
    }

    /** Providers that earlier releases shipped, for a home that has pinned one. */
    public List<Path> earlierProviders() throws IOException {
        return optionalJarsIn("compat/providers");
    }

    private List<Path> optionalJarsIn(String folder) throws IOException {
        return Files.isDirectory(home.resolve(folder)) ? jarsIn(folder) : List.of();
    }

    private List<Path> jarsIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(home.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    /** The API stays on the class path, where the engine and the bundles share it. */
    String apiExports() throws IOException {
        try (JarFile api = new JarFile(home.resolve("lib/api-bundle.jar").toFile())) {
            return api.getManifest().getMainAttributes().getValue("Export-Package");
        }
    }
}
