package io.headrace.cluster.driver;

import io.headrace.cluster.wire.Codec;
import io.headrace.cluster.wire.Order;
import io.headrace.cluster.wire.SentParts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The driver's end of a session: one Work on one worker. */
final class Seat {
    final Link.Member member;
    final long session;
    final List<Order> outbox = new ArrayList<>();
    final List<Lane> lanes;
    final SentParts parts;

    Phase phase = Phase.ASKING;
    /** Whether a request is under way. */
    boolean calling;
    /** How much of the list of bundles the worker has been told. */
    int bundlesTold;

    enum Phase {
        /** Whether it has the bundles, before the Work is sent. */
        ASKING,
        OPENING,
        READY
    }

    Seat(Link.Member member, long session, Codec codec) {
        this.member = member;
        this.session = session;
        lanes = IntStream.range(0, member.threads())
                .mapToObj(index -> new Lane(index, outbox))
                .toList();
        parts = new SentParts(codec);
    }

    boolean isBusy() {
        return lanes.stream().anyMatch(lane -> lane.unanswered() > 0);
    }
}
