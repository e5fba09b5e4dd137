package io.headrace.cluster.driver;

import io.headrace.cluster.wire.MessageCodec;
import io.headrace.cluster.wire.SentParts;
import io.headrace.cluster.wire.TaskOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The driver's end of a session: one Work on one worker. */
final class DriverSession {
    final WorkerTransport.WorkerAddress member;
    final long session;
    final List<TaskOrder> outbox = new ArrayList<>();
    final List<RemoteThread> lanes;
    final SentParts parts;

    SessionPhase phase = SessionPhase.ASKING;
    /** Whether a request is under way. */
    boolean calling;
    /** How much of the list of bundles the worker has been told. */
    int bundlesTold;

    enum SessionPhase {
        /** Whether it has the bundles, before the Work is sent. */
        ASKING,
        OPENING,
        READY
    }

    DriverSession(WorkerTransport.WorkerAddress member, long session, MessageCodec codec) {
        this.member = member;
        this.session = session;
        lanes = IntStream.range(0, member.threads())
                .mapToObj(index -> new RemoteThread(index, outbox))
                .toList();
        parts = new SentParts(codec);
    }

    boolean isBusy() {
        return lanes.stream().anyMatch(lane -> lane.unanswered() > 0);
    }
}
