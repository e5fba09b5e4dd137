package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.StepInput;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.given.ProbabilityChecks;
import io.headrace.scenario.report.FanChart;
import io.headrace.scenario.report.PathReport;
import io.headrace.scenario.today.KnownToday;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Copies of one forecast with its price moved up and down, for a producer who has no ensemble. */
@Component(service = ScenarioGenerator.class)
public final class Shifted implements ScenarioGenerator {
    private static final Parameter<Series> PRICE = Parameter.series(
                    "price", Range.ANY, "The forecast, per MWh. By default it is the study's price in each area.")
            .measuring(Dimension.PRICE);
    private static final Parameter<Series> SHIFTS = Parameter.of(
                    "shifts", new ValueType.Reals(Range.ANY), "The money per MWh that each copy adds to the forecast.")
            .withDefault(Series.of(-50, -40, -30, -20, -15, -10, -5, 0, 5, 10, 15, 20, 30, 40, 50));
    private static final Parameter<Series> PROBABILITIES =
            Parameter.of("probabilities", new ValueType.Reals(Range.ANY), "One for each shift; equal if left out.");
    private static final Parameter<Series> SCALE = Parameter.series(
                    "scale",
                    Range.ANY,
                    "A factor on the shifts in each step, such as 1 on the delivery day and 0 after it.")
            .withDefault(Series.constant(1));

    @Override
    public String name() {
        return "shifted";
    }

    @Override
    public String description() {
        return "Makes paths of one price forecast, by moving it up and down.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(
                        Stream.<Parameter<?>>of(
                                PRICE, SHIFTS, PROBABILITIES, SCALE, StepNoise.SEED, PathReport.SAVE_PATHS),
                        KnownToday.KEYS.stream())
                .toList();
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return CheckedInput.faultsOf(() -> new KnownToday(
                parameters, paths(time, watercourse, parameters).value().variables(), time));
    }

    @Override
    public StepResult generate(StepInput input, RunContext context) {
        CheckedInput<ScenarioTree> paths = paths(input.time(), input.watercourse(), context.parameters());
        KnownToday today = new KnownToday(context.parameters(), paths.value().variables(), input.time());
        ScenarioTree tree = today.apply(paths.value(), input);
        Series shifts = context.parameters().get(SHIFTS);
        StepResult.Builder result = PathReport.result(Status.DONE, tree, input.time(), context.parameters())
                .figure(
                        "mean_shift",
                        "Mean shift",
                        IntStream.range(0, shifts.size())
                                .mapToDouble(path -> tree.scenario(path).probability() * shifts.at(path))
                                .sum(),
                        "per MWh");
        PathReport.addFans(result, tree.variables(), variable -> FanChart.of(tree, variable), input.time());
        today.addTo(result);
        paths.notes().forEach(result::note);
        return result.build();
    }

    private static CheckedInput<ScenarioTree> paths(TimeGrid time, Watercourse watercourse, Parameters step) {
        Map<Variable, Series> forecasts = new LinkedHashMap<>();
        step.find(PRICE).ifPresentOrElse(price -> forecasts.put(Variable.PRICE, price), () -> watercourse
                .areas()
                .forEach(area -> Optional.ofNullable(area.price())
                        .ifPresent(price -> forecasts.put(
                                watercourse.areas().size() == 1
                                        ? Variable.PRICE
                                        : new Variable(Variable.Kind.PRICE, area.name()),
                                price))));
        Series shifts = step.get(SHIFTS);
        Series given = step.find(PROBABILITIES).orElse(ProbabilityChecks.equal(shifts.size()));
        List<Fault> faults = new ArrayList<>();
        if (forecasts.isEmpty()) {
            faults.add(step.fault(
                    PRICE, "There is no price to shift.", "Give the forecast in 'price', or give the market a price."));
        }
        if (given.size() != shifts.size()) {
            faults.add(step.fault(
                    PROBABILITIES,
                    "There are %s probabilities for %s shifts.".formatted(given.size(), shifts.size()),
                    "Give one for each."));
        }
        if (shifts.stream().map(shift -> shift + 0.0).distinct().count() < shifts.size()) {
            faults.add(step.fault(
                    SHIFTS, "A shift stands twice.", "Give each once, and weigh them with 'probabilities'."));
        }
        ProbabilityChecks checks = new ProbabilityChecks(faults);
        Series probabilities = checks.checked(given, "of the shifts", step.locationOf(PROBABILITIES));
        CheckedInput.refuse(faults);
        Series scale = step.get(SCALE);
        return new CheckedInput<>(
                new ScenarioTree(
                        time.steps(),
                        List.copyOf(forecasts.keySet()),
                        IntStream.range(0, shifts.size())
                                .mapToObj(path -> new Scenario(
                                        "shift " + Numbers.brief(shifts.at(path)),
                                        probabilities.at(path),
                                        forecasts.values().stream()
                                                .map(price -> Series.generate(
                                                        time.steps(),
                                                        each -> price.at(each) + scale.at(each) * shifts.at(path)))
                                                .toList()))
                                .toList()),
                checks.note().stream().toList());
    }
}
