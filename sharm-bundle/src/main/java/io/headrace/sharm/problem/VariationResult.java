package io.headrace.sharm.problem;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.result.Status;
import io.headrace.hydraulics.replay.Plan;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of one solve.
 *
 * @param plan null if there is none: because of the breaches, or else because the run was stopped
 * @param objective NaN without a plan
 */
public record VariationResult(
        Status status, @Nullable Plan plan, double objective, List<Breach> breaches, double seconds)
        implements Serializable {
    public Optional<Plan> found() {
        return Optional.ofNullable(plan);
    }

    /** The plan of a solve that the step cannot do without. */
    public Plan required() {
        return found().orElseThrow(() -> breaches.isEmpty()
                ? new StepFailedException("It was stopped before it had a plan.")
                : new InfeasibleException(breaches));
    }

    /** A sentence on why there is no plan. */
    public String whyNone() {
        return breaches.isEmpty()
                ? "The run was stopped first."
                : "The first limit missed: " + Collections.min(breaches, Comparator.comparingInt(Breach::step)) + ".";
    }

    /** The least reassuring of some statuses. */
    public static Status worst(Stream<Status> statuses) {
        return statuses.max(Comparator.naturalOrder()).orElse(Status.DONE);
    }
}
