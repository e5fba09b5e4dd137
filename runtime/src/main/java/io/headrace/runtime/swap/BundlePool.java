package io.headrace.runtime.swap;

import io.headrace.runtime.framework.Platform;
import io.headrace.runtime.framework.WiringRules;
import io.headrace.runtime.pipeline.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;

/** The bundles that are loaded. Only {@link #lease} is for any thread, and it never waits for a bundle's code. */
final class BundlePool {
    private final BundleLoader loader;
    private final WiringRules rules;
    private final Consumer<String> log;
    private final Map<BundleJar, LoadedBundle> loaded = new LinkedHashMap<>();
    /** Installed, but not started or rejected. */
    private final Map<BundleJar, Bundle> idle = new LinkedHashMap<>();

    private List<Lease.LeasedProvider> held = List.of();
    private List<LoadedBundle> live = List.of();
    private Map<String, Catalog.Chosen> chosen = Map.of();

    BundlePool(Platform platform, Consumer<String> log) {
        loader = new BundleLoader(platform.context());
        rules = platform.wiringRules();
        this.log = log;
    }

    LoadedBundle adopt(Path path, Bundle bundle) {
        BundleJar jar = new BundleJar(path, bundle.getSymbolicName(), bundle.getVersion(), "");
        LoadedBundle adopted = new LoadedBundle(jar, bundle, loader.providers(jar, bundle));
        loaded.put(jar, adopted);
        return adopted;
    }

    /** Lets the other jars of a batch resolve against this one, whatever their order. */
    void install(BundleJar jar) throws JarRejectedException {
        if (!loaded.containsKey(jar) && !idle.containsKey(jar)) {
            idle.put(jar, loader.install(jar));
        }
    }

    LoadedBundle load(BundleJar jar) throws JarRejectedException {
        LoadedBundle bundle = loaded.get(jar);
        if (bundle == null) {
            install(jar);
            bundle = loader.start(jar, Objects.requireNonNull(idle.get(jar)));
            idle.remove(jar);
            loaded.put(jar, bundle);
        }
        return bundle;
    }

    /** Installs the jars of one file, to be wired to each other. */
    void install(List<BundleJar> set) throws JarRejectedException {
        rules.keepTogether(locations(set));
        for (BundleJar jar : set) {
            install(jar);
        }
    }

    /** Starts the jars of one file. One may wait for the service of another, so those that are waiting are tried again. */
    List<LoadedBundle> load(List<BundleJar> set) throws JarRejectedException {
        install(set);
        List<BundleJar> waiting = new ArrayList<>(set);
        for (int failures = 0; !waiting.isEmpty(); ) {
            BundleJar jar = waiting.remove(0);
            try {
                load(jar);
                failures = 0;
            } catch (JarRejectedException e) {
                waiting.add(jar);
                if (!e.isPassing() || ++failures == waiting.size()) {
                    throw set.size() == 1 ? e : e.of(jar.toString());
                }
            }
        }
        return set.stream().map(jar -> find(jar).orElseThrow()).toList();
    }

    /** Keeps bundles that start from now on from being wired to these, where another version will do. */
    void supersede(Collection<BundleJar> jars) {
        rules.setSuperseded(locations(jars));
    }

    private static Set<String> locations(Collection<BundleJar> jars) {
        return jars.stream().map(BundleJar::location).collect(Collectors.toSet());
    }

    /** The live libraries whose packages no live bundle uses. */
    Set<BundleJar> unusedLibraries() {
        Set<Bundle> used = BundleLoader.withWhatTheyUse(live.stream()
                .filter(bundle -> !bundle.onlyExports())
                .map(LoadedBundle::bundle)
                .toList());
        return live.stream()
                .filter(bundle -> !used.contains(bundle.bundle()))
                .map(LoadedBundle::jar)
                .collect(Collectors.toSet());
    }

    /** Gives new leases a lineup whose jars are all loaded. */
    synchronized void publish(LiveProviders liveProviders) {
        held = liveProviders.offers().stream()
                .flatMap(offer -> Objects.requireNonNull(loaded.get(offer.jar()))
                        .provider(offer)
                        .map(provider -> new Lease.LeasedProvider(offer, provider))
                        .stream())
                .toList();
        live = liveProviders.jars().stream()
                .map(jar -> Objects.requireNonNull(loaded.get(jar)))
                .toList();
        chosen = liveProviders.chosen();
    }

    synchronized Lease lease() {
        return new Lease(held, live, chosen);
    }

    /** Unloads what is not live, leased or used by such a bundle. Other threads lease only live bundles, so none can come between. */
    boolean sweep() {
        if (idle.isEmpty() && loaded.size() == live.size()) {
            return false;
        }
        Set<Bundle> needed = BundleLoader.withWhatTheyUse(loaded.values().stream()
                .filter(bundle -> live.contains(bundle) || bundle.leases().get() > 0)
                .map(LoadedBundle::bundle)
                .toList());
        Map<BundleJar, Bundle> going = new LinkedHashMap<>(idle);
        loaded.forEach((jar, bundle) -> going.put(jar, bundle.bundle()));
        going.values().removeAll(needed);
        if (going.isEmpty()) {
            return false;
        }
        try {
            loader.unload(List.copyOf(going.values()));
            going.keySet().stream().filter(loaded::containsKey).forEach(jar -> log.accept(jar + " is unloaded."));
        } catch (JarRejectedException e) {
            log.accept("Unloading " + going.keySet() + " went wrong, so it stays in memory until a restart. "
                    + e.reason());
        }
        going.keySet().forEach(jar -> rules.forget(jar.location()));
        idle.keySet().removeAll(going.keySet());
        loaded.keySet().removeAll(going.keySet());
        return true;
    }

    Optional<LoadedBundle> find(BundleJar jar) {
        return Optional.ofNullable(loaded.get(jar));
    }

    Set<BundleJar> jars() {
        Set<BundleJar> jars = new LinkedHashSet<>(loaded.keySet());
        jars.addAll(idle.keySet());
        return jars;
    }
}
