package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        return List.of(LatticeStages.STAGES, LatticeStages.CLOSING, FILE, PriceRules.GROWTH, PriceRules.PEAK_PRICES);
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
        List<Lattice.Stage> stages = IntStream.range(0, time.steps())
                .mapToObj(step -> adjusted(lattice.stages().get(step), step, rules))
                .toList();
        return new CheckedInput<>(new Lattice(stages, lattice.closingTransition()), given.notes());
    }

    private static Lattice.Stage adjusted(Lattice.Stage stage, int step, PriceRules rules) {
        return new Lattice.Stage(
                stage.states().stream().map(state -> rules.apply(state, step)).toList(),
                stage.transition(),
                stage.outcomes().stream()
                        .map(outcome -> new Lattice.Outcome(outcome.probability(), rules.apply(outcome.values(), step)))
                        .toList());
    }

    private static int most(Lattice lattice, ToIntFunction<Lattice.Stage> count) {
        return lattice.stages().stream().mapToInt(count).max().orElse(0);
    }

    /** A stage in which the variable is not always set is a gap. */
    private static FanChart fan(Lattice lattice, Variable variable) {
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
        return FanChart.of(samples.size(), samples::get);
    }

    private static double[] valuesOf(Stream<Map<Variable, Double>> setters, Variable variable) {
        double[] values = setters.mapToDouble(set -> set.getOrDefault(variable, Double.NaN))
                .toArray();
        return Arrays.stream(values).anyMatch(Double::isNaN) ? new double[0] : values;
    }
}
