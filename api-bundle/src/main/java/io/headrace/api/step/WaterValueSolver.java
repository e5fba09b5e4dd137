package io.headrace.api.step;

import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Fills the role {@code water-values}: it finds what stored water is worth. */
@ConsumerType
public interface WaterValueSolver extends StepProvider {
    /** A result with {@link WaterValues}. */
    StepResult solve(StepInput input, RunContext context);

    @Override
    default List<Need> needs() {
        return List.of(Need.required(Lattice.class));
    }

    @Override
    default List<Class<? extends Product>> makes() {
        return List.of(WaterValues.class);
    }
}
