package io.headrace.hydraulics.program;

import io.headrace.api.fault.Breach;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.LpModel;
import io.headrace.api.model.Curve;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.policy.Decision;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.convex.UnitMixModel;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.PartTimeLoadings;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One stage as a linear program, written once and solved for many states and conditions. The state is that of {@link
 * StageState}. The program knows no future: its user sets the costs, and adds what the outgoing state is worth. It does not
 * change once written.
 */
public final class StageProgram {
    private final StageProblemData stage;
    private final StageModel physics;

    /** The columns that plants' production wrote, whose slacks are those of units that must run. */
    private final BitSet mustRuns = new BitSet();

    private final Map<Integer, UnitMixModel> mixes = new TreeMap<>();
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
        this(
                stage,
                slots,
                rule,
                elastic,
                madeUpCost,
                StageModel.convex(
                        List.of(),
                        stage.network(),
                        ReferenceLevels.halfFull(stage.network().watercourse())));
    }

    /** The same with a model of its own for what is not linear. */
    public StageProgram(
            StageProblemData stage,
            int[] slots,
            ThresholdRule rule,
            boolean elastic,
            double madeUpCost,
            StageModel physics) {
        this.stage = stage;
        this.physics = physics;
        network = stage.network();
        lp = new LpBuilder(network, elastic);
        StageState state = new StageState(lp, slots, physics.carried());
        incoming = state.incoming();
        madeUp = state.madeUp();
        outgoing = state.outgoing();
        VolumeColumns volumes = state.volumes();
        int slacksBefore = lp.slacks().size();
        plants = new PlantModel.ProductionTerms[network.plants()][network.nodes()];
        for (int plant = 0; plant < plants.length; plant++) {
            Arrays.setAll(plants[plant], model(plant, volumes, rule)::write);
        }
        // An exact threshold can always be kept by standing still, so its slack stays shut.
        firm = lp.slacks().subList(slacksBefore, lp.slacks().size()).stream()
                .filter(slack -> !mustRuns.get(slack.column()))
                .toList();
        formulation = Formulation.write(lp, volumes, plants, physics.around());
        water = formulation.water();
        power = formulation.power();
        decisions = new DecisionSlots(network).withReleases();
        lp.linkFlowColumns(water);
        state.handOn(formulation, stage.releases(), this::meanFlow);
        if (physics.around() != null) {
            physics.around().writeTrustRegion(water);
        }
        LinearExpression money = state.headReward(physics.storageRewards(), physics.reference());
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
        if (network.powerhouse(plant).isPresent()) {
            mixes.put(plant, new UnitMixModel(lp, plant, physics.offers()));
        }
        PlantModel own = mixes.containsKey(plant)
                ? mixes.get(plant)
                : new CurveModel(lp, plant, curve(plant), decision -> exact, decision -> 0);
        PlantModel production = decision -> {
            int first = lp.columns().size();
            PlantModel.ProductionTerms terms = own.write(decision);
            mustRuns.set(first, lp.columns().size());
            return terms;
        };
        return exact ? new ThresholdModel(lp, volumes, plant, production, decision -> false) : production;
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
        ThresholdModel.writeRelaxed(
                formulation,
                plant,
                0,
                meanFlow(network.ways().ofPlant(plant)),
                slack,
                rule.bounds().at(plant));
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
        if (physics.around() != null && !network.basins().weirs().isEmpty()) {
            water.weirs().pin(physics.around().weirSegments(), model);
        }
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
            money[pricedColumn.column()] += share(pricedColumn.node()) * pricedColumn.moneyAt(price);
        }
        return money;
    }

    /** Sets the inflows, the loads, and the bounds that follow the path. */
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
        lp.impose(conditions, model);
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

    /** Whether a solution has every plant on its curve, has whole numbers for its binaries, and keeps the thresholds themselves. */
    public boolean isExact(double[] values) {
        double tolerance = ReplayedPlan.TOLERANCE / 10;
        for (int plant = 0; plant < plants.length; plant++) {
            double threshold = network.plant(plant).releaseThreshold().at(0);
            boolean barred = threshold > 0
                    && values[outgoing[network.ways().from(network.ways().ofPlant(plant))]] < threshold - tolerance;
            for (PlantModel.ProductionTerms terms : plants[plant]) {
                double discharge = terms.discharge().at(values);
                if ((barred && discharge > tolerance)
                        || (!mixes.containsKey(plant)
                                && curve(plant).at(discharge)
                                                - terms.power().get(0).at(values)
                                        > tolerance)) {
                    return false;
                }
            }
        }
        return lp.binaries().stream()
                .allMatch(binary -> Math.abs(values[binary.column()] - Math.rint(values[binary.column()])) < 1e-9);
    }

    /** A solution's flows in each segment. */
    public Plan plan(double[] values) {
        return formulation.plan(values);
    }

    /** The shares of the time at each operating point, for the plants whose units may run for parts of the stage. */
    public PartTimeLoadings partTime(double[] values) {
        PartTimeLoadings partTime = new PartTimeLoadings();
        mixes.forEach((plant, mix) -> {
            for (int node = 0; !physics.offers().isCommitted(plant) && node < network.nodes(); node++) {
                for (PartTimeLoadings.Loading loading : mix.loadings(node, values)) {
                    partTime.add(plant, node, loading);
                }
            }
        });
        return partTime;
    }

    /** The same two as a policy's decision. */
    public Decision decision(double[] values) {
        PartTimeLoadings partTime = partTime(values);
        List<Decision.Loading> loadings = new ArrayList<>();
        Set<String> loaded = new HashSet<>();
        for (int plant : mixes.keySet()) {
            for (int node = 0; node < network.nodes(); node++) {
                for (PartTimeLoadings.Loading loading : partTime.at(plant, node)) {
                    loadings.add(new Decision.Loading(
                            network.plant(plant).name(), node, loading.share(), Series.of(loading.flows())));
                    network.plant(plant).units().forEach(unit -> loaded.add(unit.name()));
                }
            }
        }
        return new Decision(
                decisions.decided(plan(values)).stream()
                        .filter(item -> !loaded.contains(item.object())
                                || decisions.of(item).orElseThrow().ofUnit().length == 0)
                        .toList(),
                loadings);
    }

    /**
     * By reservoir, the objective that a Mm3 more at the start would earn through the heads at a solution's flows. It is 0 unless the
     * offers are {@link ReferenceHeads}.
     */
    public double[] headGains(double[] values, Supplier<double[]> duals) {
        double[] gains = new double[network.reservoirs()];
        if (!mixes.isEmpty() && physics.offers() instanceof ReferenceHeads heads) {
            double[] prices = duals.get();
            mixes.forEach((plant, mix) -> {
                int area = network.watercourse().areaIndex(network.plant(plant).area());
                double perMetre = IntStream.range(0, network.nodes())
                        .mapToDouble(node -> -prices[power.row(area, node)] * mix.powerPerMetre(node, values))
                        .sum();
                for (int reservoir = 0; perMetre != 0 && reservoir < gains.length; reservoir++) {
                    gains[reservoir] += perMetre * heads.rise(plant, reservoir, 0);
                }
            });
        }
        return gains;
    }
}
