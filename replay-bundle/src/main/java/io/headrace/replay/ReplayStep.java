package io.headrace.replay;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Feature;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.ReplayedSchedule;
import io.headrace.api.plan.Schedule;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Money;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScheduleReplayer;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.results.TableBuilder;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Holds an earlier step's schedule against the true physics. */
@Component(service = Step.class)
public final class ReplayStep implements Step {
    private static final int MOST_NAMED = 3;

    /** The share of sales by which a claimed objective may be off. */
    private static final double ROUNDING = 1e-6;

    @Override
    public String name() {
        return "replay";
    }

    @Override
    public String description() {
        return "Replays an earlier schedule on the true physics, and reports its money and its breaches.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TerminalValue.END_STATE);
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.required(Schedule.class), Need.optional(WaterValues.class));
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(ReplayedSchedule.class);
    }

    @Override
    public Set<Feature> features(Parameters parameters) {
        return PhysicsFeatures.ALL;
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        if (input.all(Schedule.class).size() > 1) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The step is given several schedules.",
                    "Name one in 'from', and give each a step of its own.");
        }
        Schedule claimed = input.get(Schedule.class);
        ReplayedSchedule replayed = context.providers()
                .preferred(ScheduleReplayer.class)
                .orElseThrow(() -> new StepFailedException("No installed bundle can replay a schedule."))
                .replay(input, claimed, context.parameters());
        StepResult.Builder result = StepResult.builder(Status.DONE)
                .product(replayed)
                .table(replayed.schedule().toTable())
                .figure("objective", "Objective on the true physics", replayed.objective(), Money.AMOUNT)
                .figure("claimed_objective", "Objective that the schedule claims", claimed.objective(), Money.AMOUNT)
                .figure(
                        "hard_breaches",
                        "Breaches of hard limits",
                        replayed.breaches().size(),
                        "")
                .figure(
                        "breaches",
                        "Breaches of soft limits",
                        replayed.softBreaches().size(),
                        "");
        for (Account account : Account.values()) {
            double amount = replayed.accounts().getOrDefault(account.key(), 0.0);
            if (amount != 0) {
                result.figure(account.key(), account.label(), account.sign() * amount, Money.AMOUNT);
            }
        }
        List<Breach> missed = Stream.concat(replayed.breaches().stream(), replayed.softBreaches().stream())
                .toList();
        if (!missed.isEmpty()) {
            result.table(new TableBuilder<>(
                            IntStream.range(0, missed.size()).boxed().toList())
                    .text("where", row -> missed.get(row).object())
                    .text("limit", row -> missed.get(row).limit())
                    .text("kind", row -> row < replayed.breaches().size() ? "hard" : "soft")
                    .number("step", row -> missed.get(row).step() + 1)
                    .text("time", row -> input.time().stamp(missed.get(row).step()))
                    .number("missed_by", row -> missed.get(row).amount())
                    .text("unit", row -> missed.get(row).unit())
                    .table("breaches", "Breaches"));
        }
        warn(result, "The schedule of '" + input.makerOf(claimed) + "'", claimed, replayed);
        return result.build();
    }

    private static void warn(StepResult.Builder result, String subject, Schedule claimed, ReplayedSchedule replayed) {
        if (!replayed.isFeasible()) {
            result.warning(
                    subject + " breaks hard limits: " + someOf(replayed.breaches()),
                    "Do not run it. The table of breaches has them all.");
        }
        if (!replayed.misstatements().isEmpty()) {
            result.warning(
                    subject + " says what its decisions do not give: " + someOf(replayed.misstatements()),
                    "Use this step's schedule, which has the true values.");
        }
        double excess = claimed.objective() - replayed.objective();
        double rounding = 0.01 + ROUNDING * Math.abs(replayed.accounts().getOrDefault(Account.SALES.key(), 0.0));
        if (!(excess <= rounding)) {
            result.warning(
                    subject + " claims " + Numbers.brief(excess) + " more than it earns.",
                    "Compare plans by this step's objective, and on the same water values.");
        } else if (excess < -rounding) {
            result.note(subject + " claims " + Numbers.brief(-excess)
                    + " less than it earns on average, as it does with an allowance for risk.");
        }
    }

    private static String someOf(List<?> findings) {
        return findings.stream().limit(MOST_NAMED).map(Object::toString).collect(Collectors.joining("; "))
                + (findings.size() > MOST_NAMED ? "; and " + (findings.size() - MOST_NAMED) + " more." : ".");
    }
}
