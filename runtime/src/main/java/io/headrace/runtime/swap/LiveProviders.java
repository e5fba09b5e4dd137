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
record LiveProviders(List<ProviderOffer> offers, Set<BundleJar> jars, Map<String, Catalog.Chosen> chosen) {
    static LiveProviders of(JarInventory inventory, Map<String, RoleChoice> picks) {
        List<BundleJar> newest = inventory.newest();
        List<ProviderOffer> offers = new ArrayList<>(newest.stream()
                .flatMap(jar -> inventory.offersOf(jar).stream())
                .sorted(Comparator.comparingInt(ProviderOffer::ranking).reversed())
                .toList());
        Map<String, Catalog.Chosen> chosen = new HashMap<>();
        picks.forEach((role, pick) -> {
            Optional<ProviderOffer> picked = (pick.isPinned() ? inventory.offers() : offers)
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
        Set<BundleJar> jars = new LinkedHashSet<>(newest);
        offers.forEach(offer -> jars.add(offer.jar()));
        return new LiveProviders(List.copyOf(offers), jars, chosen);
    }

    Optional<String> problem(String role) {
        return Optional.ofNullable(chosen.get(role))
                .map(Catalog.Chosen::problem)
                .filter(problem -> !problem.isEmpty());
    }

    Optional<ProviderOffer> filling(String role) {
        return offers.stream()
                .filter(offer ->
                        offer.info().role().equals(role) && problem(role).isEmpty())
                .findFirst();
    }
}
