package io.headrace.sdp.recursion;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sdp.stage.SingleReservoirSystem;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A lattice as one site sees it: a price and an inflow for each stage, state and outcome. */
public final class PriceInflowChain extends MarkovChain {
    private final SingleReservoirSystem site;

    /** By stage, state and outcome. A price that nothing sets is NaN. */
    private final double[][][] prices;

    private final double[][][] inflows;

    /** Throws an {@link InvalidInputException} for a lattice that does not fit the site. */
    public PriceInflowChain(Lattice lattice, SingleReservoirSystem site, Watercourse watercourse, boolean cyclic) {
        super(lattice, cyclic);
        this.site = site;
        Area area = watercourse.areas().get(site.area());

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
        prices = tabulate(new Variable(Variable.Kind.PRICE, area.name()).setters(watercourse), area.price());
        inflows = tabulate(
                List.of(Variable.inflow(site.reservoir().name())),
                site.reservoir().inflow());
    }

    private double[][][] tabulate(List<Variable> setters, @Nullable Series own) {
        double[][][] values = new double[stages()][][];
        for (int stage = 0; stage < values.length; stage++) {
            values[stage] = new double[states(stage)][outcomes(stage)];
            Double otherwise = own == null ? Double.NaN : own.at(stage);
            for (int state = 0; state < states(stage); state++) {
                for (int outcome = 0; outcome < outcomes(stage); outcome++) {
                    values[stage][state][outcome] =
                            find(stage, state, outcome, setters).orElse(otherwise);
                }
            }
        }
        return values;
    }

    double price(int stage, int state, int outcome) {
        if (Double.isNaN(prices[stage][state][outcome])) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "Neither the lattice nor the study has a price for step " + (stage + 1) + ".",
                    "Add 'market: {price: ...}', or give the lattice's states a price.");
        }
        return prices[stage][state][outcome];
    }

    /** In m3/s. */
    double inflow(int stage, int state, int outcome) {
        return inflows[stage][state][outcome];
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
        double largest = 0;
        for (int stage = 0; stage < stages(); stage++) {
            for (int outcome : possibleOutcomes(stage).toArray()) {
                for (int state = 0; state < states(stage); state++) {
                    largest = Math.max(largest, Math.abs(price(stage, state, outcome)));
                }
            }
        }
        return largest;
    }

    /** What tells a stage's states apart. */
    MarkovStates describe(int stage) {
        return new MarkovStates(
                probabilities(stage),
                stateValues(stage, (state, outcome) -> price(stage, state, outcome)),
                List.of(stateValues(stage, (state, outcome) -> inflow(stage, state, outcome))));
    }
}
