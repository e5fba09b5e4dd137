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
import io.headrace.api.plan.Orders;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.io.document.FaultCollector;
import io.headrace.market.exchange.ExchangeRules;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters of orders. */
public final class OrderKeys {
    static final Parameter<Series> PRICE_LEVELS = Parameter.of(
            "price_levels",
            new ValueType.Reals(Range.ANY),
            "The rising prices at which volumes are decided. By default they lie where each step's best output changes.");
    static final Parameter<Integer> LEVEL_COUNT = Parameter.whole(
            "level_count",
            Range.between(2, 200),
            "In place of those, so many levels lie evenly within two standard deviations of each step's mean price.");
    static final Parameter<List<List<Integer>>> BLOCKS = Parameter.list(
                    "blocks",
                    new ValueType.ListOf<>(new ValueType.Whole(Range.ANY)),
                    "The blocks that can be offered, each as [first step, last step].")
            .withDefault(List.of());
    static final Parameter<Series> PENALTY = Parameter.series(
            "imbalance_penalty",
            Range.NOT_NEGATIVE,
            "The fee for each MWh of surplus or shortage, as a share of the price's size. By default it is the area's.");
    public static final Parameter<String> AREA =
            Parameter.text("area", "The area in which the orders are placed, where several trade.");
    static final Parameter<Object> DELIVERY = Parameter.of(
            "delivery",
            new ValueType.Either<Object>(new ValueType.Text(), new ValueType.ListOf<>(new ValueType.Whole(Range.ANY))),
            "The date that the orders are for, or [first step, last step]. By default it is the auction's day, or else the whole horizon.");

    public static final List<Parameter<?>> ALL = Stream.concat(
                    Stream.of(PRICE_LEVELS, LEVEL_COUNT, BLOCKS, PENALTY, AREA, DELIVERY), ExchangeRules.KEYS.stream())
            .toList();

    private OrderKeys() {}

    public static List<Fault> faults(TimeGrid time, Watercourse watercourse, Parameters step) {
        FaultCollector faults = new FaultCollector();
        Optional<ExchangeRules> rules = faults.attempt(() -> ExchangeRules.of(step));
        rules.flatMap(known -> step.find(PRICE_LEVELS).flatMap(levels -> levelFault(levels, known, step)))
                .ifPresent(faults::add);
        Optional<StepRange> delivery = rules.flatMap(known -> faults.attempt(() -> delivery(time, known, step)));
        List<List<Integer>> blocks = step.get(BLOCKS);
        for (int index = 0; index < blocks.size(); index++) {
            List<Integer> block = blocks.get(index);
            String name = "Block " + (index + 1) + " of 'blocks'";
            StepRange.fault(block, name, time, step.locationOf(BLOCKS))
                    .or(() -> delivery.filter(
                                    range -> !StepRange.of(block).steps().allMatch(range::contains))
                            .map(range -> step.fault(
                                    BLOCKS,
                                    "%s is %s, which lies outside the delivery.".formatted(name, block),
                                    "Use steps from %s to %s.".formatted(range.first() + 1, range.last() + 1))))
                    .ifPresent(faults::add);
        }
        List<String> areas = StepConditions.objects(watercourse, Variable.Kind.PRICE);
        step.find(AREA)
                .filter(name -> !areas.contains(name))
                .ifPresent(name -> faults.add(
                        step.fault(AREA, "There is no area '" + name + "'.", Suggestions.forUnknown(name, areas))));
        return faults.errors();
    }

    private static Optional<Fault> levelFault(Series levels, ExchangeRules rules, Parameters step) {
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
            if (!rules.priceTick().divides(levels.at(level))) {
                return Optional.of(step.fault(
                        PRICE_LEVELS,
                        "The level " + price + " in 'price_levels' is not a multiple of 'price_tick'.",
                        "Round it."));
            }
            if (ExchangeRules.limitsPrices(step)
                    && (levels.at(level) < rules.priceFloor() || levels.at(level) > rules.priceCap())) {
                return Optional.of(step.fault(
                        PRICE_LEVELS,
                        "The level " + price + " in 'price_levels' is beyond the price limits.",
                        "Keep it from %s to %s."
                                .formatted(Numbers.brief(rules.priceFloor()), Numbers.brief(rules.priceCap()))));
            }
        }
        return Optional.empty();
    }

    /** For a search on fresh samples, whose prices the levels cannot follow: Biel's, unless the step has its own. */
    public static Parameters withLevelsAroundTheMean(Parameters step) {
        return step.has(PRICE_LEVELS) || step.has(LEVEL_COUNT) ? step : step.with(LEVEL_COUNT, 5);
    }

    /** The steps that get orders. It throws an {@link InvalidInputException} if they do not suit the horizon or the auction. */
    static StepRange delivery(TimeGrid time, ExchangeRules rules, Parameters step) {
        Set<Orders.Period> contracts = rules.terms().contracts().keySet();
        StepRange delivery = step.find(DELIVERY)
                .map(given ->
                        given instanceof List<?> pair ? steps(pair, time, step) : day(given.toString(), time, step))
                .orElseGet(() -> contracts.isEmpty()
                        ? new StepRange(0, time.steps() - 1)
                        : between(
                                time,
                                contracts.stream()
                                        .map(Orders.Period::start)
                                        .min(Comparator.naturalOrder())
                                        .orElseThrow(),
                                contracts.stream()
                                        .map(Orders.Period::end)
                                        .max(Comparator.naturalOrder())
                                        .orElseThrow(),
                                step.locationOf(ExchangeRules.AUCTION)));
        delivery.steps()
                .filter(each -> !contracts.isEmpty() && !contracts.contains(Orders.Period.of(time, each, each)))
                .findFirst()
                .ifPresent(each -> {
                    throw new InvalidInputException(
                            step.locationOf(ExchangeRules.AUCTION),
                            "The auction has no contract from %s to %s, as step %s is."
                                    .formatted(time.stamp(each), time.stamp(each + 1), each + 1),
                            "Give the delivery day the steps of the auction's contracts.");
                });
        return delivery;
    }

    private static StepRange steps(List<?> given, TimeGrid time, Parameters step) {
        List<Integer> pair = given.stream().map(Integer.class::cast).toList();
        return StepRange.checked(pair, "'delivery'", time, step.locationOf(DELIVERY));
    }

    private static StepRange day(String text, TimeGrid time, Parameters step) {
        try {
            LocalDate date = LocalDate.parse(text);
            return between(
                    time,
                    date.atStartOfDay(time.zone()).toInstant(),
                    date.plusDays(1).atStartOfDay(time.zone()).toInstant(),
                    step.locationOf(DELIVERY));
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(
                    step.locationOf(DELIVERY),
                    "'delivery' is '" + text + "'.",
                    "Give a date such as 2027-01-12, or [first step, last step].");
        }
    }

    private static StepRange between(TimeGrid time, Instant start, Instant end, Location where) {
        List<Instant> edges = IntStream.rangeClosed(0, time.steps())
                .mapToObj(edge -> time.startOf(edge).toInstant())
                .toList();
        if (!edges.contains(start) || !edges.contains(end)) {
            throw new InvalidInputException(
                    where,
                    "The delivery is from %s to %s, and the horizon has %s."
                            .formatted(
                                    start.atZone(time.zone()).toOffsetDateTime(),
                                    end.atZone(time.zone()).toOffsetDateTime(),
                                    time),
                    "Let the horizon cover it, with a step's edge at each end, or name some steps in 'delivery'.");
        }
        return new StepRange(edges.indexOf(start), edges.indexOf(end) - 1);
    }

    /** The one area among those that trade in which the orders are placed. */
    public static int area(Watercourse watercourse, IntPredicate trades, Parameters step) {
        List<String> names = StepConditions.objects(watercourse, Variable.Kind.PRICE);
        List<String> markets = IntStream.range(0, names.size())
                .filter(trades)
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
}
