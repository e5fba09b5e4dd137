package io.headrace.market.engine;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.scenario.Scenario;
import io.headrace.hydraulics.program.SolveStatuses;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** The Benders subproblem: the second stage in one solver model, which takes each path in turn. Not thread-safe. */
public final class BendersSubproblem implements AutoCloseable {
    private static final SolveOptions WARM = SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED);

    /** Above so many columns, interior point is the faster from a cold start. */
    private static final int LARGE = 10_000;

    private final Recourse recourse;
    private final LpSolver solver;
    private final LpModel model;
    private final double[] columnLower;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final Optional<Basis> usual;
    private double[] costs;
    private double[] caps = {};
    private double[] shifts;

    public BendersSubproblem(Recourse recourse, LpSolver solver) {
        this.recourse = recourse;
        this.solver = solver;
        columnLower = recourse.columns().lowerBounds();
        rowLower = recourse.rows().lowerBounds();
        rowUpper = recourse.rows().upperBounds();
        costs = recourse.columns().costs();
        shifts = new double[rowLower.length];
        usual = recourse.usualBasis();
        model = solver.newModel();
        model.addColumns(recourse.columns());
        model.addRows(recourse.rows());
    }

    /** The reply depends on the arguments alone, and not on what the model solved before. */
    public SubproblemResult solve(Scenario path, double[] decision, Optional<Basis> start) {
        return solve(path, decision, start, Cancellation.NEVER).orElseThrow();
    }

    /** Empty if it was stopped. */
    Optional<SubproblemResult> solve(
            Scenario path, double[] decision, Optional<Basis> start, Cancellation cancellation) {
        Recourse.ScenarioData instance = recourse.on(path);
        impose(instance, decision);
        model.reset();
        Optional<Basis> basis = start.or(() -> usual);
        basis.ifPresent(model::setBasis);
        SolveOptions options = basis.isPresent() ? WARM : cold(model);
        // Watching costs time in every iteration, and a small program ends soon anyway.
        LpStatus status = model.solve(model.columnCount() > LARGE ? options.withCancellation(cancellation) : options);
        if (status == LpStatus.INTERRUPTED) {
            return Optional.empty();
        }
        return Optional.of(
                SolveStatuses.isOptimal(status) ? optimum(instance, decision) : distance(instance, decision));
    }

    private SubproblemResult optimum(Recourse.ScenarioData instance, double[] decision) {
        double[] slopes = new double[decision.length];
        if (!instance.sides().isEmpty()) {
            double[] duals = model.duals();
            instance.sides().forEach(side -> side.addTo(slopes, duals[side.target()]));
        }
        if (!instance.caps().isEmpty()) {
            double[] gains = model.reducedCosts();
            instance.caps().forEach(cap -> cap.addTo(slopes, Math.max(0, gains[cap.target()])));
        }
        return new SubproblemResult(
                true,
                model.objective(),
                slopes,
                recourse.measure(instance, decision, model.objective(), model.values()));
    }

    /** How to solve an LP without a basis. */
    static SolveOptions cold(LpModel model) {
        return model.columnCount() > LARGE
                ? SolveOptions.DEFAULT.withMethod(SolveOptions.Method.INTERIOR_POINT)
                : SolveOptions.DEFAULT;
    }

    /** The basis after a feasible reply. */
    Basis basis() {
        return model.basis();
    }

    /** The duals behind a feasible reply. */
    public double[] duals() {
        return model.duals();
    }

    /** The solution behind a feasible reply. */
    public double[] values() {
        return model.values();
    }

    private void impose(Recourse.ScenarioData instance, double[] decision) {
        int[] columns = changed(costs, instance.costs());
        costs = instance.costs();
        model.setCosts(columns, each(columns, column -> costs[column]));

        double[] wanted = instance.shifts().clone();
        instance.sides().forEach(side -> wanted[side.target()] += side.at(decision));
        int[] rows = changed(shifts, wanted);
        shifts = wanted;
        model.setRowBounds(
                rows, each(rows, row -> rowLower[row] + wanted[row]), each(rows, row -> rowUpper[row] + wanted[row]));

        cap(instance.caps(), decision);
    }

    /** The paths of a round mostly have the same caps, so only the first has to set them. */
    private void cap(List<LinkingFunction> links, double[] decision) {
        double[] wanted = new double[links.size()];
        for (int cap = 0; cap < wanted.length; cap++) {
            wanted[cap] = Math.max(
                    columnLower[links.get(cap).target()], links.get(cap).at(decision));
        }
        int[] moved = changed(caps, wanted);
        caps = wanted;
        if (moved.length > 0) {
            int[] capped =
                    Arrays.stream(moved).map(cap -> links.get(cap).target()).toArray();
            model.setColumnBounds(capped, each(capped, column -> columnLower[column]), each(moved, cap -> wanted[cap]));
        }
    }

    private static int[] changed(double[] before, double[] after) {
        int[] changed = new int[after.length];
        int count = 0;
        for (int index = 0; index < after.length; index++) {
            if (index >= before.length || before[index] != after[index]) {
                changed[count++] = index;
            }
        }
        return Arrays.copyOf(changed, count);
    }

    private static double[] each(int[] indices, IntToDoubleFunction value) {
        return Arrays.stream(indices).mapToDouble(value).toArray();
    }

    /** How far the links would have to give way, in the decision's units. That is convex in the decision, so it gives a cut. */
    private SubproblemResult distance(Recourse.ScenarioData instance, double[] decision) {
        Columns columns = new Columns();
        Rows rows = new Rows();
        Map<Integer, LinkingFunction> links = new TreeMap<>();
        new ScenarioBlocks(recourse, columns, rows).add(instance, 0, (link, row) -> {
            double unit = Arrays.stream(link.weights()).map(Math::abs).max().orElse(0);
            if (unit > 0) {
                rows.term(columns.add(0, Double.POSITIVE_INFINITY, -1), unit)
                        .term(columns.add(0, Double.POSITIVE_INFINITY, -1), -unit);
            }
            links.put(row, link);
            return link.at(decision);
        });
        double[] slopes = new double[decision.length];
        try (LpModel elastic = solver.newModel()) {
            elastic.addColumns(columns);
            elastic.addRows(rows);
            if (!SolveStatuses.isOptimal(elastic.solve(SolveOptions.DEFAULT))) {
                // No decision helps, and this cut says so.
                return new SubproblemResult(false, -1, slopes, new double[0]);
            }
            double[] duals = elastic.duals();
            links.forEach((row, link) -> link.addTo(slopes, duals[row]));
            return new SubproblemResult(false, elastic.objective(), slopes, new double[0]);
        }
    }

    @Override
    public void close() {
        model.close();
    }
}
