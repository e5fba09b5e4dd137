package io.headrace.sddp.training;

import io.headrace.sddp.sampling.SamplingScheme;
import io.headrace.sddp.selection.CutSelection;
import io.headrace.sddp.stopping.StoppingRule;
import java.util.List;

/**
 * How a model is trained.
 *
 * @param paths forward passes in an iteration
 * @param laps how often a pass goes through the stages
 * @param explore the share of passes that start from random volumes
 */
public record TrainingOptions(
        SamplingScheme sampling,
        CutSelection selection,
        int seed,
        int paths,
        int laps,
        double explore,
        List<StoppingRule> rules) {}
