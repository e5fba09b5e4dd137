package io.headrace.scenario.today;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.ForwardProduct;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import io.headrace.scenario.draw.PriceRules;
import io.headrace.scenario.draw.StepNoise;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.report.FanChart;
import io.headrace.scenario.report.PathReport;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What any generator does to its paths once they are drawn. They begin with a short forecast, take the season's inflow volume
 * and the forward prices, and get a volatile level of price. Thread-safe.
 */
public final class KnownToday {
    private static final Parameter<List<ForwardProduct>> FORWARD = Parameter.of(
            "forward",
            new ValueType.Forwards(),
            "Forward prices, which the paths' mean follows over each period of delivery.");
    private static final Parameter<Map<String, List<ForwardProduct>>> AREA_FORWARD = Parameter.of(
                    "area_forward",
                    new ValueType.MapOf<>(new ValueType.Forwards()),
                    "The same for each named area's price.")
            .withDefault(Map.of());
    private static final Parameter<Double> VOLATILITY = Parameter.number(
                    "volatility",
                    Range.between(0, 2),
                    "The yearly standard deviation of the logarithm of the price's level.")
            .withDefault(0.0);

    /** The keys of every generator. */
    public static final List<Parameter<?>> KEYS = List.of(FORWARD, AREA_FORWARD, VOLATILITY, InflowVolume.KEY);

    /** With those of a generator that can go on from a short forecast. */
    public static final List<Parameter<?>> KEYS_OF_MODELS = Stream.concat(
                    KEYS.stream(), Stream.of(ShortForecast.CONTINUES, ShortForecast.FADE))
            .toList();

    private static final double HOURS_PER_YEAR = 8760;

    /** Fresh samples are fitted on one of about so many values, which is a stream of its own. */
    private static final int FITTED_VALUES = 500_000;

    private static final long FITTING_STREAM = Long.MAX_VALUE;

    private final TimeGrid time;
    private final Parameters step;
    private final List<Variable> variables;
    private final Map<Variable, ForwardCurve> forwards = new LinkedHashMap<>();
    private final List<InflowVolume> volumes;
    private final StepNoise noise;

    /** Throws an {@link InvalidInputException} if the keys do not fit the variables. */
    public KnownToday(Parameters step, List<Variable> variables, TimeGrid time) {
        this.step = step;
        this.variables = variables;
        this.time = time;
        noise = StepNoise.of(step, variables).forPurpose("known today");
        volumes = step.get(InflowVolume.KEY).entrySet().stream()
                .map(entry -> InflowVolume.of(entry.getKey(), entry.getValue(), time))
                .toList();
        List<Variable> prices = variables.stream()
                .filter(variable -> variable.kind() == Variable.Kind.PRICE)
                .toList();
        step.find(FORWARD).ifPresent(products -> (prices.contains(Variable.PRICE) ? List.of(Variable.PRICE) : prices)
                .forEach(price -> forwards.put(price, new ForwardCurve(products, time))));
        step.get(AREA_FORWARD)
                .forEach((area, products) ->
                        forwards.put(new Variable(Variable.Kind.PRICE, area), new ForwardCurve(products, time)));
        List<Fault> faults = new ArrayList<>(
                prices.isEmpty()
                        ? step.withoutEffect(
                                List.of(FORWARD, VOLATILITY),
                                "in a step that makes no price",
                                "Move it to the step that does.")
                        : List.of());
        faults.addAll(
                step.has(ShortForecast.CONTINUES)
                        ? List.of()
                        : step.withoutEffect(List.of(ShortForecast.FADE), "without 'continues'", "Take it out."));
        forwards.forEach((price, curve) -> {
            Parameter<?> key = step.get(AREA_FORWARD).containsKey(price.object()) ? AREA_FORWARD : FORWARD;
            if (!variables.contains(price)) {
                faults.add(step.fault(
                        key,
                        "The step makes no '" + price + "'.",
                        "Give it one under 'area_price', or use 'forward'."));
            }
            if (curve.products().isEmpty()) {
                faults.add(step.fault(
                        key,
                        "No product in '%s' is delivered within the horizon, which has %s.".formatted(key, time),
                        "Give today's products."));
            }
            if (step.has(PriceRules.PEAK_PRICES)) {
                faults.add(step.fault(
                        key,
                        "'" + key + "' and 'peak_prices' would both set the price's level.",
                        "Use 'segments' in the later steps for the peak hours."));
            }
        });
        volumes.stream()
                .filter(volume -> !variables.contains(volume.variable()))
                .forEach(volume -> faults.add(step.fault(
                        InflowVolume.KEY,
                        "The step makes no '" + volume.variable() + "'.",
                        "Give it that inflow, or correct the name.")));
        CheckedInput.refuse(faults);
    }

    /** Whether the step has any of the keys. */
    public boolean changesPaths() {
        return KEYS_OF_MODELS.stream().anyMatch(step::has);
    }

    /** A generator's own paths. */
    public ScenarioTree apply(ScenarioTree drawn, StepInput input) {
        if (!changesPaths()) {
            return drawn;
        }
        ScenarioTree begun = begun(drawn, input, 0);
        return fittedTo(begun, 0).apply(begun, 0L);
    }

    /** A generator's fresh samples, whose expectation is then what its own paths have exactly. */
    public ScenarioSource apply(ScenarioSource source, ScenarioTree own, StepInput input) {
        if (!changesPaths()) {
            return source;
        }
        Map<Boolean, BiFunction<ScenarioTree, Long, ScenarioTree>> fits = new ConcurrentHashMap<>();
        int many = Math.max(200, Math.min(10_000, FITTED_VALUES / time.steps()));
        return (stream, count) -> fits.computeIfAbsent(
                        stream == 0,
                        first -> first
                                ? fittedTo(begun(own, input, 0), 0)
                                : fittedTo(
                                        begun(source.sample(FITTING_STREAM, many), input, FITTING_STREAM),
                                        FITTING_STREAM))
                .apply(begun(source.sample(stream, count), input, stream), stream);
    }

    /** The same inflows as a model, which takes a forecast's mean and not its spread. Takes the paths as they were drawn. */
    public InflowAutoregression apply(InflowAutoregression given, ScenarioTree drawn) {
        InflowAutoregression model = given;
        for (InflowVolume volume : volumes) {
            model = volume.scaled(model, volume.factorOn(volume.volume(mean(drawn, volume.variable()))));
        }
        return model;
    }

    /** For a lattice: what its values in a step become, given each variable's mean in every step. */
    public BiFunction<Map<Variable, Double>, Integer, Map<Variable, Double>> forLattice(
            Function<Variable, Series> means) {
        if (step.get(VOLATILITY) > 0 || volumes.stream().anyMatch(volume -> !Double.isNaN(volume.spread()))) {
            throw new InvalidInputException(
                    step.location(),
                    "A given lattice has no paths that could take a 'volatility' or a 'spread'.",
                    "Draw paths with those, and make a 'lattice' of them.");
        }
        Map<Variable, Series> shifts = new HashMap<>();
        forwards.forEach((price, curve) -> shifts.put(price, curve.shiftFrom(means.apply(price))));
        Map<Variable, Series> factors = new HashMap<>();
        volumes.forEach(volume -> {
            double factor = volume.factorOn(volume.volume(means.apply(volume.variable())));
            factors.put(volume.variable(), Series.generate(time.steps(), each -> volume.inStep(factor, each)));
        });
        return (values, each) -> {
            Map<Variable, Double> changed = new LinkedHashMap<>(values);
            changed.replaceAll((variable, value) ->
                    value * factors.getOrDefault(variable, Series.constant(1)).at(each)
                            + shifts.getOrDefault(variable, Series.ZERO).at(each));
            return changed;
        };
    }

    private ScenarioTree begun(ScenarioTree paths, StepInput input, long stream) {
        if (!step.has(ShortForecast.CONTINUES)) {
            return paths;
        }
        ShortForecast forecast = new ShortForecast(input, step, paths.variables());
        return changed(
                paths,
                path -> forecast.continued(
                        paths.variables(),
                        paths.scenario(path).values(),
                        path,
                        noise.forPurpose("member").forPath(stream, path)));
    }

    /** The change that gives these paths the means exactly, as one for the paths of any stream. */
    private BiFunction<ScenarioTree, Long, ScenarioTree> fittedTo(ScenarioTree paths, long own) {
        Map<Variable, Series> shifts = new HashMap<>();
        forwards.forEach((price, curve) -> shifts.put(price, curve.shiftFrom(mean(paths, price))));
        Map<Variable, UnaryOperator<Series>> changes = new HashMap<>();
        shifts.forEach((price, shift) ->
                changes.put(price, values -> Series.generate(time.steps(), each -> values.at(each) + shift.at(each))));
        for (InflowVolume volume : volumes) {
            DoubleUnaryOperator factors = volume.fittedTo(paths);
            changes.put(volume.variable(), values -> {
                double factor = factors.applyAsDouble(volume.volume(values));
                return Series.generate(time.steps(), each -> values.at(each) * volume.inStep(factor, each));
            });
        }
        UnaryOperator<ScenarioTree> levelled =
                tree -> eachSeries(tree, (variable, path) -> changes.getOrDefault(variable, UnaryOperator.identity()));
        if (step.get(VOLATILITY) == 0) {
            return (tree, stream) -> levelled.apply(tree);
        }
        ScenarioTree steady = levelled.apply(paths);
        ScenarioTree moved = withVolatility(steady, own);
        Map<Variable, UnaryOperator<Series>> back = new HashMap<>();
        paths.variables().stream().filter(PriceRules::isPrice).forEach(price -> {
            Series wanted = mean(steady, price);
            Series found = mean(moved, price);
            back.put(
                    price,
                    values ->
                            Series.generate(time.steps(), each -> values.at(each) + wanted.at(each) - found.at(each)));
        });
        return (tree, stream) -> eachSeries(
                withVolatility(levelled.apply(tree), stream),
                (variable, path) -> back.getOrDefault(variable, UnaryOperator.identity()));
    }

    /** One geometric Brownian motion with the mean 1 for all prices of a path, read in the middle of each step. */
    private ScenarioTree withVolatility(ScenarioTree paths, long stream) {
        return eachSeries(paths, (variable, path) -> values -> {
            if (!PriceRules.isPrice(variable)) {
                return values;
            }
            SplittableRandom random = noise.forPath(stream, path);
            double[] prices = new double[time.steps()];
            double logarithm = 0;
            for (int each = 0; each < prices.length; each++) {
                double variance = Math.pow(step.get(VOLATILITY), 2)
                        * (time.hours(each) + (each == 0 ? 0 : time.hours(each - 1)))
                        / 2
                        / HOURS_PER_YEAR;
                logarithm += Math.sqrt(variance) * random.nextGaussian() - variance / 2;
                prices[each] = values.at(each) * Math.exp(logarithm);
            }
            return Series.of(prices);
        });
    }

    private static ScenarioTree eachSeries(
            ScenarioTree paths, BiFunction<Variable, Integer, UnaryOperator<Series>> change) {
        List<Variable> all = paths.variables();
        return changed(paths, path -> IntStream.range(0, all.size())
                .mapToObj(index -> change.apply(all.get(index), path)
                        .apply(paths.scenario(path).values().get(index)))
                .toList());
    }

    private static ScenarioTree changed(ScenarioTree paths, IntFunction<List<Series>> values) {
        return new ScenarioTree(
                paths.steps(),
                paths.variables(),
                IntStream.range(0, paths.scenarioCount())
                        .mapToObj(path -> new Scenario(
                                paths.scenario(path).name(),
                                paths.scenario(path).probability(),
                                values.apply(path)))
                        .toList());
    }

    private static Series mean(ScenarioTree paths, Variable variable) {
        return paths.mean(paths.variables().indexOf(variable));
    }

    /** Adds the warnings on products, and says how far they reach. */
    public void addTo(StepResult.Builder result) {
        forwards.forEach((price, curve) -> {
            curve.contradictions()
                    .forEach(problem -> result.warning(
                            "The forward products contradict each other: " + problem + ".",
                            "The shorter ones hold. Check that all are of one trading day."));
            Instant end = curve.products().stream()
                    .map(ForwardProduct::end)
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            if (end.isBefore(time.end().toInstant())) {
                result.note(
                        "The forward products for '%s' end at %s. After that the paths keep their last distance from the model."
                                .formatted(price, end.atZone(time.zone()).toOffsetDateTime()));
            }
        });
        if (variables.stream().anyMatch(variable -> variable.kind() == Variable.Kind.PUMP_PRICE)
                && !forwards.isEmpty()) {
            result.note("The pumps' own prices do not follow the forward products.");
        }
    }

    /** For a generator whose other charts show its paths as they were drawn. */
    public void addFans(StepResult.Builder result, ScenarioTree paths) {
        if (changesPaths()) {
            PathReport.addFans(result, paths.variables(), variable -> FanChart.of(paths, variable), time);
            result.note(
                    "The first charts show the paths as they follow what is known today. Those against the history show them as they were drawn.");
        }
    }
}
