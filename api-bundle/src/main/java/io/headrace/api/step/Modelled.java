package io.headrace.api.step;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Product;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.List;

/**
 * What an earlier step has said about the future.
 *
 * @param step its id
 * @param product a {@link ScenarioTree}, a {@link ScenarioSource} or a {@link Lattice}
 */
public record Modelled(String step, TimeGrid time, Product product) {
    /** The kinds of product that hold a value for each step of a grid. */
    public static final List<Class<? extends Product>> KINDS =
            List.of(ScenarioTree.class, ScenarioSource.class, Lattice.class);

    /** What the product sets. A fitted model draws one path to find out. */
    public List<Variable> variables() {
        if (product instanceof Lattice lattice) {
            return lattice.variables();
        }
        return (product instanceof ScenarioSource source ? source.sample(0, 1) : (ScenarioTree) product).variables();
    }
}
