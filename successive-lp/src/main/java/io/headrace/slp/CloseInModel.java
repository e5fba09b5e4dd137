package io.headrace.slp;

import io.headrace.api.model.Unit;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.PlantModel;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A plant with units whose commitment is fixed. Each running unit moves to a weighted mean of flows near its
 * reference, where the plant's power and the units' limits are exact as long as it moves alone.
 */
final class CloseInModel implements PlantModel {
    /** Shares of the trust region at which a unit gets a point on either side. */
    private static final double[] REACH = {-1, -0.2, -0.02, 0.02, 0.2, 1};

    private static final double[] COARSE_REACH = {-1, -0.1, 0.1, 1};
    private static final double SMALLEST_MOVE = 1e-7;
    /** A limit gets a row if a change of head by this share could bring it into play. Any other is left to the replay. */
    private static final double HEAD_SWING = 0.03;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final HeadChanges heads;
    private final LinearisationPoint reference;
    private final int plant;

    private final double radius;
    private final boolean large;
    private final IntToDoubleFunction movePenalty;

    /** A column, from 0 to 1, that takes a team, known by its first unit, to another flow. */
    private record FlowChange(int column, int unit, double[] flows) {}

    /**
     * Takes how far a unit may move, as a share of its largest flow, and for each decision a penalty per m3/s moved.
     */
    CloseInModel(
            LpBuilder lp,
            HeadChanges heads,
            int plant,
            LinearisationPoint reference,
            double radius,
            boolean large,
            IntToDoubleFunction movePenalty) {
        this.lp = lp;
        this.heads = heads;
        this.plant = plant;
        this.reference = reference;
        this.radius = radius;
        this.large = large;
        this.movePenalty = movePenalty;
        network = lp.network();
    }

    @Override
    public ProductionTerms write(int decision) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        Optional<double[]> imposed = reference.imposedFlows(plant, decision);
        double[] present = imposed.orElse(reference.unitFlows(plant, decision));
        List<LinearExpression> unitFlows = Arrays.stream(present)
                .mapToObj(flow -> new LinearExpression().plus(flow))
                .toList();
        BitSet running = UnitCombinations.runningIn(present);
        List<int[]> teams =
                imposed.isPresent() ? List.of() : UnitCombinations.identicalUnitGroups(powerhouse, running, large);
        double[] fitted = reference.loading(plant, decision).nearest(present);
        List<FlowChange> moves = new ArrayList<>();
        for (int[] team : teams) {
            LinearExpression weights = new LinearExpression();
            for (double flow : targets(powerhouse.turbine(team[0]), present[team[0]], fitted[team[0]])) {
                FlowChange move = new FlowChange(lp.column(0, 1), team[0], UnitLoadDispatch.with(present, team, flow));
                moves.add(move);
                weights.add(move.column(), 1);
                for (int unit : team) {
                    unitFlows.get(unit).add(move.column(), flow - present[unit]);
                    lp.penalise(
                            move.column(),
                            movePenalty.applyAsDouble(decision)
                                    * remoteness(powerhouse.turbine(unit), flow - present[unit]));
                }
            }
            lp.constrain(weights, Double.NEGATIVE_INFINITY, 1);
        }
        LinearExpression discharge = new LinearExpression();
        IntStream.range(0, present.length)
                .forEach(unit -> discharge.add(unitFlows.get(unit), powerhouse.isPump(unit) ? 0 : 1));
        List<LinearExpression> power = new ArrayList<>();
        for (int node : network.decisions().nodes(decision)) {
            power.add(linearised(node, present, moves, Powerhouse::power));
            for (int[] team : teams) {
                // Equal units at equal flows have the same limits.
                Arrays.stream(team)
                        .filter(unit -> unit == team[0] || Math.abs(present[unit] - present[team[0]]) > SMALLEST_MOVE)
                        .forEach(unit -> UnitLimit.ALL.forEach(limit -> keep(limit, unit, node, present, moves)));
            }
            switches(node);
        }
        return new ProductionTerms(
                discharge, power, unitFlows, (node, response) -> linearised(node, present, moves, response));
    }

    private void switches(int node) {
        int step = network.stepOf(node);
        double starts = 0;
        double stops = 0;
        for (int index = 0; index < network.plant(plant).units().size(); index++) {
            Unit unit = network.plant(plant).units().get(index);
            starts += Replay.starts(network, reference.plan(), plant, index, node) ? unit.startCostAt(step) : 0;
            stops += Replay.stops(network, reference.plan(), plant, index, node)
                    ? unit.duty().stopCost().at(step)
                    : 0;
        }
        if (starts > 0) {
            lp.book(Account.STARTS, node, lp.column(1, 1), starts);
        }
        if (stops > 0) {
            lp.book(Account.STOPS, node, lp.column(1, 1), stops);
        }
    }

    /** It grows faster than the move. Else a little of a far move, whose slope is wrong here, would stand in for a near one. */
    private static double remoteness(Turbine turbine, double move) {
        return Math.abs(move) * (1 + 5 * Math.sqrt(Math.abs(move) / turbine.highestFlow()));
    }

    private double[] targets(Turbine turbine, double flow, double fitted) {
        double reach = radius * turbine.highestFlow();
        return DoubleStream.concat(
                        Arrays.stream(large ? COARSE_REACH : REACH).map(share -> flow + share * reach),
                        DoubleStream.concat(turbine.breakpoints(), DoubleStream.of(fitted))
                                .filter(bend -> Math.abs(bend - flow) < reach))
                .map(target -> Math.max(turbine.lowestFlow(), Math.min(turbine.highestFlow(), target)))
                .filter(target -> Math.abs(target - flow) > SMALLEST_MOVE)
                .distinct()
                .toArray();
    }

    private LinearExpression linearised(int node, double[] present, List<FlowChange> moves, UnitQuantity response) {
        Powerhouse powerhouse = reference.powerhouse(plant, network.decisions().of(node));
        double head = reference.grossHead(plant, node);
        double base = response.at(powerhouse, head, present);
        LinearExpression sum = heads.effect(node, head, other -> response.at(powerhouse, other, present))
                .plus(base);
        moves.forEach(move -> sum.add(move.column(), response.at(powerhouse, head, move.flows()) - base));
        return sum;
    }

    private void keep(UnitLimit limit, int unit, int node, double[] present, List<FlowChange> moves) {
        Powerhouse powerhouse = reference.powerhouse(plant, network.decisions().of(node));
        UnitQuantity margin = (house, head, flows) -> house.margin(limit, unit, head, flows);
        double head = reference.grossHead(plant, node);
        double base = margin.at(powerhouse, head, present);
        if (Double.isInfinite(base)) {
            return;
        }
        double[] worstChange = new double[present.length];
        moves.forEach(move -> worstChange[move.unit()] =
                Math.min(worstChange[move.unit()], margin.at(powerhouse, head, move.flows()) - base));
        double swing = HEAD_SWING
                * Math.abs(head * LinearisationPoint.perMetre(head, other -> margin.at(powerhouse, other, present)));
        if (base + UnitLoadDispatch.total(worstChange) - swing < -ReplayedPlan.TOLERANCE / 10) {
            // A miss that the replay lets pass need not be mended, and at a corner of the limits perhaps cannot be.
            double least = base < 0 && base >= -ReplayedPlan.TOLERANCE ? base : 0;
            lp.constrain(linearised(node, present, moves, margin), least, Double.POSITIVE_INFINITY);
        }
    }
}
