package io.headrace.sharm;

import io.headrace.api.fault.Fault;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Need;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.StepProvider;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.sharm.problem.TreeKeys;
import io.headrace.sharm.problem.TreeProblem;
import io.headrace.sharm.problem.VariationResult;
import io.headrace.slp.SlpSettings;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the steps that solve on a tree tell the pipeline. */
abstract class TreeStep implements StepProvider {
    /** The parameters beside those of the tree and the search. */
    abstract List<Parameter<?>> ownParameters();

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(
                        ownParameters(),
                        List.<Parameter<?>>of(TreeKeys.COMMON_STEPS, TreeKeys.DECIDE, TerminalValue.END_STATE),
                        SlpSettings.PARAMETERS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.required(ScenarioTree.class), Need.optional(WaterValues.class));
    }

    @Override
    public Optional<Set<LpSolver.Capability>> solverNeeds() {
        return Optional.of(Set.of(LpSolver.Capability.INTEGERS, LpSolver.Capability.DUALS));
    }

    @Override
    public Set<Feature> features(Parameters parameters) {
        return PhysicsFeatures.ALL;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return Stream.concat(
                        TreeKeys.withinHorizon(TreeKeys.COMMON_STEPS, time, parameters).stream(),
                        ownFaults(time, watercourse, parameters).stream())
                .toList();
    }

    abstract List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters parameters);

    /** A result that begins with what the user should know of the problem. */
    static StepResult.Builder resultOf(TreeProblem problem, Stream<Status> statuses) {
        StepResult.Builder result = StepResult.builder(VariationResult.worst(statuses));
        problem.rules().ending().addTo(result);
        return result;
    }

    /** Throws if the tree lacks what an earlier step modelled. */
    static InputReview review(StepInput input, Parameters step) {
        return new InputReview(input, SeriesSources.checked(input, input.get(ScenarioTree.class), step));
    }

    /** Refuses a list that was written with nothing in it. */
    static List<Fault> notEmpty(Parameter<?> key, Parameters parameters) {
        return parameters.find(key).filter(value -> numbers(value).length == 0).stream()
                .map(value -> parameters.fault(key, "'" + key + "' is an empty list.", "Give it at least one number."))
                .toList();
    }

    /** A parameter that is one number or a list of them. */
    static Parameter<Object> oneOrMore(String name, ValueType<? extends Number> each, String description) {
        return Parameter.of(name, new ValueType.Either<>(each, new ValueType.ListOf<>(each)), description);
    }

    static double[] numbers(Object oneOrMore) {
        return (oneOrMore instanceof List<?> list ? list : List.of(oneOrMore))
                .stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
    }
}
