package io.headrace.hydraulics.program;

import io.headrace.api.fault.Breach;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.Rows;
import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Plan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network as a linear program, and the way back from a solution to a plan. */
public final class HydroProgram {
    /** Flows and powers below this are the solver's rounding. */
    private static final double NOISE = 1e-9;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final VolumeColumns volumes;
    private final PlantModel.ProductionTerms[][] plants;
    private final Formulation formulation;
    private final WaterBalance water;
    private final PowerBalance power;
    private final ObjectiveRows objective;

    private HydroProgram(
            PlanningProblem network, PlantModel.Factory models, boolean elastic, @Nullable Linearisation around) {
        this.network = network;
        lp = new LpBuilder(network, elastic);
        volumes = new VolumeColumns(lp);
        plants = new PlantModel.ProductionTerms[network.plants()]
                [network.decisions().size()];
        for (int plant = 0; plant < plants.length; plant++) {
            Arrays.setAll(plants[plant], models.create(lp, volumes, plant)::write);
        }
        formulation = Formulation.write(lp, volumes, plants, around);
        water = formulation.water();
        power = formulation.power();
        if (around != null) {
            new UnitRows(formulation).writeLeastTimes();
        }
        lp.linkFlowColumns(water);
        objective = new ObjectiveRows(lp);
    }

    /** The program that earns the most. */
    public static HydroProgram maximisingProfit(PlanningProblem network, PlantModel.Factory models) {
        return maximisingProfit(network, models, null);
    }

    /** The same for a network with tunnels, weirs or other rules that must be written around a plan. */
    public static HydroProgram maximisingProfit(
            PlanningProblem network, PlantModel.Factory models, @Nullable Linearisation around) {
        HydroProgram program = new HydroProgram(network, models, false, around);
        EndValueRows endValue = new EndValueRows(program.lp);
        for (int node = 0; node < network.nodes(); node++) {
            if (network.isLeaf(node)) {
                endValue.write(node, program.volumes, program.water);
            }
        }
        program.objective.write();
        return program;
    }

    /** The program that misses its limits by the least, to explain why the other has no solution. */
    public static HydroProgram elastic(PlanningProblem network, PlantModel.Factory models) {
        return elastic(network, models, null);
    }

    /** The same, written around a plan. */
    public static HydroProgram elastic(
            PlanningProblem network, PlantModel.Factory models, @Nullable Linearisation around) {
        return new HydroProgram(network, models, true, around);
    }

    /** For adding columns and rows before the program is loaded. */
    public LpBuilder lp() {
        return lp;
    }

    /** The columns of the reservoirs' volumes. */
    public VolumeColumns volumes() {
        return volumes;
    }

    /** A waterway's m3/s at a node. */
    public LinearExpression flow(int way, int node) {
        return water.flow(way, node);
    }

    /** The MW that the program credits a plant with at the first node of a decision. */
    public LinearExpression power(int plant, int decision) {
        return plants[plant][decision].power().get(0);
    }

    /** The columns that must be 0 or 1. The model has them as continuous until the caller says otherwise. */
    public List<LpBuilder.BinaryVariable> binaries() {
        return lp.binaries();
    }

    /** The columns, for a caller that makes this program part of a larger one. It must have none that are narrowed. */
    public Columns columns() {
        return lp.columns();
    }

    public Rows rows() {
        return lp.rows();
    }

    /** Fills an empty model. */
    public void loadInto(LpModel model) {
        lp.loadInto(model);
    }

    /** Where the simplex method does well to start. */
    public Basis crashBasis() {
        return lp.crashBasis();
    }

    /** The decisions of a solution, given the model's values. Replay them to learn what they really give. */
    public Plan plan(double[] values) {
        return formulation.plan(values);
    }

    public WeirRows weirs() {
        return water.weirs();
    }

    /** The expected, discounted cost of the soft limits that a solution misses. */
    public double penalties(double[] values) {
        return lp.penalties(values);
    }

    /** What one more Mm3 would earn, in the money of its step, by reservoir and node.  */
    public double[][] waterValues(double[] duals) {
        double[][] values = new double[network.reservoirs()][network.nodes()];
        double[] weights = moneyWeights(duals);
        for (int node = 0; node < network.nodes(); node++) {
            double weight = weights[node] * network.volumePerFlow(node);
            for (int reservoir = 0; reservoir < values.length; reservoir++) {
                values[reservoir][node] = duals[water.row(reservoir, node)] / weight;
            }
        }
        return values;
    }

    /** What an optimal solution says of its waterways and its limits. */
    public MarginalValues marginalValues(double[] values, double[] duals, double[] reducedCosts) {
        Waterways ways = network.ways();
        double[] weights = moneyWeights(duals);
        double[][] gains = FlowValues.of(this, duals, reducedCosts);
        Map<String, Series> flowValues = new HashMap<>();
        IntStream.concat(
                        IntStream.range(0, network.plants())
                                .flatMap(plant -> IntStream.of(ways.ofPlant(plant), ways.ofLift(plant))),
                        IntStream.range(0, network.watercourse().pumps().size()).map(ways::ofPump))
                .filter(way -> way != Waterways.NONE)
                .forEach(way -> flowValues.put(
                        MarginalValues.key(ways, way),
                        Series.generate(
                                network.nodes(), node -> gains[way][node] / (weights[node] * network.hours(node)))));
        return new MarginalValues(flowValues, lp.limits().shadowPrices(values, duals, reducedCosts));
    }

    /** What the objective gains per MW in an area at a node. */
    public double powerPrice(int area, int node, double[] duals) {
        return -duals[power.row(area, node)];
    }

    /** The row whose bounds are the position of an area that has one at a node. */
    public int positionRow(int area, int node) {
        return power.positionRow(area, node);
    }

    /** What the objective loses per MW more of a reserve's obligation at a node, or NaN if the node asks for none. */
    public double reservePrice(int reserve, int node, double[] duals) {
        Integer row = power.reserveRows().get(List.of(reserve, node));
        return row == null ? Double.NaN : -duals[row];
    }

    /** What the objective gains per unit of money at each node: its probability, adjusted for risk and discounted. */
    public double[] moneyWeights(double[] duals) {
        double[] weights = objective.weights(duals);
        Arrays.setAll(weights, node -> weights[node] * network.time().discountAt(network.stepOf(node)));
        return weights;
    }

    /** The expected money that changes hands in a solution. Gaps are relative to this, not to the stored water. */
    public double turnover(double[] values) {
        return lp.turnover(values);
    }

    /** The limits that a solution of an elastic program misses. */
    public List<Breach> breaches(double[] values) {
        return lp.breaches(values);
    }

    Formulation formulation() {
        return formulation;
    }

    WaterBalance waterBalance() {
        return water;
    }

    PowerBalance powerBalance() {
        return power;
    }

    static double cleaned(double value) {
        return value < NOISE ? 0 : value;
    }
}
