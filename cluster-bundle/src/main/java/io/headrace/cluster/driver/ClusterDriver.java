package io.headrace.cluster.driver;

import io.headrace.api.cluster.Driver;
import io.headrace.api.cluster.WorkerInfo;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Hands out jobs' tasks over a link, which it closes with itself. */
public final class ClusterDriver implements Driver {
    private final WorkerTransport link;
    private final Duration patience;
    private final WorkerStatistics ledger = new WorkerStatistics(null);
    private final AtomicLong numbers = new AtomicLong();

    /** Takes how long a run waits with no worker. */
    public ClusterDriver(WorkerTransport link, Duration patience) {
        this.link = link;
        this.patience = patience;
    }

    @Override
    public Job begin() {
        return new ClusterJob(link, patience, ledger, numbers);
    }

    @Override
    public synchronized List<WorkerInfo> workers() {
        List<WorkerTransport.WorkerAddress> present = link.members();
        for (WorkerTransport.WorkerAddress member : present) {
            WorkerInfo known = ledger.of(member);
            if (!member.mismatch().isEmpty()) {
                ledger.mark(member, WorkerInfo.State.REFUSED, member.mismatch());
            } else if (known.state() != WorkerInfo.State.REFUSED) {
                ledger.mark(member, WorkerInfo.State.READY, "");
            }
        }
        return ledger.workers().stream()
                .map(worker -> present.stream().anyMatch(member -> member.name().equals(worker.name()))
                        ? worker
                        : WorkerStatistics.with(worker, worker.threads(), WorkerInfo.State.LOST, WorkerTransport.LEFT))
                .toList();
    }

    @Override
    public void close() {
        link.close();
    }
}
