package io.headrace.scenario.rnn;

import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.step.RunContext;
import io.headrace.scenario.draw.StepNoise;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Trains a network by Adam, and keeps the weights that did best on the held-out windows. Not thread-safe. */
final class AdamTrainer {
    private static final int PERIODS_PER_BATCH = 384;
    private static final int CHECK_EVERY = 50;
    private static final int PATIENCE = 12;
    private static final int PERIODS_PER_CHECK = 4000;
    private static final double RATE = 4e-3;
    private static final double MOMENTUM = 0.9;
    private static final double SCALE_MEMORY = 0.999;

    /** The weights that are judged and kept are a running mean, which evens out the noise of single batches. */
    private static final double AVERAGING = 0.98;

    private final RecurrentNetwork network;
    private final TrainingWindows windows;
    private final StepNoise noise;
    private final double[] weights;
    private final double[] averaged;
    private final double[] momentum;
    private final double[] scale;

    /** The held-out score after some iterations. */
    record ValidationScore(int iteration, double score) {}

    /** The best weights, and every check on the way. */
    record TrainedWeights(double[] weights, ValidationScore best, List<ValidationScore> checks) {}

    AdamTrainer(RecurrentNetwork network, TrainingWindows windows, double[] start, StepNoise noise) {
        this.network = network;
        this.windows = windows;
        this.noise = noise;
        weights = start.clone();
        averaged = start.clone();
        momentum = new double[start.length];
        scale = new double[start.length];
    }

    TrainedWeights train(int iterations, RunContext context) {
        ValidationScore best = new ValidationScore(0, heldOutScore());
        double[] bestWeights = averaged.clone();
        List<ValidationScore> checks = new ArrayList<>(List.of(best));
        for (int iteration = 1;
                iteration <= iterations
                        && iteration - best.iteration <= PATIENCE * CHECK_EVERY
                        && !context.cancellation().isRequested();
                iteration++) {
            descend(gradient(noise.forPath(1, iteration)), iteration, RATE * (1 - 0.9 * iteration / iterations));
            if (iteration % CHECK_EVERY == 0 || iteration == iterations) {
                ValidationScore check = new ValidationScore(iteration, heldOutScore());
                if (!Double.isFinite(check.score)) {
                    throw new StepFailedException("The training diverged in iteration " + iteration
                            + ". Try another seed, or fewer hidden units.");
                }
                checks.add(check);
                if (check.score < best.score) {
                    best = check;
                    bestWeights = averaged.clone();
                }
                if (checks.size() % PATIENCE == 0) {
                    context.progress("iteration " + iteration + ", held-out score " + Numbers.brief(check.score));
                }
            }
        }
        return new TrainedWeights(bestWeights, best, checks);
    }

    private double[] gradient(SplittableRandom random) {
        double[] gradient = new double[weights.length];
        GradientTape tape = new GradientTape(weights, gradient);
        for (int periods = 0; periods < PERIODS_PER_BATCH; periods += windows.length()) {
            network.loss(tape, windows.draw(random), random);
            tape.goBack();
        }
        return gradient;
    }

    private void descend(double[] gradient, int iteration, double rate) {
        double step = rate * Math.sqrt(1 - Math.pow(SCALE_MEMORY, iteration)) / (1 - Math.pow(MOMENTUM, iteration));
        for (int i = 0; i < weights.length; i++) {
            momentum[i] = MOMENTUM * momentum[i] + (1 - MOMENTUM) * gradient[i];
            scale[i] = SCALE_MEMORY * scale[i] + (1 - SCALE_MEMORY) * gradient[i] * gradient[i];
            weights[i] -= step * momentum[i] / (Math.sqrt(scale[i]) + 1e-8);
            averaged[i] = AVERAGING * averaged[i] + (1 - AVERAGING) * weights[i];
        }
    }

    /** Every check has the same noise, so that only the weights differ between them. */
    private double heldOutScore() {
        GradientTape tape = new GradientTape(averaged, new double[0]);
        SplittableRandom random = noise.forPath(2, 0);
        List<RecurrentNetwork.Window> heldOut = windows.heldOut();
        int count = heldOut.size() * (PERIODS_PER_CHECK / (heldOut.size() * windows.length()) + 1);
        return IntStream.range(0, count)
                        .mapToDouble(i -> network.loss(tape, heldOut.get(i % heldOut.size()), random))
                        .sum()
                / count;
    }
}
