package io.headrace.market.engine;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.program.SolveStatuses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The Benders master problem: the first stage, with cuts in place of the second. Each group of paths has a column for its mean value. Not thread-safe. */
final class BendersMaster implements AutoCloseable {
    /** In place of a group, for a feasibility cut. */
    private static final int FEASIBILITY_CUT = -1;

    private static final int IDLE_SOLVES = 8;

    private final FirstStage first;
    private final int[] variables;
    private final int paths;
    private final double[] probabilities;
    /** Each group's first value. The column counts from there, or stored water would swamp the solver's tolerances. */
    private final double[] offsets;

    private final List<MasterCut> cuts = new ArrayList<>();
    private final LpModel model;

    private static final class MasterCut {
        final int group;
        final AffineCut plane;
        int idle;
        boolean binding;

        MasterCut(int group, AffineCut plane) {
            this.group = group;
            this.plane = plane;
        }
    }

    /**
     * The decision that the cuts favour.
     *
     * @param value what they promise for it; infinite until every group has one
     * @param bound the most that they allow anywhere within the limits
     */
    record MasterSolution(double[] decision, double value, double bound) {}

    BendersMaster(FirstStage first, ScenarioTree tree, int groups, LpSolver solver) {
        this.first = first;
        variables = IntStream.range(0, first.size()).toArray();
        paths = tree.scenarioCount();
        probabilities = new double[groups];
        offsets = new double[groups];
        Arrays.fill(offsets, Double.NaN);
        Columns values = new Columns();
        for (int group = 0; group < groups; group++) {
            probabilities[group] = tree.scenarios().subList(edge(group), edge(group + 1)).stream()
                    .mapToDouble(Scenario::probability)
                    .sum();
            values.add(0, 0, probabilities[group]);
        }
        model = solver.newModel();
        model.addColumns(first.columns());
        model.addColumns(values);
        model.addRows(first.rows());
    }

    private int edge(int group) {
        return RecourseEvaluator.edge(group, offsets.length, paths);
    }

    int cuts() {
        return cuts.size();
    }

    /** Adds the cuts of a round that say something new, and tells whether there were any. */
    boolean addCuts(SubproblemResults round) {
        double[] promised = new double[offsets.length];
        Arrays.fill(promised, Double.POSITIVE_INFINITY);
        double margin = Double.POSITIVE_INFINITY;
        for (MasterCut cut : cuts) {
            if (cut.group == FEASIBILITY_CUT) {
                margin = Math.min(margin, cut.plane.preciselyAt(round.decision()));
            } else {
                promised[cut.group] = Math.min(promised[cut.group], cut.plane.preciselyAt(round.decision()));
            }
        }
        List<MasterCut> fresh = new ArrayList<>();
        for (int group = 0; group < offsets.length; group++) {
            Optional<AffineCut> feasibilityCut = round.feasibilityCut(edge(group), edge(group + 1));
            Optional<AffineCut> mean = round.optimalityCut(edge(group), edge(group + 1));
            if (feasibilityCut.isPresent() && feasibilityCut.get().preciselyAt(round.decision()) < margin - 1e-9) {
                fresh.add(new MasterCut(FEASIBILITY_CUT, feasibilityCut.get()));
            }
            double value =
                    mean.map(plane -> plane.preciselyAt(round.decision())).orElse(Double.NaN);
            if (mean.isPresent() && value < promised[group] - TwoStageSolution.noise(value) / 2) {
                fresh.add(new MasterCut(group, mean.get()));
                open(group, value);
            }
        }
        Rows rows = new Rows();
        fresh.forEach(cut -> write(cut, rows));
        model.addRows(rows);
        return cuts.addAll(fresh);
    }

    private void open(int group, double value) {
        if (Double.isNaN(offsets[group])) {
            offsets[group] = value;
            model.setColumnBounds(
                    new int[] {variables.length + group},
                    new double[] {Double.NEGATIVE_INFINITY},
                    new double[] {Double.POSITIVE_INFINITY});
        }
    }

    private void write(MasterCut cut, Rows rows) {
        double[] slopes = cut.plane.slopes();
        Arrays.stream(variables)
                .filter(variable -> slopes[variable] != 0)
                .forEach(variable -> rows.term(variable, -slopes[variable]));
        if (cut.group != FEASIBILITY_CUT) {
            rows.term(variables.length + cut.group, 1);
        }
        rows.between(
                Double.NEGATIVE_INFINITY,
                cut.plane.intercept() - (cut.group == FEASIBILITY_CUT ? 0 : offsets[cut.group]));
    }

    /** The best decision in a region, with no regard to whole numbers. Empty if the region has none. */
    Optional<MasterSolution> solveWithin(DecisionBounds region, DecisionBounds limits) {
        model.setColumnBounds(variables, region.lower(), region.upper());
        if (!SolveStatuses.isOptimal(model.solve(SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED)))) {
            return Optional.empty();
        }
        double[] values = model.values();
        age(values, model.duals());
        // The optimum is concave in the bounds, so the reduced costs cap what lies beyond the region.
        double[] gains = model.reducedCosts();
        double beyond = Arrays.stream(variables)
                .mapToDouble(variable -> gains[variable]
                        * (gains[variable] > 0
                                ? limits.upper()[variable] - region.upper()[variable]
                                : limits.lower()[variable] - region.lower()[variable]))
                .sum();
        double value = model.objective() + offset();
        return Optional.of(new MasterSolution(first.decision(values, limits), value, value + beyond));
    }

    private double offset() {
        return IntStream.range(0, offsets.length)
                .filter(group -> probabilities[group] > 0)
                .mapToDouble(group ->
                        Double.isNaN(offsets[group]) ? Double.POSITIVE_INFINITY : probabilities[group] * offsets[group])
                .sum();
    }

    private void age(double[] values, double[] duals) {
        for (int index = 0; index < cuts.size(); index++) {
            MasterCut cut = cuts.get(index);
            cut.binding = duals[first.rows().size() + index] != 0;
            // Only a cut with slack is sure to be basic, and deleting any other would cost the warm start.
            boolean slack = cut.group != FEASIBILITY_CUT
                    && !cut.binding
                    && cut.plane.preciselyAt(values) - offsets[cut.group] - values[variables.length + cut.group] > 1e-5;
            cut.idle = slack ? cut.idle + 1 : 0;
        }
    }

    /** How much the cuts that bind turn on a variable. */
    double steepness(int variable) {
        return cuts.stream()
                .filter(cut -> cut.binding)
                .mapToDouble(cut -> Math.abs(cut.plane.slopes()[variable]))
                .sum();
    }

    void removeIdleCuts() {
        Predicate<MasterCut> idle = cut -> cut.idle >= IDLE_SOLVES;
        int[] rows = IntStream.range(0, cuts.size())
                .filter(index -> idle.test(cuts.get(index)))
                .map(index -> first.rows().size() + index)
                .toArray();
        if (rows.length > 0) {
            model.deleteRows(rows);
            cuts.removeIf(idle);
        }
    }

    @Override
    public void close() {
        model.close();
    }
}
