package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import java.util.List;
import java.util.Optional;

/** What a tree or a lattice must be to serve a later step. */
final class Futures {
    private Futures() {}

    static void checkFit(StepResult result, StepInput input) {
        Optional<ScenarioTree> tree = result.product(ScenarioTree.class);
        Optional<Lattice> lattice = result.product(Lattice.class);
        assertTrue(tree.isPresent() || lattice.isPresent(), "The result has neither a tree nor a lattice");
        tree.ifPresent(paths -> {
            assertEquals(input.time().steps(), paths.steps(), "The tree's steps");
            assertTrue(
                    paths.scenarios().stream()
                            .flatMap(path -> path.values().stream())
                            .flatMapToDouble(Series::stream)
                            .allMatch(Double::isFinite),
                    "A path has a value that is not finite");
            checkNames(paths.variables(), input);
        });
        lattice.ifPresent(states -> {
            assertEquals(input.time().steps(), states.stages().size(), "The lattice's stages");
            checkNames(states.variables(), input);
        });
    }

    private static void checkNames(List<Variable> variables, StepInput input) {
        List<String> lakes =
                input.watercourse().reservoirs().stream().map(Reservoir::name).toList();
        for (Variable variable : variables) {
            assertTrue(
                    variable.kind() != Variable.Kind.INFLOW || lakes.contains(variable.object()),
                    "The watercourse has no place for " + variable);
        }
    }
}
