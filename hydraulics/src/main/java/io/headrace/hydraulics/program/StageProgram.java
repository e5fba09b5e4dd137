package io.headrace.hydraulics.program;

import io.headrace.api.fault.Breach;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.LpModel;
import io.headrace.api.model.Curve;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.policy.Decision;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.network.WaterInTransit;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One stage of plants with curves as a linear program, written once and solved for many states and conditions. The state
 * is each reservoir's Mm3, and then the Mm3 in each {@link WaterInTransit} slot, reservoir by reservoir. The program knows no
 * future: its user sets the costs, and adds what the outgoing state is worth. It does not change once written.
 */
public final class StageProgram {
    private final StageProblemData stage;
    private final PlanningProblem network;
    private final LpBuilder lp;
    private final int[] incoming;
    private final int[] outgoing;
    private final int[] madeUp;
    private final PlantModel.ProductionTerms[][] plants;
    private final Formulation formulation;
    private final DecisionSlots decisions;
    private final WaterBalance water;
    private final PowerBalance power;
    private final List<LpBuilder.ElasticSlack> firm;
    private final double[] earnings;
    private final double[] lower;
    private final double[] upper;
    private final Basis usualBasis;

    /** A column by which an elastic program may miss a limit, and how bad a unit of that is, as Mm3 of water. */
    public record SlackColumn(int column, double weight) {}

    /**
     * Writes the program.
     *
     * @param slots the number of transit slots of each reservoir; what arrives later falls into the last
     * @param elastic whether it has {@link #slacks}
     * @param madeUpCost money per Mm3 of {@link #madeUp} water
     */
    public StageProgram(StageProblemData stage, int[] slots, ThresholdRule rule, boolean elastic, double madeUpCost) {
        this.stage = stage;
        network = stage.network();
        lp = new LpBuilder(network, elastic);
        incoming = IntStream.range(0, slots.length + Arrays.stream(slots).sum())
                .map(index -> lp.column(0, 0))
                .toArray();
        madeUp = IntStream.range(0, slots.length).map(index -> lp.column(0, 0)).toArray();
        int[] firstSlots = new int[slots.length];
        Arrays.setAll(
                firstSlots,
                reservoir -> slots.length + Arrays.stream(slots, 0, reservoir).sum());
        VolumeColumns volumes = VolumeColumns.pooled(
                lp,
                IntStream.range(0, slots.length)
                        .mapToObj(reservoir -> LinearExpression.of(incoming[reservoir])
                                .add(madeUp[reservoir], 1)
                                .add(
                                        slots[reservoir] > 0
                                                ? LinearExpression.of(incoming[firstSlots[reservoir]])
                                                : new LinearExpression(),
                                        1))
                        .toList());
        int slacksBefore = lp.slacks().size();
        plants = new PlantModel.ProductionTerms[network.plants()][network.nodes()];
        for (int plant = 0; plant < plants.length; plant++) {
            Arrays.setAll(plants[plant], model(plant, volumes, rule)::write);
        }
        // An exact threshold can always be kept by standing still, so its slack stays shut.
        firm = List.copyOf(lp.slacks().subList(slacksBefore, lp.slacks().size()));
        formulation = Formulation.write(lp, volumes, plants, null);
        water = formulation.water();
        power = formulation.power();
        decisions = new DecisionSlots(network);
        outgoing = new int[incoming.length];
        for (int reservoir = 0; reservoir < slots.length; reservoir++) {
            outgoing[reservoir] = volumes.after(reservoir, 0).column(0);
            carry(reservoir, firstSlots[reservoir], slots[reservoir]);
        }
        LinearExpression money = new LinearExpression();
        IntStream.range(0, network.nodes()).forEach(node -> money.add(lp.earnings(node), share(node)));
        Arrays.stream(madeUp).forEach(column -> money.add(column, -madeUpCost));
        if (rule instanceof ThresholdRule.Convex convex) {
            IntStream.range(0, plants.length).forEach(plant -> money.add(relax(plant, convex), -1));
        }
        lower = lp.columns().lowerBounds();
        upper = lp.columns().upperBounds();
        usualBasis = lp.crashBasis();
        earnings = new double[lower.length];
        IntStream.range(0, money.size()).forEach(term -> earnings[money.column(term)] += money.coefficient(term));
    }

    private PlantModel model(int plant, VolumeColumns volumes, ThresholdRule rule) {
        boolean exact = rule instanceof ThresholdRule.Exact;
        PlantModel production = new CurveModel(lp, plant, curve(plant), decision -> exact, decision -> 0);
        return exact ? new ThresholdModel(lp, volumes, plant, production, decision -> false) : production;
    }

    /** Each slot moves one stage nearer, and gains this stage's releases. */
    private void carry(int reservoir, int first, int slots) {
        for (int slot = 0; slot < slots; slot++) {
            outgoing[first + slot] = lp.column(0, LpBuilder.INFINITY);
            LinearExpression excess = LinearExpression.of(outgoing[first + slot]);
            if (slot + 1 < slots) {
                excess.add(incoming[first + slot + 1], -1);
            }
            for (WaterInTransit.Release release : stage.releases()) {
                if (release.reservoir() == reservoir && Math.min(release.slot(), slots - 1) == slot) {
                    excess.add(meanFlow(release.way()), -release.volumePerFlow());
                }
            }
            lp.constrain(excess, 0, 0);
        }
    }

    /** Writes one plant's convex threshold, and returns the cost of its slack. */
    private LinearExpression relax(int plant, ThresholdRule.Convex rule) {
        double threshold = network.plant(plant).releaseThreshold().at(0);
        if (threshold == 0) {
            return new LinearExpression();
        }
        boolean hard = rule.slackCost() == LpBuilder.INFINITY;
        LinearExpression slack = hard
                ? lp.slack(
                        0,
                        1,
                        (amount, values) -> network.breach(
                                "plant", network.plant(plant).name(), "release_threshold", 0, amount, "Mm3"))
                : LinearExpression.of(lp.column(0, LpBuilder.INFINITY));
        int way = network.ways().ofPlant(plant);
        double bound = rule.bounds().at(plant);
        lp.constrain(
                LinearExpression.of(outgoing[network.ways().from(way)])
                        .add(slack, 1)
                        .add(meanFlow(way), (bound - threshold) / curve(plant).lastX()),
                bound,
                LpBuilder.INFINITY);
        return hard ? new LinearExpression() : new LinearExpression().add(slack, rule.slackCost());
    }

    private Curve curve(int plant) {
        return ((PowerCurve) network.plant(plant).generation()).curve();
    }

    private double share(int node) {
        return stage.segments().get(node).share();
    }

    private LinearExpression meanFlow(int way) {
        LinearExpression mean = new LinearExpression();
        IntStream.range(0, network.nodes()).forEach(node -> mean.add(water.flow(way, node), share(node)));
        return mean;
    }

    /** Fills an empty model. */
    public void loadInto(LpModel model) {
        lp.loadInto(model);
        if (!firm.isEmpty()) {
            int[] closed =
                    firm.stream().mapToInt(LpBuilder.ElasticSlack::column).toArray();
            model.setColumnBounds(closed, new double[closed.length], new double[closed.length]);
        }
    }

    /** Where the simplex method does well to start. */
    public Basis crashBasis() {
        return usualBasis;
    }

    public int columns() {
        return earnings.length;
    }

    /** The columns of the state at the start, to be fixed by their bounds. */
    public int[] incoming() {
        return incoming.clone();
    }

    /** The columns of the state at the end. */
    public int[] outgoing() {
        return outgoing.clone();
    }

    /** The state at the end, moved inside its bounds, which a solver keeps only to its tolerance. */
    public double[] outgoing(double[] values) {
        double[] state = new double[outgoing.length];
        for (int entry = 0; entry < state.length; entry++) {
            int column = outgoing[entry];
            state[entry] = Math.max(lower[column], Math.min(upper[column], values[column]));
        }
        return state;
    }

    /** For each reservoir, a column of Mm3 that come from nowhere. It is fixed at 0 until its bounds are changed. */
    public int[] madeUp() {
        return madeUp.clone();
    }

    /** The columns that are 0 or 1 under {@link ThresholdRule.Exact}. */
    public int[] binaries() {
        return lp.binaries().stream().mapToInt(LpBuilder.BinaryVariable::column).toArray();
    }

    /** The money that a unit of each column earns. */
    public double[] earnings(StepConditions conditions) {
        double[] money = earnings.clone();
        for (PowerBalance.PricedColumn pricedColumn : power.pricedColumns()) {
            double price = stage.segments()
                    .get(pricedColumn.node())
                    .priceAt(conditions.all(pricedColumn.price()).at(pricedColumn.object()));
            money[pricedColumn.column()] += share(pricedColumn.node()) * pricedColumn.energy() * price;
        }
        return money;
    }

    /** Sets the inflows and the loads. */
    public void impose(StepConditions conditions, LpModel model) {
        int areas = conditions.loads().size();
        int[] rows = new int[network.reservoirs() + areas * network.nodes()];
        double[] sides = new double[rows.length];
        int at = 0;
        for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
            rows[at] = water.row(reservoir, 0);
            sides[at++] = conditions.inflows().at(reservoir);
        }
        for (int area = 0; area < areas; area++) {
            for (int node = 0; node < network.nodes(); node++) {
                rows[at] = power.row(area, node);
                sides[at++] =
                        conditions.loads().at(area) * stage.segments().get(node).loadFactor();
            }
        }
        model.setRowBounds(rows, sides, sides);
    }

    /** The row whose bounds are a reservoir's inflow in m3/s. */
    public int inflowRow(int reservoir) {
        return water.row(reservoir, 0);
    }

    /** None unless the program is elastic. */
    public List<SlackColumn> slacks() {
        return lp.slacks().stream()
                .filter(slack -> !firm.contains(slack))
                .map(slack -> new SlackColumn(slack.column(), slack.weight()))
                .toList();
    }

    /** The limit behind one of the {@link #slacks}, as missed by the given amount in this stage of the horizon. */
    public Breach breach(SlackColumn slack, double amount, double[] values) {
        Breach own = lp.slacks().stream()
                .filter(each -> each.column() == slack.column())
                .findFirst()
                .orElseThrow()
                .miss()
                .describe(amount, values);
        return new Breach(own.object(), own.limit(), stage.step(), own.time(), amount, own.unit());
    }

    /** Whether a solution has every plant on its curve, and keeps the thresholds themselves. */
    public boolean isExact(double[] values) {
        for (int plant = 0; plant < plants.length; plant++) {
            double volume = values[outgoing[network.ways().from(network.ways().ofPlant(plant))]];
            boolean barred = volume < network.plant(plant).releaseThreshold().at(0) - ReplayedPlan.TOLERANCE / 10;
            for (PlantModel.ProductionTerms terms : plants[plant]) {
                double discharge = terms.discharge().at(values);
                if ((barred && discharge > ReplayedPlan.TOLERANCE / 10)
                        || curve(plant).at(discharge) - terms.power().get(0).at(values) > ReplayedPlan.TOLERANCE / 10) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A solution's flows in each segment. */
    public Decision decision(double[] values) {
        return new Decision(decisions.items(formulation.plan(values)));
    }
}
