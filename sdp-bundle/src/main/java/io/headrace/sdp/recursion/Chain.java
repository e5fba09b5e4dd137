package io.headrace.sdp.recursion;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import io.headrace.sdp.stage.Site;
import io.headrace.sdp.values.States;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A lattice as one site sees it: a price and an inflow for each stage, state and outcome. */
public final class Chain {
    /** The laps over which a cyclic chain's states are weighted, so that those which the first lap misses count too. */
    private static final int WEIGHING_LAPS = 50;

    private final Lattice lattice;
    private final Site site;
    private final Area area;
    private final List<Series> closing;
    private final double[][] probabilities;

    /** Throws an {@link InvalidInputException} for a lattice that does not fit the site. */
    public Chain(Lattice lattice, Site site, Area area, boolean cyclic) {
        this.lattice = lattice;
        this.site = site;
        this.area = area;
        refuseForeignVariables();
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

    private void refuseForeignVariables() {
        Set<Variable> known = Set.of(
                Variable.PRICE,
                new Variable(Variable.Kind.PRICE, area.name()),
                Variable.inflow(site.reservoir().name()));
        List<Fault> faults = lattice.stages().stream()
                .flatMap(stage -> Stream.concat(
                        stage.states().stream(), stage.outcomes().stream().map(Lattice.Outcome::values)))
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .filter(variable -> !known.contains(variable))
                .map(variable -> new Fault(
                        Location.NOWHERE,
                        "SDP cannot honour the lattice's '" + variable + "'.",
                        "Leave only the plant's price and the reservoir's inflow in it, or use 'sddp'."))
                .toList();
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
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

    public int stages() {
        return lattice.stages().size();
    }

    public int states(int stage) {
        return lattice.stages().get(stage).states().size();
    }

    int outcomes(int stage) {
        return lattice.stages().get(stage).outcomes().size();
    }

    boolean isCyclic() {
        return !closing.isEmpty();
    }

    /** The probability of each state of the first stage. */
    public Series start() {
        return lattice.stages().get(0).transition().get(0);
    }

    /** From each state of a stage to those of the next, which after the last is the first. */
    List<Series> onwards(int stage) {
        return stage + 1 < stages() ? lattice.stages().get(stage + 1).transition() : closing;
    }

    /** The probabilities of the next stage's states, given those of this stage's. */
    double[] advance(double[] present, int stage) {
        double[] next = new double[states((stage + 1) % stages())];
        for (int from = 0; from < present.length; from++) {
            Series row = onwards(stage).get(from);
            for (int to = 0; to < next.length; to++) {
                next[to] += present[from] * row.at(to);
            }
        }
        return next;
    }

    /** Whether a state can ever be reached. */
    boolean isPossible(int stage, int state) {
        return probabilities[stage][state] > 0;
    }

    double chance(int stage, int outcome) {
        return lattice.stages().get(stage).outcomes().get(outcome).probability();
    }

    double price(int stage, int state, int outcome) {
        Series own = area.price();
        return find(stage, state, outcome, new Variable(Variable.Kind.PRICE, area.name()))
                .or(() -> find(stage, state, outcome, Variable.PRICE))
                .or(() -> Optional.ofNullable(own).map(series -> series.at(stage)))
                .orElseThrow(() -> new InvalidInputException(
                        Location.NOWHERE,
                        "Neither the lattice nor the study has a price for step " + (stage + 1) + ".",
                        "Add 'market: {price: ...}', or give the lattice's states a price."));
    }

    /** In m3/s. */
    double inflow(int stage, int state, int outcome) {
        return find(stage, state, outcome, Variable.inflow(site.reservoir().name()))
                .orElse(site.reservoir().inflow().at(stage));
    }

    private Optional<Double> find(int stage, int state, int outcome, Variable variable) {
        Lattice.Stage known = lattice.stages().get(stage);
        return Optional.ofNullable(known.outcomes()
                .get(outcome)
                .values()
                .getOrDefault(variable, known.states().get(state).get(variable)));
    }

    private IntStream possibleOutcomes(int stage) {
        return IntStream.range(0, outcomes(stage)).filter(outcome -> chance(stage, outcome) > 0);
    }

    /** The least Mm3 that can flow in during a stage in one state. */
    double leastInflow(int stage, int state) {
        return site.time().volumePerFlow(stage)
                * possibleOutcomes(stage)
                        .mapToDouble(outcome -> inflow(stage, state, outcome))
                        .min()
                        .orElseThrow();
    }

    /** The price furthest from 0, without its sign. */
    double largestPrice() {
        return IntStream.range(0, stages())
                .mapToDouble(stage -> IntStream.range(0, states(stage))
                        .mapToDouble(state -> possibleOutcomes(stage)
                                .mapToDouble(outcome -> Math.abs(price(stage, state, outcome)))
                                .max()
                                .orElseThrow())
                        .max()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }

    /** What tells a stage's states apart. */
    States describe(int stage) {
        return new States(
                Series.of(probabilities[stage]),
                marks(stage, (state, outcome) -> price(stage, state, outcome)),
                marks(stage, (state, outcome) -> inflow(stage, state, outcome)));
    }

    /** Each state's own value; or the stage's mean for all of them, where the outcome has a say in it. */
    private Series marks(int stage, ToDoubleBiFunction<Integer, Integer> value) {
        boolean drawn = false;
        double mean = 0;
        for (int state = 0; state < states(stage); state++) {
            for (int outcome = 0; outcome < outcomes(stage); outcome++) {
                drawn |= value.applyAsDouble(state, outcome) != value.applyAsDouble(state, 0);
                mean += probabilities[stage][state] * chance(stage, outcome) * value.applyAsDouble(state, outcome);
            }
        }
        double[] marks = new double[states(stage)];
        for (int state = 0; state < marks.length; state++) {
            marks[state] = drawn ? mean : value.applyAsDouble(state, 0);
        }
        return Series.of(marks);
    }
}
