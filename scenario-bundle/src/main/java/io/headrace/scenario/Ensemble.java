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
import io.headrace.scenario.draw.Noise;
import io.headrace.scenario.draw.PriceRules;
import io.headrace.scenario.given.Amplitude;
import io.headrace.scenario.given.Given;
import io.headrace.scenario.given.Members;
import io.headrace.scenario.given.TreeFile;
import io.headrace.scenario.report.Fan;
import io.headrace.scenario.report.PathReport;
import java.util.List;
import java.util.Optional;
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
        return Members.KEYS.and(List.of(
                Members.COMBINE,
                Members.PROBABILITIES,
                FILE,
                AMPLITUDE,
                PriceRules.GROWTH,
                PriceRules.PEAK_PRICES,
                Noise.SEED,
                PathReport.SAVE_PATHS));
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return Given.faultsOf(() -> new PriceRules(
                parameters,
                read(parameters, time, watercourse).value().variables(),
                Optional.empty(),
                time,
                watercourse));
    }

    @Override
    public StepResult generate(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        Given<ScenarioTree> given = read(parameters, input.time(), input.watercourse());
        List<Variable> variables = given.value().variables();
        double amplitude = parameters.get(AMPLITUDE);
        Given<ScenarioTree> scaled =
                amplitude == 1 ? new Given<>(given.value(), List.of()) : Amplitude.scale(given.value(), amplitude);
        PriceRules rules = new PriceRules(parameters, variables, Optional.empty(), input.time(), input.watercourse());
        ScenarioTree tree = rules.apply(scaled.value(), Noise.of(parameters, variables), 0);

        StepResult.Builder result = PathReport.result(Status.DONE, tree, input.time(), parameters);
        rules.addFigures(result);
        PathReport.addFans(result, tree.variables(), variable -> Fan.of(tree, variable), input.time());
        given.notes().forEach(result::note);
        scaled.notes().forEach(result::note);
        return result.build();
    }

    private static Given<ScenarioTree> read(Parameters parameters, TimeGrid time, Watercourse watercourse) {
        boolean hasMembers = !Members.KEYS.read(parameters).isEmpty();
        if (!parameters.has(FILE) && !hasMembers) {
            throw new InvalidInputException(
                    parameters.location(), "The ensemble has no members.", "Give 'price', 'inflow' or a saved 'file'.");
        }
        if (parameters.has(FILE)
                && (hasMembers || parameters.has(Members.PROBABILITIES) || parameters.has(Members.COMBINE))) {
            throw new InvalidInputException(
                    parameters.locationOf(FILE),
                    "A saved tree has its own members and probabilities.",
                    "Leave out either 'file' or the others. A 'combine' step joins two sets of paths.");
        }
        return parameters.has(FILE)
                ? TreeFile.read(parameters.get(FILE), time, watercourse)
                : Members.read(parameters, time, watercourse);
    }
}
