package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.StepInput;
import io.headrace.scenario.draw.PriceRules;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.given.AmplitudeScaling;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.given.EnsembleMembers;
import io.headrace.scenario.given.TreeFile;
import io.headrace.scenario.report.FanChart;
import io.headrace.scenario.report.PathReport;
import io.headrace.scenario.today.KnownToday;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Paths that the user gives, and the generator that the role {@code scenarios} gets unless the operator chooses. */
@Component(service = ScenarioGenerator.class, property = "service.ranking:Integer=1")
public final class Ensemble implements ScenarioGenerator {
    private static final Parameter<Parameters> FILE =
            Parameter.of("file", TreeFile.TYPE, "A tree.json from an earlier study, in place of members.");
    private static final Parameter<Double> AMPLITUDE = Parameter.number(
                    "amplitude", Range.NOT_NEGATIVE, "A factor on each path's distance from the mean.")
            .withDefault(1.0);

    @Override
    public String name() {
        return "ensemble";
    }

    @Override
    public String description() {
        return "Takes paths as given: the members of a forecast, or a saved tree.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return EnsembleMembers.KEYS.and(Stream.concat(
                        KnownToday.KEYS.stream(),
                        Stream.<Parameter<?>>of(
                                EnsembleMembers.COMBINE,
                                EnsembleMembers.PROBABILITIES,
                                FILE,
                                AMPLITUDE,
                                PriceRules.GROWTH,
                                PriceRules.PEAK_PRICES,
                                StepNoise.SEED,
                                PathReport.SAVE_PATHS))
                .toList());
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return CheckedInput.faultsOf(() -> {
            List<Variable> variables =
                    read(parameters, time, watercourse).value().variables();
            new PriceRules(parameters, variables, Optional.empty(), time, watercourse);
            new KnownToday(parameters, variables, time);
        });
    }

    @Override
    public StepResult generate(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        CheckedInput<ScenarioTree> given = read(parameters, input.time(), input.watercourse());
        List<Variable> variables = given.value().variables();
        double amplitude = parameters.get(AMPLITUDE);
        CheckedInput<ScenarioTree> scaled = amplitude == 1
                ? new CheckedInput<>(given.value(), List.of())
                : AmplitudeScaling.scale(given.value(), amplitude);
        PriceRules rules = new PriceRules(parameters, variables, Optional.empty(), input.time(), input.watercourse());
        KnownToday today = new KnownToday(parameters, variables, input.time());
        ScenarioTree tree = today.apply(rules.apply(scaled.value(), StepNoise.of(parameters, variables), 0), input);

        StepResult.Builder result = PathReport.result(Status.DONE, tree, input.time(), parameters);
        rules.addFigures(result);
        today.addTo(result);
        PathReport.addFans(result, tree.variables(), variable -> FanChart.of(tree, variable), input.time());
        given.notes().forEach(result::note);
        scaled.notes().forEach(result::note);
        return result.build();
    }

    private static CheckedInput<ScenarioTree> read(Parameters parameters, TimeGrid time, Watercourse watercourse) {
        boolean hasMembers = !EnsembleMembers.KEYS.read(parameters).isEmpty();
        if (!parameters.has(FILE) && !hasMembers) {
            throw new InvalidInputException(
                    parameters.location(), "The ensemble has no members.", "Give 'price', 'inflow' or a saved 'file'.");
        }
        if (parameters.has(FILE)
                && (hasMembers
                        || parameters.has(EnsembleMembers.PROBABILITIES)
                        || parameters.has(EnsembleMembers.COMBINE))) {
            throw new InvalidInputException(
                    parameters.locationOf(FILE),
                    "A saved tree has its own members and probabilities.",
                    "Leave out either 'file' or the others. A 'combine' step joins two sets of paths.");
        }
        return parameters.has(FILE)
                ? TreeFile.read(parameters.get(FILE), time, watercourse)
                : EnsembleMembers.read(parameters, time, watercourse);
    }
}
