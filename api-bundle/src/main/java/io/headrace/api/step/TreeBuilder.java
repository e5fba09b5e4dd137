package io.headrace.api.step;

import io.headrace.api.model.Feature;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** Fills the role {@code construction}: it gives paths a structure in which the future is learned step by step. */
@ConsumerType
public interface TreeBuilder extends StepProvider {
    /** A result with what {@link #makes} names: a {@link ScenarioTree} unless that is overridden. */
    StepResult build(StepInput input, RunContext context);

    @Override
    default List<Need> needs() {
        return List.of(Need.required(ScenarioTree.class));
    }

    @Override
    default List<Class<? extends Product>> makes() {
        return List.of(ScenarioTree.class);
    }

    /** It works on paths and does not run the watercourse, so no feature concerns it. */
    @Override
    default Set<Feature> features(Parameters parameters) {
        return Feature.ANY;
    }
}
