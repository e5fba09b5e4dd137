package io.headrace.scenario.arima;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.model.CoefficientTable;
import io.headrace.scenario.model.CorrelatedNoise;
import io.headrace.scenario.model.FittedModel;
import io.headrace.scenario.model.MarginalTransform;
import io.headrace.scenario.model.PathSimulator;
import io.headrace.scenario.model.TrainingData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A seasonal ARIMA model of each variable's logarithm (Analui), with shocks that are correlated between them. */
public final class SarimaModel implements FittedModel {
    static final int HIGHEST_ORDER = 12;

    private static final ValueType<Integer> AN_ORDER = new ValueType.Whole(Range.between(0, HIGHEST_ORDER));

    public static final Parameter<List<Integer>> ORDER =
            Parameter.list("order", AN_ORDER, "[p, d, q]. Without it or 'seasonal_order', both are chosen by AIC.");
    public static final Parameter<List<Integer>> SEASONAL_ORDER =
            Parameter.list("seasonal_order", AN_ORDER, "[P, D, Q].");
    public static final Parameter<List<Integer>> DIFFERENCES = Parameter.list(
                    "differences",
                    new ValueType.Whole(Range.between(0, 2)),
                    "[d, D], where the other orders are chosen by AIC.")
            .withDefault(List.of(0, 0));
    public static final Parameter<Integer> PERIOD = Parameter.whole(
            "period",
            Range.between(2, 10_000),
            "The steps in a season: if left out a year, or a day where steps are shorter than that.");

    private static final Parameter<List<Parameters>> SERIES = Parameter.list(
                    "series",
                    ValueType.Group.of(Arima.ORDERS, Arima.COEFFICIENTS, Arima.NOISE, MarginalTransform.STORED),
                    "Each variable's model.")
            .required();

    public static final ValueType.Group TYPE = ValueType.Group.of(SERIES, CorrelatedNoise.STORED);

    private static final int MOST_SEARCHED = 3;
    private static final int MOST_SEASONAL_SEARCHED = 2;
    private static final int ROWS_PER_COEFFICIENT = 5;

    private final List<VariableModel> parts;
    private final CorrelatedNoise noise;

    private record VariableModel(Variable variable, MarginalTransform marginal, Arima arima) {}

    private SarimaModel(List<VariableModel> parts, CorrelatedNoise noise) {
        this.parts = parts;
        this.noise = noise;
    }

    public static SarimaModel fit(TrainingData training) {
        ArimaOrders asked = asked(training.parameters(), training.periods());
        // A series that needs differences has no mean and spread of its own to match.
        boolean stationary = asked.differences() + asked.seasonalDifferences() == 0
                && training.parameters().get(TrainingData.YEARLY);
        List<VariableModel> parts = new ArrayList<>();
        List<ObservedSeries> shocks = new ArrayList<>();
        for (Variable variable : training.variables()) {
            MarginalTransform.MarginalFit season = MarginalTransform.fit(
                    training,
                    parts.size(),
                    stationary ? MarginalTransform.TransformKind.LOGNORMAL : MarginalTransform.TransformKind.LOG);
            ObservedSeries standardised = season.standardised();
            double magnitude = stationary ? standardised.magnitude() : 1;
            ObservedSeries series = standardised.replaced(period -> standardised.at(period) / magnitude);
            Arima arima = estimate(series, variable, asked, training);
            double[] found = new ArimaRecursion(arima).shocks(series.values().clone());
            parts.add(new VariableModel(variable, season.marginal(), arima));
            shocks.add(series.replaced(period -> found[period - series.first()]));
        }
        return new SarimaModel(parts, CorrelatedNoise.fit(shocks, training));
    }

    /** Whether a step gives its orders, and so needs no search. */
    public static boolean hasOrders(Parameters parameters) {
        return parameters.has(ORDER) || parameters.has(SEASONAL_ORDER);
    }

    private static ArimaOrders asked(Parameters parameters, ModelPeriods periods) {
        List<Integer> plain = parameters
                .find(ORDER)
                .orElse(List.of(0, parameters.get(DIFFERENCES).get(0), 0));
        List<Integer> seasonal = parameters
                .find(SEASONAL_ORDER)
                .orElse(List.of(0, parameters.get(DIFFERENCES).get(1), 0));
        int period = parameters
                .find(PERIOD)
                .orElse(
                        periods.step().compareTo(ModelPeriods.DAY) < 0
                                ? periods.in(ModelPeriods.DAY)
                                : periods.inYear());
        return new ArimaOrders(
                plain.get(0), plain.get(1), plain.get(2), seasonal.get(0), seasonal.get(1), seasonal.get(2), period);
    }

    private static Arima estimate(ObservedSeries series, Variable variable, ArimaOrders asked, TrainingData training) {
        boolean given = hasOrders(training.parameters());
        // The search leaves two seasons to judge by, beyond those that start the recursion.
        int seasonal = Math.max(
                0, Math.min(MOST_SEASONAL_SEARCHED, series.count() / asked.period() - asked.seasonalDifferences() - 2));
        ArimaOrders most = given ? asked : asked.with(MOST_SEARCHED, MOST_SEARCHED, seasonal, seasonal);
        int needed = most.reach()
                + Math.max(
                        ROWS_PER_COEFFICIENT * (most.coefficients() + 1),
                        most.seasonalMa() > 0 ? most.period() * (most.seasonalMa() + 1) : 0);
        training.requireLength(
                variable,
                series.count(),
                given ? needed : most.reach() + ROWS_PER_COEFFICIENT * (most.coefficients() + 1),
                given ? most.toString() : "a search up to " + most);
        ArimaEstimation estimation = new ArimaEstimation(series, most.reach());
        return (given ? estimation.fit(asked) : estimation.search(most, training.context()))
                .orElseThrow(() -> new StepFailedException(
                        "The least-squares fit of %s to '%s' did not converge. Try lower orders."
                                .formatted(most, variable)))
                .model();
    }

    public static SarimaModel read(Parameters stored, List<Variable> variables) {
        List<Parameters> items = StoredModelKeys.each(stored, SERIES, variables.size());
        return new SarimaModel(
                IntStream.range(0, items.size())
                        .mapToObj(i -> new VariableModel(
                                variables.get(i), MarginalTransform.read(items.get(i)), Arima.read(items.get(i))))
                        .toList(),
                CorrelatedNoise.read(stored, variables.size()));
    }

    /** Whether the level of the paths comes from the latest observations alone. */
    public boolean hasDifferences() {
        return parts.stream()
                .anyMatch(part ->
                        part.arima.orders().differences() + part.arima.orders().seasonalDifferences() > 0);
    }

    @Override
    public PathSimulator after(List<ObservedSeries> past, int count) {
        int start = FittedModel.unknownFrom(past);
        List<Continuation> series = IntStream.range(0, parts.size())
                .mapToObj(i -> Continuation.of(parts.get(i), past.get(i), start, count))
                .toList();
        return random -> {
            double[][] scores = new double[count - start][parts.size()];
            Arrays.stream(scores).forEach(row -> noise.draw(random, row));
            return IntStream.range(0, parts.size())
                    .mapToObj(i -> series.get(i).path(step -> scores[step][i]))
                    .toArray(double[][]::new);
        };
    }

    /** One series from a memory's length before the first unknown period, with NaN for the values to draw. */
    private record Continuation(
            Arima arima,
            ArimaRecursion recursion,
            double[] values,
            double[] shocks,
            MarginalTransform.SeasonalTrack horizon) {
        static Continuation of(VariableModel part, ObservedSeries past, int start, int count) {
            int from = start - part.arima.memory();
            int first = Math.min(from, past.first());
            MarginalTransform.SeasonalTrack track = part.marginal.over(past.periods(), first, count);
            double[] values = past.window(first, count);
            Arrays.setAll(values, at -> track.standardised(at, values[at]));
            ArimaRecursion recursion = new ArimaRecursion(part.arima);
            double[] filled = Arrays.copyOf(values, start - first);
            double[] shocks = recursion.shocks(filled);
            System.arraycopy(filled, 0, values, 0, filled.length);
            return new Continuation(
                    part.arima,
                    recursion,
                    Arrays.copyOfRange(values, from - first, values.length),
                    Arrays.copyOfRange(shocks, from - first, values.length),
                    part.marginal.over(past.periods(), 0, count));
        }

        double[] path(IntToDoubleFunction scores) {
            double[] path = values.clone();
            double[] drawn = shocks.clone();
            int memory = arima.memory();
            for (int at = memory; at < path.length; at++) {
                double expected = recursion.expected(path, drawn, at);
                if (Double.isNaN(path[at])) {
                    path[at] = expected + arima.noise() * scores.applyAsDouble(at - memory);
                }
                drawn[at] = path[at] - expected;
            }
            int count = horizon.centres().length;
            return IntStream.range(0, count)
                    .mapToDouble(period -> horizon.value(period, path[path.length - count + period]))
                    .toArray();
        }
    }

    @Override
    public Map<String, Object> content() {
        List<Map<String, Object>> series = new ArrayList<>();
        for (VariableModel part : parts) {
            Map<String, Object> content = part.arima.content();
            content.put(MarginalTransform.STORED.name(), part.marginal.content());
            series.add(content);
        }
        return StoredModelKeys.content(SERIES, series, CorrelatedNoise.STORED, noise.correlations());
    }

    @Override
    public void describe(StepResult.Builder result) {
        CoefficientTable table = new CoefficientTable();
        for (VariableModel part : parts) {
            result.note("The model of '%s' is %s.".formatted(part.variable, part.arima.orders()));
            table.addLags(part.variable, "ar", part.arima.ar())
                    .addLags(part.variable, "ma", part.arima.ma())
                    .addLags(part.variable, "seasonal ar", part.arima.seasonalAr())
                    .addLags(part.variable, "seasonal ma", part.arima.seasonalMa())
                    .add(part.variable, "noise", part.arima.noise());
        }
        result.table(table.addCorrelations(
                        parts.stream().map(VariableModel::variable).toList(), noise)
                .toTable());
    }
}
