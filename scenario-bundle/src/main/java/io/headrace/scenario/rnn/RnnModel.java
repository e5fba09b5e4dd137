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
import io.headrace.scenario.draw.Noise;
import io.headrace.scenario.history.Observed;
import io.headrace.scenario.history.Periods;
import io.headrace.scenario.history.Stored;
import io.headrace.scenario.model.Marginal;
import io.headrace.scenario.model.Model;
import io.headrace.scenario.model.Simulator;
import io.headrace.scenario.model.Training;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A trained forecaster. It works in standard units: of prices themselves, and of the logarithms of flows. */
public final class RnnModel implements Model {
    public static final Parameter<Integer> HIDDEN = Parameter.whole(
                    "hidden", Range.between(2, 256), "The units in each hidden layer.")
            .withDefault(16);
    public static final Parameter<Integer> ITERATIONS = Parameter.whole(
                    "iterations",
                    Range.atLeast(1),
                    "The most batches to train on. It stops sooner when held-out data show no more gain.")
            .withDefault(6000);

    private static final Parameter<List<Parameters>> SERIES =
            Parameter.list("series", Units.TYPE, "Each variable's units.").required();
    private static final Parameter<Series> WEIGHTS =
            Stored.numbers("weights", Range.ANY, "The weights, layer by layer.");

    public static final ValueType.Group TYPE = ValueType.Group.of(HIDDEN.required(), SERIES, WEIGHTS);

    /** The observations that set the state before a path starts. */
    private static final int WARM_UP = 48;

    /** After a longer gap, the initialiser knows as much as a walk across it would. */
    private static final int LONGEST_GAP = 200;

    /** A free run for calibration has this many periods for each that its slowest series remembers, within limits. */
    private static final int FREE_RUN_PER_MEMORY = 20_000;

    private static final int LONGEST_FREE_RUN = 300_000;

    private final List<Units> units;
    private final Network network;
    private final double[] weights;
    private final Optional<Trainer.Outcome> training;

    private RnnModel(List<Units> units, Network network, double[] weights, Optional<Trainer.Outcome> training) {
        this.units = units;
        this.network = network;
        this.weights = weights;
        this.training = training;
    }

    /** Standardises the series, trains the network on them, and calibrates a free run of it. */
    public static RnnModel fit(Training training) {
        Parameters parameters = training.parameters();
        List<Variable> variables = training.variables();
        List<Marginal.Fit> fits = IntStream.range(0, variables.size())
                .mapToObj(i -> Marginal.fit(
                        training,
                        i,
                        variables.get(i).kind() == Variable.Kind.INFLOW ? Marginal.Form.LOG : Marginal.Form.LEVEL))
                .toList();
        List<Observed> series = fits.stream().map(Marginal.Fit::standardised).toList();
        Windows windows = Windows.of(series, parameters.get(Training.YEARLY), training);
        Network network = new Network(variables.size(), parameters.get(HIDDEN));
        Noise noise = Noise.of(parameters, variables).forPurpose("training");
        double[] persistence =
                series.stream().mapToDouble(RnnModel::persistence).toArray();
        Trainer.Outcome outcome = new Trainer(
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
        return new RnnModel(fits.stream().map(Units::of).toList(), network, outcome.weights(), Optional.of(outcome))
                .calibrated(training.series(), freeRun, noise.forPath(3, 0));
    }

    private static double persistence(Observed series) {
        double found = series.known()
                .filter(period -> series.has(period - 1))
                .mapToDouble(period -> series.at(period) * series.at(period - 1))
                .average()
                .orElse(0);
        return Math.max(-0.99, Math.min(0.99, found));
    }

    /** Runs freely over the periods that the histories share, again and again. */
    private RnnModel calibrated(List<Observed> histories, int periods, SplittableRandom random) {
        int from = histories.stream().mapToInt(Observed::first).max().orElseThrow();
        int to = histories.stream().mapToInt(Observed::end).min().orElseThrow();
        Periods steps = histories.get(0).periods();
        Network.Window blank = window(Collections.nCopies(units.size(), Observed.none(steps)), from, to);
        List<double[]> run = new ArrayList<>();
        while (run.size() < periods) {
            run.addAll(List.of(completed(blank, random)));
        }
        return new RnnModel(
                IntStream.range(0, units.size())
                        .mapToObj(i -> units.get(i)
                                .calibrated(
                                        new Observed(
                                                steps, from, histories.get(i).window(from, to)),
                                        run.stream().mapToDouble(row -> row[i]).toArray()))
                        .toList(),
                network,
                weights,
                training);
    }

    public static RnnModel read(Parameters stored, int variables) {
        List<Units> units =
                Stored.each(stored, SERIES, variables).stream().map(Units::read).toList();
        Network network = new Network(variables, stored.get(HIDDEN));
        Stored.require(stored.get(WEIGHTS).size() == network.weightCount(), stored, WEIGHTS);
        return new RnnModel(units, network, stored.get(WEIGHTS).toArray(), Optional.empty());
    }

    @Override
    public Simulator after(List<Observed> past, int count) {
        int from = past.stream()
                .mapToInt(series -> series.unknownFrom(-LONGEST_GAP))
                .filter(end -> end > -LONGEST_GAP)
                .map(end -> end - WARM_UP)
                .min()
                .orElse(0);
        Network.Window known = window(past, from, count);
        List<Marginal.Track> tracks = tracks(past.get(0).periods(), 0, count);
        return random -> {
            double[][] path = completed(known, random);
            return IntStream.range(0, units.size())
                    .mapToObj(i -> IntStream.range(0, count)
                            .mapToDouble(period -> units.get(i).value(tracks.get(i), period, path[period - from][i]))
                            .toArray())
                    .toArray(double[][]::new);
        };
    }

    private List<Marginal.Track> tracks(Periods periods, int from, int to) {
        return units.stream().map(one -> one.marginal().over(periods, from, to)).toList();
    }

    private Network.Window window(List<Observed> series, int from, int to) {
        Periods periods = series.get(0).periods();
        List<Marginal.Track> tracks = tracks(periods, from, to);
        boolean yearly = units.get(0).marginal().season().isYearly();
        return new Network.Window(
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
                        .mapToObj(period -> Network.season(periods, period, yearly))
                        .toArray(double[][]::new));
    }

    /** The window with a draw for each value that is NaN. */
    private double[][] completed(Network.Window known, SplittableRandom random) {
        Tape tape = new Tape(weights, new double[0]);
        double[][] path = new double[known.values().length][];
        Tape.Vector season = tape.of(known.seasons()[0]);
        path[0] = merged(known.values()[0], network.firstValues(tape, season, random));
        Tape.Vector state = network.firstState(tape, season, tape.of(path[0]));
        for (int at = 1; at < path.length; at++) {
            season = tape.of(known.seasons()[at]);
            path[at] =
                    merged(known.values()[at], network.nextValues(tape, state, tape.of(path[at - 1]), season, random));
            state = network.nextState(tape, state, tape.of(path[at]), season);
        }
        return path;
    }

    private double[] merged(double[] known, Tape.Vector drawn) {
        double[] values = drawn.values();
        Arrays.setAll(values, i -> Double.isNaN(known[i]) ? units.get(i).bounded(values[i]) : known[i]);
        return values;
    }

    @Override
    public Map<String, Object> content() {
        return Stored.content(
                HIDDEN,
                network.hidden(),
                SERIES,
                units.stream().map(Units::content).toList(),
                WEIGHTS,
                Series.of(weights));
    }

    @Override
    public void describe(StepResult.Builder result) {
        result.figure("weights", "Weights", weights.length, "");
        training.ifPresent(outcome -> {
            List<Trainer.Check> checks = outcome.checks();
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
