package io.headrace.sddp.policy;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.policy.Controller;
import io.headrace.api.policy.Decision;
import io.headrace.api.policy.Situation;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.network.WaterInTransit;
import io.headrace.hydraulics.program.StageModel;
import io.headrace.hydraulics.program.ThresholdRule;
import io.headrace.sddp.cuts.RiskAdjustedFutureValue;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.selection.NearbyCuts;
import io.headrace.sddp.stage.StageFailure;
import io.headrace.sddp.stage.StageInput;
import io.headrace.sddp.stage.StagePrograms;
import io.headrace.sddp.stage.StageSolution;
import io.headrace.sddp.stage.StageSolver;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Solves each step against the cuts: as an LP, and as a MIP where that breaks a threshold, leaves a plant's curve or runs a unit in part. */
final class CutController implements Controller {
    /** In a drought, the reserve for later limits gives way before the step's own. */
    private static final double FEASIBILITY_CUT_WEIGHT = 1e-4;

    private final CutPolicy strategy;
    private final StateSpace space;
    private final TimeGrid time;
    private final Watercourse watercourse;
    private final LpSolver solver;
    private final WaterInTransit transit;
    private final int[] stages;
    private final Map<Integer, StagePrograms> linear = new HashMap<>();
    private final Map<Integer, StagePrograms> exact = new HashMap<>();

    /** Whether one program states a step exactly, whatever came before it. */
    private final boolean plain;

    private RiverMemory memory;
    private Series lags;
    private RiskAdjustedFutureValue future = RiskAdjustedFutureValue.NONE;

    CutController(CutPolicy strategy, TimeGrid time, Watercourse watercourse, LpSolver solver) {
        this.strategy = strategy;
        this.time = time;
        this.watercourse = watercourse;
        this.solver = solver;
        space = strategy.space();
        transit = new WaterInTransit(time, watercourse);
        PlanningProblem network = PlanningProblem.deterministic(time, watercourse, EndValue.of(watercourse));
        plain = network.isExact()
                && network.rules().stream().noneMatch(OperatingRule::isRamp)
                && watercourse.pumps().stream().noneMatch(Pump::needsCommitment)
                && CarriedState.of(network, transit).isEmpty();
        memory = new RiverMemory(time, watercourse);
        stages = IntStream.range(0, time.steps())
                .map(step -> strategy.coverage().stageOf(time, step).orElseThrow())
                .toArray();
        lags = strategy.edges().get(stages[0]).expectedLags();
    }

    @Override
    public void restart() {
        lags = strategy.edges().get(stages[0]).expectedLags();
    }

    @Override
    public Decision decide(Situation situation) {
        int step = situation.step();
        StepConditions seen = StepConditions.of(watercourse, situation);
        StageValueFunctions edge = strategy.edges().get(stages[step] + 1);
        future = edge.future(edge.states().nearest(seen.leadingPrice(), signals(seen), situation.latticeState()));
        StageInput setting = new StageInput(state(situation), seen, Series.ZERO);
        lags = Series.of(space.lagsAfter(setting.state(), seen.inflows()));
        try {
            StageSolution solution = plain
                    ? solve(setting, step, rule -> (rule instanceof ThresholdRule.Exact ? exact : linear)
                            .computeIfAbsent(step, key -> programs(situation, seen, rule)))
                    : onTruePhysics(situation, setting);
            return solution.program().decision(solution.values());
        } catch (StageFailure failure) {
            throw new StepFailedException(String.valueOf(failure.getMessage()), failure);
        }
    }

    private StageSolution onTruePhysics(Situation situation, StageInput setting) {
        int step = situation.step();
        if (step == 0) {
            memory = new RiverMemory(time, watercourse);
        }
        StepConditions seen = setting.conditions();
        StageProblemData present = memory.stage(situation, seen, transit);
        Series inflows = Series.generate(
                seen.inflows().size(),
                reservoir ->
                        seen.inflows().at(reservoir) + situation.arriving(reservoir, step) / time.volumePerFlow(step));
        TruePhysicsStep.Trial trial = new TruePhysicsStep(
                        present,
                        present.under(inflows, seen.loads()),
                        space.carried(),
                        plant -> memory.allowsPartTime(plant, situation))
                .decide((stage, physics) -> solve(setting, step, rule -> programs(stage, rule, physics)));
        memory.add(step, trial.outcome());
        return trial.solution();
    }

    private StageSolution solve(StageInput setting, int step, Function<ThresholdRule, StagePrograms> programs) {
        StageSolution solution = solve(programs.apply(new ThresholdRule.Ignored()), setting, false);
        if (solution.program().isExact(solution.values())) {
            return solution;
        }
        if (!solver.capabilities().contains(LpSolver.Capability.INTEGERS)) {
            throw new StepFailedException(
                    "Step %s needs whole numbers to keep the exact rules, and the solver '%s' has none."
                            .formatted(step + 1, solver.name()));
        }
        return solve(programs.apply(new ThresholdRule.Exact()), setting, true);
    }

    private StageSolution solve(StagePrograms programs, StageInput setting, boolean exactly) {
        try (StageSolver stage =
                new StageSolver(solver, programs, future, setting.state(), new NearbyCuts(), FEASIBILITY_CUT_WEIGHT)) {
            if (exactly) {
                stage.solveExactly(setting);
            } else {
                stage.solve(setting);
            }
            return stage.solution();
        }
    }

    private StagePrograms programs(Situation situation, StepConditions seen, ThresholdRule rule) {
        StageProblemData stage =
                StageProblemData.of(time, watercourse, transit, situation.step(), situation.segments(), seen);
        return programs(
                stage, rule, StageModel.convex(space.carried(), stage.network(), ReferenceLevels.atStart(watercourse)));
    }

    private StagePrograms programs(StageProblemData stage, ThresholdRule rule, StageModel physics) {
        return new StagePrograms(
                stage,
                space,
                rule,
                strategy.scales(),
                strategy.coverage().time().discount(),
                physics);
    }

    private Series signals(StepConditions seen) {
        return Series.of(strategy.signals().stream()
                .mapToDouble(signal -> seen.all(signal.kind())
                        .at(StepConditions.objects(watercourse, signal.kind()).indexOf(signal.object())))
                .toArray());
    }

    private double[] state(Situation situation) {
        double[] state = space.state(Series.generate(space.reservoirs().size(), situation::volume), lags);
        for (int reservoir = 0; reservoir < space.reservoirs().size(); reservoir++) {
            int slots = space.slots()[reservoir];
            for (int later = situation.step(); later <= time.steps() && transit.slots()[reservoir] > 0; later++) {
                // Past flows may be other than in training, and need a slot that the cuts lack.
                int entry = slots == 0
                        ? reservoir
                        : space.firstSlot(reservoir) + Math.min(later - situation.step(), slots - 1);
                state[entry] += situation.arriving(reservoir, later);
            }
        }
        // What arrives in this step, and where the ramps start from, is in the stage itself.
        for (int index = 0; index < space.carried().size(); index++) {
            CarriedState entry = space.carried().get(index);
            if (entry.slot() > 0 && situation.step() + entry.slot() < time.steps()) {
                state[space.firstCarried() + index] =
                        situation.arrivingAt(entry.object(), situation.step() + entry.slot());
            }
        }
        return state;
    }

    @Override
    public OptionalDouble worthOf(Series volumes) {
        return OptionalDouble.of(future.at(space.state(volumes, lags)));
    }
}
