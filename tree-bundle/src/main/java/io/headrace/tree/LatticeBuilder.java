package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioFiles;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeBuilder;
import io.headrace.tree.lattice.LatticeFit;
import io.headrace.tree.lattice.Quantiser;
import io.headrace.tree.report.LatticeCharts;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A Markov lattice from paths. */
@Component(service = TreeBuilder.class)
public final class LatticeBuilder implements TreeBuilder {
    private static final Range COUNTS = Range.between(1, 1000);

    static final Parameter<Integer> STATES =
            Parameter.whole("states", COUNTS, "The most states in a stage.").withDefault(5);
    static final Parameter<String> METHOD = Parameter.choice(
                    "method", List.of("k-means", "stochastic-approximation"), "How a stage's states are found.")
            .withDefault("k-means");
    static final Parameter<String> INFLOW = Parameter.choice(
                    "inflow",
                    List.of("joint", "independent", "omit"),
                    "Whether inflows are part of the states, are independent outcomes, or are left out.")
            .withDefault("joint");
    static final Parameter<Integer> OUTCOMES = Parameter.whole(
                    "outcomes", COUNTS, "The most independent inflows in a stage.")
            .withDefault(10);
    static final Parameter<Integer> SEED = Parameter.whole("seed", Range.ANY, "Another seed gives other random draws.")
            .withDefault(1);

    /** With fewer paths for each state, the transitions are mostly chance. */
    private static final int FEW_PATHS_PER_STATE = 10;

    @Override
    public String name() {
        return "lattice";
    }

    @Override
    public String description() {
        return "Groups each stage's paths into states, and counts the moves between them.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STATES, METHOD, INFLOW, OUTCOMES, SEED);
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(Lattice.class);
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return parameters.has(OUTCOMES) && !parameters.get(INFLOW).equals("independent")
                ? List.of(parameters.fault(
                        OUTCOMES,
                        "The lattice has 'outcomes', but its inflows are not independent.",
                        "Add 'inflow: independent'."))
                : List.of();
    }

    @Override
    public StepResult build(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        ScenarioTree paths = ConstructionRun.possiblePaths(input.get(ScenarioTree.class));
        String inflow = parameters.get(INFLOW);
        List<Variable> inStates = paths.variables().stream()
                .filter(variable -> variable.kind() != Variable.Kind.INFLOW || inflow.equals("joint"))
                .sorted(Comparator.comparing(Variable::kind))
                .toList();
        List<Variable> inOutcomes = paths.variables().stream()
                .filter(variable -> variable.kind() == Variable.Kind.INFLOW && inflow.equals("independent"))
                .toList();
        LatticeFit fit = LatticeFit.of(
                paths,
                new LatticeFit.VariableGroup(inStates, parameters.get(STATES)),
                new LatticeFit.VariableGroup(inOutcomes, parameters.get(OUTCOMES)),
                parameters.get(METHOD).equals("k-means") ? Quantiser.K_MEANS : Quantiser.STOCHASTIC_APPROXIMATION,
                parameters.get(SEED),
                context.cancellation());

        Lattice lattice = fit.lattice();
        int states = lattice.stages().stream()
                .mapToInt(stage -> stage.states().size())
                .max()
                .orElseThrow();
        StepResult.Builder result = StepResult.builder(Status.DONE)
                .product(lattice)
                .figure("states", "States in a stage, at most", states, "")
                .figure(
                        "outcomes",
                        "Outcomes in a stage, at most",
                        lattice.stages().stream()
                                .mapToInt(stage -> stage.outcomes().size())
                                .max()
                                .orElseThrow(),
                        "")
                .figure("stages", "Stages", lattice.stages().size(), "")
                .figure("variance_kept", "Share of variance kept", fit.varianceKept(), "")
                .document(ScenarioFiles.document(lattice, input.time()));
        LatticeCharts.of(
                        lattice,
                        paths,
                        Stream.concat(inStates.stream(), inOutcomes.stream()).toList(),
                        input.time())
                .forEach(result::chart);
        if (states > 1 && paths.scenarioCount() < FEW_PATHS_PER_STATE * states) {
            result.warning(
                    "%s paths are few for %s states, so the transitions are rough."
                            .formatted(paths.scenarioCount(), states),
                    "Draw more paths, or ask for fewer 'states'.");
        }
        if (fit.startsNarrow()) {
            result.note(
                    "The first stage is much narrower than the last, so each lap of a cyclic run would start near today's values."
                            + " For cyclic use, draw the paths with 'from_latest: false'.");
        }
        return result.build();
    }
}
