package io.headrace.sddp.sampling;

import io.headrace.sddp.model.Model;

/** Independent paths, each as likely as the model says. */
public record RandomSampling() implements Sampling {
    @Override
    public int[] path(Model model, int length, long seed, long draw) {
        return Draws.walk(
                model, length, position -> Draws.of(seed, draw, position).nextDouble());
    }
}
