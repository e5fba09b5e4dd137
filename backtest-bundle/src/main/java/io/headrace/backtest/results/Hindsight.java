package io.headrace.backtest.results;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.MemoryEstimate;
import io.headrace.slp.SearchResult;
import io.headrace.slp.SlpSettings;
import io.headrace.slp.SuccessiveLp;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One plan for the whole period, on what really happened. */
public final class Hindsight {
    public static final Parameter<Boolean> KEY = Parameter.flag(
            "hindsight",
            "Whether to make one plan for the whole period. By default it is made, except for more than 1000 steps with units, tunnels or weirs.");

    private static final int MOST_SEARCHED_STEPS = 1000;

    private Hindsight() {}

    /** What it earns, or NaN with the reason in the result. */
    static double objective(
            PlanningProblem reality, List<Earnings> strategies, RunContext context, StepResult.Builder result) {
        Parameters step = context.parameters();
        if (!step.find(KEY).orElse(true)) {
            return Double.NaN;
        }
        if (!step.has(KEY) && !reality.isExact() && reality.nodes() > MOST_SEARCHED_STEPS) {
            result.note(
                    "There is no figure for hindsight, since one search over so many steps with units, tunnels or weirs is slow. 'hindsight: true' asks for it.");
            return Double.NaN;
        }
        Optional<Fault> tooLarge = MemoryEstimate.refusalIfTooLarge(
                (double) MemoryEstimate.ofProgram(reality.watercourse(), reality.nodes()),
                step.location(),
                "There is no figure for hindsight, whose " + reality.nodes() + " steps",
                "Set 'hindsight: false'");
        if (tooLarge.isPresent() || context.cancellation().isRequested()) {
            tooLarge.ifPresent(result::warning);
            return Double.NaN;
        }
        context.progress("planning the whole period with hindsight");
        SuccessiveLp method = new SuccessiveLp(
                reality, SlpSettings.of(Parameters.NONE, reality.watercourse()), context, message -> {});
        try {
            // A search that starts from the best strategy cannot end below it.
            SearchResult found = reality.isExact()
                    ? method.run()
                    : method.runFrom(Collections.max(strategies, Comparator.comparingDouble(Earnings::objective))
                            .outcome()
                            .plan());
            if (context.cancellation().isRequested()) {
                return Double.NaN;
            }
            if (!reality.isExact()) {
                result.note("Hindsight is the best plan that a search found, and a better one may exist.");
            }
            return found.objective();
        } catch (InfeasibleException | StepFailedException e) {
            if (!context.cancellation().isRequested()) {
                result.warning(
                        "There is no figure for hindsight. " + e.getMessage(),
                        "Give a limit that cannot be kept a 'penalty'.");
            }
            return Double.NaN;
        }
    }
}
