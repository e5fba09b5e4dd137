package io.headrace.sharm.problem;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.ImposedFlows;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.slp.SlpSettings;
import io.headrace.slp.SuccessiveLp;
import java.io.Serializable;
import java.util.function.Consumer;

/** All that defines a plan on a tree. */
public record TreeProblem(
        TimeGrid time,
        Watercourse watercourse,
        ScenarioTree tree,
        DecisionRules rules,
        MeanCvar risk,
        ImposedFlows imposed)
        implements Serializable {
    /** What the variations of a problem have in common. */
    public record DecisionRules(TerminalValue ending, int commonSteps, boolean decideBefore, SlpSettings settings)
            implements Serializable {}

    /**
     * The problem that a step poses.
     *
     * @throws io.headrace.api.fault.InvalidInputException if its tree does not fit the study, or the memory
     */
    public static TreeProblem of(StepInput input, Parameters step) {
        ScenarioTree tree = input.get(ScenarioTree.class);
        TreeChecks.require(input, step.location(), Runtime.getRuntime().maxMemory());
        DecisionRules rules = new DecisionRules(
                TerminalValue.of(input, tree, step),
                step.get(TreeKeys.COMMON_STEPS),
                step.get(TreeKeys.DECIDE).equals("before"),
                SlpSettings.of(step, input.watercourse()));
        return new TreeProblem(
                input.time(), input.watercourse(), tree, rules, TreeKeys.RISK.read(step), ImposedFlows.NOTHING);
    }

    public PlanningProblem network() {
        return new PlanningProblem(time, watercourse, tree, rules.ending().byPath(), decisions(), risk, imposed);
    }

    public NonAnticipativity decisions() {
        return NonAnticipativity.shared(tree, Math.max(rules.commonSteps(), imposed.steps()), rules.decideBefore());
    }

    public SuccessiveLp search(WorkerContext context, Consumer<String> progress) {
        return new SuccessiveLp(network(), rules.settings(), context, progress);
    }

    /** A plan's outcome in this problem, which need not be the one that it was made for. */
    public ReplayedPlan replay(Plan plan) {
        return Replay.of(network(), plan);
    }

    public TreeProblem on(ScenarioTree other) {
        return new TreeProblem(time, watercourse, other, rules, risk, imposed);
    }

    public TreeProblem with(MeanCvar other) {
        return new TreeProblem(time, watercourse, tree, rules, other, imposed);
    }

    public TreeProblem withCommonSteps(int steps) {
        return new TreeProblem(
                time,
                watercourse,
                tree,
                new DecisionRules(rules.ending(), steps, rules.decideBefore(), rules.settings()),
                risk,
                imposed);
    }
}
