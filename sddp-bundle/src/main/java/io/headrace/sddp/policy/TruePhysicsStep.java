package io.headrace.sddp.policy;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Dimension;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.convex.UnitMixModel;
import io.headrace.hydraulics.dispatch.OperatingPoint;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.program.Linearisation;
import io.headrace.hydraulics.program.StageModel;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.PartTimeLoadings;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.sddp.stage.StageSolution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides one step on the true physics. The levels at its start are known, so the units' heads are too. The first program has the
 * convex tunnels and weirs, and each later one is written around the replay of the one before, until that keeps every limit.
 */
final class TruePhysicsStep {
    private static final int MOST_ROUNDS = 16;

    /** Behind tunnels and weirs, so many programs may choose which units run. */
    private static final int COMMITTING_ROUNDS = 3;

    /** Once that is settled, a unit's flow may move by this share of its largest, and then by less and less. */
    private static final double FIRST_REACH = 0.1;

    private static final double SHRINKING = 0.3;

    /** The m3/s by which a program may be wrong about a reservoir's balance, in a plan that keeps every limit. */
    private static final double CLOSE_ENOUGH = 0.01;

    private static final double AT_REST = 1e-8;

    private final StageProblemData stage;
    private final PlanningProblem network;
    private final PlanningProblem truth;
    private final List<CarriedState> carried;
    private final IntPredicate partTime;
    private final Series volumes;
    private final ReferenceHeads firstHeads;
    private final Map<Integer, PlantRange> firstRanges = new HashMap<>();

    /** A program's solution, and what really comes of it. */
    record Trial(StageSolution solution, ReplayedPlan outcome) {
        /** A limit that any plan can keep counts far more than one that a drought can break. */
        double missed() {
            return outcome.violations().stream()
                    .mapToDouble(violation -> violation.excusable()
                            ? violation.breach().amount()
                            : 1e6 * (1 + violation.breach().amount()))
                    .sum();
        }
    }

    /**
     * Takes a stage that starts from the true state.
     *
     * @param truth the same with its inflows and loads
     * @param partTime by plant, whether its units may run for parts of the step
     */
    TruePhysicsStep(StageProblemData stage, PlanningProblem truth, List<CarriedState> carried, IntPredicate partTime) {
        this.stage = stage;
        this.truth = truth;
        this.carried = carried;
        this.partTime = partTime;
        network = stage.network();
        ReferenceLevels levels = ReferenceLevels.atStart(network.watercourse());
        volumes = levels.at(0);
        firstHeads = new ReferenceHeads(network, levels);
    }

    /** The first trial that keeps every limit, or else the one that comes closest. */
    Trial decide(BiFunction<StageProblemData, StageModel, StageSolution> solver) {
        Trial last = replayed(solver.apply(stage, model(offers(this::firstRange, null, 0), null)));
        boolean linear = network.basins().all().isEmpty()
                && network.watercourse().limits().stream().allMatch(Limit::isLinear)
                && network.watercourse().pumps().stream().noneMatch(Pump::needsCommitment);
        if (linear && last.outcome.isFeasible() && !mayMissByRounding(last)) {
            return last;
        }
        int committing = linear ? 1 : COMMITTING_ROUNDS;
        Trial best = last;
        double moved = Double.POSITIVE_INFINITY;
        for (int round = 1, still = 0; round < MOST_ROUNDS && still < 2; round++) {
            HydraulicState waters = last.outcome.waters();
            Linearisation around = new Linearisation(
                    truth,
                    waters,
                    round > committing ? moved / 2 + 1e-4 : Double.POSITIVE_INFINITY,
                    round % 2 == 0 ? -1 : 1);
            Trial next = replayed(solver.apply(
                    stage,
                    model(
                            offers(
                                    (plant, node) -> range(waters, plant, node),
                                    round < committing ? null : waters.plan(),
                                    FIRST_REACH * Math.pow(SHRINKING, round - committing)),
                            around)));
            moved = distance(last.outcome.plan(), next.outcome.plan());
            boolean accurate = error(next) < CLOSE_ENOUGH;
            if (next.outcome.isFeasible()
                    && (accurate || round >= committing)
                    && (!mayMissByRounding(next) || round > committing + 2)) {
                return next;
            }
            still = moved < AT_REST && round > committing ? still + 1 : 0;
            committing = accurate ? Math.min(committing, round + 1) : committing;
            best = next.missed() <= best.missed() + ReplayedPlan.TOLERANCE ? next : best;
            last = next;
        }
        return best;
    }

    /** Units that run between two operating points may miss a soft limit slightly, which closer points can mend. */
    private boolean mayMissByRounding(Trial trial) {
        return trial.outcome.penalties().stream()
                        .anyMatch(missed -> missed.violation().dimension() == Dimension.POWER)
                && IntStream.range(0, network.plants())
                        .anyMatch(plant -> network.powerhouse(plant).isPresent() && !partTime.test(plant));
    }

    private StageModel model(UnitMixModel.Offers offers, @Nullable Linearisation around) {
        return new StageModel(carried, offers, Series.ZERO, volumes, around);
    }

    private PlantRange firstRange(int plant, int node) {
        return firstRanges.computeIfAbsent(plant, key -> firstHeads.range(plant, node, volumes));
    }

    private PlantRange range(HydraulicState waters, int plant, int node) {
        Waterways ways = network.ways();
        boolean behindTunnels =
                ways.isJunction(ways.from(ways.ofPlant(plant))) || ways.isJunction(ways.to(ways.ofPlant(plant)));
        return behindTunnels
                ? new PlantRange(network.powerhouse(plant, node), waters.headByThroughput(plant, node))
                : firstRange(plant, node);
    }

    /** Takes the plan whose running units are to be kept, if any, and the share by which their flows may move. */
    private UnitMixModel.Offers offers(
            BiFunction<Integer, Integer, PlantRange> ranges, @Nullable Plan kept, double reach) {
        Map<List<Integer>, List<OperatingPoint>> known = new HashMap<>();
        return new UnitMixModel.Offers() {
            @Override
            public List<OperatingPoint> at(int plant, int node) {
                return known.computeIfAbsent(List.of(plant, node), key -> {
                    PlantRange range = ranges.apply(plant, node);
                    if (partTime.test(plant)) {
                        return UnitMixModel.pointsOf(range, network, plant);
                    }
                    List<OperatingPoint> near =
                            kept == null ? List.of() : range.around(kept.unitFlows()[plant][node], reach);
                    return near.isEmpty() ? range.all(network.singlesOutUnits(plant)) : near;
                });
            }

            @Override
            public boolean isCommitted(int plant) {
                return !partTime.test(plant);
            }
        };
    }

    private Trial replayed(StageSolution solution) {
        Plan plan = solution.program().plan(solution.values());
        PartTimeLoadings loadings = solution.program().partTime(solution.values());
        HydraulicState waters = truth.nodes() == 1
                ? HydraulicState.of(truth, plan, loadings)
                : HydraulicState.of(truth, plan.meanOver(truth.tree())).inSegment(truth, plan, loadings);
        return new Trial(solution, Replay.of(truth, waters));
    }

    /** In m3/s. */
    private double error(Trial trial) {
        return IntStream.range(0, truth.reservoirs())
                        .mapToDouble(reservoir -> Math.abs(trial.solution.outgoing()[reservoir]
                                - trial.outcome.volumes()[reservoir][0]))
                        .max()
                        .orElse(0)
                / truth.volumePerFlow(0);
    }

    private double distance(Plan one, Plan other) {
        double most = 0;
        for (int way = 0; way < truth.ways().size(); way++) {
            for (int node = 0; node < truth.nodes(); node++) {
                most = Math.max(most, Math.abs(one.flows()[way][node] - other.flows()[way][node]));
            }
        }
        return most;
    }
}
