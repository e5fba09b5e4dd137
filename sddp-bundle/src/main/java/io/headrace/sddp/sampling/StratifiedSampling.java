package io.headrace.sddp.sampling;

import io.headrace.sddp.model.SddpModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Each path is as likely as the model says, but a run of as many paths as a stage has branches spreads evenly over them, as in
 * a Latin hypercube. So no outcome is left out for long by chance.
 */
public record StratifiedSampling() implements SamplingScheme {
    @Override
    public int[] path(SddpModel model, int length, long seed, long draw) {
        return RandomDraws.walk(model, length, position -> {
            int strata = model.periodAt(position).branches().size();
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, strata).boxed().toList());
            Collections.shuffle(
                    order,
                    new Random(
                            RandomDraws.of(seed, -1 - draw / strata, position).nextLong()));
            return (order.get((int) (draw % strata))
                            + RandomDraws.of(seed, draw, position).nextDouble())
                    / strata;
        });
    }
}
