package io.headrace.sddp.model;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The inflows that follow an autoregression, by reservoir: their outcomes, and how far the past can carry them. */
public final class AutoregressiveInflows {
    /** In a cycle, the extremes are followed for at least so many stages, and three laps. */
    private static final int MEMORY = 300;

    private final InflowAutoregression model;
    /** By reservoir: its place in the model, or -1. */
    private final int[] variableOf;

    private final int outcomes;
    /** The intercept and the noise, by stage, variable and outcome. */
    private final double[][][] fresh;
    /** The least and the most that the past can add, by variable and stage. */
    private final double[][] lowestCarry;

    private final double[][] highestCarry;

    /** Takes the reservoirs whose inflow is to follow the model, and the number of outcomes in a stage. */
    public AutoregressiveInflows(
            InflowAutoregression model, Watercourse watercourse, Set<Variable> used, int outcomes, boolean cyclic) {
        this.model = model;
        this.outcomes = used.isEmpty() ? 1 : outcomes;
        variableOf = watercourse.reservoirs().stream()
                .map(reservoir -> Variable.inflow(reservoir.name()))
                .mapToInt(
                        variable -> used.contains(variable) ? model.variables().indexOf(variable) : -1)
                .toArray();
        int stages = model.stages().size();
        fresh = IntStream.range(0, stages).mapToObj(this::outcomesOf).toArray(double[][][]::new);
        lowestCarry = new double[model.variables().size()][stages];
        highestCarry = new double[lowestCarry.length][stages];
        for (int variable = 0; variable < lowestCarry.length; variable++) {
            Arrays.fill(lowestCarry[variable], Double.POSITIVE_INFINITY);
            Arrays.fill(highestCarry[variable], Double.NEGATIVE_INFINITY);
            for (int position = 0; position < (cyclic ? Math.max(MEMORY, 3 * stages) : stages); position++) {
                followExtremes(variable, position);
            }
        }
    }

    /** No inflow follows a model. */
    public static AutoregressiveInflows none(TimeGrid time, Watercourse watercourse) {
        return new AutoregressiveInflows(
                new InflowAutoregression(time, List.of(), List.of(), List.of()), watercourse, Set.of(), 1, false);
    }

    private double[][] outcomesOf(int index) {
        InflowAutoregression.Stage stage = model.stages().get(index);
        int count = model.variables().size();
        double[][] noise = DiscreteNoise.sample(
                index,
                IntStream.range(0, count)
                        .mapToDouble(variable -> stage.means().at(variable) > 0
                                ? Math.sqrt(stage.noiseFactor().get(variable).stream()
                                                .map(factor -> factor * factor)
                                                .sum())
                                        / stage.means().at(variable)
                                : 0)
                        .toArray(),
                outcomes);
        double[][] values = new double[count][outcomes];
        for (int variable = 0; variable < count; variable++) {
            for (int outcome = 0; outcome < outcomes; outcome++) {
                values[variable][outcome] = stage.intercepts().at(variable);
                for (int component = 0; component < count; component++) {
                    values[variable][outcome] +=
                            stage.noiseFactor().get(variable).at(component) * noise[component][outcome];
                }
            }
        }
        return values;
    }

    /** An inflow is linear in all earlier outcomes, so it is at its extreme when each of them is. */
    private void followExtremes(int variable, int position) {
        Series past = model.past().get(variable);
        double[] effects = new double[position + 1 + past.size()];
        effects[0] = 1;
        double lowest = 0;
        double highest = 0;
        for (int ago = 0; ago <= position; ago++) {
            int stage = (position - ago) % fresh.length;
            Series coefficients = model.stages().get(stage).coefficients().get(variable);
            for (int lag = 0; lag < coefficients.size(); lag++) {
                effects[ago + 1 + lag] += effects[ago] * coefficients.at(lag);
            }
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double value : fresh[stage][variable]) {
                low = Math.min(low, effects[ago] * value);
                high = Math.max(high, effects[ago] * value);
            }
            lowest += ago > 0 ? low : 0;
            highest += ago > 0 ? high : 0;
        }
        double known = IntStream.range(0, past.size())
                .mapToDouble(lag -> effects[position + 1 + lag] * past.at(lag))
                .sum();
        int stage = position % fresh.length;
        lowestCarry[variable][stage] = Math.min(lowestCarry[variable][stage], lowest + known);
        highestCarry[variable][stage] = Math.max(highestCarry[variable][stage], highest + known);
    }

    public boolean follows(int reservoir) {
        return variableOf[reservoir] >= 0;
    }

    int outcomes() {
        return outcomes;
    }

    /** The part of an inflow that {@link #follows} the model which does not come from the past. */
    double fresh(int stage, int reservoir, int outcome) {
        return fresh[stage][variableOf[reservoir]][outcome];
    }

    double lowestCarry(int stage, int reservoir) {
        return follows(reservoir) ? lowestCarry[variableOf[reservoir]][stage] : 0;
    }

    double highestCarry(int stage, int reservoir) {
        return follows(reservoir) ? highestCarry[variableOf[reservoir]][stage] : 0;
    }

    Series coefficients(int stage, int reservoir) {
        return follows(reservoir) ? model.stages().get(stage).coefficients().get(variableOf[reservoir]) : Series.of();
    }

    /** The inflows before the start, the latest first. */
    Series past(int reservoir) {
        return follows(reservoir) ? model.past().get(variableOf[reservoir]) : Series.of();
    }
}
