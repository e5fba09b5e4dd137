package io.headrace.sddp.sampling;

import io.headrace.sddp.model.SddpModel;

/** Independent paths, each as likely as the model says. */
public record RandomSampling() implements SamplingScheme {
    @Override
    public int[] path(SddpModel model, int length, long seed, long draw) {
        return RandomDraws.walk(
                model, length, position -> RandomDraws.of(seed, draw, position).nextDouble());
    }
}
