package io.headrace.market.orders;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.program.PathProgram;
import io.headrace.market.engine.BendersSubproblem;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.river.RiverRecourse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The best plan for one scenario that is known in advance, and has sold nothing.
 *
 * @param delivered the area's net MW in each step
 * @param waterValues money per Mm3, by reservoir and step
 * @param volumes Mm3 at the end of each step, by reservoir and step
 */
public record Foresight(Scenario path, Series prices, Series delivered, double[][] waterValues, double[][] volumes) {
    /** In the linear model, for up to so many paths that are spread from the cheapest to the dearest. One with no plan is left out. */
    public static List<Foresight> linear(OrderDesk desk, ScenarioTree paths, int most, SolveResources resources) {
        List<Scenario> ranked = paths.scenarios().stream()
                .sorted(Comparator.comparingDouble(path ->
                        desk.delivery().mean(desk.prices(path)::at, desk.river().time())))
                .toList();
        int count = Math.min(most, ranked.size());
        RiverRecourse recourse = RiverRecourse.alone(desk.river());
        PathProgram program = recourse.program();
        List<Foresight> found = new ArrayList<>();
        try (BendersSubproblem subproblem = new BendersSubproblem(recourse, resources.solver())) {
            for (int index = 0;
                    index < count
                            && (found.isEmpty() || !resources.cancellation().isRequested());
                    index++) {
                Scenario path = ranked.get(count == 1 ? 0 : (int) ((long) index * (ranked.size() - 1) / (count - 1)));
                if (subproblem.solve(path, new double[0], Optional.empty()).feasible()) {
                    double[] values = subproblem.values();
                    found.add(new Foresight(
                            path,
                            desk.prices(path),
                            Series.generate(
                                    paths.steps(),
                                    step -> desk.delivery().contains(step)
                                            ? program.netSale(desk.area(), step).at(values)
                                            : 0),
                            program.waterValues(subproblem.duals()),
                            program.volumes(values)));
                }
            }
        }
        return found;
    }
}
