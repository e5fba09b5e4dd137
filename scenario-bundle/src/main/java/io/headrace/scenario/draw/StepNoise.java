package io.headrace.scenario.draw;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.scenario.Variable;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The random numbers of one step. Each path of each stream has numbers of its own, whatever else is drawn.
 *
 * @param key the seed, mixed with what the numbers are for
 */
public record StepNoise(long key) {
    public static final Parameter<Integer> SEED = Parameter.whole(
                    "seed", Range.ANY, "Another seed gives other random draws.")
            .withDefault(1);

    /** The variables go into the key, so that a price step and an inflow step with one seed are still independent. */
    public static StepNoise of(Parameters parameters, List<Variable> variables) {
        return new StepNoise(parameters.get(SEED)).forPurpose(variables.toString());
    }

    public StepNoise forPurpose(String purpose) {
        return new StepNoise(purpose.chars().asLongStream().reduce(key, StepNoise::mix));
    }

    public SplittableRandom forPath(long stream, int path) {
        return new SplittableRandom(mix(mix(key, stream), path));
    }

    private static long mix(long key, long more) {
        return new SplittableRandom(new SplittableRandom(key).nextLong() + more).nextLong();
    }
}
