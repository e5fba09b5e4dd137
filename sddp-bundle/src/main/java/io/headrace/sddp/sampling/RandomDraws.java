package io.headrace.sddp.sampling;

import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.model.StageData;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** What the random samplings share. */
public final class RandomDraws {
    private RandomDraws() {}

    /** Random numbers that depend on the given keys alone. */
    public static SplittableRandom of(long... keys) {
        long hash = 0;
        for (long key : keys) {
            hash = new SplittableRandom(hash + key).nextLong();
        }
        return new SplittableRandom(hash);
    }

    /** Takes, for each position, a number from 0 to 1 that picks among the branches by their probability. */
    static int[] walk(SddpModel model, int length, IntToDoubleFunction fractions) {
        int[] path = new int[length];
        int state = 0;
        for (int position = 0; position < length; position++) {
            StageData period = model.periodAt(position);
            double[] chances = period.chances(model.statesAt(position, state));
            path[position] =
                    MarkovChain.pick(branch -> chances[branch], chances.length, fractions.applyAsDouble(position));
            state = period.branches().get(path[position]).state();
        }
        return path;
    }
}
