package io.headrace.cluster.driver;

import io.headrace.cluster.wire.Order;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One thread of one worker, as the driver knows it. */
final class Lane {
    /** Placed here, and not yet sent. */
    final Deque<Piece> waiting = new ArrayDeque<>();
    /** Sent, and not yet done, in the order in which they will be. */
    final Deque<Piece> sent = new ArrayDeque<>();
    /** The keys of other lanes that it is catching up on, to take them over. */
    final List<Long> learning = new ArrayList<>();

    private final int index;
    private final List<Order> outbox;
    /** For each key, how many of its tasks have been sent here. */
    private final Map<Long, Integer> seen = new HashMap<>();

    private int unanswered;

    /** Takes where the orders for its worker gather. */
    Lane(int index, List<Order> outbox) {
        this.index = index;
        this.outbox = outbox;
    }

    int unanswered() {
        return unanswered;
    }

    /** How many of a key's earlier tasks it has not been sent. */
    int lag(long key, List<Serializable> history) {
        return history.size() - seen.getOrDefault(key, 0);
    }

    void replay(long key, List<Serializable> history) {
        history.subList(history.size() - lag(key, history), history.size())
                .forEach(input -> order(Order.REPLAY, input));
        seen.put(key, history.size());
    }

    /** Sends a piece after what the lane has missed of its key. */
    void sendAfter(List<Serializable> history, Piece piece) {
        replay(piece.key(), history);
        seen.put(piece.key(), history.size() + piece.open().size());
        send(piece);
    }

    void send(Piece piece) {
        sent.add(piece);
        piece.open().forEach(task -> order(task.ticket(), task.input()));
    }

    private void order(int ticket, Serializable input) {
        outbox.add(new Order(ticket, index, input));
        unanswered++;
    }

    void answered() {
        unanswered--;
    }
}
