package io.headrace.cluster.grid;

import io.headrace.cluster.driver.WorkerTransport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteClientDisconnectedException;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.cluster.ClusterTopologyException;
import org.apache.ignite.compute.ComputeTaskTimeoutException;
import org.jspecify.annotations.Nullable;

/** A driver's place in the grid. It joins in the background, and again whenever it has dropped out. */
public final class GridLink implements WorkerTransport {
    private static final long LOOK_MILLIS = 20;
    private static final long RETRY_MILLIS = 500;
    private static final long STOP_MILLIS = 5000;
    private static final int NOT_READY_TRIES = 100;
    /** A call's time limit, in units of {@code lost_after}, for a worker that stays in the cluster and yet never answers. */
    private static final int PROMPT_LIMIT = 3;

    private static final int OTHER_LIMIT = 30;

    private final WorkerAddresses layout;
    private final Path scratch;
    private final Consumer<String> log;
    private final Thread keeper = daemon(this::keep);
    private final ExecutorService callers = Executors.newCachedThreadPool(GridLink::daemon);
    private volatile @Nullable Ignite node;
    private volatile List<WorkerAddress> members = List.of();
    private volatile boolean starting = true;
    private volatile boolean closed;
    private volatile String refusal = "";

    private GridLink(WorkerAddresses layout, Path scratch, Consumer<String> log) {
        this.layout = layout;
        this.scratch = scratch;
        this.log = log;
    }

    public static GridLink start(WorkerAddresses layout, Path scratch, Consumer<String> log) {
        GridLink link = new GridLink(layout, scratch, log);
        link.keeper.start();
        return link;
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "headrace-cluster");
        thread.setDaemon(true);
        thread.setContextClassLoader(GridLink.class.getClassLoader());
        return thread;
    }

    private void keep() {
        try {
            while (!closed) {
                List<PortProbe> probes = PortProbe.at(layout.discoveryAddresses(), layout.tls());
                if (probes.stream().anyMatch(PortProbe::isWelcome)) {
                    join();
                } else {
                    probes.stream()
                            .flatMap(probe -> Stream.ofNullable(probe.refusal()))
                            .findFirst()
                            .ifPresent(detail -> refuse(IgniteNodes.tlsRefusal(detail)));
                }
                starting = false;
                if (!closed) {
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | LinkageError e) {
            refuse("Ignite could not start: " + IgniteNodes.root(e) + ".");
        }
    }

    private void join() {
        starting = true;
        try (Ignite joined = IgniteNodes.start(IgniteNodes.driver(layout, scratch))) {
            node = joined;
            refusal = "";
            follow(joined);
        } catch (IgniteException e) {
            refuse(IgniteNodes.explain(e));
        }
    }

    private void refuse(String reason) {
        if (refusal.isEmpty() && !closed) {
            log.accept("The cluster cannot be joined. " + reason);
        }
        refusal = reason;
        starting = false;
    }

    private void follow(Ignite joined) {
        try {
            while (!closed && Ignition.state(joined.name()) == IgniteState.STARTED) {
                members = look(joined);
                starting = false;
                Thread.sleep(LOOK_MILLIS);
            }
        } catch (InterruptedException e) {
            // The flag stays clear, since Ignite could not stop in good order on an interrupted thread.
            closed = true;
        } finally {
            members = List.of();
            node = null;
        }
    }

    private static List<WorkerAddress> look(Ignite joined) {
        try {
            ClusterNode own = joined.cluster().localNode();
            return joined.cluster().forServers().nodes().stream()
                    .sorted(Comparator.comparingLong(ClusterNode::order))
                    .map(worker -> new WorkerAddress(
                            worker.id(),
                            IgniteNodes.nameOf(worker),
                            worker.attribute(NodeAttributes.THREADS) instanceof String count
                                    ? Integer.parseInt(count)
                                    : 0,
                            NodeAttributes.mismatch(worker, own)))
                    .toList();
        } catch (IgniteClientDisconnectedException | IllegalStateException away) {
            return List.of();
        }
    }

    @Override
    public List<WorkerAddress> members() {
        return members;
    }

    @Override
    public boolean isStarting() {
        return starting;
    }

    @Override
    public String trouble() {
        return refusal.isEmpty() ? "None answers on " + layout + "." : refusal;
    }

    @Override
    public CompletableFuture<byte[]> call(WorkerAddress member, byte[] request, boolean prompt) {
        CompletableFuture<byte[]> reply = new CompletableFuture<>();
        if (prompt) {
            send(member, request, PROMPT_LIMIT, reply, 0);
        } else {
            later(() -> send(member, request, OTHER_LIMIT, reply, NOT_READY_TRIES), reply);
        }
        return reply;
    }

    private void later(Runnable sending, CompletableFuture<byte[]> reply) {
        try {
            callers.execute(sending);
        } catch (RejectedExecutionException e) {
            fail(reply, e);
        }
    }

    /** Ignite's own failover is off, since no other worker has the session. The driver sends one the data and the tasks. */
    private void send(WorkerAddress member, byte[] request, int limit, CompletableFuture<byte[]> reply, int tries) {
        Ignite joined = node;
        try {
            if (joined == null) {
                throw new ClusterTopologyException("The driver is not in the cluster");
            }
            joined.compute(joined.cluster().forNodeId(member.id()))
                    .withNoFailover()
                    .withTimeout(limit * layout.lostAfter().toMillis())
                    .callAsync(new RemoteCall(joined.cluster().localNode().id(), request))
                    .listen(answer -> {
                        try {
                            if (answer.get().length > 0) {
                                reply.complete(answer.get());
                            } else if (tries > 0) {
                                CompletableFuture.delayedExecutor(LOOK_MILLIS, TimeUnit.MILLISECONDS)
                                        .execute(() ->
                                                later(() -> send(member, request, limit, reply, tries - 1), reply));
                            } else {
                                reply.completeExceptionally(new IOException("it is still starting"));
                            }
                        } catch (RuntimeException e) {
                            fail(reply, e);
                        }
                    });
        } catch (RuntimeException e) {
            fail(reply, e);
        }
    }

    private static void fail(CompletableFuture<byte[]> reply, RuntimeException failure) {
        String reason;
        if (failure instanceof ClusterTopologyException || failure instanceof IgniteClientDisconnectedException) {
            reason = WorkerTransport.LEFT;
        } else if (failure instanceof ComputeTaskTimeoutException) {
            reason = "it did not answer";
        } else {
            reason = "it could not be reached (" + IgniteNodes.gist(failure) + ")";
        }
        reply.completeExceptionally(new IOException(reason, failure));
    }

    @Override
    public void close() {
        // Ignite would wait for its farewell to be answered by workers that are gone.
        boolean alone = node != null && members.isEmpty();
        closed = true;
        callers.shutdown();
        keeper.interrupt();
        try {
            keeper.join(alone ? RETRY_MILLIS : STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
