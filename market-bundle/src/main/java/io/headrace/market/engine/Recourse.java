package io.headrace.market.engine;

import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.api.scenario.Scenario;
import java.util.List;
import java.util.Optional;

/** The second stage: one linear program, whose costs and bounds differ from path to path. Not thread-safe. */
public interface Recourse {
    Columns columns();

    Rows rows();

    ScenarioData on(Scenario path);

    /** Where the simplex method does well to start on any path, if that is known. */
    default Optional<Basis> usualBasis() {
        return Optional.empty();
    }

    /** What the problem wants to know of an optimal solution. A {@link EvaluatedDecision} has the means over the paths. */
    default double[] measure(ScenarioData instance, double[] decision, double objective, double[] values) {
        return new double[0];
    }

    /**
     * What one path makes of the program.
     *
     * @param costs of each column
     * @param shifts added to both bounds of each row
     * @param sides what the decision adds to both bounds of some rows, with at most one link for each
     * @param caps what the decision makes the upper bounds of some columns, which are the same ones on every path
     */
    record ScenarioData(double[] costs, double[] shifts, List<LinkingFunction> sides, List<LinkingFunction> caps) {}
}
