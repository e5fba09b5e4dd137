package io.headrace.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HighsModelTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double TOLERANCE = 1e-9;

    private final LpSolver solver = new HighsSolver();

    /** Hillier and Lieberman's Wyndor Glass: 36 at (2, 6), with the shadow prices 0, 1.5 and 1. */
    private LpModel wyndor() {
        LpModel model = solver.newModel();
        Columns columns = new Columns();
        int doors = columns.add(0, INFINITY, 3);
        int windows = columns.add(0, INFINITY, 5);
        model.addColumns(columns);
        Rows rows = new Rows();
        rows.term(doors, 1).between(-INFINITY, 4);
        rows.term(windows, 2).between(-INFINITY, 12);
        rows.term(doors, 3).term(windows, 2).between(-INFINITY, 18);
        model.addRows(rows);
        return model;
    }

    /** Items of weight 5, 7, 4 and 3, worth 8, 11, 6 and 4, in a sack of 14: the last three give 21, the LP 22. */
    private LpModel knapsack() {
        LpModel model = solver.newModel();
        Columns columns = new Columns();
        DoubleStream.of(8, 11, 6, 4).forEach(worth -> columns.addInteger(0, 1, worth));
        model.addColumns(columns);
        Rows rows = new Rows();
        rows.term(0, 5).term(1, 7).term(2, 4).term(3, 3).between(-INFINITY, 14);
        model.addRows(rows);
        return model;
    }

    private LpModel dense(int size, boolean integer) {
        Random random = new Random(7);
        LpModel model = solver.newModel();
        Columns columns = new Columns();
        Rows rows = new Rows();
        for (int i = 0; i < size; i++) {
            columns.add(0, 10, 1 + random.nextDouble());
            for (int column = 0; column < size; column++) {
                rows.term(column, 0.1 + random.nextDouble());
            }
            rows.between(-INFINITY, size);
        }
        model.addColumns(columns);
        model.addRows(rows);
        model.setInteger(IntStream.range(0, size).toArray(), integer);
        return model;
    }

    private static double optimum(LpModel model) {
        assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.OPTIMAL);
        return model.objective();
    }

    @ParameterizedTest
    @EnumSource(SolveOptions.Method.class)
    void findsTheTextbookOptimumAndItsShadowPrices(SolveOptions.Method method) {
        try (LpModel model = wyndor()) {
            assertThat(model.solve(SolveOptions.DEFAULT.withMethod(method))).isEqualTo(LpStatus.OPTIMAL);
            assertThat(model.objective()).isCloseTo(36, within(TOLERANCE));
            assertThat(model.values()).containsExactly(new double[] {2, 6}, within(TOLERANCE));
            assertThat(model.duals()).containsExactly(new double[] {0, 1.5, 1}, within(TOLERANCE));
        }
    }

    @Test
    void theReducedCostOfAFixedColumnIsTheSlopeInItsValue() {
        try (LpModel model = wyndor()) {
            // With 3 doors the third row allows 4.5 windows, and each further door (+3) costs 1.5 windows (-7.5).
            model.setColumnBounds(new int[] {0}, new double[] {3}, new double[] {3});
            assertThat(optimum(model)).isCloseTo(31.5, within(TOLERANCE));
            assertThat(model.reducedCosts()[0]).isCloseTo(-4.5, within(TOLERANCE));
        }
    }

    @Test
    void followsChangesToCostsRowsAndCoefficients() {
        try (LpModel model = wyndor()) {
            model.setCosts(new int[] {1, 0}, new double[] {1, 10});
            assertThat(optimum(model)).isCloseTo(10 * 4 + 3, within(TOLERANCE));
            model.setRowBounds(new int[] {0}, new double[] {-INFINITY}, new double[] {5});
            assertThat(optimum(model)).isCloseTo(10 * 5 + 1.5, within(TOLERANCE));
            model.deleteRows(new int[] {2});
            assertThat(optimum(model)).isCloseTo(10 * 5 + 6, within(TOLERANCE));
            model.setCoefficient(1, 1, 4);
            assertThat(optimum(model)).isCloseTo(10 * 5 + 3, within(TOLERANCE));
        }
    }

    @Test
    void solvesAMipAndItsRelaxation() {
        try (LpModel model = knapsack()) {
            assertThat(optimum(model)).isCloseTo(21, within(1e-6));
            assertThat(model.bound()).isCloseTo(21, within(1e-6));
            assertThatThrownBy(model::duals).isInstanceOf(IllegalStateException.class);
            model.setInteger(new int[] {0, 1, 2, 3}, false);
            assertThat(optimum(model)).isCloseTo(22, within(TOLERANCE));
        }
    }

    @Test
    void keepsAStartWhenItMayNotSearchAndSurvivesAnInfeasibleOne() {
        try (LpModel model = dense(30, true)) {
            double[] start = new double[30];
            start[4] = 3;
            model.setStart(IntStream.range(0, 30).toArray(), start);
            assertThat(model.solve(SolveOptions.DEFAULT.withNodeLimit(0))).isEqualTo(LpStatus.WORK_LIMIT);
            assertThat(model.values()).containsExactly(start, within(1e-6));
        }
        try (LpModel model = knapsack()) {
            model.setStart(new int[] {0, 1, 2, 3}, new double[] {1, 1, 1, 1});
            assertThat(optimum(model)).isCloseTo(21, within(1e-6));
        }
    }

    @Test
    void tellsInfeasibleFromUnbounded() {
        try (LpModel model = wyndor()) {
            model.setColumnBounds(new int[] {0}, new double[] {5}, new double[] {6});
            assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.INFEASIBLE);
            assertThatThrownBy(model::values).isInstanceOf(IllegalStateException.class);
            model.deleteRows(new int[] {0, 1, 2});
            assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.UNBOUNDED);
        }
    }

    @Test
    void aBasisCarriesTheOptimumToAnotherModel() {
        SolveOptions oneIteration =
                SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED).withIterationLimit(1);
        try (LpModel solved = dense(40, false);
                LpModel fresh = dense(40, false)) {
            double objective = optimum(solved);
            assertThat(fresh.solve(oneIteration)).isEqualTo(LpStatus.WORK_LIMIT);
            fresh.setBasis(solved.basis());
            assertThat(fresh.solve(oneIteration)).isEqualTo(LpStatus.OPTIMAL);
            assertThat(fresh.objective()).isCloseTo(objective, within(1e-7));
        }
    }

    @Test
    void warmSolvesAgreeWithColdOnes() {
        Random random = new Random(3);
        int[] rows = IntStream.range(0, 25).toArray();
        double[] lower = DoubleStream.generate(() -> -INFINITY).limit(25).toArray();
        try (LpModel warm = dense(25, false)) {
            for (int round = 0; round < 50; round++) {
                double[] upper = random.doubles(25, 5, 60).toArray();
                warm.setRowBounds(rows, lower, upper);
                warm.solve(SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED));
                try (LpModel cold = dense(25, false)) {
                    cold.setRowBounds(rows, lower, upper);
                    assertThat(warm.objective()).isCloseTo(optimum(cold), within(1e-7));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stopsWhenCancelledInMidSolveAndSolvesAgainAfterwards(boolean integer) {
        AtomicInteger asked = new AtomicInteger();
        Cancellation soon =
                () -> asked.incrementAndGet() > 1 ? Optional.of(Cancellation.Reason.INTERRUPTED) : Optional.empty();
        try (LpModel model = dense(20, integer)) {
            assertThat(model.solve(SolveOptions.DEFAULT.withCancellation(soon))).isEqualTo(LpStatus.INTERRUPTED);
            assertThat(model.solve(SolveOptions.DEFAULT.withAbsoluteGap(5))).isEqualTo(LpStatus.OPTIMAL);
        }
    }

    @Test
    void aTimeLimitHoldsForOneSolveOnly() {
        try (LpModel model = dense(60, false)) {
            assertThat(model.solve(SolveOptions.DEFAULT.withTimeLimit(Duration.ofNanos(1))))
                    .isEqualTo(LpStatus.TIME_LIMIT);
            assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.OPTIMAL);
        }
    }

    @Test
    void writesTheProgramToAFile(@TempDir Path folder) throws IOException {
        try (LpModel model = wyndor()) {
            model.write(folder.resolve("with space.lp"));
            assertThat(folder.resolve("with space.lp")).content().contains("max", "<= +18");
            assertThatThrownBy(() -> model.write(folder.resolve("missing/model.mps")))
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void refusesBadArgumentsBeforeTheyReachNativeCode() {
        try (LpModel model = wyndor()) {
            assertThatThrownBy(() -> model.setCosts(new int[] {2}, new double[] {1}))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> model.setCosts(new int[] {0, 1}, new double[] {1}))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> model.setCosts(new int[] {0}, new double[] {Double.NaN}))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThat(optimum(model)).isCloseTo(36, within(TOLERANCE));
        }
    }

    @Test
    void aReusedInstanceKnowsNothingOfItsLastModel() {
        try (LpModel first = knapsack()) {
            first.solve(SolveOptions.DEFAULT.withIterationLimit(0).withAbsoluteGap(100));
        }

        try (LpModel second = wyndor()) {

            assertThat(second.columnCount()).isEqualTo(2);
            assertThat(optimum(second)).isCloseTo(36, within(TOLERANCE));
            assertThat(second.duals()).containsExactly(new double[] {0, 1.5, 1}, within(TOLERANCE));
        }
    }

    @Test
    void aClosedModelCannotReachTheInstanceThatAnotherHasTaken() {
        LpModel closed = wyndor();
        closed.close();
        try (LpModel open = wyndor()) {
            closed.close();
            assertThatThrownBy(closed::rowCount).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> closed.deleteRows(new int[] {2})).isInstanceOf(IllegalStateException.class);
            assertThat(optimum(open)).isCloseTo(36, within(TOLERANCE));
        }
    }

    /** The figures of the regression case issue-2585 of HiGHS, whose least cost is -175.91. */
    @Test
    void aFeasibleProgramThatPresolveCallsInfeasibleIsSolved() {
        try (LpModel model = solver.newModel()) {
            Columns columns = new Columns();
            int a = columns.add(-100, 100, 24);
            int b = columns.add(-100, 100, -5);
            int c = columns.addInteger(-100, 100, -7.4);
            int d = columns.addInteger(-100, 100, -9);
            model.addColumns(columns);
            Rows rows = new Rows();
            rows.term(a, 96.55).term(c, -32.45).term(d, 88.78).between(-INFINITY, 1216.06);
            rows.term(a, -3.14).term(b, -78.02).between(-INFINITY, -50.5404);
            rows.term(b, 11.8).term(c, -21.94).between(-INFINITY, 3.422);
            rows.term(c, 91.59).term(d, -10.58).between(-INFINITY, -35.25);
            rows.term(a, 79.17).term(b, 1.73).term(d, -73.23).between(-INFINITY, 411.403);
            rows.term(a, -10.61).term(b, -94.66).term(d, 76.88).between(-INFINITY, 195.69);
            model.addRows(rows);

            assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.OPTIMAL);
            assertThat(model.objective()).isCloseTo(175.91, within(1e-4));
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void whatHighsPrintsGoesToStandardError() {
        solver.newModel().close();
        NativeLibrary process = NativeLibrary.getProcess();
        Pointer stream = process.getGlobalVariableAddress("stdout").getPointer(0);

        assertThat(process.getFunction("fileno").invokeInt(new Object[] {stream}))
                .isEqualTo(2);
    }
}
