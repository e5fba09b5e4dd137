package io.headrace.runtime.swap;

import io.headrace.api.platform.BundleInfo;
import io.headrace.runtime.framework.Platform;
import io.headrace.runtime.pipeline.Role;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Decides which jars are loaded and which providers are live. It is for one thread at a time, but for {@link #lease}. */
final class Registry {
    private final Shelf shelf = new Shelf();
    private final Map<String, Rejection> rejected = new TreeMap<>();
    private final Map<Jar, String> names = new HashMap<>();
    private final Pool pool;
    private final JarStore store;
    private final StateFile state;
    private final Choices choices;
    private final Consumer<String> log;
    private final Set<Jar> arrivals = new LinkedHashSet<>();
    private Lineup lineup;

    /** Keeps its jars and its state in {@code folder}, and takes up what an earlier start left there. */
    Registry(Platform platform, Path folder, Consumer<String> log) throws IOException {
        this.log = log;
        pool = new Pool(platform, log);
        platform.startCompatibilityLibraries(log);
        store = new JarStore(folder.resolve("jars"));
        state = new StateFile(folder.resolve("state.properties"));
        choices = state.choices();
        platform.started().forEach((path, bundle) -> shelf.ship(pool.adopt(path, bundle)));
        shipPinned(platform.installation().earlierProviders());
        restore();
        lineup = Lineup.of(shelf, choices.chosen());
    }

    /** An upgrade must not take away the version that the operator has pinned. */
    private void shipPinned(List<Path> earlier) {
        for (Path file : earlier) {
            try {
                Jar jar = JarStore.read(file, "");
                if (choices.chosen().values().stream()
                        .anyMatch(pick -> pick.jar().equals(jar.id()))) {
                    shelf.ship(pool.load(jar));
                }
            } catch (Rejection e) {
                log.accept(file.getFileName() + " is left out. " + e.reason());
            }
        }
    }

    private void restore() {
        List<Map.Entry<String, List<Jar>>> kept = new ArrayList<>();
        Map<String, List<Jar>> present = new HashMap<>();
        state.files()
                .forEach((file, contents) -> contents.forEach(hashes -> {
                    try {
                        List<Jar> content = new ArrayList<>();
                        for (String hash : hashes) {
                            content.add(store.get(hash));
                        }
                        pool.install(content);
                        kept.add(Map.entry(file, content));
                        present.put(file, content);
                    } catch (Rejection e) {
                        log.accept("A kept copy of " + file + " is dropped. " + e.reason());
                    }
                }));
        pool.supersede(kept.stream()
                .flatMap(entry -> entry.getValue().stream())
                .filter(jar -> present.values().stream().noneMatch(content -> content.contains(jar)))
                .toList());
        for (Map.Entry<String, List<Jar>> entry : kept) {
            try {
                shelf.put(entry.getKey(), pool.load(entry.getValue()));
            } catch (Rejection e) {
                log.accept("The kept " + named(entry.getValue()) + " is dropped. " + e.reason());
            }
        }
    }

    private static String named(List<Jar> content) {
        return content.stream().map(Jar::toString).collect(Collectors.joining(" and "));
    }

    /** Takes a private copy of a jar or of a set's jars, and installs it without starting it. */
    List<Jar> stage(String file, InputStream source) throws IOException, Rejection {
        List<Jar> content = store.add(file, source);
        if (!shelf.all().containsAll(content)) {
            pool.install(content);
        }
        return content;
    }

    /** Starts staged jars and, if all work, makes them the file's content. New jobs get them after {@link #settle}. */
    void accept(String file, List<Jar> content) throws Rejection {
        if (!shelf.present(file).equals(content)) {
            pool.supersede(shelf.supersededWith(file, content));
            List<Loaded> bundles = pool.load(content);
            List<Offer> offers =
                    bundles.stream().flatMap(bundle -> bundle.offers().stream()).toList();
            shelf.requireOwnNames(file, offers);
            if (JarSets.isSet(file)) {
                requireAllToGoLive(file, offers);
            }
            shelf.put(file, bundles);
            arrivals.addAll(content);
            log.accept("%s is deployed: %s%s."
                    .formatted(
                            file,
                            named(content),
                            offers.isEmpty()
                                    ? ""
                                    : offers.stream()
                                            .map(Offer::name)
                                            .collect(Collectors.joining(", ", ", with ", ""))));
        }
        rejected.remove(file);
    }

    /** Otherwise jobs would get a part of the set. */
    private void requireAllToGoLive(String file, List<Offer> offers) throws Rejection {
        for (Offer offer : offers) {
            Optional<String> obstacle = shelf.higherVersion(file, offer.jar())
                    .map(higher -> "version " + higher.version() + " is higher")
                    .or(() -> Optional.ofNullable(
                                    choices.chosen().get(offer.info().role()))
                            .filter(pick -> pick.isPinned()
                                    && pick.provider().equals(offer.name())
                                    && !pick.jar().equals(offer.jar().id()))
                            .map(pick -> "the role '" + offer.info().role() + "' is pinned to " + pick));
            if (obstacle.isPresent()) {
                throw new Rejection("It would not go live, since " + obstacle.get() + ".", true)
                        .of(offer.jar().toString());
            }
        }
    }

    void reject(String file, Rejection rejection) {
        Rejection before = rejected.put(file, rejection);
        if (before == null || !before.reason().equals(rejection.reason())) {
            log.accept(file + " is rejected. " + rejection.reason()
                    + (shelf.present(file).isEmpty() ? "" : " " + named(shelf.present(file)) + " stays."));
        }
    }

    void remove(String file) {
        rejected.remove(file);
        if (shelf.remove(file)) {
            log.accept(file + " is withdrawn.");
        }
    }

    /** Fills a role, or with nothing leaves it to the ranking. A pinned version is started first, to see that it still works. */
    void choose(String role, Optional<Pick> pick) throws Rejection {
        if (pick.isPresent()) {
            Offer offer = (pick.get().isPinned()
                            ? shelf.offers()
                            : Lineup.of(shelf, Map.of()).offers())
                    .stream()
                            .filter(candidate -> pick.get().matches(role, candidate))
                            .findFirst()
                            .orElseThrow(() -> new Rejection(
                                    "It has been withdrawn, or the newest version of its bundle lacks it."));
            pool.load(offer.jar());
            choices.chosen().put(role, pick.get());
        } else {
            choices.chosen().remove(role);
        }
        log.accept("The operator "
                + pick.map(chosen -> (chosen.isPinned() ? "pinned '" : "set '") + role + "' to " + chosen)
                        .orElse("left '" + role + "' to the ranking")
                + ".");
    }

    /** Brings the framework, new leases and the stored state in line with the jars and the choices. */
    void settle() throws IOException {
        pool.supersede(shelf.supersededWith("", List.of()));
        do {
            lineup = Lineup.of(shelf, choices.chosen());
        } while (!loadAll(lineup.jars()));
        pool.publish(lineup);
        for (String role : Role.services().keySet()) {
            lineup.filling(role)
                    .map(Pick::of)
                    .filter(pick -> choices.fill(role, pick))
                    .ifPresent(pick -> log.accept("The role '" + role + "' is now filled by " + pick + "."));
            lineup.problem(role).ifPresent(log);
        }
        shelf.prune(choices.jars());
        shelf.all().forEach(jar -> names.put(jar, shelf.fileOf(jar)));
        state.save(shelf, choices);
        pool.sweep();
        tidy();
        overview().bundles().stream()
                .filter(jar -> jar.state() != BundleInfo.State.LIVE
                        && arrivals.stream()
                                .anyMatch(arrival -> arrival.sha256().equals(jar.sha256())))
                .forEach(jar -> log.accept("%s %s from %s has no effect. %s"
                        .formatted(jar.name(), jar.version(), jar.file(), jar.reason())));
        arrivals.clear();
    }

    private boolean loadAll(Set<Jar> jars) {
        for (Jar jar : jars) {
            try {
                pool.load(jar);
            } catch (Rejection e) {
                String file = shelf.fileOf(jar);
                shelf.discard(jar);
                reject(file, e);
                return false;
            }
        }
        return true;
    }

    /** Unloads the bundles whose last job has ended. */
    void sweep() throws IOException {
        if (pool.sweep()) {
            tidy();
        }
    }

    private void tidy() throws IOException {
        names.keySet().retainAll(jars());
        store.keepOnly(jars().stream().map(Jar::path).collect(Collectors.toSet()));
    }

    private Set<Jar> jars() {
        Set<Jar> jars = new LinkedHashSet<>(shelf.all());
        jars.addAll(pool.jars());
        return jars;
    }

    Lease lease() {
        return pool.lease();
    }

    /** A lease on one jar. The caller must check a shipped jar's content, which has no hash here. */
    Optional<Lease> borrow(String bundle, String version, String sha256) {
        Optional<Jar> found = jars().stream()
                .filter(jar -> shelf.all().contains(jar) || pool.find(jar).isPresent())
                .filter(jar ->
                        jar.name().equals(bundle) && jar.version().toString().equals(version))
                .filter(jar -> jar.isShipped() || jar.sha256().equals(sha256))
                .min(Comparator.comparing(Jar::isShipped));
        try {
            return found.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Lease(List.of(), List.of(pool.load(found.get())), Map.of()));
        } catch (Rejection e) {
            log.accept(found.orElseThrow() + " cannot be lent to a job. " + e.reason());
            return Optional.empty();
        }
    }

    Shelf shelf() {
        return shelf;
    }

    Choices choices() {
        return choices;
    }

    Map<String, Rejection> rejected() {
        return Collections.unmodifiableMap(rejected);
    }

    Overview overview() {
        return Overview.of(shelf, lineup, choices, pool, names, rejected);
    }
}
