package io.headrace.simulation.paths;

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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws paths through a lattice. Path i is the same however many are drawn. Not thread-safe. */
public final class LatticeWalk {
    private final Lattice lattice;
    private final boolean inSeries;
    private final SplittableRandom seeds;
    private final List<Series> outcomeChances;
    private final Map<Variable, Optional<Series>> ownSeries = new LinkedHashMap<>();
    private int lastState = -1;

    private LatticeWalk(Lattice lattice, Watercourse watercourse, long seed, boolean inSeries) {
        this.lattice = lattice;
        this.inSeries = inSeries;
        seeds = new SplittableRandom(seed);
        outcomeChances = lattice.stages().stream()
                .map(stage -> Series.generate(
                        stage.outcomes().size(),
                        outcome -> stage.outcomes().get(outcome).probability()))
                .toList();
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
        Set<Variable> set = lattice.stages().stream()
                .flatMap(stage -> Stream.concat(
                        stage.states().stream(), stage.outcomes().stream().map(Lattice.Outcome::values)))
                .flatMap(values -> values.keySet().stream())
                .collect(Collectors.toSet());
        ownSeries.keySet().removeIf(variable -> !set.contains(variable) && !set.contains(everywhere(variable)));
    }

    /** In series, each path goes on from the last by the closing transition, if the lattice has one. */
    public static PathSupply draw(
            Lattice lattice, Watercourse watercourse, int count, long seed, boolean inSeries, String origin) {
        LatticeWalk walk = new LatticeWalk(lattice, watercourse, seed, inSeries);
        return new PathSupply(
                count,
                IntStream.range(0, count)
                        .mapToObj(path -> walk.next(path, 1.0 / count))
                        .iterator(),
                origin);
    }

    private Course next(int number, double probability) {
        SplittableRandom random = seeds.split();
        List<Variable> variables = List.copyOf(ownSeries.keySet());
        double[][] values = new double[variables.size()][lattice.stages().size()];
        List<Integer> states = new ArrayList<>();
        boolean goesOn =
                inSeries && lastState >= 0 && !lattice.closingTransition().isEmpty();
        for (int step = 0; step < lattice.stages().size(); step++) {
            Lattice.Stage stage = lattice.stages().get(step);
            List<Series> transition = step == 0 && goesOn ? lattice.closingTransition() : stage.transition();
            lastState = pick(
                    transition.get(step == 0 && !goesOn ? 0 : lastState),
                    stage.states().size(),
                    random);
            Lattice.Outcome outcome = stage.outcomes()
                    .get(pick(outcomeChances.get(step), stage.outcomes().size(), random));
            states.add(lastState);
            for (int variable = 0; variable < values.length; variable++) {
                values[variable][step] =
                        value(variables.get(variable), stage.states().get(lastState), outcome.values(), step);
            }
        }
        return new Course(
                number,
                variables,
                new Scenario(
                        String.valueOf(number + 1),
                        probability,
                        Arrays.stream(values).map(Series::of).toList()),
                states);
    }

    /** Never one of probability 0, even where rounding leaves the sum short of 1. */
    private static int pick(Series chances, int count, SplittableRandom random) {
        double left = random.nextDouble();
        int picked = 0;
        for (int index = 0; index < count && left >= 0; index++) {
            picked = chances.at(index) > 0 ? index : picked;
            left -= chances.at(index);
        }
        return picked;
    }

    private double value(Variable variable, Map<Variable, Double> state, Map<Variable, Double> outcome, int step) {
        for (Variable key : List.of(variable, everywhere(variable))) {
            Double value = outcome.getOrDefault(key, state.get(key));
            if (value != null) {
                return value;
            }
        }
        return ownSeries
                .getOrDefault(variable, Optional.empty())
                .orElseThrow(() -> new InvalidInputException(
                        Location.NOWHERE,
                        "Neither the lattice nor the study has '" + variable + "' for step " + (step + 1) + ".",
                        "Set it in every stage, or in the study."))
                .at(step);
    }

    private static Variable everywhere(Variable variable) {
        return new Variable(variable.kind(), "");
    }
}
