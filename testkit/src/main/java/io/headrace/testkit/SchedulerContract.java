package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.ReplayedSchedule;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScheduleReplayer;
import io.headrace.api.step.Scheduler;
import io.headrace.api.step.StepInput;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract of a {@link Scheduler}. A heuristic need not find the best plan, but its plan and its figure must be true. */
public abstract class SchedulerContract extends StepProviderContract<Scheduler> {
    private static final double TOLERANCE = 1e-6;

    protected SchedulerContract() {}

    @Override
    protected final StepResult perform(Scheduler provider, StepInput input, RunContext context) {
        return provider.schedule(input, context);
    }

    @Override
    protected StepInput input() {
        return certain();
    }

    private static StepInput certain() {
        return Samples.input(ScenarioTree.deterministic(Samples.TIME.steps()));
    }

    @Test
    void keepsTheWaterBalanceAndTheLimits() {
        Schedule plan = run(certain()).product(Schedule.class).orElseThrow();
        double volume = Samples.START_VOLUME;
        for (int step = 0; step < Samples.TIME.steps(); step++) {
            double discharge = plan.get(Samples.PLANT, Quantity.DISCHARGE).at(step);
            double spill =
                    plan.find(Samples.LAKE, Quantity.SPILL).orElse(Series.ZERO).at(step);
            volume -= (discharge + spill) * Samples.TIME.volumePerFlow(step);
            String when = " in step " + (step + 1);
            assertEquals(volume, plan.get(Samples.LAKE, Quantity.VOLUME).at(step), TOLERANCE, "The volume" + when);
            assertEquals(discharge, plan.get(Samples.PLANT, Quantity.POWER).at(step), TOLERANCE, "The power" + when);
            assertTrue(
                    Math.min(volume, Math.min(discharge, spill)) >= -TOLERANCE
                            && discharge <= Samples.MOST_DISCHARGE + TOLERANCE,
                    "A limit is broken" + when);
        }
    }

    @Test
    void reportsWhatItsPlanEarnsAndClaimsOnlyATrueOptimum() {
        StepResult result = run(certain());
        Schedule plan = result.product(Schedule.class).orElseThrow();
        double income = IntStream.range(0, Samples.TIME.steps())
                .mapToDouble(step -> Samples.PRICES.at(step)
                        * plan.get(Samples.PLANT, Quantity.POWER).at(step))
                .sum();
        double cent = 0.01;
        assertEquals(income, result.figure("objective"), cent, "The figure 'objective'");
        assertEquals(income, plan.objective(), cent, "The schedule's objective");
        assertTrue(
                result.status() != Status.OPTIMAL || Math.abs(income - Samples.BEST_INCOME) <= cent,
                "The plan is called optimal, but earns " + income + " of " + Samples.BEST_INCOME);
        assertTrue(
                result.tables().stream().anyMatch(table -> table.name().equals("schedule")),
                "The result lacks the schedule's table");
    }

    @Test
    void isBorneOutByTheReplay() {
        Optional<ScheduleReplayer> judge = others().stream()
                .filter(ScheduleReplayer.class::isInstance)
                .map(ScheduleReplayer.class::cast)
                .findFirst();
        assumeTrue(judge.isPresent(), "To have the plan replayed, add the library's TruePhysicsReplayer to others()");
        ReplayedSchedule replayed = judge.orElseThrow()
                .replay(input(), run(input()).product(Schedule.class).orElseThrow(), Parameters.NONE);
        assertEquals(List.of(), replayed.breaches(), "The limits that the plan misses");
        assertEquals(List.of(), replayed.misstatements(), "What the schedule claims, and its decisions do not give");
    }
}
