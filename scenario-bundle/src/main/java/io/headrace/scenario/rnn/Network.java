package io.headrace.scenario.rnn;

import io.headrace.scenario.history.Periods;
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
final class Network {
    static final int SEASON_INPUTS = 7;

    /** The draws that are scored against each observation. */
    private static final int DRAWS = 4;

    private final int series;
    private final int hidden;
    private final int noises;
    private final Tape.Layer initialiserBody;
    private final Tape.Layer initialiserOut;
    private final Tape.Layer firstState;
    private final Tape.Layer updateGate;
    private final Tape.Layer resetGate;
    private final Tape.Layer candidate;
    private final Tape.Layer headBody;
    private final Tape.Layer headOut;

    /** Observed values in standard units, with the season of each. */
    record Window(double[][] values, double[][] seasons) {}

    Network(int series, int hidden) {
        this.series = series;
        this.hidden = hidden;
        noises = series + 1;
        initialiserBody = new Tape.Layer(0, SEASON_INPUTS + noises, hidden);
        initialiserOut = new Tape.Layer(initialiserBody.end(), noises + hidden, series);
        firstState = new Tape.Layer(initialiserOut.end(), SEASON_INPUTS + series, hidden);
        updateGate = new Tape.Layer(firstState.end(), hidden + series + SEASON_INPUTS, hidden);
        resetGate = new Tape.Layer(updateGate.end(), updateGate.inputs(), hidden);
        candidate = new Tape.Layer(resetGate.end(), updateGate.inputs(), hidden);
        headBody = new Tape.Layer(candidate.end(), hidden + series + SEASON_INPUTS + noises, hidden);
        headOut = new Tape.Layer(headBody.end(), series + noises + 2 * hidden, series);
    }

    int hidden() {
        return hidden;
    }

    int weightCount() {
        return headOut.end();
    }

    /** Two harmonics of the year, the time of day, and the weekend. */
    static double[] season(Periods periods, int period, boolean yearly) {
        double year = 2 * Math.PI * periods.yearFraction(period);
        double[] inputs = new double[SEASON_INPUTS];
        for (int i = 0; yearly && i < 2; i++) {
            inputs[2 * i] = Math.sin((i + 1) * year);
            inputs[2 * i + 1] = Math.cos((i + 1) * year);
        }
        if (periods.step().compareTo(Periods.DAY) < 0) {
            ZonedDateTime middle = periods.middleOf(period);
            double day = 2 * Math.PI * middle.toLocalTime().toSecondOfDay() / (double) Periods.DAY.toSeconds();
            inputs[4] = Math.sin(day);
            inputs[5] = Math.cos(day);
            inputs[6] = middle.getDayOfWeek().getValue() > 5 ? 1 : 0;
        }
        return inputs;
    }

    /** Random weights, with straight paths that make each series an AR(1) of the given persistence. */
    double[] startingWeights(double[] persistence, SplittableRandom random) {
        double[] weights = new double[weightCount()];
        for (Tape.Layer layer : List.of(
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

    Tape.Vector firstValues(Tape tape, Tape.Vector season, SplittableRandom random) {
        Tape.Vector noise = noise(tape, random);
        return tape.affine(initialiserOut, noise, tape.tanh(tape.affine(initialiserBody, season, noise)));
    }

    Tape.Vector firstState(Tape tape, Tape.Vector season, Tape.Vector values) {
        return tape.tanh(tape.affine(firstState, season, values));
    }

    Tape.Vector nextValues(
            Tape tape, Tape.Vector state, Tape.Vector last, Tape.Vector season, SplittableRandom random) {
        Tape.Vector noise = noise(tape, random);
        return tape.affine(headOut, last, noise, state, tape.tanh(tape.affine(headBody, state, last, season, noise)));
    }

    Tape.Vector nextState(Tape tape, Tape.Vector state, Tape.Vector values, Tape.Vector season) {
        Tape.Vector update = tape.sigmoid(tape.affine(updateGate, state, values, season));
        Tape.Vector reset = tape.sigmoid(tape.affine(resetGate, state, values, season));
        Tape.Vector recalled = tape.blend(tape.of(new double[hidden]), state, reset);
        return tape.blend(state, tape.tanh(tape.affine(candidate, recalled, values, season)), update);
    }

    /** The mean score of the draws for each period of a window, given the observations before it. */
    double loss(Tape tape, Window window, SplittableRandom random) {
        double share = 1.0 / window.values.length;
        Tape.Vector firstSeason = tape.of(window.seasons[0]);
        Tape.Vector values = tape.of(window.values[0]);
        double loss = energyScore(tape, () -> firstValues(tape, firstSeason, random), values, share);
        Tape.Vector state = firstState(tape, firstSeason, values);
        for (int at = 1; at < window.values.length; at++) {
            Tape.Vector season = tape.of(window.seasons[at]);
            Tape.Vector before = state;
            Tape.Vector last = values;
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
    private static double energyScore(Tape tape, Supplier<Tape.Vector> draw, Tape.Vector observed, double share) {
        Tape.Vector[] draws = new Tape.Vector[DRAWS];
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

    private Tape.Vector noise(Tape tape, SplittableRandom random) {
        double[] noise = new double[noises];
        Arrays.setAll(noise, i -> random.nextGaussian());
        return tape.of(noise);
    }
}
