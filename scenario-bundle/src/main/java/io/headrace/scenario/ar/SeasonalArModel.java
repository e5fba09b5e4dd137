package io.headrace.scenario.ar;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.draw.PriceRules;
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
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seasonal means and spreads, with autoregressive deviations whose noise is correlated between the series. */
public final class SeasonalArModel implements FittedModel {
    private static final Parameter<List<Parameters>> SERIES =
            Parameter.list("series", ArSeries.TYPE, "Each variable's model.").required();

    public static final ValueType.Group TYPE = ValueType.Group.of(SERIES, CorrelatedNoise.STORED);

    private final List<ArSeries> series;
    private final CorrelatedNoise noise;

    private SeasonalArModel(List<ArSeries> series, CorrelatedNoise noise) {
        this.series = series;
        this.noise = noise;
    }

    public static SeasonalArModel fit(TrainingData training, boolean logPrices) {
        List<ArSeries> series = new ArrayList<>();
        List<ObservedSeries> scores = new ArrayList<>();
        for (Variable variable : training.variables()) {
            MarginalTransform.MarginalFit season = MarginalTransform.fit(
                    training,
                    series.size(),
                    logPrices && PriceRules.isPrice(variable)
                            ? MarginalTransform.TransformKind.LOGNORMAL
                            : MarginalTransform.TransformKind.LEVEL);
            ArSeries fitted = new ArSeries(
                    variable, season.marginal(), Autoregression.fit(season.standardised(), variable, training));
            series.add(fitted);
            scores.add(fitted.scores(season.standardised()));
            if (fitted.isFlow() && season.marginal().season().means().stream().anyMatch(mean -> mean < -1e-9)) {
                training.notes()
                        .accept(
                                "The mean of '%s' is below 0 in part of the year. The paths stay at 0 then, and give less afterwards."
                                        .formatted(variable));
            }
        }
        return new SeasonalArModel(series, CorrelatedNoise.fit(scores, training));
    }

    public static SeasonalArModel read(Parameters stored, List<Variable> variables) {
        List<Parameters> items = StoredModelKeys.each(stored, SERIES, variables.size());
        return new SeasonalArModel(
                IntStream.range(0, items.size())
                        .mapToObj(i -> ArSeries.read(variables.get(i), items.get(i)))
                        .toList(),
                CorrelatedNoise.read(stored, variables.size()));
    }

    @Override
    public Map<String, Object> content() {
        return StoredModelKeys.content(
                SERIES, series.stream().map(ArSeries::content).toList(), CorrelatedNoise.STORED, noise.correlations());
    }

    @Override
    public PathSimulator after(List<ObservedSeries> past, int count) {
        int from = FittedModel.unknownFrom(past) - memory();
        Filler filler = over(past.get(0).periods(), from, count);
        List<double[]> known =
                past.stream().map(observed -> observed.window(from, count)).toList();
        return random -> {
            double[][] values = known.stream().map(double[]::clone).toArray(double[][]::new);
            filler.fill(values, random);
            return Arrays.stream(values)
                    .map(row -> Arrays.copyOfRange(row, -from, row.length))
                    .toArray(double[][]::new);
        };
    }

    /** The most lags of any series. */
    int memory() {
        return series.stream().mapToInt(one -> one.dynamics().order()).max().orElseThrow();
    }

    /** The sum of the series' seasonal means, where they are in levels. */
    double totalMean(ModelPeriods periods, int period) {
        return series.stream()
                .mapToDouble(one -> one.marginal().season().mean(periods, period))
                .sum();
    }

    Filler over(ModelPeriods periods, int from, int to) {
        return new Filler(
                series.stream().map(one -> one.over(periods, from, to)).toList(), noise);
    }

    /** The model over a run of periods. */
    record Filler(List<ArSeries.ObservedRun> stretches, CorrelatedNoise noise) {
        /** Goes through the periods in order, and draws each value that is NaN given those before it. */
        void fill(double[][] values, SplittableRandom random) {
            double[][] standardised = new double[values.length][values[0].length];
            double[] scores = new double[values.length];
            double[] owed = new double[values.length];
            for (int at = 0; at < values[0].length; at++) {
                boolean drawn = false;
                for (int i = 0; i < values.length; i++) {
                    ArSeries.ObservedRun stretch = stretches.get(i);
                    if (!Double.isNaN(values[i][at])) {
                        standardised[i][at] = stretch.track().standardised(at, values[i][at]);
                        continue;
                    }
                    if (!drawn) {
                        noise.draw(random, scores);
                        drawn = true;
                    }
                    standardised[i][at] = stretch.drawn(at, stretch.expected(standardised[i], at), scores[i]);
                    // Only an expectation below 0 gives a flow below 0. It is shown as 0, and the next flows pay for
                    // that.
                    double value = stretch.track().value(at, standardised[i][at]) - owed[i];
                    owed[i] = stretch.series().isFlow() ? Math.max(0, -value) : 0;
                    values[i][at] = value + owed[i];
                }
            }
        }
    }

    /** The inflows' part of the model, in linear form. */
    public InflowAutoregression inflows(List<ObservedSeries> past, TimeGrid time) {
        int[] flows = IntStream.range(0, series.size())
                .filter(i -> series.get(i).isFlow())
                .toArray();
        return new LinearInflows(Arrays.stream(flows).mapToObj(series::get).toList(), noise.factorAmong(flows))
                .after(
                        past.get(0).periods(),
                        Arrays.stream(flows).mapToObj(past::get).toList(),
                        time);
    }

    @Override
    public void describe(StepResult.Builder result) {
        result.table(addTo(new CoefficientTable()).toTable());
    }

    CoefficientTable addTo(CoefficientTable table) {
        for (ArSeries one : series) {
            Autoregression dynamics = one.dynamics();
            for (int season = 0; season < dynamics.noise().size(); season++) {
                String prefix = dynamics.noise().size() > 1 ? "season " + (season + 1) + " " : "";
                table.addLags(
                                one.variable(),
                                prefix + "ar",
                                dynamics.coefficients().get(season))
                        .add(one.variable(), prefix + "noise", dynamics.noise().at(season));
            }
        }
        return table.addCorrelations(series.stream().map(ArSeries::variable).toList(), noise);
    }
}
