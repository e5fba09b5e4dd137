package io.headrace.market.orders;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.market.river.SecondStageRiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The parameters of orders, and the problem that they pose. */
public final class OrderKeys {
    private static final Parameter<Series> PRICE_LEVELS = Parameter.of(
            "price_levels",
            new ValueType.Reals(Range.ANY),
            "The rising prices at which volumes are offered. By default each step's follow from its scenarios.");
    private static final Parameter<Integer> LEVEL_COUNT = Parameter.whole(
                    "level_count",
                    Range.between(2, 200),
                    "Without 'price_levels', so many levels lie evenly within two standard deviations of each step's mean price.")
            .withDefault(5);
    private static final Parameter<List<List<Integer>>> BLOCKS = Parameter.list(
                    "blocks",
                    new ValueType.ListOf<>(new ValueType.Whole(Range.ANY)),
                    "The blocks that can be offered, each as [first step, last step].")
            .withDefault(List.of());
    private static final Parameter<Series> PENALTY = Parameter.series(
                    "imbalance_penalty",
                    Range.NOT_NEGATIVE,
                    "The fee for each MWh of surplus or shortage, as a share of the price's size.")
            .withDefault(Series.ZERO);
    private static final Parameter<String> AREA =
            Parameter.text("area", "The area in which the orders are placed, where several trade.");
    private static final Parameter<Double> PRICE_TICK = Parameter.number(
            "price_tick", Range.POSITIVE, "The exchange's least step in price, to which the levels are rounded.");
    private static final Parameter<Double> VOLUME_TICK = Parameter.number(
            "volume_tick", Range.POSITIVE, "The exchange's least step in MW, to which the volumes are rounded.");

    public static final List<Parameter<?>> ALL =
            List.of(PRICE_LEVELS, LEVEL_COUNT, BLOCKS, PENALTY, AREA, PRICE_TICK, VOLUME_TICK);

    private static final double STANDARD_DEVIATIONS = 2;
    /** The exchange's limit on all offers for a step, in capacities. */
    private static final double MOST_OFFERED = 2;

    private OrderKeys() {}

    public static List<Fault> faults(TimeGrid time, Watercourse watercourse, Parameters step) {
        List<Fault> faults = new ArrayList<>();
        step.find(PRICE_LEVELS).flatMap(levels -> levelFault(levels, step)).ifPresent(faults::add);
        List<List<Integer>> blocks = step.get(BLOCKS);
        for (int block = 0; block < blocks.size(); block++) {
            StepRange.fault(blocks.get(block), "Block " + (block + 1) + " of 'blocks'", time, step.locationOf(BLOCKS))
                    .ifPresent(faults::add);
        }
        List<String> areas = StepConditions.objects(watercourse, Variable.Kind.PRICE);
        step.find(AREA)
                .filter(name -> !areas.contains(name))
                .ifPresent(name -> faults.add(
                        step.fault(AREA, "There is no area '" + name + "'.", Suggestions.forUnknown(name, areas))));
        return faults;
    }

    private static Optional<Fault> levelFault(Series levels, Parameters step) {
        if (step.has(LEVEL_COUNT)) {
            return Optional.of(
                    step.fault(LEVEL_COUNT, "'level_count' has no effect beside 'price_levels'.", "Keep one of them."));
        }
        for (int level = 0; level < levels.size(); level++) {
            String price = Numbers.brief(levels.at(level));
            if (level > 0 && levels.at(level) <= levels.at(level - 1)) {
                return Optional.of(step.fault(
                        PRICE_LEVELS,
                        "'price_levels' must rise, but %s follows %s."
                                .formatted(price, Numbers.brief(levels.at(level - 1))),
                        "Sort them, and give each once."));
            }
            if (Math.abs(tick(PRICE_TICK, step).nearest(levels.at(level)) - levels.at(level)) > 1e-9) {
                return Optional.of(step.fault(
                        PRICE_LEVELS,
                        "The level " + price + " in 'price_levels' is not a multiple of 'price_tick'.",
                        "Round it."));
            }
        }
        return Optional.empty();
    }

    public static TradingProblem problem(
            SecondStageRiver river, ScenarioTree paths, MaintenanceOutages outages, Parameters step) {
        int area = area(river, step);
        // Power from an area without a market of its own can only be sold here.
        double capacity = IntStream.range(0, river.plants())
                .filter(plant -> {
                    int own = river.watercourse()
                            .areaIndex(river.watercourse().plants().get(plant).area());
                    return own == area || !river.trades(own);
                })
                .mapToDouble(river::capacity)
                .sum();
        if (capacity == 0) {
            throw new InvalidInputException(
                    step.locationOf(AREA),
                    "No plant delivers to area '"
                            + river.watercourse().areas().get(area).name() + "', so there is nothing to offer.",
                    "Add a plant, or name another 'area'.");
        }
        List<Series> levels = IntStream.range(0, river.time().steps())
                .mapToObj(period -> step.find(PRICE_LEVELS)
                        .orElseGet(() ->
                                levels(paths, path -> river.prices(area, path).at(period), step.get(LEVEL_COUNT))))
                .toList();
        OrderBook book = OrderBook.of(
                river.time(),
                levels,
                step.get(BLOCKS).stream().map(StepRange::of).toList(),
                tick(PRICE_TICK, step),
                MOST_OFFERED * capacity);
        return new TradingProblem(river, area, book, outages, step.get(PENALTY));
    }

    private static int area(SecondStageRiver river, Parameters step) {
        List<String> names = StepConditions.objects(river.watercourse(), Variable.Kind.PRICE);
        List<String> markets = IntStream.range(0, names.size())
                .filter(river::trades)
                .mapToObj(names::get)
                .filter(name -> step.find(AREA).map(name::equals).orElse(true))
                .toList();
        if (markets.size() > 1) {
            throw new InvalidInputException(
                    step.location(),
                    "Several areas trade: " + String.join(", ", markets) + ".",
                    "Name the one for the orders in 'area'.");
        }
        if (markets.isEmpty()) {
            throw new InvalidInputException(
                    step.locationOf(AREA),
                    "Orders need a price, and "
                            + step.find(AREA)
                                    .map(name -> "area '" + name + "' has none.")
                                    .orElse("no area has one."),
                    "Give one in the study or in the scenarios.");
        }
        return names.indexOf(markets.get(0));
    }

    /** Biel, 3.3.3. */
    private static Series levels(ScenarioTree paths, ToDoubleFunction<Scenario> price, int count) {
        // Counted from one of the prices, so that a certain price gives exactly one level.
        double base = price.applyAsDouble(paths.scenario(0));
        double mean = base
                + paths.scenarios().stream()
                        .mapToDouble(path -> path.probability() * (price.applyAsDouble(path) - base))
                        .sum();
        double deviation = Math.sqrt(paths.scenarios().stream()
                .mapToDouble(path -> path.probability() * Math.pow(price.applyAsDouble(path) - mean, 2))
                .sum());
        return Series.generate(
                count, level -> mean + deviation * STANDARD_DEVIATIONS * (2.0 * level / (count - 1) - 1));
    }

    /** The decision as the exchange takes it, if it asks for rounding. */
    public static Optional<double[]> rounded(TradingProblem problem, double[] decision, Parameters step) {
        return step.find(VOLUME_TICK).map(size -> problem.book().rounded(decision, new TickSize(size)));
    }

    public static Optional<Fault> warning(Parameters step) {
        return step.get(PENALTY).stream().allMatch(share -> share == 0)
                ? Optional.of(new Fault(
                        Location.NOWHERE,
                        "Without an 'imbalance_penalty' all orders earn the same, so these are arbitrary.",
                        "Set it to what an imbalance costs, as a share of the price."))
                : Optional.empty();
    }

    private static TickSize tick(Parameter<Double> key, Parameters step) {
        return new TickSize(step.find(key).orElse(0.0));
    }
}
