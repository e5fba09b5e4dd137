package io.headrace.scenario.rnn;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.model.FittedModel;
import io.headrace.scenario.model.MarginalTransform;
import io.headrace.scenario.model.PathSimulator;
import io.headrace.scenario.model.TrainingData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A trained forecaster. It works in standard units: of prices themselves, and of the logarithms of flows. */
public final class RnnModel implements FittedModel {
    public static final Parameter<Integer> HIDDEN = Parameter.whole(
                    "hidden", Range.between(2, 256), "The units in each hidden layer.")
            .withDefault(16);
    public static final Parameter<Integer> ITERATIONS = Parameter.whole(
                    "iterations",
                    Range.atLeast(1),
                    "The most batches to train on. It stops sooner when held-out data show no more gain.")
            .withDefault(6000);

    private static final Parameter<List<Parameters>> SERIES = Parameter.list(
                    "series", NetworkScaling.TYPE, "Each variable's units.")
            .required();
    private static final Parameter<Series> WEIGHTS =
            StoredModelKeys.numbers("weights", Range.ANY, "The weights, layer by layer.");

    public static final ValueType.Group TYPE = ValueType.Group.of(HIDDEN.required(), SERIES, WEIGHTS);

    /** The observations that set the state before a path starts. */
    private static final int WARM_UP = 48;

    /** After a longer gap, the initialiser knows as much as a walk across it would. */
    private static final int LONGEST_GAP = 200;

    /** A free run for calibration has this many periods for each that its slowest series remembers, within limits. */
    private static final int FREE_RUN_PER_MEMORY = 20_000;

    private static final int LONGEST_FREE_RUN = 300_000;

    private final List<NetworkScaling> units;
    private final RecurrentNetwork network;
    private final double[] weights;
    private final Optional<AdamTrainer.TrainedWeights> training;

    private RnnModel(
            List<NetworkScaling> units,
            RecurrentNetwork network,
            double[] weights,
            Optional<AdamTrainer.TrainedWeights> training) {
        this.units = units;
        this.network = network;
        this.weights = weights;
        this.training = training;
    }

    /** Standardises the series, trains the network on them, and calibrates a free run of it. */
    public static RnnModel fit(TrainingData training) {
        Parameters parameters = training.parameters();
        List<Variable> variables = training.variables();
        List<MarginalTransform.MarginalFit> fits = IntStream.range(0, variables.size())
                .mapToObj(i -> MarginalTransform.fit(
                        training,
                        i,
                        variables.get(i).kind() == Variable.Kind.INFLOW
                                ? MarginalTransform.TransformKind.LOG
                                : MarginalTransform.TransformKind.LEVEL))
                .toList();
        List<ObservedSeries> series =
                fits.stream().map(MarginalTransform.MarginalFit::standardised).toList();
        TrainingWindows windows = TrainingWindows.of(series, parameters.get(TrainingData.YEARLY), training);
        RecurrentNetwork network = new RecurrentNetwork(variables.size(), parameters.get(HIDDEN));
        StepNoise noise = StepNoise.of(parameters, variables).forPurpose("training");
        double[] persistence =
                series.stream().mapToDouble(RnnModel::persistence).toArray();
        AdamTrainer.TrainedWeights outcome = new AdamTrainer(
                        network, windows, network.startingWeights(persistence, noise.forPath(0, 0)), noise)
                .train(parameters.get(ITERATIONS), training.context());
        if (outcome.best().iteration() == 0) {
            training.notes()
                    .accept(
                            "Training gained nothing on held-out data, so the network stays at its start, an AR(1). 'seasonal-ar' suits this history better.");
        }
        int freeRun = (int) Math.min(
                LONGEST_FREE_RUN,
                FREE_RUN_PER_MEMORY / (1 - Arrays.stream(persistence).max().orElseThrow()));
        return new RnnModel(
                        fits.stream().map(NetworkScaling::of).toList(),
                        network,
                        outcome.weights(),
                        Optional.of(outcome))
                .calibrated(training.series(), freeRun, noise.forPath(3, 0));
    }

    private static double persistence(ObservedSeries series) {
        double found = series.known()
                .filter(period -> series.has(period - 1))
                .mapToDouble(period -> series.at(period) * series.at(period - 1))
                .average()
                .orElse(0);
        return Math.max(-0.99, Math.min(0.99, found));
    }

    /** Runs freely over the periods that the histories share, again and again. */
    private RnnModel calibrated(List<ObservedSeries> histories, int periods, SplittableRandom random) {
        int from = histories.stream().mapToInt(ObservedSeries::first).max().orElseThrow();
        int to = histories.stream().mapToInt(ObservedSeries::end).min().orElseThrow();
        ModelPeriods steps = histories.get(0).periods();
        RecurrentNetwork.Window blank = window(Collections.nCopies(units.size(), ObservedSeries.none(steps)), from, to);
        List<double[]> run = new ArrayList<>();
        while (run.size() < periods) {
            run.addAll(List.of(completed(blank, random)));
        }
        return new RnnModel(
                IntStream.range(0, units.size())
                        .mapToObj(i -> units.get(i)
                                .calibrated(
                                        new ObservedSeries(
                                                steps, from, histories.get(i).window(from, to)),
                                        run.stream().mapToDouble(row -> row[i]).toArray()))
                        .toList(),
                network,
                weights,
                training);
    }

    public static RnnModel read(Parameters stored, int variables) {
        List<NetworkScaling> units = StoredModelKeys.each(stored, SERIES, variables).stream()
                .map(NetworkScaling::read)
                .toList();
        RecurrentNetwork network = new RecurrentNetwork(variables, stored.get(HIDDEN));
        StoredModelKeys.require(stored.get(WEIGHTS).size() == network.weightCount(), stored, WEIGHTS);
        return new RnnModel(units, network, stored.get(WEIGHTS).toArray(), Optional.empty());
    }

    @Override
    public PathSimulator after(List<ObservedSeries> past, int count) {
        int from = past.stream()
                .mapToInt(series -> series.unknownFrom(-LONGEST_GAP))
                .filter(end -> end > -LONGEST_GAP)
                .map(end -> end - WARM_UP)
                .min()
                .orElse(0);
        RecurrentNetwork.Window known = window(past, from, count);
        List<MarginalTransform.SeasonalTrack> tracks = tracks(past.get(0).periods(), 0, count);
        return random -> {
            double[][] path = completed(known, random);
            return IntStream.range(0, units.size())
                    .mapToObj(i -> IntStream.range(0, count)
                            .mapToDouble(period -> units.get(i).value(tracks.get(i), period, path[period - from][i]))
                            .toArray())
                    .toArray(double[][]::new);
        };
    }

    private List<MarginalTransform.SeasonalTrack> tracks(ModelPeriods periods, int from, int to) {
        return units.stream().map(one -> one.marginal().over(periods, from, to)).toList();
    }

    private RecurrentNetwork.Window window(List<ObservedSeries> series, int from, int to) {
        ModelPeriods periods = series.get(0).periods();
        List<MarginalTransform.SeasonalTrack> tracks = tracks(periods, from, to);
        boolean yearly = units.get(0).marginal().season().isYearly();
        return new RecurrentNetwork.Window(
                IntStream.range(from, to)
                        .mapToObj(period -> IntStream.range(0, units.size())
                                .mapToDouble(i -> units.get(i)
                                        .number(
                                                tracks.get(i),
                                                period - from,
                                                series.get(i).at(period)))
                                .toArray())
                        .toArray(double[][]::new),
                IntStream.range(from, to)
                        .mapToObj(period -> RecurrentNetwork.season(periods, period, yearly))
                        .toArray(double[][]::new));
    }

    /** The window with a draw for each value that is NaN. */
    private double[][] completed(RecurrentNetwork.Window known, SplittableRandom random) {
        GradientTape tape = new GradientTape(weights, new double[0]);
        double[][] path = new double[known.values().length][];
        GradientTape.Vector season = tape.of(known.seasons()[0]);
        path[0] = merged(known.values()[0], network.firstValues(tape, season, random));
        GradientTape.Vector state = network.firstState(tape, season, tape.of(path[0]));
        for (int at = 1; at < path.length; at++) {
            season = tape.of(known.seasons()[at]);
            path[at] =
                    merged(known.values()[at], network.nextValues(tape, state, tape.of(path[at - 1]), season, random));
            state = network.nextState(tape, state, tape.of(path[at]), season);
        }
        return path;
    }

    private double[] merged(double[] known, GradientTape.Vector drawn) {
        double[] values = drawn.values();
        Arrays.setAll(values, i -> Double.isNaN(known[i]) ? units.get(i).bounded(values[i]) : known[i]);
        return values;
    }

    @Override
    public Map<String, Object> content() {
        return StoredModelKeys.content(
                HIDDEN,
                network.hidden(),
                SERIES,
                units.stream().map(NetworkScaling::content).toList(),
                WEIGHTS,
                Series.of(weights));
    }

    @Override
    public void describe(StepResult.Builder result) {
        result.figure("weights", "Weights", weights.length, "");
        training.ifPresent(outcome -> {
            List<AdamTrainer.ValidationScore> checks = outcome.checks();
            result.figure(
                            "start_score",
                            "Held-out score at the start",
                            checks.get(0).score(),
                            "")
                    .figure("score", "Held-out score", outcome.best().score(), "")
                    .figure("best_iteration", "Best iteration", outcome.best().iteration(), "")
                    .chart(new Chart.Lines(
                            "Training",
                            Axis.of("Iteration", Series.generate(checks.size(), i -> checks.get(i)
                                    .iteration())),
                            List.of(new Trace(
                                    "Held out",
                                    "energy score",
                                    Trace.Style.LINE,
                                    Series.generate(
                                            checks.size(), i -> checks.get(i).score())))));
        });
    }
}
