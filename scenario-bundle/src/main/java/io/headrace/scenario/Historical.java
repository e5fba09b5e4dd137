package io.headrace.scenario;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.StepInput;
import io.headrace.scenario.draw.DrawnSource;
import io.headrace.scenario.draw.HistoricalYears;
import io.headrace.scenario.draw.PriceRules;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.draw.YearChoice;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.VariableHistories;
import io.headrace.scenario.model.TrainingData;
import io.headrace.scenario.report.HistoryCharts;
import io.headrace.scenario.report.MomentComparison;
import io.headrace.scenario.report.PathReport;
import io.headrace.scenario.today.KnownToday;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Each past year as a path. Its fresh samples are years drawn with replacement. */
@Component(service = ScenarioGenerator.class)
public final class Historical implements ScenarioGenerator {
    private static final Parameter<Parameters> MODEL = VariableHistories.modelKey();
    private static final Parameter<String> ALIGN = Parameter.choice(
                    "align",
                    List.of("date", "weekday"),
                    "Whether each year starts on the horizon's date, or on the nearest day with its weekday.")
            .withDefault("date");
    private static final Parameter<Duration> HALF_LIFE = Parameter.duration(
            "half_life",
            "Makes each year continue from the latest observations, with a correction that halves in this time.");

    @Override
    public String name() {
        return "historical";
    }

    @Override
    public String description() {
        return "Takes each past year as a path, with the price and inflow of one year kept together.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return VariableHistories.KEYS.and(Stream.concat(
                        KnownToday.KEYS_OF_MODELS.stream(),
                        Stream.<Parameter<?>>of(
                                ALIGN,
                                YearChoice.YEARS,
                                YearChoice.WEIGHTS,
                                HALF_LIFE,
                                TrainingData.LOOK_AHEAD,
                                MODEL,
                                StepNoise.SEED,
                                PriceRules.GROWTH,
                                PriceRules.PEAK_PRICES,
                                PathReport.SAVE_PATHS))
                .toList());
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(ScenarioTree.class, ScenarioSource.class);
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return CheckedInput.faultsOf(() -> {
            VariableHistories past = VariableHistories.read(parameters, MODEL, watercourse);
            source(past, years(past, parameters, time), parameters, time, watercourse);
            new KnownToday(parameters, past.variables(), time);
        });
    }

    @Override
    public StepResult generate(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        TimeGrid time = input.time();
        VariableHistories past = VariableHistories.read(parameters, MODEL, input.watercourse());
        HistoricalYears years = years(past, parameters, time);
        DrawnSource source = source(past, years, parameters, time, input.watercourse());
        ScenarioTree plain = YearChoice.weighed(source.plain(0, years.paths().size(), Cancellation.NEVER), parameters);
        KnownToday today = new KnownToday(parameters, past.variables(), time);
        ScenarioTree drawn = source.rules().apply(plain, source.noise(), 0);
        ScenarioTree paths = today.apply(drawn, input);

        StepResult.Builder result = PathReport.result(Status.DONE, paths, time, parameters)
                .product(today.apply(source, drawn, input))
                .document(past.document(Map.of()));
        today.addTo(result);
        today.addFans(result, paths);
        HistoryCharts.addFans(result, plain, past, time);
        compare(result, past, plain, time);
        source.rules().addFigures(result);
        source.rules().note().ifPresent(result::note);
        result.note("The paths start in the years from %s to %s."
                .formatted(
                        years.paths().get(0).name(),
                        years.paths().get(years.paths().size() - 1).name()));
        if (!years.incomplete().isEmpty()) {
            result.note("These years have gaps, and are left out: "
                    + years.incomplete().stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
        }
        if (!parameters.has(YearChoice.YEARS)
                && !parameters.has(YearChoice.WEIGHTS)
                && HistoricalYears.of(past, time, parameters.get(ALIGN).equals("weekday"), true)
                                .paths()
                                .size()
                        > years.paths().size()) {
            result.note(
                    "Years that end after the start of the horizon are left out. 'look_ahead: true' takes them too.");
        }
        return result.build();
    }

    private static HistoricalYears years(VariableHistories past, Parameters parameters, TimeGrid time) {
        HistoricalYears years = HistoricalYears.of(
                past, time, parameters.get(ALIGN).equals("weekday"), parameters.get(TrainingData.LOOK_AHEAD));
        if (years.paths().isEmpty()) {
            String spans = IntStream.range(0, past.variables().size())
                    .mapToObj(i -> "'%s' runs from %s to %s"
                            .formatted(
                                    past.variables().get(i),
                                    LocalDate.ofInstant(past.histories().get(i).startOf(0), time.zone()),
                                    LocalDate.ofInstant(
                                            past.histories()
                                                    .get(i)
                                                    .startOf(past.histories()
                                                            .get(i)
                                                            .size()),
                                            time.zone())))
                    .collect(Collectors.joining(", "));
            throw new InvalidInputException(
                    parameters.location(),
                    "The history is too short: no past year covers the horizon's dates without a gap. " + spans + ".",
                    "Give longer histories of the same years, or a step to each and a 'combine' step. Years after the start need 'look_ahead: true'.");
        }
        return YearChoice.chosen(years, parameters);
    }

    private static DrawnSource source(
            VariableHistories past,
            HistoricalYears years,
            Parameters parameters,
            TimeGrid time,
            Watercourse watercourse) {
        List<DrawnSource.Drawn> paths = parameters
                .find(HALF_LIFE)
                .map(halfLife -> years.continuing(today(past, parameters, time), past.variables(), time, halfLife))
                .orElse(years.paths());
        ToIntFunction<SplittableRandom> pick = YearChoice.picker(paths, parameters);
        return new DrawnSource(
                time,
                past.variables(),
                (stream, path, random) -> paths.get(stream == 0 ? path % paths.size() : pick.applyAsInt(random)),
                new PriceRules(parameters, past.variables(), past.price(), time, watercourse),
                StepNoise.of(parameters, past.variables()));
    }

    private static Series today(VariableHistories past, Parameters parameters, TimeGrid time) {
        Series today = HistoricalYears.today(past, time);
        IntStream.range(0, today.size())
                .filter(i -> Double.isNaN(today.at(i)))
                .findFirst()
                .ifPresent(i -> {
                    throw new InvalidInputException(
                            parameters.locationOf(HALF_LIFE),
                            "'%s' is not known up to the start of the horizon, so there is nothing to continue from."
                                    .formatted(past.variables().get(i)),
                            "Extend the history, or leave out 'half_life'.");
                });
        return today;
    }

    private static void compare(StepResult.Builder result, VariableHistories past, ScenarioTree paths, TimeGrid time) {
        ModelPeriods periods = new ModelPeriods(time.startOf(0), past.naturalStep(time));
        List<List<ObservedSeries>> runs = paths.scenarios().stream()
                .map(path -> path.values().stream()
                        .map(values -> ObservedSeries.of(History.of(time, values), periods))
                        .toList())
                .toList();
        List<ObservedSeries> observed = past.on(periods);
        if (observed.stream().allMatch(series -> series.count() > 1)) {
            new MomentComparison(past.variables(), observed, runs).addTo(result);
        }
    }
}
