package io.headrace.simulation;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Feature;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Series;
import io.headrace.api.model.Station;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.simulation.variants.VariantRuns;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** What an outage costs, for each time at which it could start. */
@Component(service = Step.class)
public final class OutageCost implements Step {
    private static final Parameter<String> OF =
            Parameter.text("of", "The unit or the plant that is out.").required();
    private static final Parameter<Duration> DURATION =
            Parameter.duration("duration", "How long it is out.").required();
    private static final Parameter<Instant> EARLIEST =
            Parameter.of("earliest", new ValueType.Moment(), "The first start to try.");
    private static final Parameter<Instant> LATEST =
            Parameter.of("latest", new ValueType.Moment(), "The last start to try.");
    private static final Parameter<Integer> EVERY = Parameter.whole(
                    "every", Range.atLeast(1), "Tries one start in so many.")
            .withDefault(1);

    private static final double ROUNDING = 1e-9;

    @Override
    public String name() {
        return "outage-cost";
    }

    @Override
    public String description() {
        return "Runs a pipeline for each start of an outage, and gives its cost against no outage.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(OF, DURATION, EARLIEST, LATEST, EVERY, VariantRuns.PIPELINE);
    }

    @Override
    public Set<Feature> features(Parameters step) {
        return Feature.ANY;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters step) {
        List<Fault> faults = new ArrayList<>();
        List<String> names = watercourse.plants().stream()
                .flatMap(plant -> Stream.concat(
                        Stream.of(plant.name()), plant.units().stream().map(Unit::name)))
                .toList();
        if (!names.contains(step.get(OF))) {
            faults.add(step.fault(
                    OF,
                    "There is no unit or plant '" + step.get(OF) + "'.",
                    Suggestions.forUnknown(step.get(OF), names)));
        }
        if (starts(step).isEmpty()) {
            faults.add(step.fault(
                    DURATION,
                    "No outage of this 'duration' fits the horizon, which has " + grid(step) + ".",
                    "Make it a whole number of steps, and check 'earliest' and 'latest'."));
        }
        return faults;
    }

    /** That of the step whose objective is compared. */
    private static TimeGrid grid(Parameters step) {
        List<StepDefinition> steps = step.get(VariantRuns.PIPELINE);
        return steps.get(steps.size() - 1).time();
    }

    /** The starts of the steps from which the outage ends with a step. */
    private static List<Instant> starts(Parameters step) {
        TimeGrid time = grid(step);
        Set<Instant> edges = IntStream.rangeClosed(0, time.steps())
                .mapToObj(edge -> time.startOf(edge).toInstant())
                .collect(Collectors.toCollection(TreeSet::new));
        List<Instant> all = edges.stream()
                .filter(start -> !step.get(DURATION).isZero()
                        && edges.contains(start.plus(step.get(DURATION)))
                        && !start.isBefore(step.find(EARLIEST).orElse(start))
                        && !start.isAfter(step.find(LATEST).orElse(start)))
                .toList();
        return IntStream.range(0, all.size())
                .filter(index -> index % step.get(EVERY) == 0)
                .mapToObj(all::get)
                .toList();
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        Parameters step = context.parameters();
        List<Instant> starts = starts(step);
        TimeGrid time = grid(step);
        Function<Instant, String> local =
                start -> start.atZone(time.zone()).toOffsetDateTime().toString();
        Map<String, List<StepDefinition>> variants =
                new LinkedHashMap<>(Map.of("no outage", step.get(VariantRuns.PIPELINE)));
        starts.forEach(start -> variants.put(
                "out from " + local.apply(start),
                step.get(VariantRuns.PIPELINE).stream()
                        .map(own -> withOutage(own, step.get(OF), start, start.plus(step.get(DURATION))))
                        .toList()));
        // An outage lifts a duty to run, which may gain.
        boolean restrictions = step.get(VariantRuns.PIPELINE).stream()
                .flatMap(own -> own.watercourse().plants().stream())
                .flatMap(plant -> plant.units().stream())
                .allMatch(unit -> unit.duty().mustRun().stream().allMatch(must -> must == 0));
        VariantRuns runs = new VariantRuns(variants, restrictions, input, context);
        Series costs = Series.generate(starts.size(), index -> 0.0 - runs.gain(index + 1));
        List<Integer> all = IntStream.range(0, starts.size()).boxed().toList();
        int best = all.stream()
                .filter(index -> runs.has(index + 1))
                .min(Comparator.comparingDouble(costs::at))
                .orElseThrow(() -> new StepFailedException(
                        context.cancellation().isRequested()
                                ? "It was stopped before it had tried any start."
                                : "No start of the outage leaves a plan that keeps every limit."));
        Series margins = Series.generate(starts.size(), index -> runs.margin(index + 1, 0));
        Series overBest = Series.generate(starts.size(), index -> runs.margin(index + 1, best + 1));
        StepResult.Builder result = runs.begin(context);
        long alike = all.stream()
                .filter(index -> index != best && costs.at(index) - costs.at(best) <= overBest.at(index))
                .count();
        if (alike > 0) {
            result.note("The paths cannot tell %s of the other starts from the cheapest, at 95 %% confidence."
                    .formatted(alike));
        }
        if (restrictions && costs.at(best) < -ROUNDING * Math.abs(runs.figure(0, "objective"))) {
            result.note(
                    "An outage gains nothing. A cost below 0 is luck on the paths, or a policy that is short of its best.");
        }
        return result.figure("least_cost", "Cost of the best start", costs.at(best), Money.AMOUNT)
                .figure(
                        "most_cost",
                        "Cost of the worst start",
                        costs.stream().filter(Double::isFinite).max().orElseThrow(),
                        Money.AMOUNT)
                .figure("starts", "Starts tried", starts.size(), "")
                .note("The cheapest outage of '%s' starts at %s."
                        .formatted(step.get(OF), local.apply(starts.get(best))))
                .table(new TableBuilder<>(all)
                        .text("start", index -> local.apply(starts.get(index)))
                        .text("end", index -> local.apply(starts.get(index).plus(step.get(DURATION))))
                        .money("cost", costs::at)
                        .money("cost_margin", margins::at)
                        .money("over_best", index -> costs.at(index) - costs.at(best))
                        .money("over_best_margin", overBest::at)
                        .table("outage-cost", "The cost of each start"))
                .chart(chart(starts, time, costs, margins))
                .build();
    }

    private static Chart chart(List<Instant> starts, TimeGrid time, Series costs, Series margins) {
        List<Trace> traces = new ArrayList<>();
        if (margins.stream().anyMatch(Double::isFinite)) {
            IntStream.of(-1, 1)
                    .forEach(side -> traces.add(new Trace(
                            "95 % interval",
                            "money",
                            Trace.Style.BAND,
                            Series.generate(starts.size(), index -> costs.at(index) + side * margins.at(index)))));
        }
        traces.add(new Trace("Cost", "money", Trace.Style.MARKED, costs));
        return new Chart.Lines("Cost by the outage's start", Axis.ofTimes(starts, time.zone()), traces);
    }

    /** On a grid whose steps do not end with the outage, a step is out if its middle is. */
    private static StepDefinition withOutage(StepDefinition step, String name, Instant start, Instant end) {
        TimeGrid time = step.time();
        IntPredicate out = each -> {
            long middle = (time.epochMillisOf(each) + time.epochMillisOf(each + 1)) / 2;
            return middle >= start.toEpochMilli() && middle < end.toEpochMilli();
        };
        BiFunction<Series, Double, Series> during =
                (usual, value) -> Series.generate(time.steps(), each -> out.test(each) ? value : usual.at(each));
        Watercourse river = step.watercourse();
        List<Limit> limits = new ArrayList<>(river.limits());
        List<Plant> plants = new ArrayList<>();
        for (Plant plant : river.plants()) {
            if (plant.generation() instanceof Station station) {
                plants.add(plant.toBuilder()
                        .generation(station.toBuilder()
                                .units(station.units().stream()
                                        .map(unit -> !plant.name().equals(name)
                                                        && !unit.name().equals(name)
                                                ? unit
                                                : unit.toBuilder()
                                                        .duty(unit.duty().toBuilder()
                                                                .outage(during.apply(
                                                                        unit.duty()
                                                                                .outage(),
                                                                        1.0))
                                                                .mustRun(during.apply(
                                                                        unit.duty()
                                                                                .mustRun(),
                                                                        0.0))
                                                                .build())
                                                        .build())
                                        .toList())
                                .build())
                        .build());
            } else {
                plants.add(plant);
                if (plant.name().equals(name)) {
                    limits.add(Limit.builder(
                                    name,
                                    List.of(new Limit.Term(Measure.DISCHARGE, name)),
                                    Limit.Bound.MAX,
                                    during.apply(Series.constant(Double.NaN), 0.0))
                            .build());
                }
            }
        }
        return step.withWatercourse(
                river.toBuilder().plants(plants).limits(limits).build());
    }
}
