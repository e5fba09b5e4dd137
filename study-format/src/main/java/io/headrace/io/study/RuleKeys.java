package io.headrace.io.study;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of limits, fees, reserves and cuts. */
final class RuleKeys {
    /** Each names the objects whose quantities are added up. */
    static final Map<Measure, Parameter<List<String>>> MEASURES = measures();

    static final Parameter<Series> MIN = Parameter.series("min", Range.ANY, "The least that the sum may be.");
    static final Parameter<Series> MAX = Parameter.series("max", Range.ANY, "The most that the sum may be.");
    static final Parameter<Series> SCHEDULE = Parameter.series("schedule", Range.ANY, "What the sum must be.");
    static final Map<Limit.Bound, Parameter<Series>> BOUNDS = new EnumMap<>(Map.of(
            Limit.Bound.MIN,
            MIN,
            Limit.Bound.MAX,
            MAX,
            Limit.Bound.SCHEDULE,
            SCHEDULE,
            Limit.Bound.RAMP_UP,
            Parameter.series("ramp_up", Range.NOT_NEGATIVE, "The most that the sum may rise per hour."),
            Limit.Bound.RAMP_DOWN,
            Parameter.series("ramp_down", Range.NOT_NEGATIVE, "The most that the sum may fall per hour.")));
    static final Parameter<Series> ACTIVE = Parameter.series(
                    "active", Range.NOT_NEGATIVE, "Above 0 in the steps where it holds; all if left out.")
            .withDefault(Series.constant(1));
    static final Parameter<Series> PENALTY = Parameter.series(
            "penalty",
            Range.NOT_NEGATIVE,
            "Makes it soft: money per unit missed and hour, or for a ramp per unit missed.");
    static final Parameter<Double> BEFORE = Parameter.number(
            "before", Range.ANY, "For a ramp: the power or flow before the start. The first step is free if left out.");
    static final Parameter<List<Parameters>> LIMITS = measuring(
            "limits",
            "Limits, schedules and ramps, on one object or on a sum.",
            Stream.concat(BOUNDS.values().stream(), Stream.of(ACTIVE, PENALTY, BEFORE)));

    static final Parameter<Series> FEE_PRICE =
            Parameter.series("price", Range.ANY, "Money per unit and hour.").required();
    static final Parameter<Series> ABOVE = WatercourseKeys.floor("above", "Only what lies above this has the price.");
    static final Parameter<List<Parameters>> FEES =
            measuring("fees", "Prices on power, flow or volume.", Stream.of(FEE_PRICE, ABOVE));

    static final Parameter<String> KIND = Parameter.choice(
                    "kind",
                    Arrays.stream(Reserve.Kind.values()).map(Reserve.Kind::key).toList(),
                    "The product.")
            .required();
    static final Parameter<String> DIRECTION = Parameter.choice(
                    "direction",
                    List.of("up", "down", "both"),
                    "Whether it is room to produce more, or less, or the same MW of both.")
            .required();
    static final Parameter<List<String>> GIVERS = Parameter.list(
                    "units", new ValueType.Text(), "The units and pump units that may hold it.")
            .required();
    static final Parameter<Series> OBLIGATION =
            WatercourseKeys.floor("obligation", "The MW to hold.").measuring(Dimension.POWER);
    static final Parameter<Map<String, Series>> MAX_PER_UNIT = Parameter.of(
                    "max_per_unit",
                    new ValueType.MapOf<>(new ValueType.PerStep(Range.NOT_NEGATIVE)),
                    "The most MW that each named unit may hold.")
            .withDefault(Map.of());
    static final Parameter<Map<String, Series>> MIN_PER_UNIT = Parameter.of(
                    "min_per_unit",
                    new ValueType.MapOf<>(new ValueType.PerStep(Range.NOT_NEGATIVE)),
                    "The least MW that each named unit holds, if it holds any.")
            .withDefault(Map.of());
    static final Parameter<Boolean> STANDING = Parameter.flag(
            "standing",
            "Whether a unit that stands and is not out may hold it. By default only 'rr' may: upwards on a turbine, and downwards on a pump.");
    static final Parameter<Series> RESERVE_PRICE = Parameter.series(
            "price", Range.NOT_NEGATIVE, "Money per MW and hour for what is held beyond the obligation.");
    static final Parameter<Series> MAX_RESERVE_SALE =
            WatercourseKeys.ceiling("max_sale", "The most MW sold").measuring(Dimension.POWER);
    static final Parameter<Double> MIN_RESERVE_SALE = WatercourseKeys.amount("min_sale", "The least bid, in MW.");
    static final Parameter<Duration> SALE_PERIOD = Parameter.duration(
                    "sale_period", "The time for which one amount is sold.")
            .withDefault(Duration.ofHours(1));
    static final Parameter<Series> UNIT_OBLIGATION = WatercourseKeys.floor(
                    "obligation", "The MW that this unit must hold itself.")
            .measuring(Dimension.POWER);
    static final Parameter<Series> UNIT_COST = WatercourseKeys.floor("cost", "Money per MW that it holds, and hour.");
    static final Parameter<Series> LOWEST_POWER = Parameter.series(
                    "min_power",
                    Range.NOT_NEGATIVE,
                    "The MW down to which this reserve may drive it, in place of its own limits.")
            .measuring(Dimension.POWER);
    static final Parameter<Series> HIGHEST_POWER = Parameter.series(
                    "max_power",
                    Range.NOT_NEGATIVE,
                    "The MW up to which this reserve may drive it, in place of its own limits.")
            .measuring(Dimension.POWER);
    static final Parameter<Series> RISE_COST =
            WatercourseKeys.floor("rise_cost", "Money per MW by which its share grows from the step before.");
    static final Parameter<Series> FALL_COST =
            WatercourseKeys.floor("fall_cost", "Money per MW by which its share shrinks from the step before.");
    static final Parameter<Map<String, Parameters>> PER_UNIT = Parameter.of(
                    "per_unit",
                    new ValueType.MapOf<>(ValueType.Group.of(
                            UNIT_OBLIGATION, UNIT_COST, LOWEST_POWER, HIGHEST_POWER, RISE_COST, FALL_COST)),
                    "The terms of each named unit.")
            .withDefault(Map.of());
    static final Parameter<Series> UNIT_PENALTY = Parameter.series(
            "unit_penalty",
            Range.NOT_NEGATIVE,
            "Money per MW and hour that a unit lacks of its own obligation; the penalty if left out.");
    static final Parameter<List<Parameters>> RESERVES = WatercourseKeys.objects(
            "reserves",
            "Headroom that groups of units must keep, or may sell.",
            WatercourseKeys.NAME,
            KIND,
            DIRECTION,
            GIVERS,
            OBLIGATION,
            PENALTY,
            MAX_PER_UNIT,
            MIN_PER_UNIT,
            STANDING,
            RESERVE_PRICE,
            MAX_RESERVE_SALE,
            MIN_RESERVE_SALE,
            SALE_PERIOD,
            PER_UNIT,
            UNIT_PENALTY);

    static final Parameter<List<String>> LIMITED_RESERVES = Parameter.list(
                    "reserves", new ValueType.Text(), "The reserves that count.")
            .required();
    static final Parameter<List<String>> LIMITED_UNITS = Parameter.list(
                    "units", new ValueType.Text(), "The units that count.")
            .required();
    static final Parameter<Series> MOST_HELD = Parameter.series(
                    "max", Range.NOT_NEGATIVE, "The most MW that they hold together.")
            .measuring(Dimension.POWER)
            .required();
    static final Parameter<List<Parameters>> RESERVE_LIMITS = WatercourseKeys.objects(
            "reserve_limits",
            "Limits on what some units hold of some reserves together.",
            WatercourseKeys.NAME,
            LIMITED_RESERVES,
            LIMITED_UNITS,
            MOST_HELD);

    static final Parameter<List<String>> EXCLUDING = Parameter.list(
                    "units", new ValueType.Text(), "One group of units and pump units.")
            .required();
    static final Parameter<List<String>> EXCLUDED = Parameter.list(
                    "excludes", new ValueType.Text(), "Those that must stand while any of the group runs.")
            .required();
    static final Parameter<List<Parameters>> EXCLUSIONS = WatercourseKeys.objects(
            "exclusions",
            "Groups of units that cannot run at the same time.",
            WatercourseKeys.NAME,
            EXCLUDING,
            EXCLUDED,
            ACTIVE);

    static final Parameter<List<String>> COVERED = Parameter.list(
                    "reservoirs", new ValueType.Text(), "The reservoirs that its cuts cover.")
            .required();
    static final Parameter<Double> VALUE = Parameter.number("value", Range.ANY, "Money at the volumes in 'at'.")
            .required();
    static final Parameter<Series> SLOPES = Parameter.of(
                    "slopes", new ValueType.Reals(Range.ANY), "Money per Mm3 in each of the reservoirs.")
            .required();
    static final Parameter<Series> AT =
            Parameter.of("at", new ValueType.Reals(Range.ANY), "Mm3 in each of the reservoirs; 0 if left out.");
    static final Parameter<List<Parameters>> CUTS = WatercourseKeys.objects(
                    "cuts", "Planes, of which the lowest counts.", VALUE, SLOPES, AT)
            .required();
    static final Parameter<List<Parameters>> CUT_SETS = WatercourseKeys.objects(
            "cut_sets", "End values over several reservoirs. They add up.", WatercourseKeys.NAME, COVERED, CUTS);

    private RuleKeys() {}

    private static Map<Measure, Parameter<List<String>>> measures() {
        Map<Measure, Parameter<List<String>>> keys = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            keys.put(
                    measure,
                    Parameter.list(
                                    measure.key(),
                                    new ValueType.Text(),
                                    "The objects whose " + measure.key() + " counts, in " + measure.unit() + ".")
                            .withDefault(List.of()));
        }
        return keys;
    }

    static Parameter<List<Parameters>> measuring(String name, String description, Stream<Parameter<?>> own) {
        return WatercourseKeys.objects(
                name,
                description,
                Stream.<Stream<? extends Parameter<?>>>of(
                                Stream.of(WatercourseKeys.NAME), MEASURES.values().stream(), own)
                        .flatMap(each -> each)
                        .toArray(Parameter<?>[]::new));
    }

    /** What a limit or a fee adds up. */
    static List<Limit.Term> terms(Parameters rule) {
        return MEASURES.entrySet().stream()
                .flatMap(entry -> rule.find(entry.getValue()).orElse(List.of()).stream()
                        .map(object -> new Limit.Term(entry.getKey(), object)))
                .toList();
    }
}
