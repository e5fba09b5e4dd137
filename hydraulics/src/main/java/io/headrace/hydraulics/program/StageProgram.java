package io.headrace.hydraulics.program;

import io.headrace.api.fault.Breach;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.LpModel;
import io.headrace.api.model.Curve;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.policy.Decision;
import io.headrace.hydraulics.network.Conditions;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Stage;
import io.headrace.hydraulics.network.Transit;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One stage of plants with curves as a linear program, written once and solved for many states and conditions. The state
 * is each reservoir's Mm3, and then the Mm3 in each {@link Transit} slot, reservoir by reservoir. The program knows no
 * future: its user sets the costs, and adds what the outgoing state is worth. It does not change once written.
 */
public final class StageProgram {
    private final Stage stage;
    private final Network network;
    private final Draft draft;
    private final int[] incoming;
    private final int[] outgoing;
    private final int[] madeUp;
    private final PlantModel.Terms[][] plants;
    private final Formulation formulation;
    private final DecisionSlots decisions;
    private final WaterBalance water;
    private final PowerBalance power;
    private final List<Draft.Slack> firm;
    private final double[] earnings;
    private final double[] lower;
    private final double[] upper;
    private final Basis usualBasis;

    /** A column by which an elastic program may miss a limit, and how bad a unit of that is, as Mm3 of water. */
    public record Slack(int column, double weight) {}

    /**
     * Writes the program.
     *
     * @param slots the number of transit slots of each reservoir; what arrives later falls into the last
     * @param elastic whether it has {@link #slacks}
     * @param madeUpCost money per Mm3 of {@link #madeUp} water
     */
    public StageProgram(Stage stage, int[] slots, ThresholdRule rule, boolean elastic, double madeUpCost) {
        this.stage = stage;
        network = stage.network();
        draft = new Draft(network, elastic);
        incoming = IntStream.range(0, slots.length + Arrays.stream(slots).sum())
                .map(index -> draft.column(0, 0))
                .toArray();
        madeUp = IntStream.range(0, slots.length)
                .map(index -> draft.column(0, 0))
                .toArray();
        int[] firstSlots = new int[slots.length];
        Arrays.setAll(
                firstSlots,
                reservoir -> slots.length + Arrays.stream(slots, 0, reservoir).sum());
        Volumes volumes = Volumes.pooled(
                draft,
                IntStream.range(0, slots.length)
                        .mapToObj(reservoir -> Sum.of(incoming[reservoir])
                                .add(madeUp[reservoir], 1)
                                .add(slots[reservoir] > 0 ? Sum.of(incoming[firstSlots[reservoir]]) : new Sum(), 1))
                        .toList());
        int slacksBefore = draft.slacks().size();
        plants = new PlantModel.Terms[network.plants()][network.nodes()];
        for (int plant = 0; plant < plants.length; plant++) {
            Arrays.setAll(plants[plant], model(plant, volumes, rule)::write);
        }
        // An exact threshold can always be kept by standing still, so its slack stays shut.
        firm = List.copyOf(draft.slacks().subList(slacksBefore, draft.slacks().size()));
        formulation = Formulation.write(draft, volumes, plants, null);
        water = formulation.water();
        power = formulation.power();
        decisions = new DecisionSlots(network);
        outgoing = new int[incoming.length];
        for (int reservoir = 0; reservoir < slots.length; reservoir++) {
            outgoing[reservoir] = volumes.after(reservoir, 0).column(0);
            carry(reservoir, firstSlots[reservoir], slots[reservoir]);
        }
        Sum money = new Sum();
        IntStream.range(0, network.nodes()).forEach(node -> money.add(draft.earnings(node), share(node)));
        Arrays.stream(madeUp).forEach(column -> money.add(column, -madeUpCost));
        if (rule instanceof ThresholdRule.Convex convex) {
            IntStream.range(0, plants.length).forEach(plant -> money.add(relax(plant, convex), -1));
        }
        lower = draft.columns().lowerBounds();
        upper = draft.columns().upperBounds();
        usualBasis = draft.usualBasis();
        earnings = new double[lower.length];
        IntStream.range(0, money.size()).forEach(term -> earnings[money.column(term)] += money.coefficient(term));
    }

    private PlantModel model(int plant, Volumes volumes, ThresholdRule rule) {
        boolean exact = rule instanceof ThresholdRule.Exact;
        PlantModel production = new CurveModel(draft, plant, curve(plant), decision -> exact, decision -> 0);
        return exact ? new ThresholdModel(draft, volumes, plant, production, decision -> false) : production;
    }

    /** Each slot moves one stage nearer, and gains this stage's releases. */
    private void carry(int reservoir, int first, int slots) {
        for (int slot = 0; slot < slots; slot++) {
            outgoing[first + slot] = draft.column(0, Draft.INFINITY);
            Sum excess = Sum.of(outgoing[first + slot]);
            if (slot + 1 < slots) {
                excess.add(incoming[first + slot + 1], -1);
            }
            for (Transit.Release release : stage.releases()) {
                if (release.reservoir() == reservoir && Math.min(release.slot(), slots - 1) == slot) {
                    excess.add(meanFlow(release.way()), -release.volumePerFlow());
                }
            }
            draft.constrain(excess, 0, 0);
        }
    }

    /** Writes one plant's convex threshold, and returns the cost of its slack. */
    private Sum relax(int plant, ThresholdRule.Convex rule) {
        double threshold = network.plant(plant).releaseThreshold().at(0);
        if (threshold == 0) {
            return new Sum();
        }
        boolean hard = rule.slackCost() == Draft.INFINITY;
        Sum slack = hard
                ? draft.slack(
                        0,
                        1,
                        (amount, values) -> network.breach(
                                "plant", network.plant(plant).name(), "release_threshold", 0, amount, "Mm3"))
                : Sum.of(draft.column(0, Draft.INFINITY));
        int way = network.ways().ofPlant(plant);
        double bound = rule.bounds().at(plant);
        draft.constrain(
                Sum.of(outgoing[network.ways().from(way)])
                        .add(slack, 1)
                        .add(meanFlow(way), (bound - threshold) / curve(plant).lastX()),
                bound,
                Draft.INFINITY);
        return hard ? new Sum() : new Sum().add(slack, rule.slackCost());
    }

    private Curve curve(int plant) {
        return ((PowerCurve) network.plant(plant).generation()).curve();
    }

    private double share(int node) {
        return stage.segments().get(node).share();
    }

    private Sum meanFlow(int way) {
        Sum mean = new Sum();
        IntStream.range(0, network.nodes()).forEach(node -> mean.add(water.flow(way, node), share(node)));
        return mean;
    }

    /** Fills an empty model. */
    public void loadInto(LpModel model) {
        draft.loadInto(model);
        if (!firm.isEmpty()) {
            int[] closed = firm.stream().mapToInt(Draft.Slack::column).toArray();
            model.setColumnBounds(closed, new double[closed.length], new double[closed.length]);
        }
    }

    /** Where the simplex method does well to start. */
    public Basis usualBasis() {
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
    public int[] choices() {
        return draft.choices().stream().mapToInt(Draft.Choice::column).toArray();
    }

    /** The money that a unit of each column earns. */
    public double[] earnings(Conditions conditions) {
        double[] money = earnings.clone();
        for (PowerBalance.Deal deal : power.deals()) {
            double price = stage.segments()
                    .get(deal.node())
                    .priceAt(conditions.all(deal.price()).at(deal.object()));
            money[deal.column()] += share(deal.node()) * deal.energy() * price;
        }
        return money;
    }

    /** Sets the inflows and the loads. */
    public void impose(Conditions conditions, LpModel model) {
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
    public List<Slack> slacks() {
        return draft.slacks().stream()
                .filter(slack -> !firm.contains(slack))
                .map(slack -> new Slack(slack.column(), slack.weight()))
                .toList();
    }

    /** The limit behind one of the {@link #slacks}, as missed by the given amount in this stage of the horizon. */
    public Breach breach(Slack slack, double amount, double[] values) {
        Breach own = draft.slacks().stream()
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
            boolean barred = volume < network.plant(plant).releaseThreshold().at(0) - Outcome.TOLERANCE / 10;
            for (PlantModel.Terms terms : plants[plant]) {
                double discharge = terms.discharge().at(values);
                if ((barred && discharge > Outcome.TOLERANCE / 10)
                        || curve(plant).at(discharge) - terms.power().get(0).at(values) > Outcome.TOLERANCE / 10) {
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
