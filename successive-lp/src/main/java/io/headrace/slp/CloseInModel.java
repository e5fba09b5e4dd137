package io.headrace.slp;

import io.headrace.api.model.Unit;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.ConcaveHull;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * A plant with units whose commitment is fixed. Each running unit moves among flows near its reference, where the
 * plant's power and the units' limits are exact as long as it moves alone.
 */
final class CloseInModel implements PlantModel {
    /** Shares of the trust region at which a unit gets a point on either side. */
    private static final double[] REACH = {0.02, 0.2, 1};

    private static final double SMALLEST_MOVE = 1e-7;

    /** A limit gets a row if a change of head by this share could bring it into play. Any other is left to the replay. */
    private static final double HEAD_SWING = 0.03;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final HeadChanges heads;
    private final LinearisationPoint reference;
    private final int plant;
    private final PlantCoupling coupling;
    private final UnitReach reach;
    private final UnitLimitRows limitRows;

    /**
     * How far units may move.
     *
     * @param radius as a share of a unit's largest flow
     * @param penalty per m3/s moved, by decision
     */
    record UnitReach(double radius, IntToDoubleFunction penalty) {}

    /** The positions in a decision's range of one unit's points: those below its reference, and then those above. */
    private record UnitMoves(int firstBelow, int firstAbove, int end) {
        /** The nearest point on one side, or else on the other. */
        int nearest(boolean above) {
            return (above && firstAbove < end) || firstBelow == firstAbove ? firstAbove : firstBelow;
        }
    }

    CloseInModel(
            LpBuilder lp,
            HeadChanges heads,
            LinearisationPoint reference,
            int plant,
            PlantCoupling coupling,
            UnitReach reach,
            UnitLimitRows limitRows) {
        this.lp = lp;
        this.heads = heads;
        this.plant = plant;
        this.reference = reference;
        this.coupling = coupling;
        this.reach = reach;
        this.limitRows = limitRows;
        network = lp.network();
    }

    @Override
    public ProductionTerms write(int decision) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        Optional<double[]> imposed = reference.imposedFlows(plant, decision);
        double[] present = imposed.orElse(reference.unitFlows(plant, decision));
        double[] fitted = reference.loading(plant, decision).nearest(present);
        LoadingRange range = new LoadingRange(lp, present);

        Map<Integer, UnitMoves> moves = new TreeMap<>();
        List<LinearExpression> unitFlows = new ArrayList<>();
        for (int unit = 0; unit < present.length; unit++) {
            if (present[unit] > 0 && imposed.isEmpty()) {
                moves.put(unit, addMoves(range, decision, unit, fitted[unit]));
            }
        }
        for (int index = 0; index < present.length; index++) {
            int unit = index;
            unitFlows.add(range.expression(flows -> flows[unit]));
        }
        List<LinearExpression> power = new ArrayList<>();
        for (int node : network.decisions().nodes(decision)) {
            power.add(linearised(node, range, Powerhouse::power));
            for (Map.Entry<Integer, UnitMoves> unit : moves.entrySet()) {
                keepLimits(node, range, unit.getKey(), unit.getValue());
            }
            chargeSwitches(node);
        }
        return new ProductionTerms(
                range.expression(flows -> Math.max(0, powerhouse.throughput(flows))),
                power,
                unitFlows,
                (node, response) -> linearised(node, range, response));
    }

    /** Where a program takes the better moves first unasked, they are segments. Else they are weights, which take a row. */
    private UnitMoves addMoves(LoadingRange range, int decision, int unit, double fitted) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        double[] present = range.point(LoadingRange.BASE);
        double penalty = reach.penalty().applyAsDouble(decision);
        boolean inOrder = penalty == 0 && coupling.wantsPower(decision);
        double head = reference.grossHead(plant, network.decisions().firstNode(decision));
        int[] firsts = new int[2];
        LinearExpression weights = new LinearExpression();
        for (int side = 0; side < 2; side++) {
            firsts[side] = range.size();
            List<double[]> chain = new ArrayList<>();
            chain.add(present);
            for (double flow : targets(powerhouse.turbine(unit), present[unit], fitted, 2 * side - 1)) {
                chain.add(UnitLoadDispatch.with(present, new int[] {unit}, flow));
            }
            if (inOrder) {
                chain = ConcaveHull.corners(
                        chain, flows -> Math.abs(flows[unit] - present[unit]), flows -> powerhouse.power(head, flows));
                range.addSegments(chain.subList(1, chain.size()));
            }
            for (double[] flows : inOrder ? List.<double[]>of() : chain.subList(1, chain.size())) {
                int column = range.column(range.add(LoadingRange.BASE, flows));
                weights.add(column, 1);
                lp.penalise(column, penalty * remoteness(powerhouse.turbine(unit), flows[unit] - present[unit]));
            }
        }
        if (!weights.is(0)) {
            lp.constrain(weights, -LpBuilder.INFINITY, 1);
        }
        return new UnitMoves(firsts[0], firsts[1], range.size());
    }

    /** It grows faster than the move. Else a little of a far move, whose slope is wrong here, would stand in for a near one. */
    private static double remoteness(Turbine turbine, double move) {
        return Math.abs(move) * (1 + 5 * Math.sqrt(Math.abs(move) / turbine.highestFlow()));
    }

    /** The flows on one side of the reference, the nearest first. */
    private double[] targets(Turbine turbine, double flow, double fitted, int sign) {
        double full = reach.radius() * turbine.highestFlow();
        double farthest = Math.min(full, sign > 0 ? turbine.highestFlow() - flow : flow - turbine.lowestFlow());
        double[] moves = turbine.breakpointArray();
        int bends = moves.length;
        moves = Arrays.copyOf(moves, bends + 1 + REACH.length);
        moves[bends] = fitted;
        for (int index = 0; index < moves.length; index++) {
            moves[index] =
                    index <= bends ? sign * (moves[index] - flow) : Math.min(farthest, REACH[index - bends - 1] * full);
        }
        Arrays.sort(moves);
        int count = 0;
        double last = 0;
        for (double move : moves) {
            if (move > last + SMALLEST_MOVE && move <= farthest) {
                last = move;
                moves[count++] = flow + sign * move;
            }
        }
        return Arrays.copyOf(moves, count);
    }

    private void chargeSwitches(int node) {
        List<Unit> units = network.plant(plant).units();
        for (int unit = 0; unit < units.size(); unit++) {
            boolean starts = Replay.starts(network, reference.plan(), plant, unit, node);
            if (starts || Replay.stops(network, reference.plan(), plant, unit, node)) {
                lp.book(
                        starts ? Account.STARTS : Account.STOPS,
                        node,
                        lp.column(1, 1),
                        SwitchCosts.cost(units.get(unit), starts, network.stepOf(node)));
            }
        }
    }

    private LinearExpression linearised(int node, LoadingRange range, UnitQuantity response) {
        Powerhouse powerhouse = reference.powerhouse(plant, network.decisions().of(node));
        double head = reference.grossHead(plant, node);
        return range.expression(flows -> response.at(powerhouse, head, flows))
                .add(
                        heads.effect(
                                node, head, other -> response.at(powerhouse, other, range.point(LoadingRange.BASE))),
                        1);
    }

    private void keepLimits(int node, LoadingRange range, int unit, UnitMoves moves) {
        Powerhouse powerhouse = reference.powerhouse(plant, network.decisions().of(node));
        double head = reference.grossHead(plant, node);
        double[] present = range.point(LoadingRange.BASE);
        boolean held = moves.firstBelow() == moves.end()
                || node != network.decisions().firstNode(network.decisions().of(node));
        for (UnitLimit limit : UnitLimit.ALL) {
            double base = powerhouse.margin(limit, unit, head, present);
            if (Double.isInfinite(base)) {
                continue;
            }
            double worst = base;
            for (int position : new int[] {moves.firstAbove() - 1, moves.end() - 1}) {
                worst = position < moves.firstBelow()
                        ? worst
                        : Math.min(worst, powerhouse.margin(limit, unit, head, range.point(position)));
            }
            // The swing also covers what the other units' moves do to the net head.
            double swing = Math.abs(powerhouse.margin(limit, unit, head * (1 + HEAD_SWING), present) - base)
                    + Math.abs(powerhouse.margin(limit, unit, head * (1 - HEAD_SWING), present) - base);
            if (worst - swing / 2 < -ReplayedPlan.TOLERANCE / 10) {
                int row = limitRows.write(
                        lp,
                        linearised(node, range, (house, gross, flows) -> house.margin(limit, unit, gross, flows)),
                        base,
                        plant,
                        node,
                        unit,
                        limit);
                if (!held && base < 1e-3 * swing) {
                    held = true;
                    boolean upper = limit == UnitLimit.MAX_FLOW || limit == UnitLimit.MAX_POWER;
                    lp.markBasic(row, range.column(moves.nearest(upper == base > 0)));
                }
            }
        }
    }
}
