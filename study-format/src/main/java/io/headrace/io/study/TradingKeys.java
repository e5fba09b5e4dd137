package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Droop;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveLimit;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.ReserveTerms;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.text.Timestamp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the keys of positions, reserves and droops, and makes their objects. */
final class TradingKeys {
    private TradingKeys() {}

    static @Nullable Series position(Parameters area, TimeGrid time) {
        Series position = area.find(WatercourseKeys.POSITION).orElse(null);
        if (!area.has(WatercourseKeys.POSITION_UNTIL)) {
            return position;
        }
        Location where = area.locationOf(WatercourseKeys.POSITION_UNTIL);
        if (position == null) {
            throw new InvalidInputException(
                    where, "'position_until' has no effect without a 'position'.", "Give one, or take it out.");
        }
        long until = Timestamp.written(area.get(WatercourseKeys.POSITION_UNTIL), "'position_until'", where)
                .instant(time.zone(), where)
                .toEpochMilli();
        return Series.generate(time.steps(), step -> {
            if (time.epochMillisOf(step) < until && until < time.epochMillisOf(step + 1)) {
                throw new InvalidInputException(
                        where,
                        "'position_until' lies inside the step from " + time.stamp(step) + ".",
                        "Let a step end there.");
            }
            return time.epochMillisOf(step) < until ? position.at(step) : Double.NaN;
        });
    }

    static @Nullable Droop droop(Parameters unit) {
        return unit.find(WatercourseKeys.DROOP)
                .map(droop -> new Droop(
                        rating(unit, droop),
                        droop.get(WatercourseKeys.MIN_DROOP),
                        droop.get(WatercourseKeys.MAX_DROOP),
                        droop.get(WatercourseKeys.DROOP_COST)))
                .orElse(null);
    }

    private static double rating(Parameters unit, Parameters droop) {
        return droop.find(WatercourseKeys.RATED_POWER)
                .orElseGet(() -> unit.find(WatercourseKeys.UNIT_MAX_POWER).orElse(Series.UNLIMITED).stream()
                        .max()
                        .orElseThrow());
    }

    static Optional<Fault> droopFault(NamedObject unit) {
        return unit.values().find(WatercourseKeys.DROOP).map(droop -> {
            double rating = rating(unit.values(), droop);
            if (!(rating > 0 && Double.isFinite(rating))) {
                return unit.fault(
                        WatercourseKeys.DROOP, "has a droop and no rating", "Give the droop a 'rated_power'.");
            }
            return droop.find(WatercourseKeys.MIN_DROOP).orElse(0.0)
                            > droop.find(WatercourseKeys.MAX_DROOP).orElse(Double.POSITIVE_INFINITY)
                    ? unit.fault(
                            WatercourseKeys.DROOP,
                            "has a droop whose 'min' is above its 'max'",
                            "Both are in percent, and are 1 and 12 if left out.")
                    : null;
        });
    }

    static Reserve reserve(Parameters reserve, Parameters study) {
        Reserve.Kind kind = Reserve.Kind.valueOf(reserve.get(RuleKeys.KIND).toUpperCase(Locale.ROOT));
        String direction = reserve.get(RuleKeys.DIRECTION);
        return Reserve.builder(
                        reserve.get(WatercourseKeys.NAME),
                        kind,
                        !direction.equals("down"),
                        reserve.get(RuleKeys.GIVERS),
                        reserve.get(RuleKeys.OBLIGATION))
                .penalty(reserve.find(RuleKeys.PENALTY).orElse(null))
                .maxPerUnit(reserve.get(RuleKeys.MAX_PER_UNIT))
                .minPerUnit(reserve.get(RuleKeys.MIN_PER_UNIT))
                .symmetric(direction.equals("both"))
                .standing(reserve.find(RuleKeys.STANDING).orElse(kind == Reserve.Kind.RR && couldStart(reserve, study)))
                .perUnit(reserve.get(RuleKeys.PER_UNIT).entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, unit -> terms(unit.getValue()))))
                .unitPenalty(reserve.find(RuleKeys.UNIT_PENALTY).orElse(null))
                .limits(study.get(RuleKeys.RESERVE_LIMITS).stream()
                        .filter(limit ->
                                limit.get(RuleKeys.LIMITED_RESERVES).contains(reserve.get(WatercourseKeys.NAME)))
                        .map(limit -> new ReserveLimit(
                                limit.get(WatercourseKeys.NAME),
                                limit.get(RuleKeys.LIMITED_UNITS),
                                limit.get(RuleKeys.MOST_HELD)))
                        .toList())
                .sale(reserve.find(RuleKeys.RESERVE_PRICE)
                        .map(price -> new ReserveSale(
                                price,
                                reserve.get(RuleKeys.MAX_RESERVE_SALE),
                                reserve.get(RuleKeys.MIN_RESERVE_SALE),
                                reserve.get(RuleKeys.SALE_PERIOD)))
                        .orElse(null))
                .build();
    }

    private static ReserveTerms terms(Parameters unit) {
        return new ReserveTerms(
                unit.get(RuleKeys.UNIT_OBLIGATION),
                unit.get(RuleKeys.UNIT_COST),
                unit.find(RuleKeys.LOWEST_POWER).orElse(null),
                unit.find(RuleKeys.HIGHEST_POWER).orElse(null),
                unit.get(RuleKeys.RISE_COST),
                unit.get(RuleKeys.FALL_COST));
    }

    /** Whether a start can give a reserve: a turbine's upwards, or a pump's downwards. */
    private static boolean couldStart(Parameters reserve, Parameters study) {
        String direction = reserve.find(RuleKeys.DIRECTION).orElse("up");
        return direction.equals("up")
                || (direction.equals("down")
                        && NamedObject.units(study).stream()
                                .anyMatch(unit -> unit.isPumpUnit()
                                        && reserve.find(RuleKeys.GIVERS)
                                                .orElse(List.of())
                                                .contains(unit.name())));
    }

    static List<Fault> reserveFaults(NamedObject reserve, Parameters study) {
        Parameters keys = reserve.values();
        List<Fault> faults = new ArrayList<>(unitFaults(reserve));
        boolean owedByUnits = keys.find(RuleKeys.PER_UNIT)
                .map(units -> units.values().stream().anyMatch(unit -> unit.has(RuleKeys.UNIT_OBLIGATION)))
                .orElse(true);
        if (!owedByUnits) {
            faults.addAll(keys.withoutEffect(
                    List.of(RuleKeys.UNIT_PENALTY),
                    "on a reserve whose units have no 'obligation' of their own",
                    "Use 'penalty', or give one under 'per_unit'."));
        }
        if (!keys.has(RuleKeys.RESERVE_PRICE)) {
            faults.addAll(keys.withoutEffect(
                    List.of(RuleKeys.MAX_RESERVE_SALE, RuleKeys.MIN_RESERVE_SALE, RuleKeys.SALE_PERIOD),
                    "on a reserve without a 'price'",
                    "Give it one, or take the key out."));
            if (!keys.has(RuleKeys.OBLIGATION) && !owedByUnits) {
                faults.add(reserve.fault(
                        WatercourseKeys.NAME,
                        "has neither an 'obligation' nor a 'price'",
                        "Give it one of them, or both."));
            }
        }
        if (keys.find(RuleKeys.STANDING).orElse(false) && !couldStart(keys, study)) {
            faults.add(reserve.fault(
                    RuleKeys.STANDING,
                    "is to go down on a unit that stands",
                    "'standing' needs 'direction: up', or 'down' with a pump."));
        }
        if (keys.find(RuleKeys.SALE_PERIOD)
                .filter(period -> period.toSeconds() <= 0 || Duration.ofDays(1).toSeconds() % period.toSeconds() != 0)
                .isPresent()) {
            faults.add(reserve.fault(
                    RuleKeys.SALE_PERIOD,
                    "has a 'sale_period' that does not divide a day",
                    "Use one such as 15min, 1h or 4h."));
        }
        Series obligation = keys.find(RuleKeys.OBLIGATION).orElse(Series.ZERO);
        Series price = keys.find(RuleKeys.RESERVE_PRICE).orElse(Series.ZERO);
        Series penalty = keys.find(RuleKeys.PENALTY).orElse(Series.UNLIMITED);
        firstStep(step -> obligation.at(step) > 0 && penalty.at(step) < price.at(step), obligation, price, penalty)
                .ifPresent(step -> faults.add(reserve.fault(
                        RuleKeys.PENALTY,
                        "has a 'penalty' below its 'price' in step " + (step + 1)
                                + ", so it would pay to sell what is owed",
                        "Raise the penalty.")));
        return faults;
    }

    private static List<Fault> unitFaults(NamedObject reserve) {
        List<Fault> faults = new ArrayList<>();
        Map<String, Series> most = reserve.values().find(RuleKeys.MAX_PER_UNIT).orElse(Map.of());
        Map<String, Series> least = reserve.values().find(RuleKeys.MIN_PER_UNIT).orElse(Map.of());
        reserve.values().find(RuleKeys.GIVERS).ifPresent(givers -> Stream.concat(
                        most.keySet().stream(), least.keySet().stream())
                .distinct()
                .filter(name -> !givers.contains(name))
                .forEach(name -> faults.add(reserve.fault(
                        most.containsKey(name) ? RuleKeys.MAX_PER_UNIT : RuleKeys.MIN_PER_UNIT,
                        "has a %s for '%s', which is not among its units"
                                .formatted(most.containsKey(name) ? "most" : "least", name),
                        Suggestions.forUnknown(name, givers)))));
        List<String> known = reserve.values().find(RuleKeys.GIVERS).orElse(null);
        reserve.values().find(RuleKeys.PER_UNIT).orElse(Map.of()).forEach((unit, terms) -> {
            if (known != null && !known.contains(unit)) {
                faults.add(reserve.fault(
                        RuleKeys.PER_UNIT,
                        "has terms for '" + unit + "', which is not among its units",
                        Suggestions.forUnknown(unit, known)));
            }
            Series low = terms.find(RuleKeys.LOWEST_POWER).orElse(Series.ZERO);
            Series high = terms.find(RuleKeys.HIGHEST_POWER).orElse(Series.UNLIMITED);
            firstStep(step -> low.at(step) > high.at(step), low, high)
                    .ifPresent(step -> faults.add(reserve.fault(
                            RuleKeys.PER_UNIT,
                            "has a min_power for '%s' that is above its max_power in step %s".formatted(unit, step + 1),
                            "Lower the one, or raise the other.")));
        });
        least.forEach((unit, low) -> {
            Series high = most.getOrDefault(unit, Series.UNLIMITED);
            firstStep(step -> high.at(step) > 0 && low.at(step) > high.at(step), low, high)
                    .ifPresent(step -> faults.add(reserve.fault(
                            RuleKeys.MIN_PER_UNIT,
                            "has a least for '%s' that is above its most in step %s".formatted(unit, step + 1),
                            "Lower the one, or raise the other.")));
        });
        return faults;
    }

    static OptionalInt firstStep(IntPredicate test, Series... series) {
        return IntStream.range(
                        0, Arrays.stream(series).mapToInt(Series::size).max().orElse(0))
                .filter(test)
                .findFirst();
    }
}
