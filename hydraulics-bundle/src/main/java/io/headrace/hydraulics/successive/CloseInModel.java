package io.headrace.hydraulics.successive;

import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.program.Draft;
import io.headrace.hydraulics.program.PlantModel;
import io.headrace.hydraulics.program.Sum;
import io.headrace.hydraulics.program.Volumes;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Outcome;
import io.headrace.hydraulics.replay.Replay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A plant with units whose commitment is fixed. Each running unit moves to a weighted mean of flows near its
 * reference, where the plant's power and the units' limits are exact as long as it moves alone.
 */
final class CloseInModel implements PlantModel {
    /** Shares of the trust region at which a unit gets a point on either side. */
    private static final double[] REACH = {-1, -0.2, -0.02, 0.02, 0.2, 1};

    private static final double SMALLEST_MOVE = 1e-7;

    private final Draft draft;
    private final Network network;
    private final Volumes volumes;
    private final Reference reference;
    private final int plant;
    private final Powerhouse powerhouse;
    private final double radius;
    private final IntToDoubleFunction movePenalty;

    /** A column, from 0 to 1, that takes one unit to another flow. */
    private record Move(int column, int unit, double[] flows) {}

    /**
     * Takes how far a unit may move, as a share of its largest flow, and for each decision a penalty per m3/s moved.
     */
    CloseInModel(
            Draft draft,
            Volumes volumes,
            int plant,
            Reference reference,
            double radius,
            IntToDoubleFunction movePenalty) {
        this.draft = draft;
        this.volumes = volumes;
        this.plant = plant;
        this.reference = reference;
        this.radius = radius;
        this.movePenalty = movePenalty;
        network = draft.network();
        powerhouse = network.powerhouse(plant).orElseThrow();
    }

    @Override
    public Terms write(int decision) {
        double[] present = reference.unitFlows(plant, decision);
        List<Sum> unitFlows =
                Arrays.stream(present).mapToObj(flow -> new Sum().plus(flow)).toList();
        int[] running = Lineups.runningIn(present).stream().toArray();
        List<Move> moves = new ArrayList<>();
        Sum discharge = new Sum();
        for (int unit : running) {
            Sum weights = new Sum();
            for (double flow : targets(unit, present[unit])) {
                Move move = new Move(draft.column(0, 1), unit, present.clone());
                move.flows()[unit] = flow;
                moves.add(move);
                weights.add(move.column(), 1);
                unitFlows.get(unit).add(move.column(), flow - present[unit]);
                draft.penalise(move.column(), movePenalty.applyAsDouble(decision) * Math.abs(flow - present[unit]));
            }
            draft.constrain(weights, Double.NEGATIVE_INFINITY, 1);
            discharge.add(unitFlows.get(unit), 1);
        }
        List<Sum> power = new ArrayList<>();
        for (int node : network.decisions().nodes(decision)) {
            power.add(linearised(node, present, moves, powerhouse::power));
            for (int unit : running) {
                UnitLimit.ALL.forEach(limit -> keep(limit, unit, node, present, moves));
                if (Replay.starts(network, reference.plan(), plant, unit, node)) {
                    draft.book(
                            Account.STARTS,
                            node,
                            draft.column(1, 1),
                            powerhouse.turbine(unit).unit().startCost());
                }
            }
        }
        return new Terms(discharge, power, unitFlows);
    }

    private double[] targets(int unit, double flow) {
        Turbine turbine = powerhouse.turbine(unit);
        double reach = radius * turbine.highestFlow();
        return DoubleStream.concat(
                        Arrays.stream(REACH).map(share -> flow + share * reach),
                        turbine.breakpoints().filter(bend -> Math.abs(bend - flow) < reach))
                .map(target -> Math.max(turbine.lowestFlow(), Math.min(turbine.highestFlow(), target)))
                .filter(target -> Math.abs(target - flow) > SMALLEST_MOVE)
                .distinct()
                .toArray();
    }

    @FunctionalInterface
    private interface Response {
        double at(double grossHead, double[] flows);
    }

    private Sum linearised(int node, double[] present, List<Move> moves, Response response) {
        double head = reference.grossHead(plant, node);
        double base = response.at(head, present);
        Sum sum = new Sum()
                .plus(base)
                .add(
                        reference.headChange(plant, node, volumes),
                        Reference.perMetre(head, other -> response.at(other, present)));
        moves.forEach(move -> sum.add(move.column(), response.at(head, move.flows()) - base));
        return sum;
    }

    private void keep(UnitLimit limit, int unit, int node, double[] present, List<Move> moves) {
        Response margin = (head, flows) -> powerhouse.margin(limit, unit, head, flows);
        double head = reference.grossHead(plant, node);
        double base = margin.at(head, present);
        if (Double.isInfinite(base)) {
            return;
        }
        double[] worstChange = new double[present.length];
        moves.forEach(move ->
                worstChange[move.unit()] = Math.min(worstChange[move.unit()], margin.at(head, move.flows()) - base));
        boolean headMatters = Reference.perMetre(head, other -> margin.at(other, present)) != 0;
        if (headMatters || base + Loading.total(worstChange) < -Outcome.TOLERANCE / 10) {
            // A miss that the replay lets pass need not be mended, and at a corner of the limits perhaps cannot be.
            double least = base < 0 && base >= -Outcome.TOLERANCE ? base : 0;
            draft.constrain(linearised(node, present, moves, margin), least, Double.POSITIVE_INFINITY);
        }
    }
}
