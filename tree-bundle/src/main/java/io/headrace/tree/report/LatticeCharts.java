package io.headrace.tree.report;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.List;
import java.util.stream.Stream;

/** A lattice's states and outcomes over time, in front of the paths that it was made from. */
public final class LatticeCharts {
    private static final int MOST_LINES = 30;

    private LatticeCharts() {}

    /** For each variable, its lowest value in each stage as one line, its next lowest as another, and so on. */
    public static List<Chart> of(Lattice lattice, ScenarioTree paths, List<Variable> variables, TimeGrid time) {
        return PathCharts.shown(variables)
                .<Chart>mapToObj(i -> chart(lattice, paths, variables.get(i), time))
                .toList();
    }

    private static Chart chart(Lattice lattice, ScenarioTree paths, Variable variable, TimeGrid time) {
        boolean inStates = lattice.stages().get(0).states().get(0).containsKey(variable);
        List<double[]> values = lattice.stages().stream()
                .map(stage -> (inStates
                                ? stage.states().stream()
                                : stage.outcomes().stream().map(Lattice.Outcome::values))
                        .mapToDouble(set -> set.getOrDefault(variable, Double.NaN))
                        .sorted()
                        .toArray())
                .toList();
        int most = values.stream().mapToInt(stage -> stage.length).max().orElseThrow();
        String name = inStates ? "States" : "Outcomes";
        List<Trace> traces = PathCharts.spread(most, MOST_LINES)
                .mapToObj(rank -> new Trace(
                        name, variable.unit(), Trace.Style.FAINT, Series.generate(values.size(), step -> values.get(
                                        step)[rank * values.get(step).length / most])))
                .toList();
        return new Chart.Lines(
                name + ": " + variable,
                Axis.of(time),
                Stream.concat(PathCharts.given(paths, variable), traces.stream())
                        .toList());
    }
}
