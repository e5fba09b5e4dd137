package io.headrace.scenario.given;

import io.headrace.api.model.Watercourse;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells where a given lattice leaves one of its variables to the study, since a value that is left out may be forgotten. */
public final class UnsetValues {
    private UnsetValues() {}

    public static void addTo(StepResult.Builder result, Lattice lattice, Watercourse watercourse) {
        List<Lattice.Stage> stages = lattice.stages();
        for (Variable variable : lattice.variables()) {
            List<Variable> setters = variable.setters(watercourse);
            int[] unset = IntStream.range(0, stages.size())
                    .filter(stage -> shareThatSets(stages.get(stage), setters) < 1)
                    .toArray();
            int[] partly = IntStream.of(unset)
                    .filter(stage -> shareThatSets(stages.get(stage), setters) > 0)
                    .toArray();
            if (partly.length > 0 && variable.isUnstatedIn(watercourse)) {
                result.warning(
                        "Only some of the states or outcomes of stage %s set '%s', and the study does not give it, so in the others it is 0."
                                .formatted(partly[0] + 1, variable),
                        "Set it in all of them, even if it is 0.");
            } else if (unset.length > 0) {
                result.note(
                        "The study's own '%s' holds where the lattice does not set it: in %s of the stages, first in stage %s."
                                .formatted(variable, unset.length, unset[0] + 1));
            }
        }
    }

    private static double shareThatSets(Lattice.Stage stage, List<Variable> setters) {
        return Math.max(
                shareThatSets(stage.states(), setters),
                shareThatSets(
                        stage.outcomes().stream().map(Lattice.Outcome::values).toList(), setters));
    }

    private static double shareThatSets(List<Map<Variable, Double>> values, List<Variable> setters) {
        return (double) values.stream()
                        .filter(each -> setters.stream().anyMatch(each::containsKey))
                        .count()
                / values.size();
    }
}
