package io.headrace.hydraulics.strategy;

import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.io.Serializable;
import java.util.List;

/**
 * One future, from the first step to the last.
 *
 * @param number its place among the paths, from 0
 * @param scenario its name, its probability among them and a series for each variable
 * @param states the lattice state of each step, or none if it was not drawn from a lattice
 */
public record SamplePath(int number, List<Variable> variables, Scenario scenario, List<Integer> states)
        implements Serializable {
    /** This path as a certain future, whose nodes are the steps. */
    public ScenarioTree asTree(int steps) {
        return ScenarioTree.ofOnePath(scenario.name(), steps, variables, scenario.values());
    }
}
