package io.headrace.cluster.wire;

import io.headrace.api.study.Digests;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** A bundle down to its last byte, since two builds of one version may compute different numbers. */
public record BundleBuild(String name, String version, String sha256) implements Serializable {
    private static final Map<Bundle, BundleBuild> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    public static BundleBuild of(Bundle bundle) {
        return KNOWN.computeIfAbsent(
                bundle,
                key -> new BundleBuild(
                        key.getSymbolicName(),
                        key.getVersion().toString(),
                        digest(key.getLocation().replaceFirst("^reference:", ""))));
    }

    /** The SHA-256 of the jar at a file URI. */
    public static String digest(String location) {
        try {
            return Digests.sha256(Files.readAllBytes(Path.of(URI.create(location))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A bundle, and then all whose packages or services it uses. */
    public static Set<Bundle> withWhatItUses(Bundle bundle) {
        Set<Bundle> found = new LinkedHashSet<>();
        collect(bundle, found);
        return found;
    }

    private static void collect(Bundle bundle, Set<Bundle> found) {
        if (bundle.getBundleId() == 0 || !found.add(bundle)) {
            return;
        }
        Stream.of(BundleRevision.PACKAGE_NAMESPACE, BundleRevision.BUNDLE_NAMESPACE)
                .flatMap(kind -> bundle.adapt(BundleWiring.class).getRequiredWires(kind).stream())
                .forEach(wire -> collect(wire.getProvider().getBundle(), found));
        Stream.ofNullable(bundle.getServicesInUse())
                .flatMap(Stream::of)
                .flatMap(service -> Stream.ofNullable(service.getBundle()))
                .forEach(provider -> collect(provider, found));
    }

    @Override
    public String toString() {
        return "%s %s (build %s)".formatted(name, version, sha256.substring(0, 8));
    }
}
