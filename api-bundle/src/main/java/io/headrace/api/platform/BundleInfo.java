package io.headrace.api.platform;

import java.util.List;

/**
 * A jar.
 *
 * @param file its name in the deploy folder or in the installation
 * @param name its symbolic name, which like the version is empty for a jar that could not be read
 * @param sha256 empty for a shipped jar
 * @param jobs how many running jobs have leased it
 * @param reason why it is rejected or not live, or empty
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
        String reason) {
    public BundleInfo {
        providers = List.copyOf(providers);
    }

    /** Where a jar stands. */
    public enum State {
        /** New jobs get it. */
        LIVE,
        /** It is replaced or withdrawn, and stays loaded for the jobs or bundles that use it. */
        DRAINING,
        /** It is unloaded, and kept for pinning and rolling back. */
        STANDBY,
        REJECTED
    }
}
