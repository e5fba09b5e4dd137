package io.headrace.api.platform;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A jar.
 *
 * @param file its name in the deploy folder or in the installation
 * @param name its symbolic name, which like the version is empty for a jar that could not be read
 * @param sha256 empty for a shipped jar
 * @param jobs how many running jobs have leased it
 * @param reason why it is rejected or not live, or empty
 * @param libraries the version of each Headrace library that its code is made with, by name
 * @param olderLibraries the names of those of which a live jar has a newer version
 */
public record BundleInfo(
        String file,
        String name,
        String version,
        String sha256,
        boolean shipped,
        State state,
        int jobs,
        List<String> providers,
        String reason,
        Map<String, String> libraries,
        List<String> olderLibraries) {
    public BundleInfo {
        providers = List.copyOf(providers);
        libraries = Collections.unmodifiableMap(new TreeMap<>(libraries));
        olderLibraries = List.copyOf(olderLibraries);
    }

    public BundleInfo(
            String file,
            String name,
            String version,
            String sha256,
            boolean shipped,
            State state,
            int jobs,
            List<String> providers,
            String reason) {
        this(file, name, version, sha256, shipped, state, jobs, providers, reason, Map.of(), List.of());
    }

    /** Where a jar stands. */
    public enum State {
        /** New jobs get it. */
        LIVE,
        /** It is replaced or withdrawn, and stays loaded for the jobs or bundles that use it. */
        DRAINING,
        /** It is unloaded, and kept for pinning and rolling back. */
        STANDBY,
        /** It displaced nothing, for the reason given. */
        REJECTED,
        /** It is loaded and has no effect: a library that no live bundle uses, or providers that a pin keeps from every job. */
        UNUSED
    }
}
