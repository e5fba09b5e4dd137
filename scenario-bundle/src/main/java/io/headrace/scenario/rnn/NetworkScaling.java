package io.headrace.scenario.rnn;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.model.MarginalTransform;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.moment.Mean;
import org.hipparchus.stat.descriptive.moment.StandardDeviation;

/**
 * The map between one variable's values and the network's numbers, which are its standard units less a shift, over a
 * stretch.
 *
 * @param lowest the lowest number that the network may draw
 */
record NetworkScaling(MarginalTransform marginal, double lowest, double highest, double shift, double stretch) {
    private static final Parameter<Series> RANGE =
            StoredModelKeys.numbers("range", Range.ANY, "The lowest and highest number drawn.");
    private static final Parameter<Double> SHIFT = Parameter.number(
                    "shift", Range.ANY, "Added to the network's numbers.")
            .required();
    private static final Parameter<Double> STRETCH = Parameter.number(
                    "stretch", Range.POSITIVE, "A factor on the network's numbers.")
            .required();

    static final ValueType.Group TYPE = ValueType.Group.of(RANGE, SHIFT, STRETCH, MarginalTransform.STORED);

    /** How far past the history's extremes a draw may go. A network knows nothing out there. */
    private static final double BEYOND_HISTORY = 0.5;

    private static final double MOST_STRETCH = 1.5;
    private static final int ROUNDS = 12;
    private static final double NUDGE = 0.01;
    private static final double CLOSE_ENOUGH = 1e-3;

    static NetworkScaling of(MarginalTransform.MarginalFit fit) {
        DoubleSummaryStatistics range = fit.standardised().knownValues().summaryStatistics();
        return new NetworkScaling(
                fit.marginal(), range.getMin() - BEYOND_HISTORY, range.getMax() + BEYOND_HISTORY, 0, 1);
    }

    double number(MarginalTransform.SeasonalTrack track, int at, double value) {
        return (track.standardised(at, value) - shift) / stretch;
    }

    double value(MarginalTransform.SeasonalTrack track, int at, double number) {
        return track.value(at, shift + stretch * number);
    }

    double bounded(double number) {
        return Math.max(lowest, Math.min(highest, number));
    }

    /**
     * With the shift and stretch at which a long free run has the history's mean and spread. The network learns one
     * step at a time, and a small bias there adds up to several per cent of a river's flow.
     *
     * @param run the network's numbers, from the history's first period on
     */
    NetworkScaling calibrated(ObservedSeries history, double[] run) {
        double[] observed = history.knownValues().toArray();
        double mean = new Mean().evaluate(observed);
        double spread = new StandardDeviation().evaluate(observed);
        int length = history.values().length;
        MarginalTransform.SeasonalTrack track = marginal.over(history.periods(), history.first(), history.end());
        int[] places = IntStream.range(0, run.length)
                .filter(at -> history.has(history.first() + at % length))
                .toArray();
        Function<NetworkScaling, double[]> values = units -> Arrays.stream(places)
                .mapToDouble(at -> units.value(track, at % length, run[at]))
                .toArray();

        NetworkScaling units = this;
        for (int round = 0; round < ROUNDS; round++) {
            double[] drawn = values.apply(units);
            double ratio = spread
                    / new StandardDeviation().evaluate(drawn)
                    * (marginal.form() == MarginalTransform.TransformKind.LEVEL
                            ? 1
                            : new Mean().evaluate(drawn) / mean);
            if (Math.abs(ratio - 1) < CLOSE_ENOUGH
                    && Math.abs(new Mean().evaluate(drawn) - mean) < CLOSE_ENOUGH * spread) {
                break;
            }
            NetworkScaling stretched = units.with(
                    units.shift,
                    Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, units.stretch * Math.pow(ratio, 0.7))));
            double reached = new Mean().evaluate(values.apply(stretched));
            double slope = (new Mean().evaluate(values.apply(stretched.with(units.shift + NUDGE, stretched.stretch)))
                            - reached)
                    / NUDGE;
            if (!(slope > 0)) {
                break;
            }
            units = stretched.with(
                    units.shift + Math.max(-1, Math.min(1, (mean - reached) / slope)), stretched.stretch);
        }
        return units;
    }

    private NetworkScaling with(double newShift, double newStretch) {
        return new NetworkScaling(marginal, lowest, highest, newShift, newStretch);
    }

    Map<String, Object> content() {
        return StoredModelKeys.content(
                RANGE,
                Series.of(lowest, highest),
                SHIFT,
                shift,
                STRETCH,
                stretch,
                MarginalTransform.STORED,
                marginal.content());
    }

    static NetworkScaling read(Parameters stored) {
        Series range = stored.get(RANGE);
        StoredModelKeys.require(range.size() == 2 && range.at(0) <= range.at(1), stored, RANGE);
        return new NetworkScaling(
                MarginalTransform.read(stored), range.at(0), range.at(1), stored.get(SHIFT), stored.get(STRETCH));
    }
}
