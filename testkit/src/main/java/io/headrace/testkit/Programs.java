package io.headrace.testkit;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.Rows;
import java.util.stream.DoubleStream;

/** Programs with known optima. */
final class Programs {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    private Programs() {}

    /** Hillier and Lieberman's Wyndor Glass: 36 at (2, 6), with the shadow prices 0, 1.5 and 1. */
    static LpModel wyndor(LpSolver solver) {
        Columns columns = new Columns();
        int doors = columns.add(0, INFINITY, 3);
        int windows = columns.add(0, INFINITY, 5);
        Rows rows = new Rows();
        rows.term(doors, 1).between(-INFINITY, 4);
        rows.term(windows, 2).between(-INFINITY, 12);
        rows.term(doors, 3).term(windows, 2).between(-INFINITY, 18);
        return model(solver, columns, rows);
    }

    /** Items of weight 5, 7, 4 and 3, worth 8, 11, 6 and 4, in a sack of 14: the last three give 21, the LP 22. */
    static LpModel knapsack(LpSolver solver) {
        Columns columns = new Columns();
        DoubleStream.of(8, 11, 6, 4).forEach(worth -> columns.addInteger(0, 1, worth));
        Rows rows = new Rows();
        rows.term(0, 5).term(1, 7).term(2, 4).term(3, 3).between(-INFINITY, 14);
        return model(solver, columns, rows);
    }

    /**
     * Most of -2x - 3y + z, with x + y = 10, y at least 4 by a row, and a free z between -8 and -5 by a row. That is -29
     * at (6, 4, -5). One more of the sum costs an x (-2), and one more y swaps an x for a y (-1).
     */
    static LpModel signs(LpSolver solver) {
        Columns columns = new Columns();
        columns.add(0, INFINITY, -2);
        columns.add(0, INFINITY, -3);
        columns.add(-INFINITY, INFINITY, 1);
        Rows rows = new Rows();
        rows.term(0, 1).term(1, 1).between(10, 10);
        rows.term(1, 1).between(4, INFINITY);
        rows.term(2, 1).between(-8, -5);
        return model(solver, columns, rows);
    }

    private static LpModel model(LpSolver solver, Columns columns, Rows rows) {
        LpModel model = solver.newModel();
        model.addColumns(columns);
        model.addRows(rows);
        return model;
    }
}
