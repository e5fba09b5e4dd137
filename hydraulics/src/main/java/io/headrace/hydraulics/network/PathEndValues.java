package io.headrace.hydraulics.network;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.StateValues;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.strategy.MarkovStates;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The end value of each path, as a weighted sum of some parts. A path ends in the state that is nearest to what it has seen.
 *
 * @param common the end value if there are no stages
 * @param namedState the state, from 1, that every path ends in; or 0
 */
public record PathEndValues(EndValue common, List<StateValues> stages, int namedState) implements Serializable {
    /** In hours, what rounding may leave between two edges that are the same. */
    private static final double MOMENT = 1e-4;

    public static PathEndValues of(EndValue common) {
        return new PathEndValues(common, List.of(), 0);
    }

    public List<EndValue> parts() {
        return stages.isEmpty()
                ? List.of(common)
                : stages.stream().flatMap(stage -> stage.values().stream()).toList();
    }

    /** What each of the {@link #parts} counts for at the end of a path that sets the given variables. */
    public double[] weights(TimeGrid time, Watercourse watercourse, List<Variable> set, Scenario path) {
        if (stages.isEmpty()) {
            return new double[] {1};
        }
        return stages.stream()
                .flatMapToDouble(stage -> {
                    double[] ofStates = states(stage, time, watercourse, set, path);
                    double[] weights = new double[stage.values().size()];
                    for (int state = 0; state < ofStates.length; state++) {
                        if (ofStates[state] > 0) {
                            weights[stage.states().get(state).value()] += stage.share() * ofStates[state];
                        }
                    }
                    return Arrays.stream(weights);
                })
                .toArray();
    }

    /** The weight of each state of a stage. It is 1 for one of them, unless the path cannot tell some apart. */
    double[] states(StateValues stage, TimeGrid time, Watercourse watercourse, List<Variable> set, Scenario path) {
        int count = stage.states().size();
        if (namedState > 0 || count == 1) {
            return IntStream.range(0, count)
                    .mapToDouble(state -> count == 1 || state == namedState - 1 ? 1 : 0)
                    .toArray();
        }
        double price = watercourse.areas().stream()
                .flatMap(area ->
                        StepConditions.onPath(watercourse, new Variable(Variable.Kind.PRICE, area.name()), set, path)
                                .stream())
                .findFirst()
                .map(series -> meanInStage(series, time, stage))
                .orElse(Double.NaN);
        return MarkovStates.of(stage)
                .weightsNear(
                        price,
                        Series.of(stage.signals().stream()
                                .mapToDouble(signal -> StepConditions.onPath(watercourse, signal, set, path)
                                        .map(series -> meanInStage(series, time, stage))
                                        .orElse(Double.NaN))
                                .toArray()));
    }

    /** A state stands for the means over its stage, so a path is measured there, or else over as long a time from its start. */
    private static double meanInStage(Series series, TimeGrid time, StateValues stage) {
        double horizon = time.hoursBefore(time.steps());
        double span = TimeGrid.hoursOf(stage.span());
        double edge = horizon + TimeGrid.hoursOf(stage.ahead());
        double to = Math.min(horizon, edge > MOMENT ? edge : span);
        double from = Math.max(0, Math.min(edge - span, to - MOMENT));
        double sum = 0;
        for (int step = time.steps() - 1; step >= 0 && time.hoursBefore(step + 1) > from; step--) {
            sum += series.at(step)
                    * Math.max(0, Math.min(to, time.hoursBefore(step + 1)) - Math.max(from, time.hoursBefore(step)));
        }
        return sum / (to - from);
    }
}
