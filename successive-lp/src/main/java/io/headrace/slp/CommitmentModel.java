package io.headrace.slp;

import io.headrace.hydraulics.dispatch.UnitCombinations;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.PlantModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A plant with units, free to start and stop them. It runs at a weighted mean of operating points, each exact at the
 * reference head with all losses. A unit's binary is the weight of the points in which it runs, so whole binaries leave
 * the points of one unit combination only, and the relaxation is the convex hull of the step. A decision with one
 * combination on offer needs neither binaries nor rows.
 */
final class CommitmentModel implements PlantModel {
    /** In place of the probe of the power, whose price is that of its area. */
    static final int SUPPLY = -1;

    /** A unit within this share of its largest power counts as held by it. */
    private static final double AT_THE_LIMIT = 2e-3;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final HeadChanges headChanges;
    private final LinearisationPoint reference;
    private final OperatingPoints operatingPoints;
    private final int plant;
    private final PlantOffers offers;
    private final boolean blending;
    private final SwitchCosts switches;
    private final LoadingRange[] ranges;
    private final BitSet mixed = new BitSet();
    private final List<List<Output>> outputs = new ArrayList<>();

    /**
     * Something that the rest of the program reads off the plant.
     *
     * @param probe a column that adds to it and is fixed at 0, so that its reduced cost is the quantity's price; or {@link #SUPPLY}
     */
    record Output(int node, UnitQuantity quantity, int probe) {}

    /**
     * Writes nothing yet.
     *
     * @param blending whether unit combinations may be mixed, with no binaries and no start costs
     */
    CommitmentModel(
            LpBuilder lp,
            HeadChanges headChanges,
            OperatingPoints operatingPoints,
            PlantOffers offers,
            boolean blending) {
        this.lp = lp;
        this.headChanges = headChanges;
        this.operatingPoints = operatingPoints;
        this.offers = offers;
        this.blending = blending;
        plant = operatingPoints.plant();
        reference = operatingPoints.reference();
        network = lp.network();
        switches = new SwitchCosts(lp, plant);
        ranges = new LoadingRange[network.decisions().size()];
    }

    @Override
    public ProductionTerms write(int decision) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        int first = network.decisions().firstNode(decision);
        List<double[]> offered = offers.at(decision);
        boolean open = offered.size() > 1
                && !(operatingPoints.fillsInOrder(decision) && (blending || UnitCombinations.isOne(offered)));
        mixed.set(decision, open);
        outputs.add(new ArrayList<>(2));
        ranges[decision] = open ? mixture(decision, offered) : segments(decision, offered);
        LinearExpression discharge = read(first, (house, head, flows) -> Math.max(0, house.throughput(flows)));
        List<LinearExpression> power = new ArrayList<>();
        for (int node : network.decisions().nodes(decision)) {
            double head = reference.grossHead(plant, node);
            outputs.get(decision).add(new Output(node, Powerhouse::power, SUPPLY));
            // The head's effect is left out of rules, since it would give a plant that stands a little power.
            power.add(ranges[decision]
                    .expression(flows -> powerhouse.power(head, flows))
                    .add(headChanges.effect(node, head, headWorth(decision, head)), 1));
        }
        List<LinearExpression> unitFlows = new ArrayList<>();
        for (int index = 0; index < powerhouse.size(); index++) {
            int unit = index;
            unitFlows.add(
                    operatingPoints.isRead(unit)
                            ? read(first, (house, head, flows) -> flows[unit])
                            : ranges[decision].expression(flows -> flows[unit]));
        }
        return new ProductionTerms(discharge, power, unitFlows, this::read);
    }

    /**
     * What the head is worth as MW, at the reference's flows. This is how a level's worth for later production enters. A
     * unit at its largest power gains no power from more head, but saves water, which is worth less.
     */
    private DoubleUnaryOperator headWorth(int decision, double head) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        double[] present = reference.unitFlows(plant, decision);
        double[] shares = new double[present.length];
        for (int unit = 0; unit < shares.length; unit++) {
            double power = powerhouse.power(unit, head, present);
            shares[unit] = 1;
            if (power > 0 && powerhouse.margin(UnitLimit.MAX_POWER, unit, head, present) < AT_THE_LIMIT * power) {
                double less = AT_THE_LIMIT * present[unit];
                double marginalYield = (powerhouse.power(head, present)
                                - powerhouse.power(
                                        head, UnitLoadDispatch.with(present, new int[] {unit}, present[unit] - less)))
                        / less;
                shares[unit] = marginalYield > 0
                        ? Math.max(0, Math.min(1, offers.breakEvenYield(decision) / marginalYield))
                        : 1;
            }
        }
        return other -> {
            double total = 0;
            for (int unit = 0; unit < shares.length; unit++) {
                total += shares[unit] * powerhouse.power(unit, other, present);
            }
            return total;
        };
    }

    private LinearExpression read(int node, UnitQuantity quantity) {
        int decision = network.decisions().of(node);
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        double head = reference.grossHead(plant, node);
        int probe = lp.column(0, 0);
        outputs.get(decision).add(new Output(node, quantity, probe));
        return ranges[decision]
                .expression(flows -> quantity.at(powerhouse, head, flows))
                .add(probe, 1);
    }

    private LoadingRange segments(int decision, List<double[]> offered) {
        List<double[]> corners = operatingPoints.corners(decision, offered);
        LoadingRange range = new LoadingRange(lp, corners.get(0));
        range.addSegments(corners.subList(1, corners.size()));

        if (!blending) {
            LinearExpression[] running = new LinearExpression[corners.get(0).length];
            Arrays.setAll(running, unit -> corners.get(0)[unit] > 0 ? SwitchCosts.RUNS : SwitchCosts.STANDS);
            switches.charge(decision, running);
        }
        return range;
    }

    private LoadingRange mixture(int decision, List<double[]> offered) {
        LoadingRange range = new LoadingRange(lp, new double[offered.get(0).length]);
        LinearExpression weights = new LinearExpression();

        for (double[] point : offered) {
            if (UnitLoadDispatch.total(point) > 0) {
                weights.add(range.column(range.add(LoadingRange.BASE, point)), 1);
            }
        }

        boolean mayStand = range.size() <= offered.size();
        int row = lp.constrain(weights, mayStand ? 0 : 1, 1);
        if (UnitLoadDispatch.total(offered.get(0)) > 0) {
            lp.markBasic(row, range.column(1));
        }

        if (!blending) {
            switches.charge(decision, running(decision, range, mayStand));
            chooseZones(decision, range);
        }
        return range;
    }

    /** Points in two zones of a unit must not be mixed, since what lies between them may be forbidden. */
    private void chooseZones(int decision, LoadingRange range) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        double head = reference.grossHead(plant, network.decisions().firstNode(decision));
        for (int index = 0; index < powerhouse.size(); index++) {
            int unit = index;
            if (powerhouse.turbine(unit).zones().isEmpty()) {
                continue;
            }
            int[] zones = IntStream.range(1, range.size())
                    .map(position -> powerhouse.zoneOf(unit, head, range.point(position)))
                    .filter(zone -> zone >= 0)
                    .distinct()
                    .toArray();
            int present = powerhouse.zoneOf(unit, head, reference.unitFlows(plant, decision));
            // The unit's own binary leaves the first zone no choice.
            for (int zone : Arrays.stream(zones).skip(1).toArray()) {
                int choice = lp.binary(zone == present, plant, decision);
                lp.markBasic(
                        lp.constrain(
                                range.expression(flows -> powerhouse.zoneOf(unit, head, flows) == zone ? 1 : 0)
                                        .add(choice, -1),
                                0,
                                0),
                        choice);
            }
        }
    }

    /** Units that run in the same points share a binary, and one that runs in all or none needs none. */
    private LinearExpression[] running(int decision, LoadingRange range, boolean mayStand) {
        double[] present = reference.unitFlows(plant, decision);
        Map<BitSet, LinearExpression> byPattern = new HashMap<>();
        LinearExpression[] running = new LinearExpression[present.length];
        for (int index = 0; index < running.length; index++) {
            int unit = index;
            BitSet pattern = new BitSet();
            for (int position = 1; position < range.size(); position++) {
                pattern.set(position, range.point(position)[unit] > 0);
            }
            running[unit] = pattern.isEmpty()
                    ? SwitchCosts.STANDS
                    : !mayStand && pattern.cardinality() == range.size() - 1
                            ? SwitchCosts.RUNS
                            : byPattern.computeIfAbsent(pattern, key -> {
                                int choice = lp.binary(present[unit] > 0, plant, decision);
                                lp.markBasic(
                                        lp.constrain(
                                                range.expression(flows -> flows[unit] > 0 ? 1 : 0)
                                                        .add(choice, -1),
                                                0,
                                                0),
                                        choice);
                                return LinearExpression.of(choice);
                            });
        }
        return running;
    }

    /** The first is the discharge. */
    List<Output> outputs(int decision) {
        return outputs.get(decision);
    }

    LoadingRange range(int decision) {
        return ranges[decision];
    }

    /** Whether a decision's columns are the weights of its points, rather than segments between them. */
    boolean isMixed(int decision) {
        return mixed.get(decision);
    }

    /** The money for a decision's starts and stops. */
    LinearExpression switchCosts(int decision) {
        return switches.of(decision);
    }
}
