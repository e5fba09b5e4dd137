package io.headrace.hydraulics.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    private static SampleStatistics even(int count, boolean inSeries) {
        return new SampleStatistics(DoubleStream.generate(() -> 1).limit(count).toArray(), inSeries);
    }

    /** The numbers 0 to n - 1 have the variance n (n + 1) / 12. The quantiles are from printed tables. */
    @ParameterizedTest
    @CsvSource({"3, 4.3027", "4, 3.1824", "11, 2.2281", "30, 2.0452", "1001, 1.9623"})
    void theMarginIsStudents(int count, double quantile) {
        assertThat(even(count, false).margin(path -> path) / Math.sqrt((count + 1) / 12.0))
                .isCloseTo(quantile, within(1e-4));
    }

    @Test
    void quantilesFollowTheWeights() {
        double[] values = {30, 10, 20, 5};
        assertThat(new SampleStatistics(new double[] {1, 6, 3, 0}, false)
                        .quantiles(path -> values[path], 0.05, 0.6, 0.61, 0.95))
                .containsExactly(10, 10, 20, 30);
    }

    @Test
    void batchesKeepTheIntervalHonestWhenYearsDependOnEachOther() {
        Random random = new Random(1);
        SampleStatistics inSeries = even(400, true);
        SampleStatistics independent = even(400, false);
        int[] covered = new int[2];
        for (int trial = 0; trial < 1000; trial++) {
            double[] years = DoubleStream.iterate(
                            random.nextGaussian(), last -> 0.6 * last + 0.8 * random.nextGaussian())
                    .limit(400)
                    .toArray();
            double error = Math.abs(inSeries.mean(year -> years[year]));
            covered[0] += error < inSeries.margin(year -> years[year]) ? 1 : 0;
            covered[1] += error < independent.margin(year -> years[year]) ? 1 : 0;
        }
        assertThat(covered[0]).isBetween(915, 970);
        assertThat(covered[1]).isLessThan(750);
    }
}
