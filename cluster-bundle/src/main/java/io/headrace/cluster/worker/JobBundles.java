package io.headrace.cluster.worker;

import io.headrace.api.cluster.JarShelf;
import io.headrace.api.lp.LpSolver;
import io.headrace.cluster.wire.BundleBuild;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** The bundles that one job uses on this worker. They stay loaded, whatever is deployed, until it is closed. Thread-safe. */
public final class JobBundles {
    private final JarShelf shelf;
    private final BundleContext framework;
    private final Map<BundleBuild, Bundle> bundles = new HashMap<>();
    private final List<JarShelf.Loan> loans = new ArrayList<>();
    private boolean closed;

    /** Takes the system bundle's context. */
    public JobBundles(JarShelf shelf, BundleContext framework) {
        this.shelf = shelf;
        this.framework = framework;
    }

    /** The bundles of some builds, none of which may be wired to a build that the driver does not use. */
    synchronized List<Bundle> all(List<BundleBuild> builds) throws MissingBundleException {
        List<Bundle> found = new ArrayList<>();
        for (BundleBuild build : builds) {
            found.add(one(build));
        }
        for (Bundle bundle : found) {
            for (Bundle used : BundleBuild.withWhatItUses(bundle)) {
                if (!bundles.containsValue(used)) {
                    throw new MissingBundleException("it runs %s with %s, which the job does not"
                            .formatted(BundleBuild.of(bundle), BundleBuild.of(used)));
                }
            }
        }
        return found;
    }

    private Bundle one(BundleBuild build) throws MissingBundleException {
        Bundle held = bundles.get(build);
        if (held != null) {
            return held;
        }
        if (closed) {
            throw new MissingBundleException("it had given the job up");
        }
        Optional<JarShelf.Loan> loan = shelf.borrow(build.name(), build.version(), build.sha256());
        List<Bundle> namesakes = Stream.of(framework.getBundles())
                .filter(bundle -> build.name().equals(bundle.getSymbolicName()) && bundle.getState() == Bundle.ACTIVE)
                .toList();
        Optional<Bundle> same = namesakes.stream()
                .filter(bundle -> BundleBuild.of(bundle).equals(build))
                .findFirst();
        if (loan.isEmpty() || same.isEmpty()) {
            loan.ifPresent(JarShelf.Loan::close);
            String others = namesakes.stream()
                    .map(BundleBuild::of)
                    .map(BundleBuild::toString)
                    .collect(Collectors.joining(", "));
            throw new MissingBundleException("it lacks " + build + (others.isEmpty() ? "" : ", and has " + others));
        }
        loans.add(loan.get());
        bundles.put(build, same.get());
        return same.get();
    }

    synchronized LpSolver solver(BundleBuild build, String name) throws MissingBundleException {
        return Stream.ofNullable(one(build).getRegisteredServices())
                .flatMap(Stream::of)
                .filter(service -> List.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                        .contains(LpSolver.class.getName()))
                .map(service -> (LpSolver) framework.getService(service))
                .filter(Objects::nonNull)
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new MissingBundleException("it could not start the solver '" + name + "' of " + build));
    }

    synchronized void close() {
        closed = true;
        loans.forEach(JarShelf.Loan::close);
        loans.clear();
        bundles.clear();
    }
}
