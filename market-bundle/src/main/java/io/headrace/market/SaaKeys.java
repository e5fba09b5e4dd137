package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import io.headrace.market.analysis.SampleAverageApproximation;
import java.util.List;
import java.util.Optional;

/** The parameters of sample average approximation. */
final class SaaKeys {
    private static final Parameter<Integer> SAMPLES = Parameter.whole(
                    "samples", Range.atLeast(2), "The size of the first samples, which doubles from round to round.")
            .withDefault(25);
    private static final Parameter<Integer> MAX_SAMPLES = Parameter.whole(
                    "max_samples", Range.between(2, 100_000), "The size of the last samples.")
            .withDefault(2000);
    private static final Parameter<Integer> BATCHES = Parameter.whole(
                    "batches",
                    Range.between(2, 1000),
                    "The samples of each size that are solved to measure the decision's loss.")
            .withDefault(10);
    private static final Parameter<Integer> EVALUATION = Parameter.whole(
            "evaluation",
            Range.between(2, 10_000_000),
            "The fresh scenarios on which the decision is valued. By default, as many as the batches have.");
    private static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance",
                    Range.between(0, 1),
                    "The most that the decision may lose against the true optimum, as a share of what 'gap' is a share of.")
            .withDefault(0.0005);
    private static final Parameter<Integer> SEED = Parameter.whole(
                    "seed", Range.NOT_NEGATIVE, "Picks the fresh samples.")
            .withDefault(1);

    static final Parameter<Object> SAA = Parameter.of(
                    "saa",
                    new ValueType.Either<Object>(
                            new ValueType.Flag(),
                            ValueType.Group.of(SAMPLES, MAX_SAMPLES, BATCHES, EVALUATION, TOLERANCE, SEED)),
                    "Decides on growing samples from the generator, with confidence intervals for the optimum and the VSS.")
            .withDefault(false);

    private SaaKeys() {}

    static Optional<SampleAverageApproximation.SaaSettings> settings(Parameters step) {
        Object given = step.get(SAA);
        Parameters keys = given instanceof Parameters own ? own : Parameters.NONE;
        return given.equals(false)
                ? Optional.empty()
                : Optional.of(new SampleAverageApproximation.SaaSettings(
                        keys.has(SAMPLES) ? keys.get(SAMPLES) : Math.min(keys.get(SAMPLES), keys.get(MAX_SAMPLES)),
                        keys.get(MAX_SAMPLES),
                        keys.get(BATCHES),
                        keys.find(EVALUATION).orElse(0),
                        keys.get(TOLERANCE),
                        keys.get(SEED)));
    }

    static List<Fault> faults(Parameters step) {
        return settings(step).filter(saa -> saa.samples() > saa.mostSamples()).stream()
                .map(saa -> step.fault(
                        SAA,
                        "'saa' starts with %s 'samples', above its 'max_samples' of %s."
                                .formatted(saa.samples(), saa.mostSamples()),
                        "Raise 'max_samples'."))
                .toList();
    }

    /** The source behind the step's paths. An older generator's would silently pose another problem. */
    static ScenarioSource source(StepInput input, ScenarioTree paths, Parameters step) {
        ScenarioSource source = input.get(ScenarioSource.class);
        List<Variable> drawn = source.sample(0, 1).variables();
        if (!drawn.equals(paths.variables())) {
            throw new InvalidInputException(
                    step.locationOf(SAA),
                    "'saa' would sample %s from '%s', but the scenarios of '%s' set %s."
                            .formatted(drawn, input.makerOf(source), input.makerOf(paths), paths.variables()),
                    "Make the scenarios with a generator that can be sampled, and name it in 'from'.");
        }
        return source;
    }
}
