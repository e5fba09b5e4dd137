package io.headrace.simulation;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.sources.LatticePaths;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.simulation.paths.PathSupply;
import java.util.List;
import java.util.Optional;

/** Finds the paths that a step means: those of the step named in {@code from}, or else of the newest that has any. */
final class PathChoice {
    private static final int DEFAULT_SAMPLES = 1000;

    private final StepInput input;
    private final Parameters given;
    private final String maker;

    PathChoice(StepInput input, Parameters given) {
        this.input = input;
        this.given = given;
        List<String> makers = input.all(Product.class).stream()
                .filter(product -> product instanceof Lattice
                        || product instanceof ScenarioTree
                        || product instanceof ScenarioSource)
                .map(input::makerOf)
                .distinct()
                .toList();
        List<String> named =
                makers.stream().filter(given.get(StepDefinition.FROM)::contains).toList();
        if (named.size() > 1) {
            throw refusal(
                    StepDefinition.FROM,
                    "A simulation runs on the paths of one step, and 'from' names " + String.join(" and ", named) + ".",
                    "Keep one of them.");
        }
        maker = named.isEmpty()
                ? makers.stream().reduce((older, newer) -> newer).orElse("")
                : named.get(0);
    }

    PathSupply paths() {
        boolean inSeries = Simulate.isInSeries(given);
        Optional<Lattice> lattice = made(Lattice.class);
        Optional<ScenarioTree> tree = made(ScenarioTree.class);
        Optional<ScenarioSource> model = made(ScenarioSource.class);
        int count = given.find(Simulate.SAMPLES).orElse(DEFAULT_SAMPLES);
        if (lattice.isPresent()) {
            LatticePaths drawn = new LatticePaths(input, lattice.get(), given);
            return new PathSupply(
                    count,
                    drawn.draw(count, given.get(Simulate.SEED), inSeries),
                    "drawn from the lattice of '" + maker + "'",
                    drawn.sources());
        }
        if (model.isPresent() && (given.has(Simulate.SAMPLES) || tree.isEmpty())) {
            // Stream 0 holds the paths that a policy may have been made from.
            return supply(
                    model.get().sample(1L + given.get(Simulate.SEED), count),
                    "freshly drawn from the model of '" + maker + "'");
        }
        for (Parameter<?> key : List.of(Simulate.SAMPLES, Simulate.SEED)) {
            if (given.has(key)) {
                throw refusal(
                        key,
                        "'%s' has no effect, since the paths are %s."
                                .formatted(
                                        key,
                                        tree.isPresent()
                                                ? "those of '" + maker + "' as they stand"
                                                : "the study's own series"),
                        model.isPresent()
                                ? "Give 'samples' to draw new ones."
                                : "Remove it, or name a lattice or a fitted model in 'from'.");
            }
        }
        return tree.map(paths -> supply(paths, "given by '" + maker + "'"))
                .orElseGet(() ->
                        supply(ScenarioTree.deterministic(input.time().steps()), "given by the study's own series"));
    }

    private PathSupply supply(ScenarioTree tree, String origin) {
        if (tree.steps() != input.time().steps()) {
            throw refusal(
                    StepDefinition.FROM,
                    "The paths of '%s' have %s steps, and this step has %s."
                            .formatted(maker, tree.steps(), input.time().steps()),
                    "Give both steps the same 'time'.");
        }
        double even = 1.0 / tree.scenarioCount();
        if (Simulate.isInSeries(given)
                && tree.scenarios().stream().anyMatch(path -> Math.abs(path.probability() - even) > 1e-6 * even)) {
            throw refusal(
                    Simulate.MODE,
                    "Years in series each count once, but the paths of '" + maker + "' are not equally likely.",
                    "Use 'mode: parallel'.");
        }
        return PathSupply.of(
                tree,
                origin,
                made(ScenarioTree.class)
                        .map(Product.class::cast)
                        .or(() -> made(ScenarioSource.class))
                        .map(paths -> SeriesSources.checked(input, paths, given))
                        .orElseGet(() -> SeriesSources.ofStudy(input).checked(SeriesSources.Intent.CHOSEN)));
    }

    private <P extends Product> Optional<P> made(Class<P> kind) {
        return input.all(kind).stream()
                .filter(product -> input.makerOf(product).equals(maker))
                .findFirst();
    }

    private InvalidInputException refusal(Parameter<?> key, String problem, String remedy) {
        return new InvalidInputException(given.locationOf(key), problem, remedy);
    }
}
