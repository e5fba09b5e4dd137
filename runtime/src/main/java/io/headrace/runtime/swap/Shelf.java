package io.headrace.runtime.swap;

import io.headrace.api.step.StepProvider;
import io.headrace.runtime.pipeline.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The jars that have proved to work: those shipped, and for each file of the deploy folder its present and earlier contents. */
final class Shelf {
    /** Of one file's contents, beside those that a role refers to. */
    private static final int KEPT = 3;

    private final Map<Jar, List<Offer>> offers = new HashMap<>();
    private final List<Jar> shipped = new ArrayList<>();
    /** Oldest first, both the files and their contents. */
    private final Map<String, List<Jar>> files = new LinkedHashMap<>();

    void ship(Loaded bundle) {
        shipped.add(bundle.jar());
        offers.put(bundle.jar(), bundle.offers());
    }

    void put(String file, Jar jar, List<Offer> itsOffers) {
        List<Jar> contents = new ArrayList<>(files.getOrDefault(file, List.of()));
        contents.remove(jar);
        contents.add(jar);
        files.remove(file);
        files.put(file, contents);
        offers.put(jar, itsOffers);
    }

    boolean remove(String file) {
        return files.remove(file) != null;
    }

    /** Forgets a jar that no longer starts. */
    void discard(Jar jar) {
        shipped.remove(jar);
        files.values().forEach(contents -> contents.remove(jar));
        files.values().removeIf(List::isEmpty);
    }

    void prune(Set<String> referred) {
        for (List<Jar> contents : files.values()) {
            contents.subList(0, Math.max(0, contents.size() - KEPT)).removeIf(jar -> !referred.contains(jar.id()));
        }
        offers.keySet().retainAll(Set.copyOf(all()));
    }

    Map<String, List<Jar>> files() {
        return Collections.unmodifiableMap(files);
    }

    Optional<Jar> present(String file) {
        return Optional.ofNullable(files.get(file)).map(contents -> contents.get(contents.size() - 1));
    }

    List<Jar> all() {
        return Stream.concat(shipped.stream(), files.values().stream().flatMap(List::stream))
                .distinct()
                .toList();
    }

    String fileOf(Jar jar) {
        return files.entrySet().stream()
                .filter(entry -> entry.getValue().contains(jar))
                .map(Map.Entry::getKey)
                .reduce((older, newer) -> newer)
                .orElse(String.valueOf(jar.path().getFileName()));
    }

    List<Offer> offersOf(Jar jar) {
        return offers.getOrDefault(jar, List.of());
    }

    List<Offer> offers() {
        return all().stream().flatMap(jar -> offersOf(jar).stream()).toList();
    }

    /** Of each bundle with providers the highest version, and every library, since bundles may need different versions of one. */
    List<Jar> newest() {
        Map<String, Jar> newest = new LinkedHashMap<>();
        for (Jar jar : presentBut("")) {
            newest.merge(
                    offersOf(jar).isEmpty() ? jar.id() : jar.name(),
                    jar,
                    (earlier, later) -> earlier.version().compareTo(later.version()) > 0 ? earlier : later);
        }
        return List.copyOf(newest.values());
    }

    /** A provider that takes another bundle's name would change, unasked, what the studies that say it get. */
    void requireOwnNames(String file, List<Offer> candidates) throws Rejection {
        for (Offer candidate : candidates) {
            Optional<Offer> rival = presentBut(file).stream()
                    .filter(jar -> !jar.name().equals(candidate.jar().name()))
                    .flatMap(jar -> offersOf(jar).stream())
                    .filter(other -> other.isLike(candidate)
                            || (isStep(other)
                                    && isStep(candidate)
                                    && other.name().equals(candidate.name())))
                    .findFirst();
            if (rival.isPresent()) {
                throw new Rejection(
                        "The name '%s' belongs to a provider of %s. Give this one another."
                                .formatted(candidate.name(), rival.get().jar().name()),
                        true);
            }
            if (isStep(candidate) && Role.services().containsKey(candidate.name())) {
                throw new Rejection(
                        "The name '" + candidate.name() + "' belongs to a role. Give the provider another.");
            }
        }
    }

    /** Whether some offer is to be had from this file, and from nowhere else. */
    boolean isOnlySource(String file, Predicate<Offer> wanted) {
        Predicate<Jar> has = jar -> offersOf(jar).stream().anyMatch(wanted);
        Stream<Jar> others = files.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(file))
                .flatMap(entry -> entry.getValue().stream());
        return files.getOrDefault(file, List.of()).stream().anyMatch(has)
                && Stream.concat(shipped.stream(), others).noneMatch(has);
    }

    private static boolean isStep(Offer offer) {
        return StepProvider.class.isAssignableFrom(offer.service());
    }

    private List<Jar> presentBut(String file) {
        return Stream.concat(
                        shipped.stream(),
                        files.keySet().stream()
                                .filter(other -> !other.equals(file))
                                .flatMap(other -> present(other).stream()))
                .toList();
    }
}
