package io.headrace.backtest;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Need;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.WatercourseChange;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.results.Hindsight;
import io.headrace.backtest.results.Ranking;
import io.headrace.backtest.strategy.StrategyKeys;
import io.headrace.backtest.walk.SideBySide;
import io.headrace.backtest.walk.StrategyWalk;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.TerminalValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Walks through history, and finds what each of some strategies would have earned. */
@Component(service = Step.class)
public final class Backtest implements Step {
    @Override
    public String name() {
        return "backtest";
    }

    @Override
    public String description() {
        return "Runs strategies through history on what was known at the time, and compares what they would have earned.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TestPeriod.EVERY, TestPeriod.HORIZON, StrategyKeys.STRATEGIES, Hindsight.KEY);
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.optional(WaterValues.class), Need.optional(WatercourseChange.class));
    }

    @Override
    public Optional<Set<LpSolver.Capability>> solverNeeds() {
        return Optional.of(Set.of(LpSolver.Capability.INTEGERS, LpSolver.Capability.DUALS));
    }

    @Override
    public Set<Feature> features(Parameters step) {
        return PhysicsFeatures.STEP_BY_STEP;
    }

    @Override
    public List<Fault> checkAgainst(
            ProviderCatalog providers, TimeGrid time, Watercourse watercourse, Parameters step) {
        return StrategyKeys.faults(providers, time, watercourse, step);
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        Parameters step = context.parameters();
        input.find(WatercourseChange.class).ifPresent(change -> {
            throw new InvalidInputException(
                    step.location(),
                    "Step '" + input.makerOf(change) + "' changes the watercourse, which the strategies would not see.",
                    "Move it into their pipelines, or after the backtest.");
        });
        TerminalValue ending =
                TerminalValue.of(input, ScenarioTree.deterministic(input.time().steps()), Parameters.NONE);
        TestPeriod period = new TestPeriod(
                input.time(), input.watercourse(), ending.value(), TestPeriod.windows(input.time(), step));
        List<String> foresight = new ArrayList<>();
        List<StrategyWalk> walks = StrategyKeys.strategies(period, context, foresight::add).entrySet().stream()
                .map(named -> new StrategyWalk(named.getKey(), named.getValue(), period))
                .toList();
        context.workFolder().ifPresent(folder -> StrategyKeys.fingerprint(step)
                .ifPresent(fingerprint -> walks.forEach(walk -> walk.resume(folder, fingerprint, context::progress))));
        SideBySide.run(walks, context);

        StepResult.Builder result = new Ranking(period, walks).result(context);
        foresight.forEach(result::note);
        input.find(WaterValues.class)
                .ifPresent(values -> result.note("The water that is left is valued by step '" + input.makerOf(values)
                        + "'. The strategies' plans do not see those values."));
        ending.warnings().forEach(result::warning);
        return result.build();
    }
}
