package io.headrace.runtime.swap;

import io.headrace.runtime.pipeline.Catalog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The providers that new jobs get.
 *
 * @param offers one version of each, the preferred first
 * @param jars what must be loaded for that
 */
record Lineup(List<Offer> offers, Set<Jar> jars, Map<String, Catalog.Chosen> chosen) {
    static Lineup of(Shelf shelf, Map<String, Pick> picks) {
        List<Jar> newest = shelf.newest();
        List<Offer> offers = new ArrayList<>(newest.stream()
                .flatMap(jar -> shelf.offersOf(jar).stream())
                .sorted(Comparator.comparingInt(Offer::ranking).reversed())
                .toList());
        Map<String, Catalog.Chosen> chosen = new HashMap<>();
        picks.forEach((role, pick) -> {
            Optional<Offer> picked = (pick.isPinned() ? shelf.offers() : offers)
                    .stream().filter(offer -> pick.matches(role, offer)).findFirst();
            picked.ifPresent(offer -> {
                offers.removeIf(offer::isLike);
                offers.add(0, offer);
            });
            chosen.put(
                    role,
                    new Catalog.Chosen(
                            pick.provider(),
                            picked.isPresent()
                                    ? ""
                                    : "The role '%s' is set to %s, which is no longer installed."
                                            .formatted(role, pick)));
        });
        Set<Jar> jars = new LinkedHashSet<>(newest);
        offers.forEach(offer -> jars.add(offer.jar()));
        return new Lineup(List.copyOf(offers), jars, chosen);
    }

    Optional<String> problem(String role) {
        return Optional.ofNullable(chosen.get(role))
                .map(Catalog.Chosen::problem)
                .filter(problem -> !problem.isEmpty());
    }

    Optional<Offer> filling(String role) {
        return offers.stream()
                .filter(offer ->
                        offer.info().role().equals(role) && problem(role).isEmpty())
                .findFirst();
    }
}
