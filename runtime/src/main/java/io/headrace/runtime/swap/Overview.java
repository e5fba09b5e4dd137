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
record Overview(List<ProviderInfo> providers, List<RoleInfo> roles, List<BundleInfo> bundles) {
    /** Takes in {@code files} the name that each jar has, or had before it was withdrawn. */
    static Overview of(
            Shelf shelf,
            Lineup lineup,
            Choices choices,
            Pool pool,
            Map<Jar, String> files,
            Map<String, Rejection> rejected) {
        List<ProviderInfo> providers = shelf.offers().stream()
                .sorted(Comparator.comparing(Offer::name)
                        .thenComparing(offer -> offer.jar().version(), Comparator.reverseOrder()))
                .map(offer -> offer.info(lineup.offers().contains(offer)))
                .toList();
        List<RoleInfo> roles = Role.services().keySet().stream()
                .map(role -> role(role, shelf, lineup, choices))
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
        Set<Jar> unused = pool.unusedLibraries();
        Stream<BundleInfo> working = files.entrySet().stream()
                .sorted(Map.Entry.<Jar, String>comparingByValue()
                        .thenComparing(entry -> entry.getKey().version(), Comparator.reverseOrder()))
                .map(entry -> bundle(
                        entry.getKey(),
                        entry.getValue(),
                        shelf,
                        lineup,
                        pool.find(entry.getKey()),
                        unused.contains(entry.getKey())));
        return new Overview(providers, roles, Stream.concat(refused, working).toList());
    }

    private static RoleInfo role(String role, Shelf shelf, Lineup lineup, Choices choices) {
        Optional<Pick> chosen = Optional.ofNullable(choices.chosen().get(role));
        Optional<Pick> filling = lineup.filling(role).map(Pick::of);
        return new RoleInfo(
                role,
                filling.map(Pick::provider).orElse(null),
                filling.map(Pick::version).orElse(null),
                chosen.isPresent(),
                chosen.filter(Pick::isPinned).isPresent(),
                Optional.ofNullable(choices.previous().get(role))
                        .filter(pick -> shelf.offers().stream().anyMatch(offer -> pick.matches(role, offer)))
                        .map(Pick::toString)
                        .orElse(null),
                lineup.problem(role).orElse(null));
    }

    private static BundleInfo bundle(
            Jar jar, String file, Shelf shelf, Lineup lineup, Optional<Loaded> loaded, boolean unusedLibrary) {
        int jobs = loaded.map(bundle -> bundle.leases().get()).orElse(0);
        BundleInfo.State state = BundleInfo.State.LIVE;
        String reason = "";
        if (!lineup.jars().contains(jar)) {
            state = loaded.isPresent() ? BundleInfo.State.DRAINING : BundleInfo.State.STANDBY;
            reason = shelf.all().contains(jar)
                    ? lineup.jars().stream()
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
        } else if (!shelf.offersOf(jar).isEmpty()
                && shelf.offersOf(jar).stream().noneMatch(lineup.offers()::contains)) {
            state = BundleInfo.State.UNUSED;
            reason = "A role is pinned to another version, so no job gets this one.";
        }
        Map<String, String> libraries = loaded.map(Loaded::libraries).orElse(shelf.librariesOf(jar));
        return new BundleInfo(
                file,
                jar.name(),
                jar.version().toString(),
                jar.sha256(),
                jar.isShipped(),
                state,
                jobs,
                loaded.map(Loaded::offers).orElse(shelf.offersOf(jar)).stream()
                        .map(Offer::name)
                        .toList(),
                reason,
                libraries,
                libraries.keySet().stream()
                        .filter(name -> isOlder(name, libraries, shelf, lineup))
                        .toList());
    }

    private static boolean isOlder(String library, Map<String, String> versions, Shelf shelf, Lineup lineup) {
        Version own = Version.parseVersion(versions.get(library));
        return lineup.jars().stream()
                .anyMatch(jar -> Version.parseVersion(shelf.librariesOf(jar).get(library))
                                .compareTo(own)
                        > 0);
    }
}
