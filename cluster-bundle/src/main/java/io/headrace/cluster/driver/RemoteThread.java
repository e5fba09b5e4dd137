package io.headrace.cluster.driver;

import io.headrace.cluster.wire.TaskOrder;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One thread of one worker, as the driver knows it. */
final class RemoteThread {
    /** Placed here, and not yet sent. */
    final Deque<TaskGroup> waiting = new ArrayDeque<>();
    /** Sent, and not yet done, in the order in which they will be. */
    final Deque<TaskGroup> sent = new ArrayDeque<>();
    /** The keys of other lanes that it is catching up on, to take them over. */
    final List<Long> learning = new ArrayList<>();

    private final int index;
    private final List<TaskOrder> outbox;
    /** For each key, how many of its tasks have been sent here. */
    private final Map<Long, Integer> seen = new HashMap<>();

    private int unanswered;

    /** Takes where the orders for its worker gather. */
    RemoteThread(int index, List<TaskOrder> outbox) {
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
                .forEach(input -> order(TaskOrder.REPLAY, input));
        seen.put(key, history.size());
    }

    /** Sends a task group after what the lane has missed of its key. */
    void sendAfter(List<Serializable> history, TaskGroup taskGroup) {
        replay(taskGroup.key(), history);
        seen.put(taskGroup.key(), history.size() + taskGroup.open().size());
        send(taskGroup);
    }

    void send(TaskGroup taskGroup) {
        sent.add(taskGroup);
        taskGroup.open().forEach(task -> order(task.ticket(), task.input()));
    }

    private void order(int ticket, Serializable input) {
        outbox.add(new TaskOrder(ticket, index, input));
        unanswered++;
    }

    void answered() {
        unanswered--;
    }
}
