package io.headrace.api.step;

import io.headrace.api.model.Feature;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** Fills the role {@code reduction}: it keeps a few paths that stand for many. */
@ConsumerType
public interface TreeReducer extends StepProvider {
    /** A result with the {@link ScenarioTree} of the paths kept from the input's, and the figure {@code scenarios}. */
    StepResult reduce(StepInput input, RunContext context);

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
