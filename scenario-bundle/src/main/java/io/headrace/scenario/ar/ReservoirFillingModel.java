package io.headrace.scenario.ar;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.History;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.SeasonalProfile;
import io.headrace.scenario.history.StoredHistories;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.model.TrainingData;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.MillerUpdatingRegression;
import org.hipparchus.stat.regression.RegressionResults;

/**
 * The national reservoir level as Boger has it (equations 3.12 to 3.14): from week to week, its relative deviation
 * from normal follows its own past and that of the recent local inflow.
 *
 * @param window the weeks of inflow that count; 52 in the paper
 * @param persistence β1
 * @param response β2
 */
record ReservoirFillingModel(
        History history, SeasonalProfile season, int window, double persistence, double response, double noise) {
    private static final Parameter<Parameters> HISTORY =
            StoredModelKeys.group("history", StoredHistories.TYPE, "The observed filling.");
    private static final Parameter<Parameters> SEASON =
            StoredModelKeys.group("season", SeasonalProfile.TYPE, "The normal filling.");
    private static final Parameter<Double> PERSISTENCE = Parameter.number(
                    "beta1", Range.between(-1, 1), "The weight of last week's deviation.")
            .required();
    private static final Parameter<Double> RESPONSE = Parameter.number(
                    "beta2", Range.ANY, "The weight of the inflow's deviation.")
            .required();
    private static final Parameter<Double> NOISE = Parameter.number(
                    "noise", Range.NOT_NEGATIVE, "The standard deviation of the rest.")
            .required();

    private static final int WEEKS_IN_YEAR = 52;
    static final Parameter<Integer> INFLOW_WEEKS = Parameter.whole(
            "inflow_weeks",
            Range.between(1, WEEKS_IN_YEAR),
            "The past weeks of inflow that move the filling; those that fit best if left out.");
    private static final Parameter<Integer> WINDOW = INFLOW_WEEKS.withDefault(WEEKS_IN_YEAR);

    /** Last week's level already holds most of a year's inflow, so on real data a shorter window tends to explain more. */
    private static final List<Integer> WINDOWS = List.of(WEEKS_IN_YEAR, 26, 13, 8, 4, 2, 1);

    static final ValueType.Group TYPE = ValueType.Group.of(WINDOW, PERSISTENCE, RESPONSE, NOISE, SEASON, HISTORY);

    static final int LEAST_WEEKS = 52;

    /** A window of inflow counts if this much of it is known. */
    private static final double LEAST_KNOWN = 0.9;

    /** The whole number of a model's periods that is nearest to a week. */
    static ModelPeriods weeksOf(ModelPeriods periods) {
        return new ModelPeriods(periods.origin(), periods.step().multipliedBy(periods.in(ModelPeriods.WEEK)));
    }

    /** The level that holds at the start of each week, up to a last one. */
    static ObservedSeries levels(History history, ModelPeriods weeks, int last) {
        int first = Math.min(last, weeks.periodAt(history.startOf(0)));
        return new ObservedSeries(
                weeks,
                first,
                IntStream.rangeClosed(first, Math.min(last, weeks.periodAt(history.startOf(history.size()))))
                        .mapToObj(week -> weeks.startOf(week).toInstant())
                        .mapToDouble(start -> history.mean(start, start.plusMillis(1)))
                        .toArray());
    }

    static ReservoirFillingModel fit(
            History history, ObservedSeries levels, TrainingData inflows, SeasonalArModel inflowModel) {
        ModelPeriods periods = inflows.periods();
        int stride = periods.in(ModelPeriods.WEEK);
        inflows.requireLength("filling", stride * levels.count(), stride * LEAST_WEEKS, "its normal level");
        SeasonalProfile season = SeasonalProfile.fit(levels, inflows.isYearly("filling", levels), false);
        if (season.means().stream().anyMatch(mean -> mean <= 0)) {
            throw new InvalidInputException(
                    inflows.parameters().location(),
                    "The normal filling is 0 or less in part of the year.",
                    "Give the level itself, not its deviation from normal.");
        }
        ObservedSeries deviations = deviations(season, levels);

        int from = levels.first() * stride - periods.inYear();
        int to = levels.end() * stride;
        double[][] flows =
                inflows.series().stream().map(series -> series.window(from, to)).toArray(double[][]::new);
        double[] normal = IntStream.range(from, to)
                .mapToDouble(period -> inflowModel.totalMean(periods, period))
                .toArray();
        List<Integer> windows =
                inflows.parameters().find(INFLOW_WEEKS).map(List::of).orElse(WINDOWS);
        List<ObservedSeries> wetness = windows.stream()
                .map(window -> wetness(flows, normal, periods, window))
                .map(ofPeriods -> deviations.replaced(week -> ofPeriods[week * stride - from]))
                .toList();
        // All windows are judged on the same weeks.
        int[] rows = deviations
                .known()
                .filter(week -> deviations.has(week - 1) && wetness.stream().allMatch(one -> one.has(week)))
                .toArray();
        inflows.requireLength(
                "filling",
                stride * rows.length,
                stride * LEAST_WEEKS,
                "its response to inflow, which needs %s weeks of inflow before each week".formatted(windows.get(0)));
        ReservoirFillingModel best = IntStream.range(0, windows.size())
                .mapToObj(i -> regressed(history, season, windows.get(i), deviations, wetness.get(i), rows))
                .min(Comparator.comparingDouble(ReservoirFillingModel::noise))
                .orElseThrow();
        if (Math.abs(best.persistence) >= 1) {
            throw new StepFailedException("The model of the filling explodes: β1 is " + Numbers.brief(best.persistence)
                    + ". The history has a trend. Give the filling as a share of the capacity.");
        }
        return best;
    }

    private static ReservoirFillingModel regressed(
            History history,
            SeasonalProfile season,
            int window,
            ObservedSeries deviations,
            ObservedSeries wetness,
            int[] rows) {
        MillerUpdatingRegression regression = new MillerUpdatingRegression(2, false);
        for (int week : rows) {
            regression.addObservation(new double[] {deviations.at(week - 1), wetness.at(week)}, deviations.at(week));
        }
        RegressionResults found = regression.regress();
        double[] betas = Arrays.stream(found.getParameterEstimates())
                .map(beta -> Double.isNaN(beta) ? 0 : beta)
                .toArray();
        return new ReservoirFillingModel(
                history, season, window, betas[0], betas[1], Math.sqrt(found.getErrorSumSquares() / (rows.length - 2)));
    }

    private static ObservedSeries deviations(SeasonalProfile season, ObservedSeries levels) {
        return levels.replaced(week -> levels.at(week) / season.mean(levels.periods(), week) - 1);
    }

    /** Each week's relative deviation from normal, up to a last week. */
    ObservedSeries deviations(ModelPeriods weeks, int last) {
        return deviations(season, levels(history, weeks, last));
    }

    /**
     * At the start of each period, how far the total inflow of some weeks before is from normal; NaN if too little is
     * known. It is relative to the year's mean flow, so that a cubic metre counts the same in every season.
     *
     * @param normal for more than a year
     */
    static double[] wetness(double[][] inflows, double[] normal, ModelPeriods periods, int weeks) {
        int year = periods.inYear();
        int window = weeks == WEEKS_IN_YEAR ? year : Math.min(year, periods.in(ModelPeriods.WEEK.multipliedBy(weeks)));
        double meanFlow = Arrays.stream(normal, 0, year).sum() / year;
        double[] surplus = new double[normal.length + 1];
        int[] known = new int[normal.length + 1];
        double[] wetness = new double[normal.length];
        for (int at = 0; at < normal.length; at++) {
            double total = 0;
            for (double[] inflow : inflows) {
                total += inflow[at];
            }
            boolean has = !Double.isNaN(total);
            surplus[at + 1] = surplus[at] + (has ? total - normal[at] : 0);
            known[at + 1] = known[at] + (has ? 1 : 0);
            int count = at < window ? 0 : known[at] - known[at - window];
            wetness[at] = count >= LEAST_KNOWN * window
                    ? (surplus[at] - surplus[at - window]) / (count * meanFlow)
                    : Double.NaN;
        }
        return wetness;
    }

    /** The deviation a week after another. */
    double next(double deviation, double wetness, SplittableRandom random) {
        return persistence * deviation
                + (Double.isFinite(wetness) ? response * wetness : 0)
                + noise * random.nextGaussian();
    }

    Map<String, Object> content() {
        return StoredModelKeys.content(
                WINDOW,
                window,
                PERSISTENCE,
                persistence,
                RESPONSE,
                response,
                NOISE,
                noise,
                SEASON,
                season.content(),
                HISTORY,
                StoredHistories.content(history));
    }

    static ReservoirFillingModel read(Parameters stored, Optional<History> newer) {
        History saved = StoredHistories.read(stored.get(HISTORY));
        return new ReservoirFillingModel(
                newer.map(history -> StoredHistories.joined(saved, history)).orElse(saved),
                SeasonalProfile.read(stored.get(SEASON)),
                stored.get(WINDOW),
                stored.get(PERSISTENCE),
                stored.get(RESPONSE),
                stored.get(NOISE));
    }
}
