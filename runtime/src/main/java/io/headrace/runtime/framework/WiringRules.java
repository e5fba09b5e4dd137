package io.headrace.runtime.framework;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Chooses among the versions of a bundle that could supply another. Left alone, Felix prefers what is resolved already, which is
 * the old code. Bundles are known by their locations. Thread-safe.
 */
public final class WiringRules implements ResolverHook {
    private final Map<String, Set<String>> sets = new ConcurrentHashMap<>();
    private volatile Set<String> superseded = Set.of();

    /** Lets some bundles, which go live as one set, supply each other before any other does. */
    public void keepTogether(Set<String> locations) {
        locations.forEach(location -> sets.put(location, locations));
    }

    public void forget(String location) {
        sets.remove(location);
    }

    /** Names the bundles that are only kept for pins and rollbacks. */
    public void setSuperseded(Set<String> locations) {
        superseded = locations;
    }

    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        Bundle asking = requirement.getRevision().getBundle();
        // By default bnd lets a bundle import what it exports, and its older version exports that too.
        candidates.removeIf(candidate -> isOtherVersion(bundleOf(candidate), asking));
        Set<String> companions = sets.getOrDefault(asking.getLocation(), Set.of());
        Comparator<Bundle> preference = Comparator.<Bundle, Boolean>comparing(
                        bundle -> companions.contains(bundle.getLocation()))
                .thenComparing(bundle -> !superseded.contains(bundle.getLocation()))
                .thenComparing(Bundle::getVersion)
                .thenComparing(Bundle::getBundleId);
        List<Bundle> suppliers = candidates.stream().map(WiringRules::bundleOf).toList();
        candidates.removeIf(candidate -> suppliers.stream()
                .anyMatch(other -> isOtherVersion(other, bundleOf(candidate))
                        && preference.compare(other, bundleOf(candidate)) > 0));
    }

    private static Bundle bundleOf(BundleCapability capability) {
        return capability.getRevision().getBundle();
    }

    private static boolean isOtherVersion(Bundle one, Bundle other) {
        return !one.equals(other) && Objects.equals(one.getSymbolicName(), other.getSymbolicName());
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {}

    @Override
    public void end() {}
}
