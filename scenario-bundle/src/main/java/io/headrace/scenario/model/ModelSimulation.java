package io.headrace.scenario.model;

import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.draw.DrawnSource;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs a model over a study's horizon, and over the past for comparison. */
public final class ModelSimulation {
    /** No sound model reaches this many times the largest observation. */
    private static final double EXPLOSION = 1000;

    private static final int ORIGINS = 20;
    private static final int PERIODS_COMPARED = 40_000;

    private ModelSimulation() {}

    public static DrawnSource.PathDraw paths(FittedModel model, ModelObservations setup, TimeGrid time) {
        ModelPeriods periods = setup.periods();
        PathSimulator simulator = model.after(setup.latest(), periods.covering(time));
        double[] limits = setup.past().histories().stream()
                .mapToDouble(history -> EXPLOSION
                        * IntStream.range(0, history.size())
                                .mapToDouble(row -> Math.abs(history.valueOf(row)))
                                .filter(Double::isFinite)
                                .reduce(1e-6, Math::max))
                .toArray();
        return (stream, path, random) -> {
            double[][] values = simulator.draw(random);
            for (int i = 0; i < values.length; i++) {
                for (int period = 0; period < values[i].length; period++) {
                    if (!(Math.abs(values[i][period]) <= limits[i])) {
                        throw explosion(setup.past().variables().get(i), path, periods.startOf(period));
                    }
                }
            }
            return new DrawnSource.Drawn(
                    String.valueOf(path + 1),
                    Arrays.stream(values).map(row -> periods.onGrid(row, time)).toList());
        };
    }

    private static StepFailedException explosion(Variable variable, int path, ZonedDateTime when) {
        return new StepFailedException(
                "The model of '%s' explodes: by %s, path %s is over %s times the largest observation."
                                .formatted(variable, when.toOffsetDateTime(), path + 1, Numbers.brief(EXPLOSION))
                        + " Its spread grows without limit. Use fewer differences, a shorter horizon or another generator.");
    }

    /**
     * Runs of a year, from origins spread over the later half of the history. Unlike the paths, they do not depend on
     * today's state or on the horizon, so their moments should be the history's.
     */
    public static List<List<ObservedSeries>> hindcasts(FittedModel model, ModelObservations setup, StepNoise noise) {
        int first =
                setup.usable().stream().mapToInt(ObservedSeries::first).min().orElseThrow();
        int latestFirst =
                setup.usable().stream().mapToInt(ObservedSeries::first).max().orElseThrow();
        int end = setup.usable().stream().mapToInt(ObservedSeries::end).max().orElseThrow();
        int length = Math.min(setup.periods().inYear(), end - first);
        int runs = Math.max(4, Math.min(20 * ORIGINS, PERIODS_COMPARED / length));
        int origins = Math.min(ORIGINS, runs);
        List<List<ObservedSeries>> hindcasts = new ArrayList<>();
        for (int i = 0; i < origins; i++) {
            int origin = end - (int) ((long) (end - latestFirst) * (i + 1) / (2L * origins));
            PathSimulator simulator = model.after(
                    setup.usable().stream().map(series -> series.before(origin)).toList(), length);
            for (int run = 0; run < runs / origins; run++) {
                hindcasts.add(Arrays.stream(simulator.draw(noise.forPath(i, run)))
                        .map(values -> new ObservedSeries(setup.periods(), origin, values))
                        .toList());
            }
        }
        return hindcasts;
    }
}
