package io.headrace.cluster.grid;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.cluster.worker.JobBundles;
import io.headrace.cluster.worker.RequestHandler;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.jspecify.annotations.Nullable;

/** A worker's place in the grid. */
public final class WorkerNode {
    private static final long LOOK_MILLIS = 100;

    private final WorkerAddresses layout;
    private final Path scratch;
    private final int threads;
    private final Consumer<String> log;
    private final RequestHandler host;
    private volatile @Nullable Ignite node;

    public WorkerNode(
            WorkerAddresses layout, Path scratch, int threads, Supplier<JobBundles> bundles, Consumer<String> log) {
        this.layout = layout;
        this.scratch = scratch;
        this.threads = threads;
        this.log = log;
        host = new RequestHandler(threads, bundles, this::isPresent, log);
    }

    /** Stays in the cluster until it is told to stop, and joins afresh if the others have gone on without it. */
    public void serve(Cancellation stop) throws IOException, InterruptedException {
        InetAddress own = layout.ownAddress();
        while (!stop.isRequested()) {
            Ignite joined = join(own);
            try {
                log.accept("The worker %s is ready, with %s. Workers in the cluster: %s."
                        .formatted(
                                IgniteNodes.nameOf(joined.cluster().localNode()),
                                threads == 1 ? "1 thread" : threads + " threads",
                                joined.cluster().forServers().nodes().size()));
                watch(joined, stop);
            } finally {
                node = null;
                Ignition.stop(joined.name(), true);
                host.dropOrphans();
            }
            if (!stop.isRequested()) {
                log.accept("This worker has dropped out of the cluster, and joins again.");
            }
        }
    }

    private Ignite join(InetAddress own) {
        for (PortProbe probe : PortProbe.at(layout.discoveryAddresses(), layout.tls())) {
            if (probe.refusal() != null) {
                throw new StepFailedException("This worker could not join the cluster at "
                        + IgniteNodes.nameOf(probe.address()) + ". " + IgniteNodes.tlsRefusal(probe.refusal()));
            }
        }
        IgniteConfiguration configuration = IgniteNodes.worker(layout, scratch, own, threads);
        try {
            Ignite joined = IgniteNodes.start(configuration);
            node = joined;
            joined.cluster().nodeLocalMap().put(RemoteCall.HOST, host);
            return joined;
        } catch (IgniteException e) {
            throw new StepFailedException(
                    "This worker could not join the cluster. "
                            + (IgniteNodes.root(e) instanceof BindException
                                    ? "Its ports, from %s on, are all taken. Raise 'workers_per_machine', or choose another 'port'."
                                            .formatted(layout.port())
                                    : IgniteNodes.explain(e)),
                    e);
        }
    }

    private void watch(Ignite joined, Cancellation stop) throws InterruptedException {
        Set<ClusterNode> known = Set.of();
        Set<String> apart = Set.of();
        long knockedAt = System.nanoTime();
        while (!stop.isRequested() && Ignition.state(joined.name()) == IgniteState.STARTED) {
            try {
                Set<ClusterNode> drivers =
                        Set.copyOf(joined.cluster().forClients().nodes());
                for (ClusterNode driver : drivers) {
                    String mismatch = NodeAttributes.mismatch(joined.cluster().localNode(), driver);
                    if (!known.contains(driver) && !mismatch.isEmpty()) {
                        log.accept("This worker takes no tasks of a driver, since " + mismatch + ".");
                    }
                }
                known = drivers;
                if (drivers.isEmpty()
                        && System.nanoTime() - knockedAt > layout.lostAfter().toNanos() / 2) {
                    // One that is seen apart only once may just be starting.
                    Set<String> before = apart;
                    apart = workersApart(joined);
                    knockedAt = System.nanoTime();
                    if (!Collections.disjoint(before, apart)
                            && joined.cluster().forClients().nodes().isEmpty()) {
                        return;
                    }
                }
            } catch (IllegalStateException stopping) {
                return;
            }
            host.dropOrphans();
            Thread.sleep(LOOK_MILLIS);
        }
    }

    /** After a stall or a break in the network, each side may have gone on as a cluster of its own. */
    private Set<String> workersApart(Ignite joined) {
        Set<String> together = joined.cluster().forServers().nodes().stream()
                .map(IgniteNodes::nameOf)
                .collect(Collectors.toSet());
        List<InetSocketAddress> others = layout.discoveryAddresses().stream()
                .filter(address -> !together.contains(IgniteNodes.nameOf(address)))
                .toList();
        return PortProbe.at(others, layout.tls()).stream()
                .filter(PortProbe::isWelcome)
                .map(probe -> IgniteNodes.nameOf(probe.address()))
                .collect(Collectors.toSet());
    }

    private boolean isPresent(UUID driver) {
        Ignite joined = node;
        try {
            return joined != null && joined.cluster().node(driver) != null;
        } catch (IllegalStateException stopping) {
            return false;
        }
    }
}
