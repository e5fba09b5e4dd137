package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The contract of an {@link LpSolver}. The tests of a capability that it does not declare are skipped. */
public abstract class LpSolverContract extends ProviderContract<LpSolver> {
    private static final double INFINITY = Programs.INFINITY;
    private static final double TOLERANCE = 1e-7;

    protected LpSolverContract() {}

    private static double optimum(LpModel model) {
        assertEquals(LpStatus.OPTIMAL, model.solve(SolveOptions.DEFAULT));
        assertTrue(model.hasSolution());
        return model.objective();
    }

    private void needs(LpSolver.Capability capability) {
        assumeTrue(provider().capabilities().contains(capability), "The solver does not declare " + capability);
    }

    @Test
    void maximisesByEveryMethod() {
        for (SolveOptions.Method method : SolveOptions.Method.values()) {
            try (LpModel model = Programs.wyndor(provider())) {
                assertEquals(LpStatus.OPTIMAL, model.solve(SolveOptions.DEFAULT.withMethod(method)));
                assertEquals(36, model.objective(), TOLERANCE);
                assertEquals(36, model.bound(), TOLERANCE);
                assertArrayEquals(new double[] {2, 6}, model.values(), TOLERANCE);
            }
        }
    }

    /** A solver may ignore a cutoff, but must not let it change an optimum that is above it, or a later solve. */
    @Test
    void aCutoffChangesNothingAboveIt() {
        try (LpModel model = Programs.wyndor(provider())) {
            assertEquals(
                    LpStatus.OPTIMAL,
                    model.solve(SolveOptions.DEFAULT
                            .withMethod(SolveOptions.Method.REPEATED)
                            .withCutoff(30)));
            assertEquals(36, model.objective(), TOLERANCE);
            if (provider().capabilities().contains(LpSolver.Capability.DUALS)) {
                double[] duals = model.duals();
                optimum(model);
                assertArrayEquals(model.duals(), duals, TOLERANCE);
            }
            model.setColumnBounds(new int[] {1}, new double[] {0}, new double[] {1});
            LpStatus below = model.solve(SolveOptions.DEFAULT
                    .withMethod(SolveOptions.Method.REPEATED)
                    .withCutoff(30));
            assertTrue(below == LpStatus.INFEASIBLE || Math.abs(model.objective() - 17) < TOLERANCE);
            assertEquals(3 * 4 + 5, optimum(model), TOLERANCE);
        }
    }

    @Test
    void takesEqualitiesRangesAndFreeVariables() {
        try (LpModel model = Programs.signs(provider())) {
            assertEquals(-29, optimum(model), TOLERANCE);
            assertArrayEquals(new double[] {6, 4, -5}, model.values(), TOLERANCE);
        }
    }

    @Test
    void followsChangesToCostsRowsAndCoefficients() {
        try (LpModel model = Programs.wyndor(provider())) {
            model.setCosts(new int[] {1, 0}, new double[] {1, 10});
            assertEquals(10 * 4 + 3, optimum(model), TOLERANCE);
            model.setRowBounds(new int[] {0}, new double[] {-INFINITY}, new double[] {5});
            assertFalse(model.hasSolution(), "A change discards the solution");
            assertEquals(10 * 5 + 1.5, optimum(model), TOLERANCE);
            model.deleteRows(new int[] {2});
            assertEquals(10 * 5 + 6, optimum(model), TOLERANCE);
            model.setCoefficient(1, 1, 4);
            assertEquals(10 * 5 + 3, optimum(model), TOLERANCE);
        }
    }

    @Test
    void growsAndMovesRowsUpWhenOneIsDeleted() {
        try (LpModel model = Programs.wyndor(provider())) {
            Columns more = new Columns();
            more.add(0, 7, 1);
            assertEquals(2, model.addColumns(more));
            Rows cap = new Rows();
            cap.term(2, 1).between(-INFINITY, 5);
            assertEquals(3, model.addRows(cap));
            assertEquals(36 + 5, optimum(model), TOLERANCE);
            model.deleteRows(new int[] {0});
            model.setRowBounds(new int[] {2}, new double[] {-INFINITY}, new double[] {1});
            assertEquals(List.of(3, 3), List.of(model.columnCount(), model.rowCount()));
            assertEquals(36 + 1, optimum(model), TOLERANCE);
        }
    }

    @Test
    void tellsInfeasibleFromUnbounded() {
        try (LpModel model = Programs.wyndor(provider())) {
            model.setColumnBounds(new int[] {0}, new double[] {5}, new double[] {6});
            assertEquals(LpStatus.INFEASIBLE, model.solve(SolveOptions.DEFAULT));
            assertThrows(IllegalStateException.class, model::values);
            model.deleteRows(new int[] {0, 1, 2});
            assertEquals(LpStatus.UNBOUNDED, model.solve(SolveOptions.DEFAULT));
        }
    }

    @Test
    void dualsAreWhatTheObjectiveGainsWhenBoundsRise() {
        needs(LpSolver.Capability.DUALS);
        try (LpModel wyndor = Programs.wyndor(provider());
                LpModel signs = Programs.signs(provider())) {
            optimum(wyndor);
            assertArrayEquals(new double[] {0, 1.5, 1}, wyndor.duals(), TOLERANCE);
            optimum(signs);
            assertArrayEquals(new double[] {-2, -1, 1}, signs.duals(), TOLERANCE);
        }
    }

    @Test
    void theReducedCostOfAFixedColumnIsTheSlopeInItsValue() {
        needs(LpSolver.Capability.DUALS);
        try (LpModel model = Programs.wyndor(provider())) {
            // With 3 doors the third row allows 4.5 windows, and each further door (+3) costs 1.5 windows (-7.5).
            model.setColumnBounds(new int[] {0}, new double[] {3}, new double[] {3});
            assertEquals(31.5, optimum(model), TOLERANCE);
            assertArrayEquals(new double[] {-4.5, 0}, model.reducedCosts(), TOLERANCE);
        }
    }

    @Test
    void solvesAMipAndItsRelaxationDespiteAnInfeasibleStart() {
        needs(LpSolver.Capability.INTEGERS);
        try (LpModel model = Programs.knapsack(provider())) {
            int[] items = {0, 1, 2, 3};
            model.setStart(items, new double[] {1, 1, 1, 1});
            assertEquals(21, optimum(model), 1e-6);
            assertEquals(21, model.bound(), 1e-6);
            assertArrayEquals(new double[] {0, 1, 1, 1}, model.values(), 1e-6);
            assertThrows(IllegalStateException.class, model::duals);
            model.setInteger(items, false);
            assertEquals(22, optimum(model), TOLERANCE);
        }
    }

    @Test
    void aBasisCarriesTheOptimumToAnotherModel() {
        needs(LpSolver.Capability.WARM_STARTS);
        try (LpModel solved = Programs.wyndor(provider());
                LpModel fresh = Programs.wyndor(provider())) {
            optimum(solved);
            assertEquals(
                    List.of(Basis.State.BASIC, Basis.State.BASIC),
                    solved.basis().columns());
            fresh.setBasis(solved.basis());
            // From the slack basis it takes two pivots.
            assertEquals(
                    LpStatus.OPTIMAL,
                    fresh.solve(SolveOptions.DEFAULT
                            .withMethod(SolveOptions.Method.REPEATED)
                            .withIterationLimit(1)));
            assertEquals(36, fresh.objective(), TOLERANCE);
        }
    }

    @Test
    void doesNotBeginWhenCancelledAndSolvesAgainAfterwards() {
        try (LpModel model = Programs.wyndor(provider())) {
            assertEquals(
                    LpStatus.INTERRUPTED,
                    model.solve(
                            SolveOptions.DEFAULT.withCancellation(() -> Optional.of(Cancellation.Reason.INTERRUPTED))));
            assertEquals(36, optimum(model), TOLERANCE);
        }
    }

    @Test
    void refusesBadArgumentsAndStaysWhole() {
        try (LpModel model = Programs.wyndor(provider())) {
            assertThrows(IllegalArgumentException.class, () -> model.setCosts(new int[] {0, 2}, new double[] {1, 1}));
            assertThrows(IllegalArgumentException.class, () -> model.setCosts(new int[] {0, 1}, new double[] {1}));
            assertThrows(
                    IllegalArgumentException.class, () -> model.setCosts(new int[] {0}, new double[] {Double.NaN}));
            assertEquals(36, optimum(model), TOLERANCE);
        }
    }

    @Test
    void sharesNoArrayWithTheCaller() {
        try (LpModel model = Programs.wyndor(provider())) {
            optimum(model);
            model.values()[0] = -1;
            assertEquals(2, model.values()[0], TOLERANCE);
        }
    }

    @Test
    void canBeClosedTwiceAndThenNotUsed() {
        LpModel model = Programs.wyndor(provider());
        model.close();
        model.close();
        assertThrows(IllegalStateException.class, () -> model.solve(SolveOptions.DEFAULT));
    }
}
