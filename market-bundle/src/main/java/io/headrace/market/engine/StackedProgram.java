package io.headrace.market.engine;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A first stage with a program of its own for each path, as one. Unlike in an {@link ExtensiveForm}, these may differ and have binaries. */
public final class StackedProgram {
    private final FirstStage first;
    private final List<Integer> offsets = new ArrayList<>();
    private final Map<Integer, Double> binaries = new TreeMap<>();

    /**
     * The best solution that was found.
     *
     * @param blocks the values of each path's own columns
     */
    public record Solution(double[] decision, List<double[]> blocks) {}

    private record Block(Columns columns, Rows rows, List<LinkingFunction> sides) implements Recourse {
        @Override
        public ScenarioData on(Scenario path) {
            return new ScenarioData(columns.costs(), new double[rows.size()], sides, List.of());
        }
    }

    /** Takes a first stage without whole numbers, which it goes on to write into. */
    public StackedProgram(FirstStage first) {
        this.first = first;
        offsets.add(first.size());
    }

    /** Adds a path's program, with what the decision adds to both bounds of some of its rows. */
    public void add(Scenario path, Columns columns, Rows rows, List<LinkingFunction> sides) {
        Block block = new Block(columns, rows, sides);
        new ScenarioBlocks(block, first.columns(), first.rows())
                .add(block.on(path), path.probability(), (link, row) -> {
                    link.write(first.rows(), -1);
                    return link.constant();
                });
        offsets.add(first.size());
    }

    /** Makes a column of the latest program 0 or 1, with its value in a known solution. */
    public void addBinary(int column, boolean known) {
        binaries.put(offsets.get(offsets.size() - 2) + column, known ? 1.0 : 0.0);
    }

    /** With the binaries free, or else as they are known. Empty if it found nothing. */
    public Optional<Solution> solve(LpSolver solver, boolean free, SolveOptions options) {
        int[] choices = binaries.keySet().stream().mapToInt(column -> column).toArray();
        double[] known = binaries.values().stream().mapToDouble(value -> value).toArray();
        try (LpModel model = solver.newModel()) {
            model.addColumns(first.columns());
            model.addRows(first.rows());
            boolean searched = free && choices.length > 0;
            if (searched) {
                model.setInteger(choices, true);
                model.setStart(choices, known);
            } else if (choices.length > 0) {
                model.setColumnBounds(choices, known, known);
            }
            LpStatus status = model.solve(
                    searched ? options : BendersSubproblem.cold(model).withCancellation(options.cancellation()));
            if (status != LpStatus.OPTIMAL && !(searched && model.hasSolution())) {
                return Optional.empty();
            }
            double[] values = model.values();
            return Optional.of(new Solution(
                    Arrays.copyOf(values, offsets.get(0)),
                    IntStream.range(1, offsets.size())
                            .mapToObj(block -> Arrays.copyOfRange(values, offsets.get(block - 1), offsets.get(block)))
                            .toList()));
        }
    }
}
