package io.headrace.sddp.cuts;

import io.headrace.api.model.Series;
import io.headrace.api.task.SharedList;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The future of the states that have the same successors.
 *
 * @param cuts on the future as a whole
 * @param weights for each of the edge's parts, or none where the future is taken from {@code cuts}
 */
public record Outlook(Pool cuts, List<Wall> walls, Series weights) implements Serializable {
    public Outlook {
        walls = SharedList.copyOf(walls);
    }

    public Outlook with(Pool others) {
        return new Outlook(others, walls, weights);
    }

    /** With a wall, unless those that it has keep the trial state out as well. */
    public Outlook with(Wall wall, double[] trial, Box box) {
        double margin = wall.margin().at(trial);
        if (walls.stream().anyMatch(old -> !Pool.isBelow(margin, old.margin().at(trial), 1e-9))) {
            return this;
        }
        return new Outlook(
                cuts,
                Stream.concat(walls.stream().filter(old -> !box.covers(wall.margin(), old.margin())), Stream.of(wall))
                        .toList(),
                weights);
    }
}
