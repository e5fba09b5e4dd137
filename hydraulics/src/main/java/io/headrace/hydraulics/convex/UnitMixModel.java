package io.headrace.hydraulics.convex;

import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.hydraulics.dispatch.OperatingPoint;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveRules;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.PlantModel;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.PartTimeLoadings;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A plant's units as shares of the time at some operating points. Whatever follows from the units' flows is then linear, and
 * exact if they do run so.
 */
public final class UnitMixModel implements PlantModel {
    /** A share below this is the solver's rounding. */
    private static final double NOISE = 1e-9;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final int plant;
    private final Offers offers;
    private final List<Mix> mixes = new ArrayList<>();

    /** The operating points that a program may choose from. */
    public interface Offers {
        List<OperatingPoint> at(int plant, int node);

        /** Whether the same units must run throughout a step. That takes binaries, and the problem must be of one step. */
        default boolean isCommitted(int plant) {
            return false;
        }
    }

    private record Mix(List<OperatingPoint> points, int[] columns, int row) {}

    public UnitMixModel(LpBuilder lp, int plant, Offers offers) {
        this.lp = lp;
        this.plant = plant;
        this.offers = offers;
        network = lp.network();
    }

    /** The points that a plant needs if its units may run for parts of a step. */
    public static List<OperatingPoint> pointsOf(PlantRange range, PlanningProblem network, int plant) {
        boolean uneven = network.singlesOutUnits(plant);
        ReserveRules reserves = network.reserves();
        boolean holdsReserve = IntStream.range(0, reserves.shares().size())
                .filter(share -> reserves.shares().get(share).unit().plant() == plant)
                .anyMatch(share -> reserves.reserveOf(share).sale() != null
                        || IntStream.range(0, network.time().steps())
                                .anyMatch(step -> reserves.demandAt(share, step) > 0));
        return uneven || holdsReserve ? range.all(uneven) : range.corners();
    }

    @Override
    public ProductionTerms write(int decision) {
        int node = network.decisions().firstNode(decision);
        Powerhouse powerhouse = network.powerhouse(plant, node);
        List<OperatingPoint> points = offers.at(plant, node);
        int[] columns = points.stream()
                .mapToInt(point -> lp.column(0, LpBuilder.INFINITY))
                .toArray();
        LinearExpression time = new LinearExpression();
        Arrays.stream(columns).forEach(column -> time.add(column, 1));
        int idle = IntStream.range(0, columns.length)
                .filter(index -> points.get(index).running().isEmpty())
                .findFirst()
                .orElse(-1);
        if (idle < 0) {
            time.add(
                    lp.slack(
                            node,
                            network.volumePerFlow(node)
                                    * (1 + network.plant(plant).generation().maxDischarge()),
                            (amount, values) -> network.breach(
                                    "plant",
                                    network.plant(plant).name(),
                                    "must_run",
                                    node,
                                    amount * network.hours(node),
                                    "h")),
                    1);
        }
        Mix mix = new Mix(points, columns, lp.constrain(time, 1, 1));
        mixes.add(mix);
        if (idle >= 0) {
            lp.markBasic(mix.row, columns[idle]);
        }
        if (network.ways().ofLift(plant) != Waterways.NONE) {
            // An expansion stretches the time, and must not stretch the pumps.
            lp.constrain(sum(mix, point -> powerhouse.throughput(point.flows()) < 0 ? 1 : 0), -LpBuilder.INFINITY, 1);
        }
        if (offers.isCommitted(plant)) {
            commit(mix, decision, node);
        }
        return new ProductionTerms(
                sum(mix, point -> Math.max(0, powerhouse.throughput(point.flows()))),
                Collections.nCopies(
                        network.decisions().nodes(decision).size(), sum(mix, point -> point.power(powerhouse))),
                IntStream.range(0, powerhouse.size())
                        .mapToObj(unit -> sum(mix, point -> point.flows()[unit]))
                        .toList(),
                (member, quantity) -> sum(mix, point -> quantity.at(powerhouse, point.grossHead(), point.flows())));
    }

    private static LinearExpression sum(Mix mix, ToDoubleFunction<OperatingPoint> quantity) {
        LinearExpression sum = new LinearExpression();
        IntStream.range(0, mix.columns.length)
                .forEach(index -> sum.add(mix.columns[index], quantity.applyAsDouble(mix.points.get(index))));
        return sum;
    }

    /** A binary for each set of running units, which pays for the starts and stops that lead to it. */
    private void commit(Mix mix, int decision, int node) {
        List<Unit> units = network.plant(plant).units();
        int step = network.stepOf(node);
        for (BitSet running :
                mix.points.stream().map(OperatingPoint::running).distinct().toList()) {
            int chosen = lp.binary(false, plant, decision);
            lp.constrain(
                    sum(mix, point -> point.running().equals(running) ? 1 : 0).add(chosen, -1), 0, 0);
            for (int index = 0; index < units.size(); index++) {
                Unit unit = units.get(index);
                if (running.get(index) && unit.initialState() == UnitState.STOPPED) {
                    lp.book(Account.STARTS, node, chosen, unit.startCostAt(step));
                } else if (!running.get(index) && unit.initialState() == UnitState.RUNNING) {
                    lp.book(Account.STOPS, node, chosen, unit.duty().stopCost().at(step));
                }
            }
        }
    }

    /** The row whose bounds are the time that a decision has to share out, as 1 for the whole step. */
    public int timeRow(int decision) {
        return mixes.get(decision).row;
    }

    /** The share of a decision's time for which a unit runs. */
    public LinearExpression runningShare(int decision, int unit) {
        return sum(mixes.get(decision), point -> point.running().get(unit) ? 1 : 0);
    }

    /** The shares of a solution, which add up to 1. What a unit that must run leaves undone is time at rest. */
    public List<PartTimeLoadings.Loading> loadings(int decision, double[] values) {
        Mix mix = mixes.get(decision);
        List<PartTimeLoadings.Loading> loadings = new ArrayList<>();
        double left = 1;
        for (int index = 0; index < mix.columns.length; index++) {
            double share = values[mix.columns[index]];
            if (share > NOISE) {
                loadings.add(new PartTimeLoadings.Loading(
                        share, mix.points.get(index).flows()));
                left -= share;
            }
        }
        if (left > ReplayedPlan.TOLERANCE) {
            loadings.add(new PartTimeLoadings.Loading(
                    left, new double[network.plant(plant).units().size()]));
        }
        return loadings;
    }

    /** The MW that a solution would gain per metre of head, at the same flows. */
    public double powerPerMetre(int decision, double[] values) {
        Powerhouse powerhouse = network.powerhouse(plant, network.decisions().firstNode(decision));
        Mix mix = mixes.get(decision);
        double gain = 0;
        for (int index = 0; index < mix.columns.length; index++) {
            OperatingPoint point = mix.points.get(index);
            double share = values[mix.columns[index]];
            gain += share > NOISE
                    ? share
                            * (powerhouse.power(point.grossHead() + 0.5, point.flows())
                                    - powerhouse.power(point.grossHead() - 0.5, point.flows()))
                    : 0;
        }
        return gain;
    }
}
