package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeBuilder;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The contract of a {@link TreeBuilder}. */
public abstract class TreeBuilderContract extends StepProviderContract<TreeBuilder> {
    protected TreeBuilderContract() {}

    @Override
    protected final StepResult perform(TreeBuilder provider, StepInput input, RunContext context) {
        return provider.build(input, context);
    }

    @Override
    protected StepInput input() {
        return Samples.input(Samples.fan());
    }

    @Test
    void fitsTheGridAndKeepsEveryVariable() {
        StepResult result = run(input());
        Futures.checkFit(result, input());
        List<Variable> variables = result.product(ScenarioTree.class)
                .map(ScenarioTree::variables)
                .orElseGet(() -> result.product(Lattice.class).orElseThrow().variables());
        assertEquals(Set.copyOf(input().get(ScenarioTree.class).variables()), Set.copyOf(variables));
    }
}
