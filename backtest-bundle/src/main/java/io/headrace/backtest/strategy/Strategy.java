package io.headrace.backtest.strategy;

import io.headrace.api.model.RiverState;
import io.headrace.api.step.RunContext;
import io.headrace.backtest.period.Remark;
import io.headrace.backtest.period.Window;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.List;
import java.util.function.Consumer;

/** One way to run the river. An instance is used by one thread at a time. */
public interface Strategy {
    /**
     * One moment of planning.
     *
     * @param reality what the window will bring, which only settlement may look at
     * @param states how the river stood at the start of this window and of each before it
     */
    record Turn(
            Window window,
            PlanningProblem reality,
            List<RiverState> states,
            RunContext context,
            Consumer<Remark> remarks) {
        Turn in(PlanningProblem other) {
            return new Turn(window, other, states, context, remarks);
        }
    }

    /** Decides, and carries out. The result's problem has the position that was settled. */
    ReplayedPlan operate(Turn turn);
}
