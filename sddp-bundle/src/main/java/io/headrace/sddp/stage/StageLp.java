package io.headrace.sddp.stage;

import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.program.StageProgram;
import io.headrace.sddp.cuts.FeasibilityCut;
import io.headrace.sddp.cuts.RiskAdjustedFutureValue;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.selection.CutSelection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A stage's program and its future in a new model of the solver's, so that nothing depends on earlier work. */
final class StageLp implements AutoCloseable {
    private static final SolveOptions WARM = SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED);
    private static final List<SolveOptions> RETRIES =
            List.of(SolveOptions.DEFAULT, SolveOptions.DEFAULT.withMethod(SolveOptions.Method.INTERIOR_POINT));

    private final StagePrograms programs;
    private final StageProgram program;
    private final LpModel model;
    private final int[] incoming;
    private final int[] lags;
    /** The columns that a setting bounds: the incoming water, the outgoing inflows and the made-up water. */
    private final int[] given;

    private final int[] state;
    private final int feasibilityCutSlack;
    private final FutureRows futureRows;
    private final int[] everyColumn;
    private double[] costs = {};
    private double[] lower = {};
    private double[] upper = {};
    private double[] earnings = {};
    private double[] values = {};
    private double[] outgoingLags = {};

    StageLp(
            LpModel model,
            StagePrograms programs,
            StageProgram program,
            RiskAdjustedFutureValue future,
            double[] guess,
            CutSelection selection) {
        this.model = model;
        this.programs = programs;
        this.program = program;
        program.loadInto(model);
        Columns own = new Columns();
        StateSpace space = programs.space();
        lags = new int[space.size() - space.stored()];
        Arrays.setAll(lags, lag -> program.columns() + own.add(0, 0, 0));
        feasibilityCutSlack = program.columns() + own.add(0, 0, 0);
        model.addColumns(own);
        incoming = program.incoming();
        given = joined(joined(incoming, lags), program.madeUp());
        state = joined(program.outgoing(), lags);
        if (!future.feasibilityCuts().isEmpty()) {
            writeFeasibilityCuts(future.feasibilityCuts());
        }
        MoneyScales scales = programs.scales();
        futureRows = new FutureRows(
                model,
                future,
                state,
                guess,
                selection,
                scales.unit() / programs.stage().network().volumePerFlow(0),
                scales.negligible());
        everyColumn = new int[model.columnCount()];
        Arrays.setAll(everyColumn, column -> column);
    }

    /** Starts from the program's usual basis, with each part of the future on the cut that is lowest at the guess. */
    void startAsUsual() {
        List<Basis.State> columns = padded(program.crashBasis().columns(), model.columnCount(), Basis.State.AT_LOWER);
        List<Basis.State> rows = padded(program.crashBasis().rows(), model.rowCount(), Basis.State.BASIC);
        futureRows.markBasic(columns, rows);
        model.setBasis(new Basis(columns, rows));
    }

    private static List<Basis.State> padded(List<Basis.State> states, int size, Basis.State filling) {
        List<Basis.State> padded = new ArrayList<>(size);
        padded.addAll(states);
        padded.addAll(Collections.nCopies(size - states.size(), filling));
        return padded;
    }

    private static int[] joined(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private void writeFeasibilityCuts(List<FeasibilityCut> feasibilityCuts) {
        Rows rows = new Rows();
        for (FeasibilityCut feasibilityCut : feasibilityCuts) {
            IntStream.range(0, state.length)
                    .forEach(entry ->
                            rows.term(state[entry], -feasibilityCut.margin().slopes()[entry]));
            rows.term(feasibilityCutSlack, -1)
                    .between(Double.NEGATIVE_INFINITY, feasibilityCut.margin().intercept());
        }
        model.addRows(rows);
    }

    StageProgram program() {
        return program;
    }

    LpModel model() {
        return model;
    }

    /** The column by which every feasibility cut may be missed. It is fixed at 0 until its bounds are changed. */
    int feasibilityCutSlack() {
        return feasibilityCutSlack;
    }

    void enter(StageInput setting) {
        outgoingLags =
                programs.space().lagsAfter(setting.state(), setting.conditions().inflows());
        double[] least = new double[given.length];
        System.arraycopy(setting.state(), 0, least, 0, incoming.length);
        System.arraycopy(outgoingLags, 0, least, incoming.length, lags.length);
        double[] most = least.clone();
        for (int entry = 0; entry < given.length; entry++) {
            if (entry >= state.length) {
                most[entry] = setting.mostMadeUp().at(entry - state.length);
            } else if (Double.isNaN(least[entry])) {
                least[entry] = Double.NEGATIVE_INFINITY;
                most[entry] = Double.POSITIVE_INFINITY;
            }
        }
        if (!Arrays.equals(least, lower) || !Arrays.equals(most, upper)) {
            model.setColumnBounds(given, least, most);
            lower = least;
            upper = most;
        }
        program.impose(setting.conditions(), model);
        earnings = program.earnings(setting.conditions());
    }

    /** Finds the plan that earns most, and says whether there is one. */
    boolean earn() {
        double[] scaled = new double[everyColumn.length];
        double unit = programs.scales().unit();
        for (int column = 0; column < earnings.length; column++) {
            scaled[column] = earnings[column] / unit;
        }
        futureRows.price(scaled, programs.discount() / unit);
        boolean feasible = maximise(scaled);
        while (feasible && futureRows.addViolatedCuts(outgoing())) {
            feasible = maximise(scaled);
        }
        return feasible;
    }

    /** Takes a cost for each column, or for the first ones. Says whether there is a solution. */
    boolean maximise(double[] objective) {
        if (!Arrays.equals(objective, costs)) {
            model.setCosts(everyColumn, Arrays.copyOf(objective, everyColumn.length));
            costs = objective;
        }
        LpStatus status = model.solve(WARM);
        // Only a cold solve is believed when it finds no solution.
        for (int retry = 0; status != LpStatus.OPTIMAL && (retry == 0 || status != LpStatus.INFEASIBLE); retry++) {
            if (retry == RETRIES.size()) {
                throw failure(status);
            }
            model.reset();
            status = model.solve(RETRIES.get(retry));
        }
        if (status == LpStatus.OPTIMAL) {
            values = model.values();
        }
        return status == LpStatus.OPTIMAL;
    }

    StageFailure failure(LpStatus status) {
        return StageFailure.of(programs.stage().step(), status, model);
    }

    double[] values() {
        return values;
    }

    private double[] outgoing() {
        double[] outgoing = Arrays.copyOf(program.outgoing(values), state.length);
        System.arraycopy(outgoingLags, 0, outgoing, incoming.length, lags.length);
        return outgoing;
    }

    StageSolution solution() {
        return new StageSolution(program, values, outgoing(), new AffineCut(0, earnings).at(values));
    }

    /** After {@link #earn}, in money. */
    ValueAndSlopes worth() {
        return sensitivity(programs.scales().unit(), programs.discount() * futureRows.origin());
    }

    /** The last objective times a unit, plus a constant. */
    ValueAndSlopes sensitivity(double unit, double constant) {
        double[] reduced = model.reducedCosts();
        double[] byInflow =
                new double[lags.length > 0 ? programs.space().reservoirs().size() : 0];
        if (lags.length > 0) {
            double[] duals = model.duals();
            Arrays.setAll(byInflow, reservoir -> unit * duals[program.inflowRow(reservoir)]);
        }
        return new ValueAndSlopes(
                unit * model.objective() + constant,
                picked(reduced, incoming, unit),
                byInflow,
                picked(reduced, lags, unit));
    }

    private static double[] picked(double[] values, int[] columns, double unit) {
        double[] picked = new double[columns.length];
        for (int index = 0; index < picked.length; index++) {
            picked[index] = unit * values[columns[index]];
        }
        return picked;
    }

    @Override
    public void close() {
        model.close();
    }
}
