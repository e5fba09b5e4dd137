package io.headrace.sddp.training;

import io.headrace.sddp.cuts.Edge;
import io.headrace.sddp.stopping.Iteration;
import java.util.List;

/** A training between two iterations. The next one depends on nothing else. */
public record Progress(List<Edge> edges, List<Iteration> log) {
    public Progress {
        edges = List.copyOf(edges);
        log = List.copyOf(log);
    }
}
