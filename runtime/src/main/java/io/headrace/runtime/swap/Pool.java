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
final class Pool {
    private final Loader loader;
    private final WiringRules rules;
    private final Consumer<String> log;
    private final Map<Jar, Loaded> loaded = new LinkedHashMap<>();
    /** Installed, but not started or rejected. */
    private final Map<Jar, Bundle> idle = new LinkedHashMap<>();

    private List<Lease.Held> held = List.of();
    private List<Loaded> live = List.of();
    private Map<String, Catalog.Chosen> chosen = Map.of();

    Pool(Platform platform, Consumer<String> log) {
        loader = new Loader(platform.context());
        rules = platform.wiringRules();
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

    /** Installs the jars of one file, to be wired to each other. */
    void install(List<Jar> set) throws Rejection {
        rules.keepTogether(locations(set));
        for (Jar jar : set) {
            install(jar);
        }
    }

    /** Starts the jars of one file. One may wait for the service of another, so those that are waiting are tried again. */
    List<Loaded> load(List<Jar> set) throws Rejection {
        install(set);
        List<Jar> waiting = new ArrayList<>(set);
        for (int failures = 0; !waiting.isEmpty(); ) {
            Jar jar = waiting.remove(0);
            try {
                load(jar);
                failures = 0;
            } catch (Rejection e) {
                waiting.add(jar);
                if (!e.isPassing() || ++failures == waiting.size()) {
                    throw set.size() == 1 ? e : e.of(jar.toString());
                }
            }
        }
        return set.stream().map(jar -> find(jar).orElseThrow()).toList();
    }

    /** Keeps bundles that start from now on from being wired to these, where another version will do. */
    void supersede(Collection<Jar> jars) {
        rules.setSuperseded(locations(jars));
    }

    private static Set<String> locations(Collection<Jar> jars) {
        return jars.stream().map(Jar::location).collect(Collectors.toSet());
    }

    /** The live libraries whose packages no live bundle uses. */
    Set<Jar> unusedLibraries() {
        Set<Bundle> used = Loader.withWhatTheyUse(live.stream()
                .filter(bundle -> !bundle.onlyExports())
                .map(Loaded::bundle)
                .toList());
        return live.stream()
                .filter(bundle -> !used.contains(bundle.bundle()))
                .map(Loaded::jar)
                .collect(Collectors.toSet());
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
        going.keySet().forEach(jar -> rules.forget(jar.location()));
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
