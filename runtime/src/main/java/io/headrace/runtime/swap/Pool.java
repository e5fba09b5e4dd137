package io.headrace.runtime.swap;

import io.headrace.runtime.pipeline.Catalog;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** The bundles that are loaded. Only {@link #lease} is for any thread, and it never waits for a bundle's code. */
final class Pool {
    private final Loader loader;
    private final Consumer<String> log;
    private final Map<Jar, Loaded> loaded = new LinkedHashMap<>();
    /** Installed, but not started or rejected. */
    private final Map<Jar, Bundle> idle = new LinkedHashMap<>();

    private List<Lease.Held> held = List.of();
    private List<Loaded> live = List.of();
    private Map<String, Catalog.Chosen> chosen = Map.of();

    Pool(BundleContext context, Consumer<String> log) {
        loader = new Loader(context);
        this.log = log;
    }

    Loaded adopt(Path path, Bundle bundle) {
        Jar jar = new Jar(path, bundle.getSymbolicName(), bundle.getVersion(), "");
        Loaded adopted = new Loaded(jar, bundle, loader.providers(jar, bundle));
        loaded.put(jar, adopted);
        return adopted;
    }

    /** Lets the other jars of a batch resolve against this one, whatever their order. */
    void install(Jar jar) throws Rejection {
        if (!loaded.containsKey(jar) && !idle.containsKey(jar)) {
            idle.put(jar, loader.install(jar));
        }
    }

    Loaded load(Jar jar) throws Rejection {
        Loaded bundle = loaded.get(jar);
        if (bundle == null) {
            install(jar);
            bundle = loader.start(jar, Objects.requireNonNull(idle.get(jar)));
            idle.remove(jar);
            loaded.put(jar, bundle);
        }
        return bundle;
    }

    /** Gives new leases a lineup whose jars are all loaded. */
    synchronized void publish(Lineup lineup) {
        held = lineup.offers().stream()
                .flatMap(offer -> Objects.requireNonNull(loaded.get(offer.jar()))
                        .provider(offer)
                        .map(provider -> new Lease.Held(offer, provider))
                        .stream())
                .toList();
        live = lineup.jars().stream()
                .map(jar -> Objects.requireNonNull(loaded.get(jar)))
                .toList();
        chosen = lineup.chosen();
    }

    synchronized Lease lease() {
        return new Lease(held, live, chosen);
    }

    /** Unloads what is not live, leased or used by such a bundle. Other threads lease only live bundles, so none can come between. */
    boolean sweep() {
        if (idle.isEmpty() && loaded.size() == live.size()) {
            return false;
        }
        Set<Bundle> needed = Loader.withWhatTheyUse(loaded.values().stream()
                .filter(bundle -> live.contains(bundle) || bundle.leases().get() > 0)
                .map(Loaded::bundle)
                .toList());
        Map<Jar, Bundle> going = new LinkedHashMap<>(idle);
        loaded.forEach((jar, bundle) -> going.put(jar, bundle.bundle()));
        going.values().removeAll(needed);
        if (going.isEmpty()) {
            return false;
        }
        try {
            loader.unload(List.copyOf(going.values()));
            going.keySet().stream().filter(loaded::containsKey).forEach(jar -> log.accept(jar + " is unloaded."));
        } catch (Rejection e) {
            log.accept("Unloading " + going.keySet() + " went wrong, so it stays in memory until a restart. "
                    + e.reason());
        }
        idle.keySet().removeAll(going.keySet());
        loaded.keySet().removeAll(going.keySet());
        return true;
    }

    Optional<Loaded> find(Jar jar) {
        return Optional.ofNullable(loaded.get(jar));
    }

    Set<Jar> jars() {
        Set<Jar> jars = new LinkedHashSet<>(loaded.keySet());
        jars.addAll(idle.keySet());
        return jars;
    }
}
