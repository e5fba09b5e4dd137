package io.headrace.slp;

import io.headrace.api.lp.LpModel;
import io.headrace.api.parameter.Dimension;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LimitIndex;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows that keep running units within their limits in one program. They are exact only to first order, so a
 * solution can miss a limit slightly. Each row is then shifted by its own error and the program is solved again, which
 * is the second-order correction of sequential quadratic programming.
 */
final class UnitLimitRows {
    /** Shifting moves the solution and with it the errors, so in later rounds rows are shifted by this share of the largest miss more.  That is only for limits on power, since those on flow may leave no room. */
    private static final double OVERSHOOT = 0.25;

    private final List<LimitRow> rows = new ArrayList<>();

    private record LimitRow(
            int row,
            LinearExpression margin,
            double least,
            int plant,
            int node,
            int unit,
            Turbine turbine,
            UnitLimit limit,
            boolean equation) {
        PlantLimit kind() {
            return new PlantLimit(plant, limit);
        }
    }

    private record PlantLimit(int plant, UnitLimit limit) {}

    /** Takes how far inside the limit the unit is, in the program's columns and at the reference, and the unit as it is in its zone. Gives the row. */
    int write(
            LpBuilder lp,
            LinearExpression margin,
            double present,
            int plant,
            int node,
            int unit,
            Turbine turbine,
            UnitLimit limit) {
        // A miss that the replay lets pass need not be mended, and at a corner of the limits perhaps cannot be.
        double least = present < 0 && present >= -ReplayedPlan.TOLERANCE ? present : 0;
        int row = lp.constrain(margin, least, LpBuilder.INFINITY);
        lp.limits().row(nameOf(limit, lp.network(), plant, unit), node, row, -1);
        rows.add(new LimitRow(row, margin, least, plant, node, unit, turbine, limit, false));
        return row;
    }

    static LimitIndex.Name nameOf(UnitLimit limit, PlanningProblem network, int plant, int unit) {
        return new LimitIndex.Name(
                "unit",
                network.plant(plant).units().get(unit).name(),
                limit.label(),
                limit.dimension().unit());
    }

    /** Holds a fixed-speed unit at the one flow that its head allows, given how far it is above that. Gives the row. */
    int writeFixedSpeed(LpBuilder lp, LinearExpression excess, int plant, int node, int unit) {
        int row = lp.constrain(excess, 0, 0);
        rows.add(new LimitRow(
                row,
                excess,
                0,
                plant,
                node,
                unit,
                lp.network().powerhouse(plant, node).turbine(unit),
                UnitLimit.MIN_FLOW,
                true));
        return row;
    }

    /** Shifts the rows if the model's solution misses a limit at its true heads, and says whether it did. */
    boolean correct(HydroProgram program, LpModel model, boolean overshooting) {
        if (rows.isEmpty()) {
            return false;
        }
        PlanningProblem network = program.lp().network();
        double[] values = model.values();
        HydraulicState waters = HydraulicState.of(network, program.plan(values));
        double[] margins = new double[rows.size()];
        Map<PlantLimit, Double> misses = new HashMap<>();
        boolean missed = false;
        for (int index = 0; index < margins.length; index++) {
            LimitRow row = rows.get(index);
            double[] flows = waters.plan().unitFlows()[row.plant][row.node];
            margins[index] = row.turbine.margin(
                    row.limit,
                    flows[row.unit],
                    network.powerhouse(row.plant, row.node)
                            .netHead(row.unit, waters.grossHead(row.plant, row.node), flows));
            misses.merge(row.kind(), Math.max(0, -margins[index]), Math::max);
            missed |= (row.equation ? Math.abs(margins[index]) : -margins[index]) > ReplayedPlan.TOLERANCE;
        }
        if (missed) {
            int[] shifted = new int[margins.length];
            double[] lower = new double[margins.length];
            double[] upper = new double[margins.length];
            for (int index = 0; index < margins.length; index++) {
                LimitRow row = rows.get(index);
                double error = row.margin.at(values) - margins[index];
                shifted[index] = row.row;
                lower[index] = row.least
                        - row.margin.constant()
                        + error
                        + (overshooting && row.limit.dimension() == Dimension.POWER
                                ? Math.min(OVERSHOOT * misses.getOrDefault(row.kind(), 0.0), Math.abs(error))
                                : 0);
                upper[index] = row.equation ? lower[index] : LpBuilder.INFINITY;
            }
            model.setRowBounds(shifted, lower, upper);
        }
        return missed;
    }
}
