package io.headrace.api.scenario;

import io.headrace.api.model.Series;
import io.headrace.api.result.Product;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A Markov chain with one stage per step. A stage's state and its outcome are both seen before its decisions.
 *
 * @param closingTransition for cyclic use, from the last stage's states to the first's; empty if there is none
 */
public record Lattice(List<Stage> stages, List<Series> closingTransition) implements Product, Serializable {
    public Lattice {
        stages = List.copyOf(stages);
        closingTransition = List.copyOf(closingTransition);
    }

    /** Every variable that a state or an outcome sets. */
    public List<Variable> variables() {
        return stages.stream()
                .flatMap(stage -> Stream.concat(
                        stage.states().stream(), stage.outcomes().stream().map(Outcome::values)))
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .toList();
    }

    /**
     * One stage.
     *
     * @param states the values that each state sets
     * @param transition for each state of the stage before, the probability of each state here; one row at the start
     * @param outcomes drawn independently of the state and of the past
     */
    public record Stage(List<Map<Variable, Double>> states, List<Series> transition, List<Outcome> outcomes)
            implements Serializable {
        public Stage {
            states = states.stream().map(Lattice::inOrder).toList();
            transition = List.copyOf(transition);
            outcomes = List.copyOf(outcomes);
        }

        /** A variable's value, or else the one that is set for every area. An outcome overrides its state. */
        public Optional<Double> find(int state, int outcome, Variable variable) {
            return find(state, outcome, List.of(variable, new Variable(variable.kind(), "")));
        }

        /** The value of the first of some {@link Variable#setters} that has one. */
        public Optional<Double> find(int state, int outcome, List<Variable> setters) {
            for (Variable key : setters) {
                Double value = outcomes.get(outcome)
                        .values()
                        .getOrDefault(key, states.get(state).get(key));
                if (value != null) {
                    return Optional.of(value);
                }
            }
            return Optional.empty();
        }
    }

    /** One of a stage's independent draws, with the values that it sets. */
    public record Outcome(double probability, Map<Variable, Double> values) implements Serializable {
        public Outcome {
            values = inOrder(values);
        }
    }

    // Map.copyOf would iterate in another order on each run.
    private static Map<Variable, Double> inOrder(Map<Variable, Double> values) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }
}
