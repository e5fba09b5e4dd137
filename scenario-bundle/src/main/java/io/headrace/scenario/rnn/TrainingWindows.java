package io.headrace.scenario.rnn;

import io.headrace.api.scenario.Variable;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.model.TrainingData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Stretches of history in which every series is known. Every sixth stretch is held out to judge the training by.
 *
 * @param starts the places at which a window for training can start, none of which reaches into a held-out one
 */
record TrainingWindows(
        double[][] values, double[][] seasons, int length, int[] starts, List<RecurrentNetwork.Window> heldOut) {
    private static final int LONGEST = 48;
    private static final int HELD_OUT_EVERY = 6;
    private static final int MOST_HELD_OUT = 100;
    private static final int LEAST_PERIODS = 96;

    static TrainingWindows of(List<ObservedSeries> series, boolean yearly, TrainingData training) {
        ObservedSeries any = series.get(0);
        double[][] values = IntStream.range(any.first(), any.end())
                .mapToObj(period ->
                        series.stream().mapToDouble(one -> one.at(period)).toArray())
                .toArray(double[][]::new);
        double[][] seasons = IntStream.range(any.first(), any.end())
                .mapToObj(period -> RecurrentNetwork.season(any.periods(), period, yearly))
                .toArray(double[][]::new);
        BitSet whole = new BitSet();
        IntStream.range(0, values.length)
                .filter(at -> Arrays.stream(values[at]).noneMatch(Double::isNaN))
                .forEach(whole::set);
        String name =
                training.variables().stream().map(Variable::toString).collect(Collectors.joining("' together with '"));
        training.requireLength(name, whole.cardinality(), LEAST_PERIODS, "a network");

        int length = Math.min(LONGEST, whole.cardinality() / (4 * HELD_OUT_EVERY));
        List<Integer> blocks = new ArrayList<>();
        for (int at = 0; at + length <= values.length; at += whole.nextClearBit(at) >= at + length ? length : 1) {
            if (whole.nextClearBit(at) >= at + length) {
                blocks.add(at);
            }
        }
        training.requireLength(
                name,
                blocks.size() * length,
                HELD_OUT_EVERY * length,
                "a network, which learns from unbroken runs of " + length + " steps");
        List<RecurrentNetwork.Window> heldOut = new ArrayList<>();
        int every = Math.max(HELD_OUT_EVERY, blocks.size() / MOST_HELD_OUT + 1);
        for (int block = every / 2; block < blocks.size(); block += every) {
            heldOut.add(window(values, seasons, blocks.get(block), length));
            whole.clear(blocks.get(block), blocks.get(block) + length);
        }
        return new TrainingWindows(
                values,
                seasons,
                length,
                whole.stream()
                        .filter(at -> whole.nextClearBit(at) >= at + length)
                        .toArray(),
                heldOut);
    }

    RecurrentNetwork.Window draw(SplittableRandom random) {
        return window(values, seasons, starts[random.nextInt(starts.length)], length);
    }

    private static RecurrentNetwork.Window window(double[][] values, double[][] seasons, int start, int length) {
        return new RecurrentNetwork.Window(
                Arrays.copyOfRange(values, start, start + length), Arrays.copyOfRange(seasons, start, start + length));
    }
}
