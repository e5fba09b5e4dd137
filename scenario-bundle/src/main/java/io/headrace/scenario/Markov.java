package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioFiles;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.StepInput;
import io.headrace.scenario.draw.PriceRules;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.given.LatticeStages;
import io.headrace.scenario.given.UnsetValues;
import io.headrace.scenario.report.FanChart;
import io.headrace.scenario.report.PathReport;
import io.headrace.scenario.today.KnownToday;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A lattice that the user gives. */
@Component(service = ScenarioGenerator.class)
public final class Markov implements ScenarioGenerator {
    private static final Parameter<Parameters> FILE = Parameter.of(
            "file", LatticeStages.FILE, "A file with the stages, such as a lattice.json from an earlier study.");

    @Override
    public String name() {
        return "markov";
    }

    @Override
    public String description() {
        return "Takes a Markov lattice as given: states, transitions and independent outcomes for each stage.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(
                        Stream.<Parameter<?>>of(
                                LatticeStages.STAGES,
                                LatticeStages.CLOSING,
                                FILE,
                                PriceRules.GROWTH,
                                PriceRules.PEAK_PRICES),
                        KnownToday.KEYS.stream())
                .toList();
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(Lattice.class);
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return CheckedInput.faultsOf(() -> read(parameters, time, watercourse));
    }

    @Override
    public StepResult generate(StepInput input, RunContext context) {
        CheckedInput<Lattice> given = read(context.parameters(), input.time(), input.watercourse());
        Lattice lattice = given.value();
        StepResult.Builder result = StepResult.builder(Status.DONE)
                .product(lattice)
                .figure("stages", "Stages", lattice.stages().size(), "")
                .figure(
                        "states",
                        "States in a stage, at most",
                        most(lattice, stage -> stage.states().size()),
                        "")
                .figure(
                        "outcomes",
                        "Outcomes in a stage, at most",
                        most(lattice, stage -> stage.outcomes().size()),
                        "")
                .document(ScenarioFiles.document(lattice, input.time()));
        List<Variable> variables = lattice.variables();
        PathReport.addFans(result, variables, variable -> fan(lattice, variables.get(variable)), input.time());
        new KnownToday(context.parameters(), variables, input.time()).addTo(result);
        given.notes().forEach(result::note);
        UnsetValues.addTo(result, lattice, input.watercourse());
        return result.build();
    }

    private static CheckedInput<Lattice> read(Parameters parameters, TimeGrid time, Watercourse watercourse) {
        if (parameters.has(FILE) == parameters.has(LatticeStages.STAGES)) {
            throw new InvalidInputException(
                    parameters.locationOf(FILE),
                    parameters.has(FILE)
                            ? "The step has both 'stages' and 'file'."
                            : "The step has neither 'stages' nor 'file'.",
                    "Give one of them.");
        }
        CheckedInput<Lattice> given = LatticeStages.read(parameters, parameters.find(FILE), time, watercourse);
        Lattice lattice = given.value();
        PriceRules rules = new PriceRules(parameters, lattice.variables(), Optional.empty(), time, watercourse);
        if (rules.isRandom()) {
            throw new InvalidInputException(
                    parameters.locationOf(PriceRules.GROWTH),
                    "A lattice has no paths for which to draw a growth from a range.",
                    "Give one rate.");
        }
        Lattice priced = adjusted(lattice, rules::apply);
        return new CheckedInput<>(
                adjusted(
                        priced,
                        new KnownToday(parameters, priced.variables(), time)
                                .forLattice(variable -> means(priced, variable, parameters))),
                given.notes());
    }

    private static Lattice adjusted(
            Lattice lattice, BiFunction<Map<Variable, Double>, Integer, Map<Variable, Double>> change) {
        return new Lattice(
                IntStream.range(0, lattice.stages().size())
                        .mapToObj(step -> {
                            Lattice.Stage stage = lattice.stages().get(step);
                            return new Lattice.Stage(
                                    stage.states().stream()
                                            .map(state -> change.apply(state, step))
                                            .toList(),
                                    stage.transition(),
                                    stage.outcomes().stream()
                                            .map(outcome -> new Lattice.Outcome(
                                                    outcome.probability(), change.apply(outcome.values(), step)))
                                            .toList());
                        })
                        .toList(),
                lattice.closingTransition());
    }

    private static Series means(Lattice lattice, Variable variable, Parameters parameters) {
        return Series.of(samples(lattice, variable).stream()
                .mapToDouble(sample -> {
                    if (sample.values().length == 0) {
                        throw new InvalidInputException(
                                parameters.location(),
                                "Some stage does not set '" + variable + "' throughout, so its mean is unknown.",
                                "Set it in every state or in every outcome.");
                    }
                    return IntStream.range(0, sample.values().length)
                            .mapToDouble(index -> sample.values()[index] * sample.weights()[index])
                            .sum();
                })
                .toArray());
    }

    private static int most(Lattice lattice, ToIntFunction<Lattice.Stage> count) {
        return lattice.stages().stream().mapToInt(count).max().orElse(0);
    }

    private static FanChart fan(Lattice lattice, Variable variable) {
        List<FanChart.WeightedValues> samples = samples(lattice, variable);
        return FanChart.of(samples.size(), samples::get);
    }

    /** A stage in which the variable is not always set has no values. */
    private static List<FanChart.WeightedValues> samples(Lattice lattice, Variable variable) {
        List<FanChart.WeightedValues> samples = new ArrayList<>();
        double[] reach = {1};
        for (Lattice.Stage stage : lattice.stages()) {
            double[] before = reach;
            reach = IntStream.range(0, stage.states().size())
                    .mapToDouble(to -> IntStream.range(0, before.length)
                            .mapToDouble(from ->
                                    before[from] * stage.transition().get(from).at(to))
                            .sum())
                    .toArray();
            double[] ofStates = valuesOf(stage.states().stream(), variable);
            double[] ofOutcomes = valuesOf(stage.outcomes().stream().map(Lattice.Outcome::values), variable);
            samples.add(
                    ofStates.length > 0
                            ? new FanChart.WeightedValues(ofStates, reach)
                            : new FanChart.WeightedValues(
                                    ofOutcomes,
                                    stage.outcomes().stream()
                                            .mapToDouble(Lattice.Outcome::probability)
                                            .toArray()));
        }
        return samples;
    }

    private static double[] valuesOf(Stream<Map<Variable, Double>> setters, Variable variable) {
        double[] values = setters.mapToDouble(set -> set.getOrDefault(variable, Double.NaN))
                .toArray();
        return Arrays.stream(values).anyMatch(Double::isNaN) ? new double[0] : values;
    }
}
