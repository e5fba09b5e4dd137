package io.headrace.market.delivery;

import io.headrace.api.lp.SolveOptions;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.market.engine.StackedProgram;
import io.headrace.market.orders.OrderDesk;
import io.headrace.market.orders.TradingProblem;
import io.headrace.slp.SuccessiveLp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Orders and all scenarios' flows in one program, which is written around the plans so far. */
final class JointOrders {
    /** Units start and stop freely in a program with up to so many steps of units in all. */
    private static final int MOST_FREE = 1000;

    /** Beyond so many, even a program with fixed commitments takes longer than it is worth. */
    private static final int MOST_FIXED = 12_000;

    private static final int MOST_NODES = 500;

    private final OrderDesk desk;
    private final TradingProblem problem;
    private final ScenarioTree paths;
    private final long size;

    /** Orders, with the plans to start their delivery from. */
    record Proposal(double[] decision, List<Plan> plans) {}

    JointOrders(OrderDesk desk, TradingProblem problem, ScenarioTree paths) {
        this.desk = desk;
        this.problem = problem;
        this.paths = paths;
        size = (long) paths.scenarioCount()
                * paths.steps()
                * desk.river().watercourse().plants().stream()
                        .mapToInt(plant -> Math.max(1, plant.units().size()))
                        .sum();
    }

    boolean isAffordable(boolean free) {
        return size <= (free ? MOST_FREE : MOST_FIXED);
    }

    /** Takes the money by which a free commitment may fall short. Empty if the solver found nothing. */
    Optional<Proposal> improve(List<Plan> plans, boolean free, double gap, WorkerContext context) {
        StackedProgram stack = new StackedProgram(problem.firstStage());
        List<HydroProgram> programs = new ArrayList<>();
        for (int index = 0; index < plans.size(); index++) {
            Scenario path = paths.scenario(index);
            HydroProgram program =
                    SuccessiveLp.programAround(Replay.of(problem.river().network(path), plans.get(index)), free);
            programs.add(program);
            stack.add(
                    path,
                    program.columns(),
                    program.rows(),
                    problem.book().sold(desk.prices(path), step -> program.positionRow(desk.area(), step)));
            program.binaries().forEach(binary -> stack.addBinary(binary.column(), binary.present()));
        }
        return stack.solve(
                        context.solver(),
                        free,
                        SolveOptions.DEFAULT
                                .withAbsoluteGap(gap)
                                .withNodeLimit(MOST_NODES)
                                .withCancellation(context.cancellation()))
                .map(found -> new Proposal(
                        problem.plain(found.decision(), paths),
                        IntStream.range(0, programs.size())
                                .mapToObj(index ->
                                        programs.get(index).plan(found.blocks().get(index)))
                                .toList()));
    }
}
