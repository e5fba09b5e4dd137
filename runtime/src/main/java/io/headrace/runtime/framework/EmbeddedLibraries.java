package io.headrace.runtime.framework;

import java.util.Map;
import java.util.TreeMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** Finds out which releases of Headrace's libraries a bundle's code is made with. */
public final class EmbeddedLibraries {
    private static final String NAMESPACE = "io.headrace.library";

    /** In 0.1.0 the physics was a bundle that others imported. */
    private static final String IMPORTED_PHYSICS = "io.headrace.hydraulics";

    private EmbeddedLibraries() {}

    /** Each library's version by its name. The bundle must be resolved. */
    public static Map<String, String> of(Bundle bundle) {
        Map<String, String> libraries = new TreeMap<>();
        for (BundleCapability library : bundle.adapt(BundleRevision.class).getDeclaredCapabilities(NAMESPACE)) {
            libraries.put(
                    String.valueOf(library.getAttributes().get(NAMESPACE)),
                    String.valueOf(library.getAttributes().getOrDefault("version", Version.emptyVersion)));
        }
        bundle.adapt(BundleWiring.class).getRequiredWires(BundleRevision.PACKAGE_NAMESPACE).stream()
                .map(wire -> wire.getProvider().getBundle())
                .filter(used -> IMPORTED_PHYSICS.equals(used.getSymbolicName()))
                .forEach(used -> libraries.put("hydraulics", used.getVersion().toString()));
        libraries.values().removeIf(version -> !version.matches("\\d{1,9}(\\.\\d{1,9}(\\.\\d{1,9}(\\.[\\w-]+)?)?)?"));
        return libraries;
    }
}
