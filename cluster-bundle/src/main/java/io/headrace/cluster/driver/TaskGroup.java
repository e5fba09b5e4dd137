package io.headrace.cluster.driver;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;

/** The tasks of one run that have one key, and so go to one lane. */
final class TaskGroup {
    private final long key;
    private final Deque<Ticket> open = new ArrayDeque<>();
    private int losses;

    /** An input with its place in the run. */
    record Ticket(int ticket, Serializable input) {}

    TaskGroup(long key) {
        this.key = key;
    }

    long key() {
        return key;
    }

    /** Those that are not done, in order. */
    Deque<Ticket> open() {
        return open;
    }

    /** Counts a worker that was lost while it had the task group, and gives the count. */
    int lose() {
        return ++losses;
    }
}
