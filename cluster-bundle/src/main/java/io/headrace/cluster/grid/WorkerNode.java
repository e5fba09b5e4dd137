package io.headrace.cluster.grid;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.cluster.worker.Borrowed;
import io.headrace.cluster.worker.Host;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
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

    private final Layout layout;
    private final Path scratch;
    private final int threads;
    private final Consumer<String> log;
    private final Host host;
    private volatile @Nullable Ignite node;

    public WorkerNode(Layout layout, Path scratch, int threads, Supplier<Borrowed> bundles, Consumer<String> log) {
        this.layout = layout;
        this.scratch = scratch;
        this.threads = threads;
        this.log = log;
        host = new Host(threads, bundles, this::isPresent, log);
    }

    /** Stays in the cluster until it is told to stop, and joins afresh if the others have gone on without it. */
    public void serve(Cancellation stop) throws IOException, InterruptedException {
        InetAddress own = layout.ownAddress();
        while (!stop.isRequested()) {
            Ignite joined = join(own);
            try {
                log.accept("The worker %s is ready, with %s. Workers in the cluster: %s."
                        .formatted(
                                Nodes.nameOf(joined.cluster().localNode()),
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
        IgniteConfiguration configuration = Nodes.worker(layout, scratch, own, threads);
        try {
            Ignite joined = Nodes.start(configuration);
            node = joined;
            joined.cluster().nodeLocalMap().put(Call.HOST, host);
            return joined;
        } catch (IgniteException e) {
            throw new StepFailedException(
                    "This worker could not join the cluster. "
                            + (Nodes.root(e) instanceof BindException
                                    ? "Its ports, from %s on, are all taken. Raise 'workers_per_machine', or choose another 'port'."
                                            .formatted(layout.port())
                                    : Nodes.explain(e)),
                    e);
        }
    }

    private void watch(Ignite joined, Cancellation stop) throws InterruptedException {
        Set<ClusterNode> known = Set.of();
        while (!stop.isRequested() && Ignition.state(joined.name()) == IgniteState.STARTED) {
            try {
                Set<ClusterNode> drivers =
                        Set.copyOf(joined.cluster().forClients().nodes());
                for (ClusterNode driver : drivers) {
                    String mismatch = Traits.mismatch(joined.cluster().localNode(), driver);
                    if (!known.contains(driver) && !mismatch.isEmpty()) {
                        log.accept("This worker takes no tasks of a driver, since " + mismatch + ".");
                    }
                }
                known = drivers;
            } catch (IllegalStateException stopping) {
                return;
            }
            host.dropOrphans();
            Thread.sleep(LOOK_MILLIS);
        }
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
