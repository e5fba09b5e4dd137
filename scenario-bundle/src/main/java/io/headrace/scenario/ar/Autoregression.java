package io.headrace.scenario.ar;

import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.model.TrainingData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.MillerUpdatingRegression;

/**
 * AR(p) in standard units, with coefficients of its own for each of some equal seasons of the year.
 *
 * @param coefficients for each season, from lag 1
 * @param noise each season's standard deviation of what the past does not explain
 */
public record Autoregression(List<Series> coefficients, Series noise) {
    public static final Parameter<Integer> ORDER =
            Parameter.whole("order", Range.between(1, 400), "The number of lags, p; chosen by BIC if left out.");
    public static final Parameter<Integer> SEASONS = Parameter.whole(
                    "seasons",
                    Range.between(1, 365),
                    "The parts of the year with coefficients of their own: 12 or 52 make the model periodic.")
            .withDefault(1);

    static final Parameter<List<Series>> COEFFICIENTS =
            StoredModelKeys.rows("coefficients", Range.ANY, "For each season, the coefficient of each lag.");
    static final Parameter<Series> NOISE =
            StoredModelKeys.numbers("noise", Range.NOT_NEGATIVE, "Each season's noise, in standard units.");

    private static final int ROWS_PER_COEFFICIENT = 5;

    /** Least squares in each season, over the periods whose lags are all known. */
    static Autoregression fit(ObservedSeries series, Variable variable, TrainingData training) {
        int order = training.parameters().find(ORDER).orElseGet(() -> bestOrder(series));
        int seasons = training.parameters().get(SEASONS);
        Map<Integer, List<Integer>> rows = rows(series, order)
                .boxed()
                .collect(Collectors.groupingBy(period -> series.periods().partOfYear(period, seasons)));
        List<Series> coefficients = new ArrayList<>();
        double[] noise = new double[seasons];
        for (int season = 0; season < seasons; season++) {
            int[] own = rows.getOrDefault(season, List.of()).stream()
                    .mapToInt(period -> period)
                    .toArray();
            training.requireLength(
                    variable,
                    own.length,
                    ROWS_PER_COEFFICIENT * (order + 1),
                    "AR(" + order + ")" + (seasons > 1 ? " in season " + (season + 1) + " of " + seasons : ""));
            Series found = estimates(regression(series, own, order), order);
            coefficients.add(found);
            // One noise for the whole year must not be thinned by a season in which nothing varies.
            noise[season] = Math.sqrt(squaredError(series, own, found) / (own.length - order))
                    / (seasons == 1 ? series.magnitude() : 1);
        }
        Autoregression model = new Autoregression(coefficients, Series.of(noise));
        double growth = model.growthPerPeriod(series.periods());
        if (!(growth < 1)) {
            throw new StepFailedException(
                    "The AR(%s) fitted to '%s' explodes: a deviation grows by a factor of %s in each step."
                                    .formatted(order, variable, Numbers.brief(growth))
                            + " The history has a trend or a break. Fit to a steadier part of it, or use 'sarima' with a difference.");
        }
        return model;
    }

    /** By BIC on the same rows. The lags tried reach past a day for hours, and past a week for days. */
    private static int bestOrder(ObservedSeries series) {
        ModelPeriods periods = series.periods();
        int most = Math.max(
                4,
                periods.in(periods.step().compareTo(ModelPeriods.DAY) < 0 ? ModelPeriods.DAY : ModelPeriods.WEEK) + 2);
        while (most > 1
                && rows(series, most).count() < Math.max(4L * ROWS_PER_COEFFICIENT * most, series.count() / 2)) {
            most = most * 2 / 3;
        }
        if (most == 1) {
            return 1;
        }
        int[] rows = rows(series, most).toArray();
        MillerUpdatingRegression regression = regression(series, rows, most);
        // The sum of squares that Hipparchus gives for the first few lags is that of all of them.
        double[] criteria = IntStream.rangeClosed(1, most)
                .mapToDouble(order -> rows.length * Math.log(squaredError(series, rows, estimates(regression, order)))
                        + order * Math.log(rows.length))
                .toArray();
        return 1
                + IntStream.range(0, most)
                        .reduce((a, b) -> criteria[b] < criteria[a] ? b : a)
                        .orElseThrow();
    }

    private static IntStream rows(ObservedSeries series, int order) {
        return series.known()
                .filter(period -> IntStream.range(period - order, period).allMatch(series::has));
    }

    private static MillerUpdatingRegression regression(ObservedSeries series, int[] rows, int order) {
        MillerUpdatingRegression regression = new MillerUpdatingRegression(order, false);
        for (int period : rows) {
            regression.addObservation(
                    IntStream.rangeClosed(1, order)
                            .mapToDouble(lag -> series.at(period - lag))
                            .toArray(),
                    series.at(period));
        }
        return regression;
    }

    /** A lag that adds nothing to the others, as in a dry season, has no estimate and gets 0. */
    private static Series estimates(MillerUpdatingRegression regression, int order) {
        double[] found = regression.regress(order).getParameterEstimates();
        return Series.generate(order, lag -> Double.isFinite(found[lag]) ? found[lag] : 0);
    }

    private static double squaredError(ObservedSeries series, int[] rows, Series lags) {
        return Arrays.stream(rows)
                .mapToDouble(period ->
                        Math.pow(series.at(period) - predict(lags, series.values(), period - series.first()), 2))
                .sum();
    }

    /** What the values before a place lead one to expect there. Before the array they count as 0. */
    static double predict(Series lags, double[] values, int at) {
        double sum = 0;
        for (int lag = Math.min(at, lags.size()); lag > 0; lag--) {
            sum += lags.at(lag - 1) * values[at - lag];
        }
        return sum;
    }

    int order() {
        return coefficients.get(0).size();
    }

    int seasonOf(ModelPeriods periods, int period) {
        return periods.partOfYear(period, noise.size());
    }

    /** The long-run factor on a deviation, by power iteration through whole years. */
    private double growthPerPeriod(ModelPeriods periods) {
        int length = (int) Math.round(Math.ceil(2000 / periods.perYear()) * periods.perYear());
        double[] recent = IntStream.rangeClosed(0, order())
                .mapToDouble(i -> Math.cos(i * (double) i))
                .toArray();
        double logGrowth = 0;
        for (int period = -length; period < length; period++) {
            recent[order()] = predict(coefficients.get(seasonOf(periods, period)), recent, order());
            double size = Arrays.stream(recent).skip(1).map(Math::abs).max().orElseThrow();
            if (size == 0) {
                return 0;
            }
            for (int i = 0; i < order(); i++) {
                recent[i] = recent[i + 1] / size;
            }
            logGrowth += period >= 0 ? Math.log(size) : 0;
        }
        return Math.exp(logGrowth / length);
    }

    static Autoregression read(Parameters stored) {
        List<Series> rows =
                StoredModelKeys.each(stored, COEFFICIENTS, stored.get(NOISE).size());
        StoredModelKeys.require(
                rows.stream().allMatch(row -> row.size() == rows.get(0).size()), stored, COEFFICIENTS);
        return new Autoregression(rows, stored.get(NOISE));
    }
}
