package io.headrace.hydraulics.strategy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** A lattice, run once or in a cycle. Immutable. */
public class MarkovChain {
    /** A volume in a state that no path leads to. */
    public static final double UNREACHED = Double.POSITIVE_INFINITY;

    /** The laps over which a cyclic chain's states are weighted, so that those which the first lap misses count too. */
    private static final int WEIGHING_LAPS = 50;

    private final Lattice lattice;
    private final List<Series> closing;
    private final double[][] probabilities;

    /** Throws an {@link InvalidInputException} for a cycle that the lattice does not close. */
    public MarkovChain(Lattice lattice, boolean cyclic) {
        this.lattice = lattice;
        closing = cyclic ? closingOf(lattice) : List.of();
        probabilities = new double[stages()][];
        Arrays.setAll(probabilities, stage -> new double[states(stage)]);
        int laps = cyclic ? WEIGHING_LAPS : 1;
        double[] present = start().toArray();
        for (int step = 0; step < laps * stages(); step++) {
            int stage = step % stages();
            for (int state = 0; state < present.length; state++) {
                probabilities[stage][state] += present[state] / laps;
            }
            present = step + 1 < laps * stages() ? advance(present, stage) : present;
        }
    }

    /** Every variable that a state or an outcome sets. */
    public final List<Variable> variables() {
        return lattice.variables();
    }

    private static List<Series> closingOf(Lattice lattice) {
        if (!lattice.closingTransition().isEmpty()) {
            return lattice.closingTransition();
        }
        int first = lattice.stages().get(0).states().size();
        if (first > 1) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "A cyclic run must get from the last stage to the first one's " + first
                            + " states, and the lattice does not say how.",
                    "Give it a 'closing_transition'.");
        }
        return Collections.nCopies(
                lattice.stages().get(lattice.stages().size() - 1).states().size(), Series.of(1));
    }

    /** The place of a fraction from 0 to 1 among some chances. Never one of 0, even where rounding leaves the sum short of 1. */
    public static int pick(IntToDoubleFunction chances, int count, double fraction) {
        double left = fraction;
        int picked = 0;
        for (int index = 0; index < count && left >= 0; index++) {
            picked = chances.applyAsDouble(index) > 0 ? index : picked;
            left -= chances.applyAsDouble(index);
        }
        return picked;
    }

    public final int stages() {
        return lattice.stages().size();
    }

    public final int states(int stage) {
        return lattice.stages().get(stage).states().size();
    }

    public final int outcomes(int stage) {
        return lattice.stages().get(stage).outcomes().size();
    }

    public final boolean isCyclic() {
        return !closing.isEmpty();
    }

    /** The probability of each state of the first stage. */
    public final Series start() {
        return lattice.stages().get(0).transition().get(0);
    }

    /** From each state of a stage to those of the next, which after the last is the first. */
    public final List<Series> transitionFrom(int stage) {
        return stage + 1 < stages() ? lattice.stages().get(stage + 1).transition() : closing;
    }

    /** The probabilities of the next stage's states, given those of this stage's. */
    public final double[] advance(double[] present, int stage) {
        double[] next = new double[states((stage + 1) % stages())];
        for (int from = 0; from < present.length; from++) {
            Series row = transitionFrom(stage).get(from);
            for (int to = 0; to < next.length; to++) {
                next[to] += present[from] * row.at(to);
            }
        }
        return next;
    }

    /** Whether a state can ever be reached. */
    public final boolean isPossible(int stage, int state) {
        return probabilities[stage][state] > 0;
    }

    public final double outcomeProbability(int stage, int outcome) {
        return lattice.stages().get(stage).outcomes().get(outcome).probability();
    }

    /** As {@link Lattice.Stage#find}. */
    public final Optional<Double> find(int stage, int state, int outcome, Variable variable) {
        return lattice.stages().get(stage).find(state, outcome, variable);
    }

    /** The value of the first of some {@link Variable#setters} that has one. */
    public final Optional<Double> find(int stage, int state, int outcome, List<Variable> setters) {
        return lattice.stages().get(stage).find(state, outcome, setters);
    }

    /** The probability of each state. In a cycle, it is the mean over many laps. */
    public final Series probabilities(int stage) {
        return Series.of(probabilities[stage]);
    }

    public IntStream possibleOutcomes(int stage) {
        return IntStream.range(0, outcomes(stage)).filter(outcome -> outcomeProbability(stage, outcome) > 0);
    }

    /** Each state's own value; or the stage's mean for all of them, where the outcome has a say in it. */
    public final Series stateValues(int stage, ToDoubleBiFunction<Integer, Integer> value) {
        boolean drawn = false;
        double mean = 0;
        for (int state = 0; state < states(stage); state++) {
            for (int outcome = 0; outcome < outcomes(stage); outcome++) {
                drawn |= value.applyAsDouble(state, outcome) != value.applyAsDouble(state, 0);
                mean += probabilities[stage][state]
                        * outcomeProbability(stage, outcome)
                        * value.applyAsDouble(state, outcome);
            }
        }
        double[] marks = new double[states(stage)];
        for (int state = 0; state < marks.length; state++) {
            marks[state] = drawn ? mean : value.applyAsDouble(state, 0);
        }
        return Series.of(marks);
    }

    /** For each state of the next stage, the lowest volume that can lead to it. None follows a finite horizon. */
    public final double[] lowestOnwards(int stage, double[] volumes) {
        double[] next = new double[states((stage + 1) % stages())];
        Arrays.fill(next, UNREACHED);
        List<Series> transition = transitionFrom(stage);
        for (int from = 0; from < transition.size(); from++) {
            for (int to = 0; to < next.length; to++) {
                next[to] = transition.get(from).at(to) > 0 ? Math.min(next[to], volumes[from]) : next[to];
            }
        }
        return next;
    }
}
