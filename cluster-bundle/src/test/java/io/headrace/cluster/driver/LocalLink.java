package io.headrace.cluster.driver;

import io.headrace.cluster.worker.JobBundles;
import io.headrace.cluster.worker.RequestHandler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Real hosts in this process, with nothing but bytes between them and the driver. */
final class LocalLink implements WorkerTransport {
    final List<String> said = new CopyOnWriteArrayList<>();

    private final UUID driver = UUID.randomUUID();
    private final List<WorkerAddress> members = new CopyOnWriteArrayList<>();
    private final Map<WorkerAddress, RequestHandler> hosts = new ConcurrentHashMap<>();
    private final ExecutorService calls = Executors.newCachedThreadPool();

    WorkerAddress join(String name, int threads) {
        return join(name, threads, "");
    }

    WorkerAddress join(String name, int threads, String mismatch) {
        WorkerAddress member = new WorkerAddress(UUID.randomUUID(), name, threads, mismatch);
        hosts.put(
                member,
                new RequestHandler(
                        threads, () -> new JobBundles(null, null), id -> members.contains(member), said::add));
        members.add(member);
        return member;
    }

    void lose(WorkerAddress member) {
        members.remove(member);
        hosts.get(member).dropOrphans();
    }

    @Override
    public List<WorkerAddress> members() {
        return List.copyOf(members);
    }

    @Override
    public boolean isStarting() {
        return false;
    }

    @Override
    public String trouble() {
        return "None answers.";
    }

    @Override
    public CompletableFuture<byte[]> call(WorkerAddress member, byte[] request, boolean prompt) {
        CompletableFuture<byte[]> reply = new CompletableFuture<>();
        calls.execute(() -> {
            byte[] answer = hosts.get(member).answer(driver, request);
            if (members.contains(member)) {
                reply.complete(answer);
            } else {
                reply.completeExceptionally(new IOException(LEFT));
            }
        });
        return reply;
    }

    @Override
    public void close() {
        members().forEach(this::lose);
        calls.shutdown();
    }
}
