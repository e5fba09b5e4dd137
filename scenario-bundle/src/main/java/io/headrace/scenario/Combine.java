package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.scenario.draw.JoinedSource;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.given.EnsembleMembers;
import io.headrace.scenario.report.FanChart;
import io.headrace.scenario.report.PathReport;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Joins the paths of several steps, such as one's prices and another's inflows. */
@Component(service = Step.class)
public final class Combine implements Step {
    @Override
    public String name() {
        return "combine";
    }

    @Override
    public String description() {
        return "Joins the paths of the steps named in 'from', such as prices from one and inflows from another.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EnsembleMembers.COMBINE, StepNoise.SEED, PathReport.SAVE_PATHS);
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.required(ScenarioTree.class), Need.optional(ScenarioSource.class));
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(ScenarioTree.class, ScenarioSource.class);
    }

    @Override
    public Set<Feature> features(Parameters parameters) {
        return Feature.ANY;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return Set.copyOf(parameters.get(StepDefinition.FROM)).size() >= 2
                ? List.of()
                : List.of(parameters.fault(
                        StepDefinition.FROM,
                        "'combine' needs two or more steps to join.",
                        "Name them, as in 'from: [prices, inflows]'."));
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        List<ScenarioTree> trees = input.all(ScenarioTree.class);
        List<Variable> variables = trees.stream()
                .flatMap(tree -> tree.variables().stream())
                .distinct()
                .toList();
        List<int[]> picks = EnsembleMembers.picks(
                parameters,
                trees.stream().map(tree -> "the step with " + tree.variables()).toList(),
                trees.stream().mapToInt(ScenarioTree::scenarioCount).toArray(),
                (long) input.time().steps() * variables.size());
        ScenarioTree tree = new ScenarioTree(
                input.time().steps(),
                variables,
                picks.stream()
                        .map(pick -> path(trees, pick, variables, parameters))
                        .toList());

        StepNoise noise = StepNoise.of(parameters, variables).forPurpose(name());
        List<ScenarioSource> parts = trees.stream()
                .map(part -> JoinedSource.sourceOf(part, input.all(ScenarioSource.class), noise))
                .toList();
        StepResult.Builder result = PathReport.result(Status.DONE, tree, input.time(), parameters)
                .product(new JoinedSource(parts, tree, noise));
        PathReport.addFans(result, variables, variable -> FanChart.of(tree, variable), input.time());
        variables.stream()
                .filter(variable -> trees.stream()
                                .filter(part -> part.variables().contains(variable))
                                .count()
                        > 1)
                .forEach(variable -> result.note(
                        "Several steps make '" + variable + "'. It is taken from the last of them in the pipeline."));
        return result.build();
    }

    private static Scenario path(
            List<ScenarioTree> trees, int[] pick, List<Variable> variables, Parameters parameters) {
        List<Scenario> parts = IntStream.range(0, pick.length)
                .mapToObj(i -> trees.get(i).scenario(pick[i]))
                .toList();
        double first = parts.get(0).probability();
        if (EnsembleMembers.isPaired(parameters)
                && parts.stream().anyMatch(part -> Math.abs(part.probability() - first) > 1e-9)) {
            throw new InvalidInputException(
                    parameters.locationOf(EnsembleMembers.COMBINE),
                    "Path %s is paired, but its parts have the probabilities %s."
                            .formatted(
                                    pick[0] + 1,
                                    parts.stream()
                                            .map(part -> Numbers.brief(part.probability()))
                                            .toList()),
                    "Write 'combine: all', or join the paths before they are reduced.");
        }
        return new Scenario(
                EnsembleMembers.name(parameters, parts.stream().map(Scenario::name)),
                EnsembleMembers.isPaired(parameters)
                        ? first
                        : parts.stream().mapToDouble(Scenario::probability).reduce(1, (a, b) -> a * b),
                JoinedSource.joined(variables, trees, tree -> pick[tree]));
    }
}
