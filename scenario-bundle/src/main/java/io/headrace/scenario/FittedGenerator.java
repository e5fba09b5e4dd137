package io.headrace.scenario;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.StepInput;
import io.headrace.scenario.draw.DrawnSource;
import io.headrace.scenario.draw.PriceRules;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.given.EnsembleMembers;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.history.VariableHistories;
import io.headrace.scenario.model.FittedModel;
import io.headrace.scenario.model.MarginalTransform;
import io.headrace.scenario.model.ModelObservations;
import io.headrace.scenario.model.ModelSimulation;
import io.headrace.scenario.model.TrainingData;
import io.headrace.scenario.report.HistoryCharts;
import io.headrace.scenario.report.MomentComparison;
import io.headrace.scenario.report.PathReport;
import io.headrace.scenario.today.KnownToday;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The course that every statistical generator takes: fit or load a model, draw from it, compare it with the history and
 * save it.
 *
 * @param <M> its model
 */
abstract class FittedGenerator<M extends FittedModel> implements ScenarioGenerator {
    static final Parameter<Integer> PATHS = Parameter.whole("paths", Range.atLeast(1), "The number of paths to draw.")
            .withDefault(200);

    private static final Parameter<Duration> STORED_STEP = ModelObservations.STEP.required();
    private static final Parameter<String> ZONE = Parameter.text("zone", "The zone in which the weekly pattern holds.")
            .required();

    private final String name;
    private final Parameter<Parameters> content;
    private final Parameter<Parameters> modelFile;
    private final List<Parameter<?>> fitKeys;
    private final List<Parameter<?>> otherKeys;

    /**
     * A generator with keys of its own.
     *
     * @param content the layout of its model, which a file holds under the generator's name
     * @param fitKeys keys that only a fit reads
     * @param otherKeys keys that also apply to a loaded model
     */
    FittedGenerator(String name, ValueType.Group content, List<Parameter<?>> fitKeys, List<Parameter<?>> otherKeys) {
        this.name = name;
        this.content = StoredModelKeys.group(name, content, "The file must be a model that '" + name + "' saved.");
        this.modelFile = VariableHistories.modelKey(STORED_STEP, ZONE, this.content);
        this.fitKeys = Stream.concat(
                        fitKeys.stream(),
                        Stream.<Parameter<?>>of(TrainingData.YEARLY, TrainingData.LOOK_AHEAD, ModelObservations.STEP))
                .toList();
        this.otherKeys = otherKeys;
    }

    abstract M fit(TrainingData training);

    abstract M read(Parameters stored, List<Variable> variables, Parameters step);

    /** The faults in the generator's own keys. */
    abstract List<Fault> checkOwn(Parameters parameters, List<Variable> variables, boolean loaded);

    /** Its inflows as a linear model, if the generator has one. */
    Optional<InflowAutoregression> autoregression(M model, ModelObservations setup, TimeGrid time) {
        return Optional.empty();
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final List<Parameter<?>> parameters() {
        List<Parameter<?>> common = List.of(
                modelFile,
                PATHS,
                StepNoise.SEED,
                ModelObservations.FROM_LATEST,
                PriceRules.GROWTH,
                PriceRules.PEAK_PRICES,
                PathReport.SAVE_PATHS);
        return VariableHistories.KEYS.and(Stream.of(otherKeys, fitKeys, common, KnownToday.KEYS_OF_MODELS)
                .flatMap(List::stream)
                .toList());
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(ScenarioTree.class, ScenarioSource.class);
    }

    @Override
    public final List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return CheckedInput.faultsOf(() -> {
            VariableHistories past = VariableHistories.read(parameters, modelFile, watercourse);
            boolean loaded = parameters.has(modelFile);
            List<Fault> faults = new ArrayList<>(checkOwn(parameters, past.variables(), loaded));
            faults.addAll(EnsembleMembers.checkSize(
                    parameters.get(PATHS),
                    (long) time.steps() * past.variables().size(),
                    parameters.locationOf(PATHS)));
            faults.addAll(CheckedInput.faultsOf(
                    () -> new PriceRules(parameters, past.variables(), past.price(), time, watercourse)));
            faults.addAll(CheckedInput.faultsOf(() -> new KnownToday(parameters, past.variables(), time)));
            fitKeys.stream()
                    .filter(key -> loaded && parameters.has(key))
                    .forEach(key -> faults.add(parameters.fault(
                            key,
                            "'" + key + "' steers a fit, but the model is loaded.",
                            "Leave out either it or 'model'.")));
            if (parameters.has(MarginalTransform.PRICE_FLOOR)
                    && past.variables().stream().noneMatch(PriceRules::isPrice)) {
                faults.add(parameters.fault(
                        MarginalTransform.PRICE_FLOOR,
                        "The step has 'price_floor', but makes no price.",
                        "Leave it out."));
            }
            CheckedInput.refuse(faults);
            ModelObservations setup = ModelObservations.of(past, periods(past, parameters, time), parameters, time);
            if (loaded) {
                read(parameters.get(modelFile).get(content), past.variables(), parameters);
            } else {
                setup.requireObservations(parameters);
            }
        });
    }

    @Override
    public final StepResult generate(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        TimeGrid time = input.time();
        CheckedInput.refuse(check(time, input.watercourse(), parameters));
        VariableHistories past = VariableHistories.read(parameters, modelFile, input.watercourse());
        ModelObservations setup = ModelObservations.of(past, periods(past, parameters, time), parameters, time);
        List<String> notes = new ArrayList<>(parameters.has(modelFile) ? List.of() : setup.fitNotes(parameters));
        M model = parameters.has(modelFile)
                ? read(parameters.get(modelFile).get(content), past.variables(), parameters)
                : fit(new TrainingData(past.variables(), setup.usable(), context, notes::add));
        // A fit that was cut short still gets the paths that a second allows.
        Cancellation whileDrawing = context.cancellation()
                .after(Duration.ofSeconds(context.cancellation().isRequested() ? 1 : 0));

        StepNoise noise = StepNoise.of(parameters, past.variables());
        PriceRules rules = new PriceRules(parameters, past.variables(), past.price(), time, input.watercourse());
        DrawnSource source =
                new DrawnSource(time, past.variables(), ModelSimulation.paths(model, setup, time), rules, noise);
        ScenarioTree plain = source.plain(0, parameters.get(PATHS), whileDrawing);

        Status status = context.cancellation().reason().map(Status::of).orElse(Status.DONE);
        KnownToday today = new KnownToday(parameters, past.variables(), time);
        ScenarioTree drawn = rules.apply(plain, noise, 0);
        ScenarioTree paths = today.apply(drawn, input);
        StepResult.Builder result = PathReport.result(status, paths, time, parameters)
                .product(today.apply(source, drawn, input))
                .document(past.document(StoredModelKeys.content(
                        STORED_STEP,
                        setup.periods().step().toSeconds() + "s",
                        ZONE,
                        setup.periods().origin().getZone().getId(),
                        content,
                        model.content())));
        autoregression(model, setup, time).ifPresent(inflows -> result.product(today.apply(inflows, drawn)));
        today.addTo(result);
        today.addFans(result, paths);
        HistoryCharts.addFans(result, plain, past, time);
        if (setup.usable().stream().allMatch(series -> series.count() > 1)) {
            new MomentComparison(
                            past.variables(),
                            setup.usable(),
                            ModelSimulation.hindcasts(model, setup, noise.forPurpose("comparison")))
                    .addTo(result);
        }
        model.describe(result);
        rules.addFigures(result);
        rules.note().ifPresent(notes::add);
        Stream.concat(notes.stream(), setup.pathNotes(parameters, time).stream())
                .forEach(result::note);
        return result.build();
    }

    private ModelPeriods periods(VariableHistories past, Parameters parameters, TimeGrid time) {
        if (!parameters.has(modelFile)) {
            return new ModelPeriods(
                    time.startOf(0), parameters.find(ModelObservations.STEP).orElseGet(() -> past.naturalStep(time)));
        }
        Parameters file = parameters.get(modelFile);
        try {
            return new ModelPeriods(
                    time.startOf(0).withZoneSameInstant(ZoneId.of(file.get(ZONE))), file.get(STORED_STEP));
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    file.locationOf(ZONE), "'" + file.get(ZONE) + "' is not a time zone.", "Fit the model again.");
        }
    }
}
