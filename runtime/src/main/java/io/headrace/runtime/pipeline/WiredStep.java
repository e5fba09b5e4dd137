package io.headrace.runtime.pipeline;

import io.headrace.api.lp.LpSolver;
import io.headrace.api.result.Product;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.StepDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step with everything that it will use.
 *
 * @param solver null for a step that needs none
 * @param sources the earlier products that it takes, oldest first
 */
record WiredStep(
        StepDefinition definition,
        StepProvider provider,
        @Nullable LpSolver solver,
        List<ProductSource> sources) {
    /** A kind of product of the step at some position in the pipeline. */
    record ProductSource(int step, Class<? extends Product> kind) {}

    /** Its solver's name and version, or null. */
    @Nullable
    String solverIn(Catalog catalog) {
        return solver == null ? null : solver.name() + " " + catalog.versionOf(solver);
    }
}
