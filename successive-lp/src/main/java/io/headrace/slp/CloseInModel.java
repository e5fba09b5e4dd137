package io.headrace.slp;

import io.headrace.api.model.Unit;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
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

    /** The share of its flow over which the slopes of a unit are taken that follows its head. */
    private static final double FOLLOWING_MOVE = 1e-3;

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

    /** The flows after one unit has moved by so many m3/s, and the MW that the plant gains. */
    private record Move(double[] flows, double length, double gain) {}

    /** The positions in a decision's range of one unit's points: those below its reference, and then those above. With its {@link #illusion}. */
    private record UnitMoves(int firstBelow, int firstAbove, int end, double illusion) {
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
        Powerhouse powerhouse = powerhouse(decision);
        Optional<double[]> imposed = reference.imposedFlows(plant, decision);
        double[] present = imposed.orElse(reference.unitFlows(plant, decision));
        double[] fitted = reference.loading(plant, decision).nearest(present);
        LoadingRange range = new LoadingRange(lp, present);

        Map<Integer, UnitMoves> moves = new TreeMap<>();
        List<LinearExpression> unitFlows = new ArrayList<>();
        for (int unit = 0; unit < present.length; unit++) {
            if (present[unit] > 0 && imposed.isEmpty()) {
                moves.put(
                        unit,
                        followsItsHead(decision, unit)
                                ? addFollowing(range, unit)
                                : addMoves(range, decision, unit, fitted[unit]));
            }
        }
        for (int index = 0; index < present.length; index++) {
            int unit = index;
            unitFlows.add(range.expression(flows -> flows[unit]));
        }
        List<LinearExpression> power = new ArrayList<>();
        for (int node : network.decisions().nodes(decision)) {
            LinearExpression output = linearised(node, range, Powerhouse::power);
            power.add(output);
            for (Map.Entry<Integer, UnitMoves> unit : moves.entrySet()) {
                output.plus(-unit.getValue().illusion());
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

    /** A unit stays in its zone, as it stays on. */
    private Powerhouse powerhouse(int decision) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        return coupling.hasZones()
                ? powerhouse.inZonesOf(
                        reference.grossHead(plant, network.decisions().firstNode(decision)),
                        reference.unitFlows(plant, decision))
                : powerhouse;
    }

    /** Whether the head sets a unit's flow, as with one point in each of its curves. Paths with unlike heads could share no such flow. */
    private boolean followsItsHead(int decision, int unit) {
        Turbine turbine = powerhouse(decision).turbine(unit);
        return turbine.hasFixedSpeed() && network.decisions().nodes(decision).size() == 1;
    }

    /** One column and one equation take the place of moves on both sides between two limits, which would each take pivots. */
    private UnitMoves addFollowing(LoadingRange range, int unit) {
        double[] present = range.point(LoadingRange.BASE);
        int first = range.size();
        range.addBothWays(UnitLoadDispatch.with(present, new int[] {unit}, present[unit] * (1 + FOLLOWING_MOVE)));
        return new UnitMoves(first, first, range.size(), 0);
    }

    /** Where a program takes the better moves first unasked, they are segments. Else they are weights, which take a row. */
    private UnitMoves addMoves(LoadingRange range, int decision, int unit, double fitted) {
        Powerhouse powerhouse = powerhouse(decision);
        double[] present = range.point(LoadingRange.BASE);
        double head = reference.grossHead(plant, network.decisions().firstNode(decision));
        double power = powerhouse.power(head, present);
        double penalty = reach.penalty().applyAsDouble(decision);
        boolean inOrder = penalty == 0 && coupling.wantsPower(decision);
        int[] firsts = new int[2];
        List<List<Move>> sides = new ArrayList<>();
        LinearExpression weights = new LinearExpression();
        for (int side = 0; side < 2; side++) {
            firsts[side] = range.size();
            List<Move> moves = new ArrayList<>();
            moves.add(new Move(present, 0, 0));
            for (double flow : targets(powerhouse.turbine(unit), present[unit], fitted, 2 * side - 1)) {
                double[] flows = UnitLoadDispatch.with(present, new int[] {unit}, flow);
                moves.add(new Move(
                        flows, Math.abs(flow - present[unit]), inOrder ? powerhouse.power(head, flows) - power : 0));
            }
            moves = inOrder ? ConcaveHull.corners(moves, Move::length, Move::gain) : moves;
            sides.add(moves.subList(1, moves.size()));
            int position = LoadingRange.BASE;
            for (Move move : sides.get(side)) {
                position = range.add(inOrder ? position : LoadingRange.BASE, move.flows);
                if (!inOrder) {
                    weights.add(range.column(position), 1);
                    lp.penalise(range.column(position), penalty * remoteness(powerhouse.turbine(unit), move.length));
                }
            }
        }
        if (!weights.is(0)) {
            lp.constrain(weights, -LpBuilder.INFINITY, 1);
        }
        for (int side = 0; side < 2; side++) {
            // At an end of its curves a unit has no move beyond, so the move back tells what one would earn.
            if (sides.get(side).isEmpty() && !sides.get(1 - side).isEmpty()) {
                lp.limits()
                        .lowerBound(
                                UnitLimitRows.nameOf(
                                        side == 0 ? UnitLimit.MIN_FLOW : UnitLimit.MAX_FLOW, network, plant, unit),
                                network.decisions().firstNode(decision),
                                range.column(firsts[1 - side]),
                                0,
                                1 / sides.get(1 - side).get(0).length);
            }
        }
        return new UnitMoves(firsts[0], firsts[1], range.size(), illusion(sides.get(0), sides.get(1)));
    }

    /** Where power is convex in the flow, a program gains these MW by moving both ways at once, which moves nothing. */
    private static double illusion(List<Move> below, List<Move> above) {
        double most = 0;
        for (Move down : below) {
            for (Move up : above) {
                most = Math.max(most, (down.gain * up.length + up.gain * down.length) / (down.length + up.length));
            }
        }
        return most;
    }

    /** It grows faster than the move. Else a little of a far move, whose slope is wrong here, would stand in for a near one. */
    private static double remoteness(Turbine turbine, double move) {
        return move * (1 + 5 * Math.sqrt(move / turbine.highestFlow()));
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
        Powerhouse powerhouse = powerhouse(network.decisions().of(node));
        double head = reference.grossHead(plant, node);
        return range.expression(flows -> response.at(powerhouse, head, flows))
                .add(
                        heads.effect(
                                node, head, other -> response.at(powerhouse, other, range.point(LoadingRange.BASE))),
                        1);
    }

    private void keepLimits(int node, LoadingRange range, int unit, UnitMoves moves) {
        Powerhouse powerhouse = powerhouse(network.decisions().of(node));
        double head = reference.grossHead(plant, node);
        double[] present = range.point(LoadingRange.BASE);
        boolean held = moves.firstBelow() == moves.end()
                || node != network.decisions().firstNode(network.decisions().of(node));
        boolean following = followsItsHead(network.decisions().of(node), unit);
        if (following) {
            held = true;
            LinearExpression excess = linearised(
                    node, range, (house, gross, flows) -> house.margin(UnitLimit.MIN_FLOW, unit, gross, flows));
            lp.markBasic(limitRows.writeFixedSpeed(lp, excess, plant, node, unit), range.column(moves.firstAbove()));
        }
        for (UnitLimit limit : following ? List.of(UnitLimit.MIN_POWER, UnitLimit.MAX_POWER) : UnitLimit.ALL) {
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
                        powerhouse.turbine(unit),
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
