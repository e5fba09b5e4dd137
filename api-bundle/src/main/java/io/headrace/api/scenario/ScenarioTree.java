package io.headrace.api.scenario;

import io.headrace.api.model.Series;
import io.headrace.api.result.Product;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Scenarios as a tree: paths share a node for as long as all their values have been equal. A fan is a tree that
 * branches only at the start, and a deterministic future is a tree of one path. Nodes are numbered step by step, so
 * a parent comes before its children. The first step may have several nodes.
 */
public final class ScenarioTree implements Product, Serializable {
    /** The parent of the first step's nodes. */
    public static final int NO_NODE = -1;

    private static final long serialVersionUID = 1;
    private static final double PROBABILITY_TOLERANCE = 1e-9;

    private final int steps;
    private final Variable[] variables;
    private final Scenario[] scenarios;
    private transient volatile @Nullable TreeNodes nodes;

    /**
     * A tree of the given paths.
     *
     * @throws IllegalArgumentException unless every path has a value per variable and step, and the probabilities are
     *     at least 0 and add up to 1
     */
    public ScenarioTree(int steps, List<Variable> variables, List<Scenario> scenarios) {
        this.steps = steps;
        this.variables = variables.toArray(Variable[]::new);
        this.scenarios = scenarios.toArray(Scenario[]::new);
        if (Set.copyOf(variables).size() != variables.size()) {
            throw new IllegalArgumentException("A variable stands twice in " + variables);
        }
        for (Scenario scenario : scenarios) {
            if (scenario.values().size() != variables.size()
                    || scenario.values().stream().anyMatch(series -> !series.isConstant() && series.size() != steps)) {
                throw new IllegalArgumentException(
                        "Scenario '%s' needs %s values for each of %s".formatted(scenario.name(), steps, variables));
            }
            if (!(scenario.probability() >= 0)) {
                throw new IllegalArgumentException(
                        "Scenario '" + scenario.name() + "' has the probability " + scenario.probability());
            }
        }
        double total = scenarios.stream().mapToDouble(Scenario::probability).sum();
        if (Math.abs(total - 1) > PROBABILITY_TOLERANCE) {
            throw new IllegalArgumentException("The probabilities add up to " + total + ", not 1");
        }
    }

    /** The one future in which the study's own series hold. */
    public static ScenarioTree deterministic(int steps) {
        return ofOnePath("forecast", steps, List.of(), List.of());
    }

    /** The tree of one path, with a series for each variable. Its nodes are its steps. */
    public static ScenarioTree ofOnePath(String name, int steps, List<Variable> variables, List<Series> values) {
        return new ScenarioTree(steps, variables, List.of(new Scenario(name, 1, values)));
    }

    /** The number of steps that every path has. */
    public int steps() {
        return steps;
    }

    /** What the paths set, in the order of each path's values. For all else, the study's own series hold. */
    public List<Variable> variables() {
        return List.of(variables);
    }

    /** The number of paths. */
    public int scenarioCount() {
        return scenarios.length;
    }

    /** A path, by its position from 0. */
    public Scenario scenario(int index) {
        return scenarios[index];
    }

    public List<Scenario> scenarios() {
        return List.of(scenarios);
    }

    /** The number of nodes, which is the number of steps if there is one path. */
    public int nodeCount() {
        return nodes().count();
    }

    /** The node that a scenario passes in a step. */
    public int nodeOf(int scenario, int step) {
        return nodes().of(scenario, step);
    }

    /** The node before this one, or {@link #NO_NODE}. */
    public int parentOf(int node) {
        return nodes().parent(node);
    }

    /** The step that a node lies in, from 0. */
    public int stepOf(int node) {
        return nodes().step(node);
    }

    /** The probability of reaching a node. */
    public double probabilityOf(int node) {
        return nodes().probability(node);
    }

    /** The first of the scenarios that pass a node. */
    public int scenarioAt(int node) {
        return nodes().scenario(node);
    }

    /** The value at a node of the variable with the given position in {@link #variables}. */
    public double valueAt(int node, int variable) {
        return scenarios[scenarioAt(node)].values().get(variable).at(stepOf(node));
    }

    // Found on first use, since a large fan on its way to being reduced never needs its nodes.
    private TreeNodes nodes() {
        TreeNodes found = nodes;
        if (found == null) {
            found = new TreeNodes(steps, scenarios);
            nodes = found;
        }
        return found;
    }

    /** The paths' mean in each step, of the variable with the given position in {@link #variables}. */
    public Series mean(int variable) {
        List<Scenario> all = scenarios();
        return Series.generate(steps(), step -> all.stream()
                .mapToDouble(
                        path -> path.probability() * path.values().get(variable).at(step))
                .sum());
    }
}
