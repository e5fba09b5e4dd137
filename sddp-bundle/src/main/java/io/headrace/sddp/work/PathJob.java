package io.headrace.sddp.work;

import io.headrace.api.fault.Breach;
import io.headrace.sddp.cuts.Edge;
import io.headrace.sddp.cuts.Future;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.model.Model;
import io.headrace.sddp.model.Period;
import io.headrace.sddp.stage.Setting;
import io.headrace.sddp.stage.Shortfall;
import io.headrace.sddp.stage.Solution;
import io.headrace.sddp.stage.StageSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A forward pass along given branches. A stage that cannot meet its limits comes as close as it can.
 *
 * @param stoppable whether a cancellation cuts it short
 */
public record PathJob(double[] start, int[] branches, List<Edge> edges, boolean stoppable) implements Job<Trail> {
    @Override
    public Trail run(Workshop workshop) {
        Model model = workshop.model();
        List<Visit> visits = new ArrayList<>();
        double[] state = start;
        for (int position = 0; position < branches.length && !(stoppable && workshop.isCancelled()); position++) {
            Visit visit = visit(workshop, position % model.stages(), branches[position], state);
            visits.add(visit);
            state = visit.outgoing();
        }
        return new Trail(start, List.copyOf(visits));
    }

    private Visit visit(Workshop workshop, int stage, int branch, double[] incoming) {
        StateSpace space = workshop.model().space();
        Period period = workshop.model().periods().get(stage);
        int state = period.branches().get(branch).state();
        Future future = edges.get(stage + 1).future(state);
        Setting setting = period.setting(branch, incoming, space);
        try (StageSolver solver = workshop.open(stage, future, incoming)) {
            Optional<Breach> missed = solver.solve(setting).map(Shortfall::missed);
            Solution solution = solver.solution();
            return new Visit(
                    state,
                    solution.outgoing(),
                    solution.earnings(),
                    future.at(solution.outgoing()),
                    Arrays.copyOf(solver.worth().byWater(), space.reservoirs().size()),
                    setting.conditions().inflows(),
                    solution.madeUp(),
                    missed.orElse(null));
        }
    }
}
