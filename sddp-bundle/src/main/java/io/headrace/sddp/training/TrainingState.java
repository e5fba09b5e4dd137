package io.headrace.sddp.training;

import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.stopping.TrainingIteration;
import java.util.List;

/** A training between two iterations. The next one depends on nothing else. */
public record TrainingState(List<StageValueFunctions> edges, TrialVolumes trials, List<TrainingIteration> log) {
    public TrainingState {
        edges = List.copyOf(edges);
        log = List.copyOf(log);
    }
}
