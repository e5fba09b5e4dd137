package io.headrace.scenario;

import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.WEEKS;
import static io.headrace.scenario.Studies.all;
import static io.headrace.scenario.Studies.spread;
import static io.headrace.scenario.Studies.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.result.StepResult;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.MillerUpdatingRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RnnTest {
    /** No AR(1) can do this: the pull is back from two steps ago, and the noise is three times as large above the mean. */
    @Test
    void learnsASecondLagAndNoiseThatDependsOnTheState(@TempDir Path folder) {
        Random random = new Random(1);
        double[] x = new double[8000];
        for (int i = 2; i < x.length; i++) {
            x[i] = 0.9 * x[i - 1] - 0.5 * x[i - 2] + (x[i - 1] > 0 ? 3 : 1) * random.nextGaussian();
        }
        Studies studies = new Studies(folder);
        studies.history("price.csv", WEEK, x);
        StepResult result =
                studies.run(WEEKS, "rnn, price: '@price.csv', yearly: false, hidden: 8, iterations: 1200, paths: 400");
        assertThat(result.figure("score")).isLessThan(0.92 * result.figure("start_score"));

        double[] drawn = all(tree(result), 0);
        int[] places = IntStream.range(0, drawn.length).filter(i -> i % 52 >= 2).toArray();
        MillerUpdatingRegression regression = new MillerUpdatingRegression(2, false);
        Arrays.stream(places)
                .forEach(i -> regression.addObservation(new double[] {drawn[i - 1], drawn[i - 2]}, drawn[i]));
        assertThat(regression.regress().getParameterEstimates())
                .containsExactly(new double[] {0.9, -0.5}, within(0.06));
        Function<IntPredicate, Double> noise = where -> spread(Arrays.stream(places)
                .filter(where)
                .mapToDouble(i -> drawn[i] - 0.9 * drawn[i - 1] + 0.5 * drawn[i - 2])
                .toArray());
        assertThat(noise.apply(i -> drawn[i - 1] > 1.5)).isCloseTo(3, within(0.4));
        assertThat(noise.apply(i -> drawn[i - 1] < -1.5)).isCloseTo(1, within(0.4));
        assertThat(spread(drawn)).isCloseTo(spread(x), withinPercentage(5));
    }
}
