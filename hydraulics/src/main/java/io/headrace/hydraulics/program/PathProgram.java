package io.headrace.hydraulics.program;

import io.headrace.api.fault.Breach;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.convex.UnitMixModel;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.PathEndValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A whole horizon as a linear program, written once and solved for many paths. It is written with
 * every uncertain value at 0, so a path only adds to its costs and to the bounds of its rows.
 */
public final class PathProgram {
    private final HydroProgram program;
    private final Map<Integer, UnitMixModel> mixes = new HashMap<>();
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final List<PathCoefficient> prices = new ArrayList<>();
    private final List<PathCoefficient> sides = new ArrayList<>();
    private final PathEndValues endValues;

    /** The money of each part of an end value that depends on the path. */
    private final List<LinearExpression> byState;

    /** What a cost, or a row's bounds, gain from a variable's value in a step. */
    private record PathCoefficient(int target, int variable, int step, DoubleUnaryOperator gain) {}

    /**
     * Writes the program.
     *
     * @param variables what the paths set
     * @param elastic whether it earns nothing, and instead misses its limits by as little as it can
     */
    public PathProgram(
            TimeGrid time, Watercourse watercourse, List<Variable> variables, EndValue endValue, boolean elastic) {
        this(time, watercourse, variables, PathEndValues.of(endValue), elastic);
    }

    /** With an end value that may differ from path to path. Every part of it is written, and a path's costs pick its own. */
    public PathProgram(
            TimeGrid time,
            Watercourse watercourse,
            List<Variable> variables,
            PathEndValues endValues,
            boolean elastic) {
        this(time, watercourse, variables, endValues, elastic, ReferenceLevels.atStart(watercourse));
    }

    /** With the levels at whose heads it takes the units. */
    public PathProgram(
            TimeGrid time,
            Watercourse watercourse,
            List<Variable> variables,
            PathEndValues endValues,
            boolean elastic,
            ReferenceLevels levels) {
        this.endValues = endValues;
        boolean common = endValues.stages().isEmpty();
        ScenarioTree blank =
                ScenarioTree.ofOnePath("", time.steps(), variables, Collections.nCopies(variables.size(), Series.ZERO));
        network = new PlanningProblem(
                time,
                watercourse,
                blank,
                common ? endValues.common() : new EndValue.Blend(List.of()),
                NonAnticipativity.perNode(blank));
        ReferenceHeads heads = new ReferenceHeads(network, levels);
        PlantModel.Factory models =
                (builder, volumes, plant) -> network.powerhouse(plant).isEmpty()
                        ? CurveModel.LINEAR.create(builder, volumes, plant)
                        : mixes.computeIfAbsent(plant, key -> new UnitMixModel(builder, plant, heads));
        program = elastic ? HydroProgram.elastic(network, models) : HydroProgram.maximisingProfit(network, models);
        lp = program.lp();
        relaxThresholds();
        EndValueRows ends = new EndValueRows(lp);
        byState = common || elastic
                ? List.of()
                : endValues.parts().stream()
                        .map(part -> ends.worth(part, time.steps() - 1, program.volumes(), program.waterBalance()))
                        .toList();
        for (PowerBalance.PricedColumn pricedColumn : elastic
                ? List.<PowerBalance.PricedColumn>of()
                : program.powerBalance().pricedColumns()) {
            expose(
                    prices,
                    pricedColumn.column(),
                    pricedColumn.price(),
                    pricedColumn.object(),
                    pricedColumn.node(),
                    price -> pricedColumn.moneyAt(price) * time.discountAt(pricedColumn.node()));
        }
        for (int step = 0; step < time.steps(); step++) {
            for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
                expose(sides, inflowRow(reservoir, step), Variable.Kind.INFLOW, reservoir, step, inflow -> inflow);
            }
            for (int area = 0; area < watercourse.areas().size(); area++) {
                expose(sides, program.powerBalance().row(area, step), Variable.Kind.LOAD, area, step, load -> load);
            }
        }
    }

    private void relaxThresholds() {
        for (int plant = 0; plant < network.plants(); plant++) {
            for (int step = 0; step < network.nodes(); step++) {
                if (network.plant(plant).releaseThreshold().at(step) > 0) {
                    ThresholdModel.writeRelaxed(
                            program.formulation(),
                            plant,
                            step,
                            program.flow(network.ways().ofPlant(plant), step),
                            new LinearExpression(),
                            0);
                }
            }
        }
    }

    private void expose(
            List<PathCoefficient> list,
            int target,
            Variable.Kind kind,
            int object,
            int step,
            DoubleUnaryOperator gain) {
        int variable = new Variable(
                        kind,
                        StepConditions.objects(network.watercourse(), kind).get(object))
                .positionIn(network.tree().variables(), network.watercourse());
        if (variable >= 0) {
            list.add(new PathCoefficient(target, variable, step, gain));
        }
    }

    /** For adding columns and rows, before anything below is asked. */
    public LpBuilder lp() {
        return lp;
    }

    /** The MW that an area which trades sells in a step, less what it buys. */
    public LinearExpression netSale(int area, int step) {
        LinearExpression net = new LinearExpression();
        program.powerBalance().pricedColumns().stream()
                .filter(pricedColumn -> pricedColumn.price() == Variable.Kind.PRICE
                        && pricedColumn.role() == PowerBalance.Role.TRADE
                        && pricedColumn.object() == area
                        && pricedColumn.node() == step)
                .forEach(pricedColumn -> net.add(pricedColumn.column(), Math.signum(pricedColumn.energy())));
        return net;
    }

    /** The row whose bounds are the position of an area that has one in a step. */
    public int positionRow(int area, int step) {
        return program.positionRow(area, step);
    }

    /** The discounted fees that a solution pays for imbalances, given its path's {@link #costs}. */
    public double imbalanceFees(double[] values, double[] costs) {
        return program.powerBalance().pricedColumns().stream()
                .filter(column -> column.role() == PowerBalance.Role.IMBALANCE)
                .mapToDouble(fee -> -costs[fee.column()] * values[fee.column()])
                .sum();
    }

    /** What one more Mm3 would earn at a solution, by reservoir and step. */
    public double[][] waterValues(double[] duals) {
        return program.waterValues(duals);
    }

    /** The Mm3 in each reservoir at the end of each step of a solution. */
    public double[][] volumes(double[] values) {
        return IntStream.range(0, network.reservoirs())
                .mapToObj(lake -> IntStream.range(0, network.nodes())
                        .mapToDouble(step -> program.volumes().after(lake, step).at(values))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Whether any plant passes water in a solution. */
    public boolean discharges(double[] values) {
        return IntStream.range(0, network.plants()).anyMatch(plant -> IntStream.range(0, network.nodes())
                .anyMatch(step ->
                        program.flow(network.ways().ofPlant(plant), step).at(values) > ReplayedPlan.TOLERANCE));
    }

    /** The MWh by which a solution leaves plants below their curves, as it does with forced water at a negative price. */
    public double energyBelowCurves(double[] values) {
        double energy = 0;
        for (int plant = 0; plant < network.plants(); plant++) {
            for (int step = 0;
                    network.plant(plant).generation() instanceof PowerCurve own
                            && own.curve().size() > 2
                            && step < network.nodes();
                    step++) {
                energy += network.hours(step)
                        * (own.curve()
                                        .at(program.flow(network.ways().ofPlant(plant), step)
                                                .at(values))
                                - program.power(plant, step).at(values));
            }
        }
        return energy;
    }

    /** For a plant with units, the row whose bounds are the time that they have, as 1 for the whole step. */
    public OptionalInt timeRow(int plant, int step) {
        UnitMixModel mix = mixes.get(plant);
        return mix == null ? OptionalInt.empty() : OptionalInt.of(mix.timeRow(step));
    }

    /** Adds a row whose upper bound is the share of a step for which a unit may run. */
    public int addRunningRow(int plant, int unit, int step) {
        return lp.constrain(Objects.requireNonNull(mixes.get(plant)).runningShare(step, unit), -LpBuilder.INFINITY, 1);
    }

    /** The column of each segment of a plant's curve, in m3/s. A plant with units has none. */
    public int[] segments(int plant, int step) {
        if (mixes.containsKey(plant)) {
            return new int[0];
        }
        LinearExpression discharge = program.flow(network.ways().ofPlant(plant), step);
        return IntStream.range(0, discharge.size()).map(discharge::column).toArray();
    }

    /** The row whose bounds are a reservoir's inflow in m3/s. */
    public int inflowRow(int reservoir, int step) {
        return program.waterBalance().row(reservoir, step);
    }

    public Columns columns() {
        return lp.columns();
    }

    public Rows rows() {
        return lp.rows();
    }

    /** Where the simplex method does well to start. */
    public Basis crashBasis() {
        return lp.crashBasis();
    }

    /** Each column's coefficient in the objective on a path. */
    public double[] costs(Scenario path) {
        double[] costs = exposed(columns().costs(), prices, path);
        TimeGrid time = network.time();
        double[] weights =
                endValues.weights(time, network.watercourse(), network.tree().variables(), path);
        for (int part = 0; part < byState.size(); part++) {
            LinearExpression money = byState.get(part);
            for (int term = 0; term < money.size(); term++) {
                costs[money.column(term)] += weights[part] * time.discountAt(time.steps()) * money.coefficient(term);
            }
        }
        return costs;
    }

    /** What a path adds to both bounds of each row. */
    public double[] shifts(Scenario path) {
        double[] shifts = exposed(new double[rows().size()], sides, path);
        for (LpBuilder.PathRow row : lp.pathRows()) {
            shifts[row.row()] += row.bound().at(variable -> StepConditions.onPath(
                                    network.watercourse(),
                                    variable,
                                    network.tree().variables(),
                                    path)
                            .orElseThrow()
                            .at(row.node()))
                    - row.bound().at(network, row.node());
        }
        return shifts;
    }

    private static double[] exposed(double[] values, List<PathCoefficient> exposures, Scenario path) {
        for (PathCoefficient exposure : exposures) {
            values[exposure.target] += exposure.gain.applyAsDouble(
                    path.values().get(exposure.variable).at(exposure.step));
        }
        return values;
    }

    /** The discounted worth of the water that a solution leaves, where that is the same on every path. */
    public double endValue(double[] values) {
        return lp.endValue(values);
    }

    /** The same on any path, given its {@link #costs}. */
    public double endValue(double[] values, double[] costs) {
        return endValue(values)
                + byState.stream()
                        .flatMapToInt(money -> IntStream.range(0, money.size()).map(money::column))
                        .mapToDouble(column -> costs[column] * values[column])
                        .sum();
    }

    /** The limits that a solution of an elastic program misses. */
    public List<Breach> breaches(double[] values) {
        return program.breaches(values);
    }
}
