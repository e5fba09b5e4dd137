package io.headrace.runtime.swap;

import io.headrace.runtime.framework.Platform;
import java.nio.file.Path;
import org.osgi.framework.Version;

/**
 * A bundle's file, which nothing changes while the platform runs.
 *
 * @param sha256 empty for a shipped jar
 */
record BundleJar(Path path, String name, Version version, String sha256) {
    boolean isShipped() {
        return sha256.isEmpty();
    }

    /** Tells two builds of one version apart, and stays the same over a restart. */
    String id() {
        return isShipped() ? name + ":" + version : sha256;
    }

    @Override
    public String toString() {
        return name + " " + version;
    }

    /** As Felix knows its bundle. */
    String location() {
        return Platform.locationOf(path);
    }
}
