package io.headrace.scenario.history;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Variable;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;

/**
 * A series' mean and spread at any time: a curve over the year, and a pattern over the slots of a week. The slots are
 * the parts of a working day, then of a Saturday, then of a Sunday. A single value stands for no curve or no pattern.
 *
 * @param shifts added to the mean in each slot
 * @param scales a factor on the spread in each slot
 */
public record SeasonalProfile(Series means, Series spreads, Series shifts, Series scales) {
    private static final Parameter<Series> MEANS =
            StoredModelKeys.numbers("means", Range.ANY, "The mean on each day of the year.");
    private static final Parameter<Series> SPREADS =
            StoredModelKeys.numbers("spreads", Range.NOT_NEGATIVE, "The spread on each day of the year.");
    private static final Parameter<Series> SHIFTS =
            StoredModelKeys.numbers("shifts", Range.ANY, "What each slot of the week adds to the mean.");
    private static final Parameter<Series> SCALES =
            StoredModelKeys.numbers("scales", Range.NOT_NEGATIVE, "Each slot's factor on the spread.");

    public static final ValueType.Group TYPE = ValueType.Group.of(MEANS, SPREADS, SHIFTS, SCALES);

    private static final int KINDS_OF_DAY = 3;

    /** A slot's spread is pulled towards the common one, as by this many observations. */
    private static final double PRIOR_OBSERVATIONS = 10;

    /** Prices and loads follow the working week, where the periods are short enough to show it. */
    public static boolean isWeekly(Variable variable, ModelPeriods periods) {
        return variable.kind() != Variable.Kind.INFLOW
                && ModelPeriods.DAY.toMillis() % periods.step().toMillis() == 0;
    }

    /** A date near which a series has no observation in any year. */
    public static Optional<MonthDay> uncoveredDate(ObservedSeries series) {
        return new YearlyCurve(series)
                .uncoveredDay().stream()
                        .mapToObj(day -> MonthDay.from(LocalDate.ofYearDay(2001, day + 1)))
                        .findFirst();
    }

    public static SeasonalProfile fit(ObservedSeries series, boolean yearly, boolean weekly) {
        ModelPeriods periods = series.periods();
        int slots = weekly ? KINDS_OF_DAY * periods.in(ModelPeriods.DAY) : 1;
        YearlyCurve curve = new YearlyCurve(series);
        double width = yearly ? curve.bestWidth() : 0;
        Series means = curveOf(series, width);
        Series shifts =
                bySlot(series.replaced(period -> series.at(period) - ofYear(means, periods, period)), slots, 0, 0);

        // What is left of a constant is rounding, which must not be blown up to a spread of 1.
        double negligible = 1e-9 * series.knownValues().map(Math::abs).max().orElseThrow();
        ObservedSeries squares = series.replaced(period ->
                Math.pow(series.at(period) - ofYear(means, periods, period) - ofWeek(shifts, periods, period), 2));
        Series variances = curveOf(squares, yearly ? Math.max(5, Math.min(45, width)) : 0);
        Series ratios = bySlot(
                squares.replaced(
                        period -> squares.at(period) / Math.max(Double.MIN_NORMAL, ofYear(variances, periods, period))),
                slots,
                1,
                PRIOR_OBSERVATIONS);
        return new SeasonalProfile(
                means,
                Series.of(variances.stream()
                        .map(Math::sqrt)
                        .map(spread -> spread > negligible ? spread : 0)
                        .toArray()),
                shifts,
                Series.of(ratios.stream().map(Math::sqrt).toArray()));
    }

    private static Series curveOf(ObservedSeries series, double width) {
        return width > 0
                ? Series.of(new YearlyCurve(series).smoothed(width))
                : Series.of(series.knownValues().average().orElseThrow());
    }

    private static Series bySlot(ObservedSeries series, int slots, double neutral, double prior) {
        double[] sums = new double[slots];
        double[] counts = new double[slots];
        series.known().forEach(period -> {
            int slot = slot(series.periods(), period, slots);
            sums[slot] += series.at(period) - neutral;
            counts[slot]++;
        });
        return Series.generate(
                slots,
                slot -> slots == 1 || counts[slot] == 0 ? neutral : neutral + sums[slot] / (counts[slot] + prior));
    }

    private static int slot(ModelPeriods periods, int period, int slots) {
        if (slots == 1) {
            return 0;
        }
        ZonedDateTime middle = periods.middleOf(period);
        int perDay = slots / KINDS_OF_DAY;
        int kindOfDay = Math.max(0, middle.getDayOfWeek().getValue() - 5);
        return kindOfDay * perDay
                + (int) ((long) middle.toLocalTime().toSecondOfDay() * perDay / ModelPeriods.DAY.toSeconds());
    }

    private static double ofYear(Series curve, ModelPeriods periods, int period) {
        return curve.at(periods.partOfYear(period, curve.size()));
    }

    private static double ofWeek(Series pattern, ModelPeriods periods, int period) {
        return pattern.at(slot(periods, period, pattern.size()));
    }

    public double mean(ModelPeriods periods, int period) {
        return ofYear(means, periods, period) + ofWeek(shifts, periods, period);
    }

    public double spread(ModelPeriods periods, int period) {
        return ofYear(spreads, periods, period) * ofWeek(scales, periods, period);
    }

    public boolean isYearly() {
        return means.size() > 1;
    }

    /** Each value's distance from its mean, in spreads. */
    public ObservedSeries standardised(ObservedSeries series) {
        return series.replaced(period -> {
            double spread = spread(series.periods(), period);
            return spread > 0 ? (series.at(period) - mean(series.periods(), period)) / spread : 0;
        });
    }

    public Map<String, Object> content() {
        return StoredModelKeys.content(MEANS, means, SPREADS, spreads, SHIFTS, shifts, SCALES, scales);
    }

    public static SeasonalProfile read(Parameters stored) {
        int slots = stored.get(SHIFTS).size();
        StoredModelKeys.require(stored.get(SPREADS).size() == stored.get(MEANS).size(), stored, SPREADS);
        StoredModelKeys.require(
                stored.get(SCALES).size() == slots && (slots == 1 || slots % KINDS_OF_DAY == 0), stored, SCALES);
        return new SeasonalProfile(stored.get(MEANS), stored.get(SPREADS), stored.get(SHIFTS), stored.get(SCALES));
    }
}
