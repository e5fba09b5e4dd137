package io.headrace.hydraulics.network;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.List;

/** Without a price or a load no plant can run, and a plan that stands still would hide the slip. */
public final class DemandCheck {
    private DemandCheck() {}

    public static List<Fault> faults(Watercourse watercourse, ScenarioTree tree, Location step) {
        return faults(watercourse, tree.variables(), step);
    }

    /** Takes the variables that scenarios set. */
    public static List<Fault> faults(Watercourse watercourse, List<Variable> variables, Location step) {
        boolean wanted = watercourse.areas().stream()
                        .anyMatch(area ->
                                area.price() != null || area.load().stream().anyMatch(load -> load != 0))
                || variables.stream()
                        .anyMatch(variable ->
                                variable.kind() == Variable.Kind.PRICE || variable.kind() == Variable.Kind.LOAD);
        return wanted || watercourse.plants().isEmpty()
                ? List.of()
                : List.of(new Fault(
                        step,
                        "No area has a price or a load, so the plants' power has nowhere to go.",
                        "Add 'market: {price: ...}', or a load."));
    }
}
