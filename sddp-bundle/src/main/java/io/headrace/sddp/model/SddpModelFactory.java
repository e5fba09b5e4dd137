package io.headrace.sddp.model;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.WaterInTransit;
import io.headrace.hydraulics.program.ThresholdRule;
import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.sddp.cuts.StateBounds;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.risk.RiskMeasure;
import io.headrace.sddp.stage.MoneyScales;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a {@link SddpModel} together. */
public final class SddpModelFactory {
    private SddpModelFactory() {}

    /** Its heads are fixed. */
    public static SddpModel of(
            TimeGrid time,
            Watercourse watercourse,
            StageUncertainty uncertainty,
            List<Segment> segments,
            ThresholdRules thresholds,
            RiskMeasure risk) {
        MarkovChain chain = uncertainty.chain();
        AutoregressiveInflows inflows = uncertainty.inflows();
        List<Reservoir> reservoirs = watercourse.reservoirs();
        WaterInTransit transit = new WaterInTransit(time, watercourse);
        PlanningProblem network = PlanningProblem.deterministic(time, watercourse, EndValue.of(watercourse));
        StateSpace space = new StateSpace(
                reservoirs.stream().map(Reservoir::name).toList(),
                Series.generate(
                        reservoirs.size(), index -> reservoirs.get(index).maxVolume()),
                transit.slots(),
                CarriedState.of(network, transit),
                IntStream.range(0, reservoirs.size())
                        .map(index -> inflows.past(index).size())
                        .toArray());
        List<List<StageRealisation>> branches =
                IntStream.range(0, time.steps()).mapToObj(uncertainty::branches).toList();
        MoneyScales scales = MoneyScaling.scales(network, branches, segments, chain.isCyclic());
        List<ThresholdRule> rules = thresholds.rules(time, watercourse, uncertainty, branches, scales);
        List<StageData> periods = IntStream.range(0, time.steps())
                .mapToObj(stage -> new StageData(
                        branches.get(stage),
                        stage == 0 ? List.of(chain.start()) : chain.transitionFrom(stage - 1),
                        IntStream.range(0, reservoirs.size())
                                .mapToObj(index -> inflows.coefficients(stage, index))
                                .toList(),
                        rules.get(stage)))
                .toList();
        double[] start = start(network, space, transit, inflows);
        return new SddpModel(
                time,
                watercourse,
                segments,
                transit,
                space,
                periods,
                chain.transitionFrom(time.steps() - 1),
                start,
                box(network, space, branches, inflows, start),
                scales,
                risk,
                HeadModel.fixed(space.maxVolumes()));
    }

    private static double[] start(
            PlanningProblem network, StateSpace space, WaterInTransit transit, AutoregressiveInflows inflows) {
        double[] start = new double[space.size()];
        for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
            start[reservoir] = network.reservoir(reservoir).startVolume();
            for (int slot = 0; slot < space.slots()[reservoir]; slot++) {
                start[space.firstSlot(reservoir) + slot] = transit.atStart(reservoir, slot);
            }
            System.arraycopy(
                    inflows.past(reservoir).toArray(), 0, start, space.firstLag(reservoir), space.orders()[reservoir]);
        }
        for (int index = 0; index < space.carried().size(); index++) {
            start[space.firstCarried() + index] = space.carried().get(index).atStart(network, transit);
        }
        return start;
    }

    /** No more can be on its way than the reservoirs hold and a lap brings, for each stage that it can travel. */
    private static StateBounds box(
            PlanningProblem network,
            StateSpace space,
            List<List<StageRealisation>> branches,
            AutoregressiveInflows inflows,
            double[] start) {
        TimeGrid time = network.time();
        double[] lower = start.clone();
        double[] upper = start.clone();
        double water = space.maxVolumes().stream().sum()
                + Arrays.stream(start, space.reservoirs().size(), space.stored())
                        .sum();
        for (int reservoir = 0; reservoir < space.reservoirs().size(); reservoir++) {
            int index = reservoir;
            DoubleSummaryStatistics range = inflows.past(reservoir).stream().summaryStatistics();
            for (int stage = 0; stage < time.steps(); stage++) {
                DoubleSummaryStatistics fresh = branches.get(stage).stream()
                        .mapToDouble(branch -> branch.conditions().inflows().at(index))
                        .summaryStatistics();
                double lowest = fresh.getMin() + inflows.lowestCarry(stage, reservoir);
                double highest = fresh.getMax() + inflows.highestCarry(stage, reservoir);
                range.accept(lowest);
                range.accept(highest);
                water += (Math.abs(lowest) + Math.abs(highest)) * time.volumePerFlow(stage);
            }
            lower[reservoir] = 0;
            upper[reservoir] = network.basins().ceiling(reservoir);
            Arrays.fill(lower, space.firstLag(reservoir), space.firstLag(reservoir + 1), range.getMin());
            Arrays.fill(upper, space.firstLag(reservoir), space.firstLag(reservoir + 1), range.getMax());
        }
        for (int point = network.reservoirs(); point < network.ways().points(); point++) {
            for (int stage = 0; stage < time.steps(); stage++) {
                water += Math.abs(network.inflow(point, stage)) * time.volumePerFlow(stage);
            }
        }
        int slots = space.stored() - space.reservoirs().size();
        Arrays.fill(lower, space.reservoirs().size(), space.stored(), 0);
        Arrays.fill(upper, space.reservoirs().size(), space.stored(), water * (1 + slots));
        for (int index = 0; index < space.carried().size(); index++) {
            CarriedState entry = space.carried().get(index);
            if (entry.kind() != CarriedState.Kind.ARRIVING) {
                upper[space.firstCarried() + index] = entry.top();
            }
        }
        return new StateBounds(lower, upper);
    }
}
