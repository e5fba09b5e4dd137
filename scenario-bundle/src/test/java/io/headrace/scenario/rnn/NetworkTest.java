package io.headrace.scenario.rnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NetworkTest {
    @Test
    void everyWeightsGradientMatchesCentralDifferences() {
        Random random = new Random(1);
        RecurrentNetwork network = new RecurrentNetwork(2, 3);
        double[] weights = random.doubles(network.weightCount(), -0.7, 0.7).toArray();
        RecurrentNetwork.Window window = new RecurrentNetwork.Window(
                Stream.generate(() -> random.doubles(2, -1, 1).toArray())
                        .limit(6)
                        .toArray(double[][]::new),
                Stream.generate(() -> random.doubles(RecurrentNetwork.SEASON_INPUTS, -1, 1)
                                .toArray())
                        .limit(6)
                        .toArray(double[][]::new));
        double[] gradient = new double[weights.length];
        GradientTape tape = new GradientTape(weights, gradient);
        network.loss(tape, window, new SplittableRandom(2));
        tape.goBack();

        for (int i = 0; i < weights.length; i++) {
            double slope = 0;
            for (int side : new int[] {-1, 1}) {
                double[] nudged = weights.clone();
                nudged[i] += side * 1e-6;
                slope += side
                        * network.loss(new GradientTape(nudged, new double[0]), window, new SplittableRandom(2))
                        / 2e-6;
            }
            assertThat(gradient[i]).as("weight %s", i).isNotZero().isCloseTo(slope, within(1e-8));
        }
    }
}
