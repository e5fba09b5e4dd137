package io.headrace.runtime.swap;

import io.headrace.api.platform.BundleInfo;
import io.headrace.api.platform.ProviderInfo;
import io.headrace.api.platform.RoleInfo;
import io.headrace.runtime.pipeline.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/** The registry at one moment, for those who only look. */
record RegistrySnapshot(List<ProviderInfo> providers, List<RoleInfo> roles, List<BundleInfo> bundles) {
    /** Takes in {@code files} the name that each jar has, or had before it was withdrawn. */
    static RegistrySnapshot of(
            JarInventory inventory,
            LiveProviders liveProviders,
            RoleChoices choices,
            BundlePool pool,
            Map<BundleJar, String> files,
            Map<String, JarRejectedException> rejected) {
        List<ProviderInfo> providers = inventory.offers().stream()
                .sorted(Comparator.comparing(ProviderOffer::name)
                        .thenComparing(offer -> offer.jar().version(), Comparator.reverseOrder()))
                .map(offer -> offer.info(liveProviders.offers().contains(offer)))
                .toList();
        List<RoleInfo> roles = Role.services().keySet().stream()
                .map(role -> role(role, inventory, liveProviders, choices))
                .toList();
        Stream<BundleInfo> refused = rejected.entrySet().stream()
                .map(entry -> new BundleInfo(
                        entry.getKey(),
                        "",
                        "",
                        "",
                        false,
                        BundleInfo.State.REJECTED,
                        0,
                        List.of(),
                        entry.getValue().reason()));
        Set<BundleJar> unused = pool.unusedLibraries();
        Stream<BundleInfo> working = files.entrySet().stream()
                .sorted(Map.Entry.<BundleJar, String>comparingByValue()
                        .thenComparing(entry -> entry.getKey().version(), Comparator.reverseOrder()))
                .map(entry -> bundle(
                        entry.getKey(),
                        entry.getValue(),
                        inventory,
                        liveProviders,
                        pool.find(entry.getKey()),
                        unused.contains(entry.getKey())));
        return new RegistrySnapshot(
                providers, roles, Stream.concat(refused, working).toList());
    }

    private static RoleInfo role(
            String role, JarInventory inventory, LiveProviders liveProviders, RoleChoices choices) {
        Optional<RoleChoice> chosen = Optional.ofNullable(choices.chosen().get(role));
        Optional<RoleChoice> filling = liveProviders.filling(role).map(RoleChoice::of);
        return new RoleInfo(
                role,
                filling.map(RoleChoice::provider).orElse(null),
                filling.map(RoleChoice::version).orElse(null),
                chosen.isPresent(),
                chosen.filter(RoleChoice::isPinned).isPresent(),
                Optional.ofNullable(choices.previous().get(role))
                        .filter(pick -> inventory.offers().stream().anyMatch(offer -> pick.matches(role, offer)))
                        .map(RoleChoice::toString)
                        .orElse(null),
                liveProviders.problem(role).orElse(null));
    }

    private static BundleInfo bundle(
            BundleJar jar,
            String file,
            JarInventory inventory,
            LiveProviders liveProviders,
            Optional<LoadedBundle> loaded,
            boolean unusedLibrary) {
        int jobs = loaded.map(bundle -> bundle.leases().get()).orElse(0);
        BundleInfo.State state = BundleInfo.State.LIVE;
        String reason = "";
        if (!liveProviders.jars().contains(jar)) {
            state = loaded.isPresent() ? BundleInfo.State.DRAINING : BundleInfo.State.STANDBY;
            reason = inventory.all().contains(jar)
                    ? liveProviders.jars().stream()
                            .filter(other -> other.name().equals(jar.name()))
                            .findFirst()
                            .map(other -> "Version " + other.version() + " is live.")
                            .orElse("It was replaced.")
                    : "It is gone from the deploy folder.";
            reason += loaded.isEmpty()
                    ? ""
                    : jobs > 0 ? " Running jobs still have it." : " Another bundle still uses it.";
        } else if (unusedLibrary) {
            state = BundleInfo.State.UNUSED;
            reason =
                    "No live bundle uses it. A bundle holds its own copy of a library, or keeps the one that it started with.";
        } else if (!inventory.offersOf(jar).isEmpty()
                && inventory.offersOf(jar).stream().noneMatch(liveProviders.offers()::contains)) {
            state = BundleInfo.State.UNUSED;
            reason = "A role is pinned to another version, so no job gets this one.";
        }
        Map<String, String> libraries = loaded.map(LoadedBundle::libraries).orElse(inventory.librariesOf(jar));
        return new BundleInfo(
                file,
                jar.name(),
                jar.version().toString(),
                jar.sha256(),
                jar.isShipped(),
                state,
                jobs,
                loaded.map(LoadedBundle::offers).orElse(inventory.offersOf(jar)).stream()
                        .map(ProviderOffer::name)
                        .toList(),
                reason,
                libraries,
                libraries.keySet().stream()
                        .filter(name -> isOlder(name, libraries, inventory, liveProviders))
                        .toList());
    }

    private static boolean isOlder(
            String library, Map<String, String> versions, JarInventory inventory, LiveProviders liveProviders) {
        Version own = Version.parseVersion(versions.get(library));
        return liveProviders.jars().stream()
                .anyMatch(jar -> Version.parseVersion(inventory.librariesOf(jar).get(library))
                                .compareTo(own)
                        > 0);
    }
}
