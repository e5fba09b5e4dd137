package io.headrace.api.step;

import io.headrace.api.plan.Schedule;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Fills the role {@code schedule}: it decides the flows of every step. */
@ConsumerType
public interface Scheduler extends StepProvider {
    /** A result with a {@link Schedule}, its table, and the figure {@code objective}. */
    StepResult schedule(StepInput input, RunContext context);

    @Override
    default List<Need> needs() {
        return List.of(Need.optional(WaterValues.class));
    }

    @Override
    default List<Class<? extends Product>> makes() {
        return List.of(Schedule.class);
    }
}
