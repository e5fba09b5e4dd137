package io.headrace.sdp.recursion;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.hydraulics.strategy.States;
import io.headrace.sdp.stage.Site;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A lattice as one site sees it: a price and an inflow for each stage, state and outcome. */
public final class Chain extends MarkovChain {
    private final Site site;
    private final Area area;

    /** Throws an {@link InvalidInputException} for a lattice that does not fit the site. */
    public Chain(Lattice lattice, Site site, Area area, boolean cyclic) {
        super(lattice, cyclic);
        this.site = site;
        this.area = area;
        Set<Variable> known = Set.of(
                Variable.PRICE,
                new Variable(Variable.Kind.PRICE, area.name()),
                Variable.inflow(site.reservoir().name()));
        List<Fault> faults = variables().stream()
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

    double price(int stage, int state, int outcome) {
        Series own = area.price();
        return find(stage, state, outcome, new Variable(Variable.Kind.PRICE, area.name()))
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
                probabilities(stage),
                marks(stage, (state, outcome) -> price(stage, state, outcome)),
                List.of(marks(stage, (state, outcome) -> inflow(stage, state, outcome))));
    }
}
