package io.headrace.scenario.model;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.StoredModelKeys;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** Standard normal draws that are correlated between series. */
public final class CorrelatedNoise {
    public static final Parameter<List<Series>> STORED =
            StoredModelKeys.rows("correlations", Range.between(-1, 1), "The correlations between the series' noise.");

    private static final int LEAST_OVERLAP = 20;

    private final List<Series> correlations;
    private final double[][] factor;

    private CorrelatedNoise(List<Series> correlations) {
        this.correlations = correlations;
        factor = factorOf(correlations);
    }

    /** Each pair of series is compared over the periods that both have. */
    public static CorrelatedNoise fit(List<ObservedSeries> residuals, TrainingData training) {
        double[][] matrix = new double[residuals.size()][residuals.size()];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                ObservedSeries first = residuals.get(i);
                ObservedSeries second = residuals.get(j);
                int[] shared = first.known().filter(second::has).toArray();
                if (shared.length < LEAST_OVERLAP) {
                    training.notes()
                            .accept("The histories of '%s' and '%s' hardly overlap, so they are taken as uncorrelated."
                                    .formatted(
                                            training.variables().get(j),
                                            training.variables().get(i)));
                    continue;
                }
                double found = new PearsonsCorrelation()
                        .correlation(
                                Arrays.stream(shared).mapToDouble(first::at).toArray(),
                                Arrays.stream(shared).mapToDouble(second::at).toArray());
                matrix[i][j] = Double.isNaN(found) ? 0 : Math.max(-1, Math.min(1, found));
                matrix[j][i] = matrix[i][j];
            }
        }
        return new CorrelatedNoise(Arrays.stream(matrix).map(Series::of).toList());
    }

    /** From a map that holds {@link #STORED}. */
    public static CorrelatedNoise read(Parameters holder, int size) {
        List<Series> rows = StoredModelKeys.each(holder, STORED, size);
        StoredModelKeys.require(rows.stream().allMatch(row -> row.size() == size), holder, STORED);
        StoredModelKeys.require(
                IntStream.range(0, size)
                        .allMatch(i -> rows.get(i).at(i) == 1
                                && IntStream.range(0, i)
                                        .allMatch(j ->
                                                rows.get(i).at(j) == rows.get(j).at(i))),
                holder,
                STORED);
        return new CorrelatedNoise(rows);
    }

    /** Doubled series, and pairs from different years, give no proper matrix. It is then shrunk until it is one. */
    private static double[][] factorOf(List<Series> correlations) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(
                correlations.stream().map(Series::toArray).toArray(double[][]::new));
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(correlations.size());
        for (double shrink = 0; ; shrink = Math.min(1, Math.max(1e-9, 2 * shrink))) {
            try {
                return new CholeskyDecomposition(
                                matrix.scalarMultiply(1 - shrink).add(identity.scalarMultiply(shrink)))
                        .getL()
                        .getData();
            } catch (MathIllegalArgumentException e) {
                if (shrink == 1) {
                    throw e;
                }
            }
        }
    }

    public List<Series> correlations() {
        return correlations;
    }

    /** The lower-triangular factor of the correlations among some of the series. */
    public double[][] factorAmong(int[] series) {
        return series.length == 0
                ? new double[0][]
                : factorOf(Arrays.stream(series)
                        .mapToObj(i -> Series.generate(
                                series.length, j -> correlations.get(i).at(series[j])))
                        .toList());
    }

    /** Overwrites an array with a draw for each series. */
    public void draw(SplittableRandom random, double[] noise) {
        Arrays.setAll(noise, i -> random.nextGaussian());
        for (int i = noise.length - 1; i >= 0; i--) {
            double sum = 0;
            for (int j = 0; j <= i; j++) {
                sum += factor[i][j] * noise[j];
            }
            noise[i] = sum;
        }
    }
}
