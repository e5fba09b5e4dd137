package io.headrace.scenario.rnn;

import io.headrace.scenario.history.ModelPeriods;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The layout of Biel's forecaster (2.4). The initialiser turns the season and noise into first values and a first
 * state. The generator, a gated recurrent unit with a head, turns the state, the season and fresh noise into the next
 * values. Both also have a straight path from their inputs, so that the tanh layers need only learn what is not linear.
 */
final class RecurrentNetwork {
    static final int SEASON_INPUTS = 7;

    /** The draws that are scored against each observation. */
    private static final int DRAWS = 4;

    private final int series;
    private final int hidden;
    private final int noises;
    private final GradientTape.Layer initialiserBody;
    private final GradientTape.Layer initialiserOut;
    private final GradientTape.Layer firstState;
    private final GradientTape.Layer updateGate;
    private final GradientTape.Layer resetGate;
    private final GradientTape.Layer candidate;
    private final GradientTape.Layer headBody;
    private final GradientTape.Layer headOut;

    /** Observed values in standard units, with the season of each. */
    record Window(double[][] values, double[][] seasons) {}

    RecurrentNetwork(int series, int hidden) {
        this.series = series;
        this.hidden = hidden;
        noises = series + 1;
        initialiserBody = new GradientTape.Layer(0, SEASON_INPUTS + noises, hidden);
        initialiserOut = new GradientTape.Layer(initialiserBody.end(), noises + hidden, series);
        firstState = new GradientTape.Layer(initialiserOut.end(), SEASON_INPUTS + series, hidden);
        updateGate = new GradientTape.Layer(firstState.end(), hidden + series + SEASON_INPUTS, hidden);
        resetGate = new GradientTape.Layer(updateGate.end(), updateGate.inputs(), hidden);
        candidate = new GradientTape.Layer(resetGate.end(), updateGate.inputs(), hidden);
        headBody = new GradientTape.Layer(candidate.end(), hidden + series + SEASON_INPUTS + noises, hidden);
        headOut = new GradientTape.Layer(headBody.end(), series + noises + 2 * hidden, series);
    }

    int hidden() {
        return hidden;
    }

    int weightCount() {
        return headOut.end();
    }

    /** Two harmonics of the year, the time of day, and the weekend. */
    static double[] season(ModelPeriods periods, int period, boolean yearly) {
        double year = 2 * Math.PI * periods.yearFraction(period);
        double[] inputs = new double[SEASON_INPUTS];
        for (int i = 0; yearly && i < 2; i++) {
            inputs[2 * i] = Math.sin((i + 1) * year);
            inputs[2 * i + 1] = Math.cos((i + 1) * year);
        }
        if (periods.step().compareTo(ModelPeriods.DAY) < 0) {
            ZonedDateTime middle = periods.middleOf(period);
            double day = 2 * Math.PI * middle.toLocalTime().toSecondOfDay() / (double) ModelPeriods.DAY.toSeconds();
            inputs[4] = Math.sin(day);
            inputs[5] = Math.cos(day);
            inputs[6] = middle.getDayOfWeek().getValue() > 5 ? 1 : 0;
        }
        return inputs;
    }

    /** Random weights, with straight paths that make each series an AR(1) of the given persistence. */
    double[] startingWeights(double[] persistence, SplittableRandom random) {
        double[] weights = new double[weightCount()];
        for (GradientTape.Layer layer : List.of(
                initialiserBody, initialiserOut, firstState, updateGate, resetGate, candidate, headBody, headOut)) {
            double size =
                    (layer.equals(initialiserOut) || layer.equals(headOut) ? 0.02 : 1) / Math.sqrt(layer.inputs());
            IntStream.range(layer.offset(), layer.end()).forEach(at -> weights[at] = size * random.nextGaussian());
        }
        for (int i = 0; i < series; i++) {
            weights[initialiserOut.weightOf(i, i)] = 1;
            weights[headOut.weightOf(i, i)] = persistence[i];
            weights[headOut.weightOf(i, series + i)] = Math.sqrt(1 - persistence[i] * persistence[i]);
        }
        return weights;
    }

    GradientTape.Vector firstValues(GradientTape tape, GradientTape.Vector season, SplittableRandom random) {
        GradientTape.Vector noise = noise(tape, random);
        return tape.affine(initialiserOut, noise, tape.tanh(tape.affine(initialiserBody, season, noise)));
    }

    GradientTape.Vector firstState(GradientTape tape, GradientTape.Vector season, GradientTape.Vector values) {
        return tape.tanh(tape.affine(firstState, season, values));
    }

    GradientTape.Vector nextValues(
            GradientTape tape,
            GradientTape.Vector state,
            GradientTape.Vector last,
            GradientTape.Vector season,
            SplittableRandom random) {
        GradientTape.Vector noise = noise(tape, random);
        return tape.affine(headOut, last, noise, state, tape.tanh(tape.affine(headBody, state, last, season, noise)));
    }

    GradientTape.Vector nextState(
            GradientTape tape, GradientTape.Vector state, GradientTape.Vector values, GradientTape.Vector season) {
        GradientTape.Vector update = tape.sigmoid(tape.affine(updateGate, state, values, season));
        GradientTape.Vector reset = tape.sigmoid(tape.affine(resetGate, state, values, season));
        GradientTape.Vector recalled = tape.blend(tape.of(new double[hidden]), state, reset);
        return tape.blend(state, tape.tanh(tape.affine(candidate, recalled, values, season)), update);
    }

    /** The mean score of the draws for each period of a window, given the observations before it. */
    double loss(GradientTape tape, Window window, SplittableRandom random) {
        double share = 1.0 / window.values.length;
        GradientTape.Vector firstSeason = tape.of(window.seasons[0]);
        GradientTape.Vector values = tape.of(window.values[0]);
        double loss = energyScore(tape, () -> firstValues(tape, firstSeason, random), values, share);
        GradientTape.Vector state = firstState(tape, firstSeason, values);
        for (int at = 1; at < window.values.length; at++) {
            GradientTape.Vector season = tape.of(window.seasons[at]);
            GradientTape.Vector before = state;
            GradientTape.Vector last = values;
            values = tape.of(window.values[at]);
            loss += energyScore(tape, () -> nextValues(tape, before, last, season, random), values, share);
            state = nextState(tape, state, values, season);
        }
        return loss;
    }

    /**
     * The draws' mean distance from the observation, less half that between them. Its expectation is lowest for draws
     * from the true distribution, whereas a squared error would teach the network to ignore its noise.
     */
    private static double energyScore(
            GradientTape tape, Supplier<GradientTape.Vector> draw, GradientTape.Vector observed, double share) {
        GradientTape.Vector[] draws = new GradientTape.Vector[DRAWS];
        double score = 0;
        for (int i = 0; i < DRAWS; i++) {
            draws[i] = draw.get();
            score += tape.distance(draws[i], observed, share / DRAWS);
            for (int j = 0; j < i; j++) {
                score += tape.distance(draws[i], draws[j], -share / (DRAWS * (DRAWS - 1)));
            }
        }
        return score;
    }

    private GradientTape.Vector noise(GradientTape tape, SplittableRandom random) {
        double[] noise = new double[noises];
        Arrays.setAll(noise, i -> random.nextGaussian());
        return tape.of(noise);
    }
}
