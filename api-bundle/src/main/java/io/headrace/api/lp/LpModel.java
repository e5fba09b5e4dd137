package io.headrace.api.lp;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A maximised program held by a solver, to be changed and solved again and again.
 *
 * <p>One thread at a time may use a model; different models may be used at once. Arrays are neither kept nor changed.
 * An index out of range, NaN, or arrays of unequal length give an {@link IllegalArgumentException}. Reading a solution
 * that does not exist, and any use after {@link #close}, give an {@link IllegalStateException}. Changing the program
 * discards its solution but keeps the basis for a warm start.
 */
@ConsumerType
public interface LpModel extends AutoCloseable {
    /** The number of variables. Their indices count from 0. */
    int columnCount();

    /** The number of constraints. Their indices count from 0. */
    int rowCount();

    /** Appends variables, and returns the index of the first. */
    int addColumns(Columns columns);

    /** Appends constraints, and returns the index of the first. */
    int addRows(Rows rows);

    /** Deletes constraints. The later ones move up, in order. */
    void deleteRows(int[] rows);

    /** Sets both bounds of some variables. Equal bounds fix a variable, and an infinite one is no limit. */
    void setColumnBounds(int[] columns, double[] lower, double[] upper);

    /** Sets both bounds on the sums of some constraints. Equal bounds make an equation. */
    void setRowBounds(int[] rows, double[] lower, double[] upper);

    /** Sets coefficients in the objective. */
    void setCosts(int[] columns, double[] costs);

    /** Sets one entry of the constraint matrix, whether or not the row had one in that column. */
    void setCoefficient(int row, int column, double coefficient);

    /** Makes variables whole-numbered or continuous. A model with none of the first kind is an LP. */
    void setInteger(int[] columns, boolean integer);

    /** Offers the next MIP solve a known solution, in whole or in part. One that is infeasible does no harm. */
    void setStart(int[] columns, double[] values);

    /** The basis of the last LP solve. */
    Basis basis();

    /** Starts the next LP solve from a basis. Only a solver with {@link LpSolver.Capability#WARM_STARTS} must use it. */
    void setBasis(Basis basis);

    /** Forgets what earlier solves left behind, so that the next depends on the program alone. */
    void reset();

    /** Maximises the objective. A program that is infeasible or unbounded gives a status, not an exception. */
    LpStatus solve(SolveOptions options);

    /** Whether the last solve left a feasible point. */
    boolean hasSolution();

    /** The objective of the last solve's solution. */
    double objective();

    /** The most that the objective can be, as far as the last solve proved. */
    double bound();

    /** The value of each variable. */
    double[] values();

    /** For each row of an optimal LP, what the objective gains per unit that its bounds rise. */
    double[] duals();

    /** For each variable of an optimal LP, what the objective gains per unit that its bounds rise. */
    double[] reducedCosts();

    /**
     * Writes the program in the format that the file's ending names: {@code .mps} or {@code .lp}.
     *
     * @throws IOException also if the solver has no writer for it
     */
    void write(Path file) throws IOException;

    /** Frees the solver's memory. Closing twice does no harm. */
    @Override
    void close();
}
