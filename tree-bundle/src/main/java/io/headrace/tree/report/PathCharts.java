package io.headrace.tree.report;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Paths drawn as thin lines, thinned out so that the report stays small. */
public final class PathCharts {
    private static final int MOST_VARIABLES = 6;
    private static final int MOST_PATHS = 80;
    private static final int MOST_POINTS = 15_000;

    private PathCharts() {}

    public static List<Chart> keptAndDropped(ScenarioTree tree, int[] kept, TimeGrid time) {
        List<Scenario> dropped = IntStream.range(0, tree.scenarioCount())
                .filter(path -> Arrays.binarySearch(kept, path) < 0)
                .mapToObj(tree::scenario)
                .toList();
        return compare(
                "Kept and dropped paths",
                tree.variables(),
                time,
                new PathGroup("Dropped", dropped),
                new PathGroup(
                        "Kept", Arrays.stream(kept).mapToObj(tree::scenario).toList()));
    }

    public static List<Chart> treeOverFan(ScenarioTree tree, ScenarioTree fan, TimeGrid time) {
        return compare(
                "The tree",
                tree.variables(),
                time,
                new PathGroup("Given paths", fan.scenarios()),
                new PathGroup("Tree", tree.scenarios()));
    }

    public static Chart nodesPerStep(ScenarioTree tree, TimeGrid time) {
        double[] nodes = new double[tree.steps()];
        IntStream.range(0, tree.nodeCount()).forEach(node -> nodes[tree.stepOf(node)]++);
        return new Chart.Lines(
                "Nodes in each step",
                Axis.of(time),
                List.of(new Trace("Nodes", "nodes", Trace.Style.STEPS, Series.of(nodes))));
    }

    static Stream<Trace> given(ScenarioTree fan, Variable variable) {
        return new PathGroup("Given paths", fan.scenarios())
                .traces(fan.variables().indexOf(variable), variable.unit(), fan.steps());
    }

    /** The positions of the variables that get a chart. */
    static IntStream shown(List<Variable> variables) {
        return IntStream.range(0, Math.min(MOST_VARIABLES, variables.size()));
    }

    /** At most {@code most} positions, spread evenly from the first to the last. */
    static IntStream spread(int count, int most) {
        return count <= most
                ? IntStream.range(0, count)
                : IntStream.range(0, most).map(i -> (int) ((long) i * (count - 1) / (most - 1)));
    }

    private static List<Chart> compare(
            String title, List<Variable> variables, TimeGrid time, PathGroup back, PathGroup front) {
        return shown(variables)
                .<Chart>mapToObj(variable -> new Chart.Lines(
                        title + ": " + variables.get(variable),
                        Axis.of(time),
                        Stream.of(back, front)
                                .flatMap(group -> group.traces(
                                        variable, variables.get(variable).unit(), time.steps()))
                                .toList()))
                .toList();
    }

    private record PathGroup(String name, List<Scenario> paths) {
        Stream<Trace> traces(int variable, String unit, int steps) {
            int most = Math.max(3, Math.min(MOST_PATHS, MOST_POINTS / steps));
            String label = paths.size() <= most ? name : "%s (%s of %s drawn)".formatted(name, most, paths.size());
            return spread(paths.size(), most)
                    .mapToObj(path -> new Trace(
                            label,
                            unit,
                            Trace.Style.FAINT,
                            Series.generate(steps, paths.get(path).values().get(variable)::at)));
        }
    }
}
