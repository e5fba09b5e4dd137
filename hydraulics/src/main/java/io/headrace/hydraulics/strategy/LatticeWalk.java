package io.headrace.hydraulics.strategy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws paths through a lattice. Path i is the same however many are drawn. Not thread-safe. */
public final class LatticeWalk {
    private final Lattice lattice;
    private final boolean inSeries;
    private final SplittableRandom seeds;
    private final Map<Variable, Optional<Series>> ownSeries = new LinkedHashMap<>();
    private final Map<Variable, List<Variable>> setters = new HashMap<>();
    private int lastState = -1;

    private LatticeWalk(Lattice lattice, Watercourse watercourse, long seed, boolean inSeries) {
        this.lattice = lattice;
        this.inSeries = inSeries;
        seeds = new SplittableRandom(seed);

        watercourse
                .reservoirs()
                .forEach(
                        reservoir -> ownSeries.put(Variable.inflow(reservoir.name()), Optional.of(reservoir.inflow())));
        watercourse
                .pumps()
                .forEach(pump -> ownSeries.put(Variable.pumpPrice(pump.name()), Optional.ofNullable(pump.price())));
        for (Area area : watercourse.areas()) {
            ownSeries.put(new Variable(Variable.Kind.PRICE, area.name()), Optional.ofNullable(area.price()));
            ownSeries.put(new Variable(Variable.Kind.LOAD, area.name()), Optional.of(area.load()));
        }
        watercourse
                .renewables()
                .forEach(unit -> ownSeries.put(Variable.available(unit.name()), Optional.of(unit.maxPower())));
        List<Variable> set = lattice.variables();
        ownSeries.keySet().removeIf(variable -> variable.positionIn(set, watercourse) < 0);
        ownSeries.keySet().forEach(variable -> setters.put(variable, variable.setters(watercourse)));
    }

    /** In series, each path goes on from the last by the closing transition, if the lattice has one. */
    public static Iterator<SamplePath> draw(
            Lattice lattice, Watercourse watercourse, int count, long seed, boolean inSeries) {
        LatticeWalk walk = new LatticeWalk(lattice, watercourse, seed, inSeries);
        return IntStream.range(0, count)
                .mapToObj(path -> walk.next(path, 1.0 / count))
                .iterator();
    }

    private SamplePath next(int number, double probability) {
        SplittableRandom random = seeds.split();
        List<Variable> variables = List.copyOf(ownSeries.keySet());
        double[][] values = new double[variables.size()][lattice.stages().size()];
        List<Integer> states = new ArrayList<>();
        boolean goesOn =
                inSeries && lastState >= 0 && !lattice.closingTransition().isEmpty();
        for (int step = 0; step < lattice.stages().size(); step++) {
            Lattice.Stage stage = lattice.stages().get(step);
            List<Series> transition = step == 0 && goesOn ? lattice.closingTransition() : stage.transition();
            lastState = MarkovChain.pick(
                    transition.get(step == 0 && !goesOn ? 0 : lastState)::at,
                    stage.states().size(),
                    random.nextDouble());
            int outcome = MarkovChain.pick(
                    index -> stage.outcomes().get(index).probability(),
                    stage.outcomes().size(),
                    random.nextDouble());
            states.add(lastState);
            for (int variable = 0; variable < values.length; variable++) {
                values[variable][step] = value(variables.get(variable), step, outcome);
            }
        }
        return new SamplePath(
                number,
                variables,
                new Scenario(
                        String.valueOf(number + 1),
                        probability,
                        Arrays.stream(values).map(Series::of).toList()),
                states);
    }

    private double value(Variable variable, int step, int outcome) {
        return lattice.stages()
                .get(step)
                .find(lastState, outcome, Objects.requireNonNull(setters.get(variable)))
                .orElseGet(() -> own(variable, step));
    }

    private double own(Variable variable, int step) {
        return ownSeries
                .getOrDefault(variable, Optional.empty())
                .orElseThrow(() -> new InvalidInputException(
                        Location.NOWHERE,
                        "Neither the lattice nor the study has '" + variable + "' for step " + (step + 1) + ".",
                        "Set it in every stage, or in the study."))
                .at(step);
    }
}
