package io.headrace.sharm.problem;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.Decisions;
import io.headrace.hydraulics.network.Ending;
import io.headrace.hydraulics.network.Imposed;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Risk;
import io.headrace.hydraulics.replay.Outcome;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.slp.Settings;
import io.headrace.slp.SuccessiveLp;
import java.io.Serializable;
import java.util.function.Consumer;

/** All that defines a plan on a tree. */
public record Problem(
        TimeGrid time, Watercourse watercourse, ScenarioTree tree, Rules rules, Risk risk, Imposed imposed)
        implements Serializable {
    /** What the variations of a problem have in common. */
    public record Rules(Ending ending, int commonSteps, boolean decideBefore, Settings settings)
            implements Serializable {}

    /**
     * The problem that a step poses.
     *
     * @throws io.headrace.api.fault.InvalidInputException if its tree does not fit the study, or the memory
     */
    public static Problem of(StepInput input, Parameters step) {
        ScenarioTree tree = input.get(ScenarioTree.class);
        TreeChecks.require(input, step.location(), Runtime.getRuntime().maxMemory());
        Rules rules = new Rules(
                Ending.of(input, tree, step),
                step.get(TreeKeys.COMMON_STEPS),
                step.get(TreeKeys.DECIDE).equals("before"),
                Settings.of(step, input.watercourse()));
        return new Problem(input.time(), input.watercourse(), tree, rules, TreeKeys.RISK.read(step), Imposed.NOTHING);
    }

    public Network network() {
        return new Network(time, watercourse, tree, rules.ending().byPath(), decisions(), risk, imposed);
    }

    public Decisions decisions() {
        return Decisions.shared(tree, Math.max(rules.commonSteps(), imposed.steps()), rules.decideBefore());
    }

    public SuccessiveLp search(WorkerContext context, Consumer<String> progress) {
        return new SuccessiveLp(network(), rules.settings(), context, progress);
    }

    /** A plan's outcome in this problem, which need not be the one that it was made for. */
    public Outcome replay(Plan plan) {
        return Replay.of(network(), plan);
    }

    public Problem on(ScenarioTree other) {
        return new Problem(time, watercourse, other, rules, risk, imposed);
    }

    public Problem with(Risk other) {
        return new Problem(time, watercourse, tree, rules, other, imposed);
    }

    public Problem withCommonSteps(int steps) {
        return new Problem(
                time,
                watercourse,
                tree,
                new Rules(rules.ending(), steps, rules.decideBefore(), rules.settings()),
                risk,
                imposed);
    }
}
