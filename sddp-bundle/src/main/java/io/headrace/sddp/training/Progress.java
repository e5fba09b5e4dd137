package io.headrace.sddp.training;

import io.headrace.sddp.cuts.Edge;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.stopping.Iteration;
import java.util.List;

/** A training between two iterations. The next one depends on nothing else. */
public record Progress(List<Edge> edges, TrialVolumes trials, List<Iteration> log) {
    public Progress {
        edges = List.copyOf(edges);
        log = List.copyOf(log);
    }
}
