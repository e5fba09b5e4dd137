package io.headrace.cluster.driver;

import io.headrace.cluster.worker.Borrowed;
import io.headrace.cluster.worker.Host;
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
final class LocalLink implements Link {
    final List<String> said = new CopyOnWriteArrayList<>();

    private final UUID driver = UUID.randomUUID();
    private final List<Member> members = new CopyOnWriteArrayList<>();
    private final Map<Member, Host> hosts = new ConcurrentHashMap<>();
    private final ExecutorService calls = Executors.newCachedThreadPool();

    Member join(String name, int threads) {
        return join(name, threads, "");
    }

    Member join(String name, int threads, String mismatch) {
        Member member = new Member(UUID.randomUUID(), name, threads, mismatch);
        hosts.put(member, new Host(threads, () -> new Borrowed(null, null), id -> members.contains(member), said::add));
        members.add(member);
        return member;
    }

    void lose(Member member) {
        members.remove(member);
        hosts.get(member).dropOrphans();
    }

    @Override
    public List<Member> members() {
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
    public CompletableFuture<byte[]> call(Member member, byte[] request, boolean prompt) {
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
