package io.headrace.hydraulics.network;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import java.util.ArrayList;
import java.util.List;

/** Whether the paths that an earlier step made suit the step that takes them. */
public final class TreeFit {
    private TreeFit() {}

    public static List<Fault> faults(StepInput input, ScenarioTree tree, Location step) {
        Watercourse watercourse = input.watercourse();
        List<Fault> faults = new ArrayList<>(DemandCheck.faults(watercourse, tree, step));
        if (input.all(ScenarioTree.class).size() > 1) {
            faults.add(new Fault(
                    step,
                    "The step is given several trees.",
                    "Name one in 'from', or join them with a 'combine' step."));
        }
        if (tree.steps() != input.time().steps()) {
            faults.add(new Fault(
                    step,
                    "The tree has %s steps, but the time grid has %s."
                            .formatted(tree.steps(), input.time().steps()),
                    "Make the tree on this step's time grid."));
        }
        for (Variable variable : tree.variables()) {
            List<String> names = StepConditions.objects(watercourse, variable.kind());
            boolean everyArea = variable.equals(Variable.PRICE) || variable.equals(Variable.LOAD);
            if (!everyArea && !names.contains(variable.object())) {
                faults.add(new Fault(
                        step,
                        "The tree sets %s, but the watercourse has no '%s'.".formatted(variable, variable.object()),
                        Suggestions.forUnknown(variable.object(), names)));
            }
        }
        return faults;
    }
}
