package io.headrace.cluster.driver;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives each task group a lane. A key keeps its lane, so that models stay warm. Where a worker remembers its keys, a lane that
 * takes one over first repeats the key's earlier tasks, which leaves it exactly as the first lane was.
 */
final class TaskPlacement {
    /** A lane is sent about so much at a time, and the rest stays free to go to one that runs dry. */
    private static final double SECONDS_AHEAD = 0.5;
    /** A new lane takes keys over once it has at most so many earlier tasks of each to repeat. */
    private static final int MOST_LAG = 3;

    private final boolean stateless;
    private final Map<Long, RemoteThread> homes = new HashMap<>();
    private final Map<Long, List<Serializable>> histories = new HashMap<>();
    private long timed;
    private double seconds;

    TaskPlacement(boolean stateless) {
        this.stateless = stateless;
    }

    void place(Collection<TaskGroup> taskGroups, List<RemoteThread> lanes) {
        int share = stateless ? (taskGroups.size() + lanes.size() - 1) / lanes.size() : Integer.MAX_VALUE;
        List<TaskGroup> homeless = new ArrayList<>();
        for (TaskGroup taskGroup : taskGroups) {
            RemoteThread home = homes.get(taskGroup.key());
            if (home != null && home.waiting.size() < share) {
                home.waiting.add(taskGroup);
            } else {
                homeless.add(taskGroup);
            }
        }
        for (TaskGroup taskGroup : homeless) {
            RemoteThread lane = lanes.stream()
                    .filter(heir -> heir.learning.contains(taskGroup.key()))
                    .findFirst()
                    .orElseGet(() -> Collections.min(lanes, Comparator.comparingInt(TaskPlacement::load)));
            lane.learning.remove(Long.valueOf(taskGroup.key()));
            lane.waiting.add(taskGroup);
            homes.put(taskGroup.key(), lane);
        }
    }

    private static int load(RemoteThread lane) {
        return lane.waiting.size() + lane.sent.size() + lane.learning.size();
    }

    /**
     * At the start of a run, lets lanes without work catch up on a share of the others' keys. They do so beside the run,
     * so that a worker that joins late holds nothing up.
     */
    void replayHistory(List<RemoteThread> lanes) {
        if (stateless) {
            return;
        }
        int share = lanes.stream().mapToInt(lane -> lane.waiting.size()).sum() / lanes.size();
        lanes.stream().filter(lane -> !lane.waiting.isEmpty()).forEach(lane -> lane.learning.clear());
        for (RemoteThread pupil : lanes) {
            if (pupil.waiting.isEmpty()) {
                if (pupil.learning.isEmpty()) {
                    choose(pupil, Math.max(1, share), lanes);
                }
                catchUp(pupil);
            }
        }
    }

    private void choose(RemoteThread pupil, int count, List<RemoteThread> lanes) {
        Set<Long> promised = new HashSet<>();
        lanes.forEach(lane -> promised.addAll(lane.learning));
        while (pupil.learning.size() < count) {
            List<Long> most = lanes.stream()
                    .map(lane -> lane.waiting.stream()
                            .map(TaskGroup::key)
                            .filter(key -> !promised.contains(key))
                            .toList())
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow();
            if (most.size() <= pupil.learning.size() + 1) {
                return;
            }
            pupil.learning.add(most.get(most.size() - 1));
            promised.add(most.get(most.size() - 1));
        }
    }

    private void catchUp(RemoteThread pupil) {
        int behind = pupil.unanswered()
                + pupil.learning.stream()
                        .mapToInt(key -> pupil.lag(key, history(key)))
                        .sum();
        if (behind > MOST_LAG * pupil.learning.size()) {
            pupil.learning.forEach(key -> pupil.replay(key, history(key)));
            return;
        }
        for (long key : pupil.learning) {
            RemoteThread old = homes.put(key, pupil);
            if (old != null) {
                old.waiting.stream().filter(taskGroup -> taskGroup.key() == key).forEach(pupil.waiting::add);
                old.waiting.removeIf(taskGroup -> taskGroup.key() == key);
            }
        }
        pupil.learning.clear();
    }

    /** Sends a lane what is due of its own task groups. */
    void feed(RemoteThread lane) {
        double ahead = timed == 0 ? 1 : SECONDS_AHEAD * timed / seconds;
        while (!lane.waiting.isEmpty() && (!stateless || lane.unanswered() < ahead)) {
            TaskGroup taskGroup = lane.waiting.remove();
            if (stateless) {
                lane.send(taskGroup);
            } else {
                lane.sendAfter(history(taskGroup.key()), taskGroup);
            }
        }
    }

    /** Gives a lane that has run dry half of the longest queue. */
    void rebalance(RemoteThread idle, List<RemoteThread> lanes) {
        if (stateless && idle.unanswered() == 0) {
            RemoteThread busiest = Collections.max(lanes, Comparator.comparingInt(lane -> lane.waiting.size()));
            for (int count = (busiest.waiting.size() + 1) / 2; count > 0; count--) {
                TaskGroup taskGroup = busiest.waiting.removeLast();
                idle.waiting.addFirst(taskGroup);
                homes.put(taskGroup.key(), idle);
            }
            feed(idle);
        }
    }

    void done(long key, Serializable input, long nanos) {
        timed++;
        seconds += nanos / 1e9;
        if (!stateless) {
            histories.computeIfAbsent(key, absent -> new ArrayList<>()).add(input);
        }
    }

    void forget(List<RemoteThread> lost) {
        homes.values().removeAll(Set.copyOf(lost));
    }

    private List<Serializable> history(long key) {
        return histories.getOrDefault(key, List.of());
    }
}
