package io.headrace.simulation;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.PathOutcomes;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.simulation.results.PercentileChart;
import io.headrace.simulation.variants.VariantRuns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** What a change to the river gains or costs, along the same paths. */
@Component(service = Step.class)
public final class Variants implements Step {
    private static final Parameter<Map<String, List<StepDefinition>>> VARIANTS = Parameter.of(
                    "variants",
                    new ValueType.MapOf<>(new ValueType.PipelineVariant<StepDefinition>(VariantRuns.PIPELINE.name())),
                    "The rivers by name, each as {include: files}. The others are compared with the first.")
            .required();

    @Override
    public String name() {
        return "variants";
    }

    @Override
    public String description() {
        return "Runs one pipeline on several rivers along the same paths, and gives each one's gain over the first.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(VariantRuns.PIPELINE, VARIANTS);
    }

    @Override
    public Set<Feature> features(Parameters step) {
        return Feature.ANY;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters step) {
        return step.get(VARIANTS).size() < 2
                ? List.of(step.fault(
                        VARIANTS,
                        "There is nothing to compare in 'variants'.",
                        "Give at least two, as in {today: {}, licence: {include: licence.yaml}}."))
                : List.of();
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        Map<String, List<StepDefinition>> variants = context.parameters().get(VARIANTS);
        List<String> names = List.copyOf(variants.keySet());
        VariantRuns runs = new VariantRuns(variants, false, input, context);
        StepResult.Builder result = runs.begin(context);
        List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
        List<Integer> paired = all.stream()
                .skip(1)
                .filter(variant -> runs.gainByPath(variant, 0).length > 1)
                .toList();
        all.stream().skip(1).filter(runs::has).forEach(variant -> {
            result.figure(
                    names.get(variant) + ".gain", "Gain of " + names.get(variant), runs.gain(variant), Money.AMOUNT);
            if (Double.isFinite(runs.margin(variant, 0))) {
                result.figure(
                        names.get(variant) + ".gain_margin",
                        "± at 95 % confidence",
                        runs.margin(variant, 0),
                        Money.AMOUNT);
            }
        });
        all.stream()
                .filter(runs::has)
                .forEach(variant -> result.figure(
                        names.get(variant) + ".objective",
                        "Objective of " + names.get(variant),
                        runs.figure(variant, "objective"),
                        Money.AMOUNT));
        Function<Integer, List<Watercourse>> rivers =
                variant -> Objects.requireNonNull(variants.get(names.get(variant))).stream()
                        .map(StepDefinition::watercourse)
                        .toList();
        all.stream()
                .skip(1)
                .filter(variant -> rivers.apply(variant).equals(rivers.apply(0)))
                .forEach(variant -> result.warning(
                        "'%s' has the same river as '%s'.".formatted(names.get(variant), names.get(0)),
                        "Check its 'include'."));
        result.table(new TableBuilder<>(all)
                .text("variant", names::get)
                .money("objective", variant -> runs.figure(variant, "objective"))
                .money("gain", runs::gain)
                .money("gain_margin", variant -> runs.margin(variant, 0))
                .number("production", variant -> runs.figure(variant, "production"))
                .number("spill", variant -> runs.figure(variant, "spill"))
                .table("variants", "Each variant"));
        if (paired.isEmpty()) {
            return result.note(
                            "The gains have no intervals, since the pipeline does not end in a simulation of several paths.")
                    .build();
        }
        return withGainsByPath(result, runs, names, paired);
    }

    private static StepResult withGainsByPath(
            StepResult.Builder result, VariantRuns runs, List<String> names, List<Integer> paired) {
        List<PathOutcomes.Outcome> paths = runs.paths(0);
        TableBuilder<Integer> table = new TableBuilder<>(
                        IntStream.range(0, paths.size()).boxed().toList())
                .text("path", path -> paths.get(path).name())
                .number("probability", path -> paths.get(path).probability());

        List<Trace> traces = new ArrayList<>();
        for (int variant : paired) {
            double[] gains = runs.gainByPath(variant, 0);
            table.money(names.get(variant) + ".gain", path -> gains[path]);
            traces.add(PercentileChart.trace(names.get(variant), runs.sample(), path -> gains[path]));
        }
        return result.table(table.table("gains", "The gain on each path"))
                .chart(PercentileChart.of("Gain over '" + names.get(0) + "'", traces))
                .note(
                        "An interval covers the luck of the paths. It does not cover a policy that is trained less well in one variant than in another.")
                .build();
    }
}
