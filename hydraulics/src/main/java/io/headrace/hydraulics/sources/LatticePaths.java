package io.headrace.hydraulics.sources;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.Modelled;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.strategy.LatticeWalk;
import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.hydraulics.strategy.SamplePath;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Paths through a lattice. What it lacks and an earlier step modelled is drawn from that step, independently of the lattice. */
public final class LatticePaths {
    private final StepInput input;
    private final Lattice lattice;
    private final SeriesSources sources;
    private final Map<Modelled, List<Variable>> supplements = new LinkedHashMap<>();

    /**
     * Takes a lattice of the step's input. A series that the study gives is replaced only by a step before the lattice,
     * and if {@code from} names the lattice, only by a fitted model.
     */
    public LatticePaths(StepInput input, Lattice lattice, Parameters step) {
        this.input = input;
        this.lattice = lattice;
        sources = SeriesSources.of(input, lattice);
        boolean named = SeriesSources.Intent.of(input, lattice, step) == SeriesSources.Intent.CHOSEN;
        List<Modelled> earlier = input.modelled().stream()
                .takeWhile(model -> model.product() != lattice)
                .toList();
        sources.unused(true).forEach((variable, model) -> {
            if (variable.isUnstatedIn(input.watercourse())
                    || (earlier.contains(model) && (!named || model.product() instanceof ScenarioSource))) {
                supplements.computeIfAbsent(model, key -> new ArrayList<>()).add(variable);
            }
        });
        supplements.forEach(sources::take);
        sources.checked(named ? SeriesSources.Intent.CHOSEN : SeriesSources.Intent.NEWEST_PATHS);
    }

    public SeriesSources sources() {
        return sources;
    }

    /** As {@link LatticeWalk#draw}. */
    public Iterator<SamplePath> draw(int count, long seed, boolean inSeries) {
        Iterator<SamplePath> walk = LatticeWalk.draw(lattice, input.watercourse(), count, seed, inSeries);
        SplittableRandom seeds = new SplittableRandom(~seed);
        Map<Iterator<SamplePath>, List<Variable>> others = new LinkedHashMap<>();
        supplements.forEach((model, variables) ->
                others.put(draw(model.product(), count, seeds.nextLong(1, Long.MAX_VALUE), inSeries), variables));
        return Stream.generate(walk::next)
                .limit(count)
                .map(samplePath -> {
                    List<Variable> variables = new ArrayList<>(samplePath.variables());
                    List<Series> values = new ArrayList<>(samplePath.scenario().values());
                    others.forEach((paths, wanted) -> {
                        SamplePath other = paths.next();
                        variables.addAll(wanted);
                        wanted.forEach(variable -> values.add(StepConditions.onPath(
                                        input.watercourse(), variable, other.variables(), other.scenario())
                                .orElseThrow()));
                    });
                    return new SamplePath(
                            samplePath.number(),
                            List.copyOf(variables),
                            new Scenario(
                                    samplePath.scenario().name(),
                                    samplePath.scenario().probability(),
                                    values),
                            samplePath.states());
                })
                .iterator();
    }

    /** Fresh paths from a lattice or a fitted model, and from a tree its own by their probabilities. */
    private Iterator<SamplePath> draw(Product model, int count, long seed, boolean inSeries) {
        if (model instanceof Lattice other) {
            return LatticeWalk.draw(other, input.watercourse(), count, seed, inSeries);
        }
        ScenarioTree tree = model instanceof ScenarioSource source ? source.sample(seed, count) : (ScenarioTree) model;
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, count)
                .map(number -> model instanceof ScenarioSource
                        ? number
                        : MarkovChain.pick(
                                path -> tree.scenario(path).probability(), tree.scenarioCount(), random.nextDouble()))
                .mapToObj(path -> new SamplePath(path, tree.variables(), tree.scenario(path), List.of()))
                .iterator();
    }
}
