package io.headrace.sddp.model;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.network.WaterInTransit;
import io.headrace.hydraulics.program.StageModel;
import io.headrace.sddp.cuts.StateBounds;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.risk.RiskMeasure;
import io.headrace.sddp.stage.MoneyScales;
import io.headrace.sddp.stage.StagePrograms;
import java.io.Serializable;
import java.util.List;

/**
 * All that a worker needs to solve any stage.
 *
 * @param closing from the last stage's states to the first's; empty for a finite horizon
 * @param start the state at the start
 */
public record SddpModel(
        TimeGrid time,
        Watercourse watercourse,
        List<Segment> segments,
        WaterInTransit transit,
        StateSpace space,
        List<StageData> periods,
        List<Series> closing,
        double[] start,
        StateBounds box,
        MoneyScales scales,
        RiskMeasure risk,
        HeadModel heads)
        implements Serializable {
    public int stages() {
        return periods.size();
    }

    public boolean isCyclic() {
        return !closing.isEmpty();
    }

    /** The stage at a position of a path, which may go round several times. */
    public StageData periodAt(int position) {
        return periods.get(position % stages());
    }

    /** The probability of each state at a position of a path, given the state before it, which at the start is 0. */
    public Series statesAt(int position, int before) {
        return (position > 0 && position % stages() == 0
                        ? closing
                        : periodAt(position).transition())
                .get(before);
    }

    /** The edge before a position of a path, which at the turn of a cycle is the last. */
    public int edgeBefore(int position) {
        return position == 0 ? 0 : (position - 1) % stages() + 1;
    }

    /** The probability of each state of the stage after an edge, given the edge's state. */
    public Series statesAfter(int edge, int state) {
        return edge == 0
                ? Series.generate(statesAt(0, 0).size(), other -> other == state ? 1 : 0)
                : statesAt(edge, state);
    }

    public StagePrograms programs(int stage) {
        StageData period = periods.get(stage);
        StageProblemData data = StageProblemData.of(
                time,
                watercourse,
                transit,
                stage,
                segments,
                period.branches().get(0).conditions());
        return new StagePrograms(
                data,
                space,
                period.rule(),
                scales,
                time.discount(),
                StageModel.convex(
                                space.carried(), data.network(), heads.levels().inStep(stage))
                        .rewarding(heads.rewardsIn(stage)));
    }

    public SddpModel with(HeadModel others) {
        return new SddpModel(
                time, watercourse, segments, transit, space, periods, closing, start, box, scales, risk, others);
    }

    /** The watercourse over the whole horizon, with the study's own series. */
    public PlanningProblem network() {
        return PlanningProblem.deterministic(time, watercourse, EndValue.of(watercourse));
    }
}
