package io.headrace.cluster.driver;

import io.headrace.api.cluster.WorkerInfo;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What each worker has done, by its name. Thread-safe. */
final class WorkerStatistics {
    private final Map<String, WorkerInfo> workers = new TreeMap<>();
    private final @Nullable WorkerStatistics whole;

    /** One call and its reply. */
    record Totals(long tasks, long replayed, long busyNanos, long overheadNanos, long bytesSent, long bytesReceived) {}

    /** Takes the ledger that is to get every entry too. */
    WorkerStatistics(@Nullable WorkerStatistics whole) {
        this.whole = whole;
    }

    synchronized List<WorkerInfo> workers() {
        return List.copyOf(workers.values());
    }

    synchronized WorkerInfo of(WorkerTransport.WorkerAddress member) {
        return workers.getOrDefault(
                member.name(),
                new WorkerInfo(member.name(), member.threads(), WorkerInfo.State.READY, "", 0, 0, 0, 0, 0, 0, 0));
    }

    /** Whether that is news. */
    synchronized boolean mark(WorkerTransport.WorkerAddress member, WorkerInfo.State state, String reason) {
        if (whole != null) {
            whole.mark(member, state, reason);
        }
        WorkerInfo now = with(of(member), member.threads(), state, reason);
        return !now.equals(workers.put(member.name(), now));
    }

    static WorkerInfo with(WorkerInfo old, int threads, WorkerInfo.State state, String reason) {
        return new WorkerInfo(
                old.name(),
                threads,
                state,
                reason,
                old.tasks(),
                old.replayed(),
                old.calls(),
                old.busySeconds(),
                old.overheadSeconds(),
                old.bytesSent(),
                old.bytesReceived());
    }

    synchronized void add(WorkerTransport.WorkerAddress member, Totals call) {
        if (whole != null) {
            whole.add(member, call);
        }
        WorkerInfo old = of(member);
        workers.put(
                member.name(),
                new WorkerInfo(
                        old.name(),
                        old.threads(),
                        old.state(),
                        old.reason(),
                        old.tasks() + call.tasks,
                        old.replayed() + call.replayed,
                        old.calls() + 1,
                        old.busySeconds() + call.busyNanos / 1e9,
                        old.overheadSeconds() + call.overheadNanos / 1e9,
                        old.bytesSent() + call.bytesSent,
                        old.bytesReceived() + call.bytesReceived));
    }
}
