package io.headrace.backtest.walk;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.RiverState;
import io.headrace.api.step.RunContext;
import io.headrace.backtest.period.Remark;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.period.Window;
import io.headrace.backtest.strategy.Strategy;
import io.headrace.backtest.strategy.StrategyKeys;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** One strategy's way through the period. Not thread-safe. */
public final class StrategyWalk {
    private static final Duration BETWEEN_MESSAGES = Duration.ofSeconds(5);

    private final String name;
    private final Strategy strategy;
    private final TestPeriod period;
    private final List<Settlement> settled = new ArrayList<>();
    private final List<RiverState> states = new ArrayList<>();
    private final List<Double> stored = new ArrayList<>();
    private Optional<Checkpoint> checkpoint = Optional.empty();
    private Optional<String> failure = Optional.empty();
    private long lastMessage = System.nanoTime();

    public StrategyWalk(String name, Strategy strategy, TestPeriod period) {
        this.name = name;
        this.strategy = strategy;
        this.period = period;
        states.add(period.start());
    }

    /** Takes up what an earlier run of the same study left in a folder, and keeps its own windows there. */
    public void resume(Path folder, String fingerprint, Consumer<String> progress) {
        Checkpoint file = new Checkpoint(folder, StrategyKeys.fileName(name), fingerprint);
        try {
            for (byte[] bytes : file.open()) {
                PlanningProblem reality = reality();
                handOver(Checkpoint.decode(bytes, reality), reality);
            }
            checkpoint = Optional.of(file);
        } catch (IOException e) {
            progress.accept(name + ": it goes on without a checkpoint: " + e);
        }
        if (!settled.isEmpty()) {
            progress.accept("%s: resumed after %s of %s plans"
                    .formatted(name, settled.size(), period.windows().size()));
        }
    }

    boolean goesOn() {
        return failure.isEmpty() && settled.size() < period.windows().size();
    }

    /** Plans and settles the next window. A failure ends the walk, and is thrown if no window is done. */
    void advance(RunContext context) {
        Window window = period.windows().get(settled.size());
        Set<Remark> remarks = new LinkedHashSet<>();
        try {
            PlanningProblem reality = reality();
            ReplayedPlan done = strategy.operate(new Strategy.Turn(window, reality, states, context, remarks::add));
            // A plan that was cut short is not the strategy's, and a resumed run would keep it.
            if (!context.cancellation().isRequested()) {
                Settlement settlement = Settlement.of(done.network(), done.plan(), List.copyOf(remarks));
                handOver(settlement, reality);
                keep(settlement, context);
            }
        } catch (RuntimeException e) {
            if (!context.cancellation().isRequested()) {
                if (settled.isEmpty()) {
                    throw named(e);
                }
                failure = Optional.of("Strategy '%s' broke off at %s. %s"
                        .formatted(name, window.stamp(), Objects.toString(e.getMessage(), e.toString())));
            }
        }
        if (!goesOn() || System.nanoTime() - lastMessage > BETWEEN_MESSAGES.toNanos()) {
            lastMessage = System.nanoTime();
            context.progress("%s: %s of %s plans, the last from %s"
                    .formatted(name, settled.size(), period.windows().size(), window.stamp()));
        }
    }

    private RuntimeException named(RuntimeException failure) {
        return failure instanceof StepFailedException
                ? new StepFailedException("Strategy '" + name + "' has no first plan. " + failure.getMessage(), failure)
                : failure;
    }

    private PlanningProblem reality() {
        return period.reality(period.windows().get(settled.size()), states.get(settled.size()));
    }

    private void handOver(Settlement settlement, PlanningProblem reality) {
        ReplayedPlan replayed = settlement.replayedIn(reality);
        states.add(ScheduleItems.of(replayed, new double[0][]).stateAfter(reality.watercourse(), 0, reality.nodes()));
        stored.add(replayed.expected(Account.END_VALUE)
                * period.time().discountAt(period.windows().get(settled.size()).first()));
        settled.add(settlement);
    }

    private void keep(Settlement settlement, RunContext context) {
        try {
            if (checkpoint.isPresent()) {
                checkpoint.get().append(settlement);
            }
        } catch (IOException e) {
            checkpoint = Optional.empty();
            context.progress(name + ": it goes on without a checkpoint: " + e);
        }
    }

    public String name() {
        return name;
    }

    /** The windows that are done, from the first. */
    public List<Settlement> settled() {
        return Collections.unmodifiableList(settled);
    }

    /** The discounted worth of the water after a window, with what is under way. */
    public double storedAfter(int window) {
        return stored.get(window);
    }

    /** Why it broke off, if it did. */
    public Optional<String> failure() {
        return failure;
    }
}
