package io.headrace.scenario.model;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.draw.PriceRules;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.SeasonalProfile;
import io.headrace.scenario.history.StoredModelKeys;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How one variable's values map to the standard units in which a model's dynamics work.
 *
 * @param floor values below it are raised to it before a logarithm is taken
 * @param offset is added before a logarithm is taken, so that a flow may be 0
 */
public record MarginalTransform(TransformKind form, double floor, double offset, SeasonalProfile season) {
    public static final Parameter<Double> PRICE_FLOOR = Parameter.number(
            "price_floor", Range.POSITIVE, "Past prices below it are raised to it, so that they have a logarithm.");

    private static final Parameter<String> FORM = Parameter.choice(
                    "form", List.of("level", "log", "lognormal"), "What the season describes.")
            .required();
    private static final Parameter<Double> FLOOR = Parameter.number(
                    "floor", Range.NOT_NEGATIVE, "The lowest value of which a logarithm is taken.")
            .required();
    private static final Parameter<Double> OFFSET = Parameter.number(
                    "offset", Range.NOT_NEGATIVE, "Added before a logarithm is taken.")
            .required();
    private static final Parameter<Parameters> SEASON =
            StoredModelKeys.group("season", SeasonalProfile.TYPE, "The mean and spread.");

    public static final Parameter<Parameters> STORED = StoredModelKeys.group(
            "marginal", ValueType.Group.of(FORM, FLOOR, OFFSET, SEASON), "The map between values and standard units.");

    /** Of the mean flow. A much smaller offset would let the dry spells rule the logarithms. */
    private static final double OFFSET_SHARE = 0.05;

    /** What the standard units measure. */
    public enum TransformKind {
        /** The values themselves. */
        LEVEL,
        /** Their logarithms, with the mean and spread that the past logarithms have. */
        LOG,
        /**
         * Their logarithms, with the mean and spread at which normal noise gives the values themselves their past mean
         * and spread. Real logarithms lean to the left, so {@link #LOG} with normal noise would overstate both.
         */
        LOGNORMAL
    }

    /** A marginal, and the history with mean 0 and spread 1 to fit dynamics to. */
    public record MarginalFit(MarginalTransform marginal, ObservedSeries standardised) {}

    public static MarginalFit fit(TrainingData training, int index, TransformKind form) {
        Variable variable = training.variables().get(index);
        ObservedSeries series = training.series().get(index);
        boolean yearly = training.isYearly(variable, series);
        boolean weekly = SeasonalProfile.isWeekly(variable, series.periods());
        if (weekly) {
            training.requireLength(
                    variable, series.count(), 14 * series.periods().in(ModelPeriods.DAY), "a weekly pattern");
        }
        if (form == TransformKind.LEVEL) {
            SeasonalProfile season = SeasonalProfile.fit(series, yearly, weekly);
            return new MarginalFit(new MarginalTransform(form, 0, 0, season), season.standardised(series));
        }
        double floor = floorOf(training, variable, series);
        double mean =
                series.knownValues().map(value -> Math.max(0, value)).average().orElseThrow();
        double offset = floor > 0 ? 0 : Math.max(OFFSET_SHARE * mean, 1e-9);
        ObservedSeries logs = series.replaced(period -> Math.log(Math.max(floor, series.at(period)) + offset));
        SeasonalProfile ofLogs = SeasonalProfile.fit(logs, yearly, weekly);
        SeasonalProfile season = form == TransformKind.LOG ? ofLogs : SeasonalProfile.fit(series, yearly, weekly);
        return new MarginalFit(new MarginalTransform(form, floor, offset, season), ofLogs.standardised(logs));
    }

    /** The lowest value of which the logarithm is taken; 0 for flows that stop. */
    public static double floorOf(TrainingData training, Variable variable, ObservedSeries series) {
        Parameters parameters = training.parameters();
        double lowest = series.knownValues().min().orElseThrow();
        boolean isPrice = PriceRules.isPrice(variable);
        if (isPrice && lowest <= 0 && !parameters.has(PRICE_FLOOR)) {
            int period = series.known()
                    .filter(known -> series.at(known) <= 0)
                    .findFirst()
                    .orElseThrow();
            throw new InvalidInputException(
                    parameters.location(),
                    "The history of '%s' is %s from %s, which has no logarithm."
                            .formatted(
                                    variable,
                                    Numbers.brief(series.at(period)),
                                    series.periods().startOf(period).toOffsetDateTime()),
                    "Set 'price_floor', or use 'seasonal-ar' without 'log_price'.");
        }
        double floor = Math.max(lowest, isPrice ? parameters.find(PRICE_FLOOR).orElse(0.0) : 0);
        if (lowest < floor) {
            training.notes()
                    .accept("For its logarithm, '%s' was raised to %s in %s of %s steps."
                            .formatted(
                                    variable,
                                    Numbers.brief(floor),
                                    series.knownValues()
                                            .filter(value -> value < floor)
                                            .count(),
                                    series.count()));
        }
        return floor;
    }

    /** The map for each period from one to before another. */
    public SeasonalTrack over(ModelPeriods periods, int from, int to) {
        double[] centres = new double[to - from];
        double[] scales = new double[to - from];
        for (int i = 0; i < centres.length; i++) {
            centres[i] = season.mean(periods, from + i);
            scales[i] = season.spread(periods, from + i);
            if (form == TransformKind.LOGNORMAL) {
                double mean = Math.max(floor, centres[i]) + offset;
                double variance = Math.log1p(Math.pow(scales[i] / mean, 2));
                centres[i] = Math.log(mean) - variance / 2;
                scales[i] = Math.sqrt(variance);
            }
        }
        return new SeasonalTrack(this, centres, scales);
    }

    /** The map over a run of periods, which are numbered from 0 here. */
    public record SeasonalTrack(MarginalTransform marginal, double[] centres, double[] scales) {
        /** NaN stays NaN. */
        public double standardised(int at, double value) {
            double mapped = marginal.form == TransformKind.LEVEL
                    ? value
                    : Math.log(Math.max(marginal.floor, value) + marginal.offset);
            return scales[at] > 0 ? (mapped - centres[at]) / scales[at] : 0 * mapped;
        }

        public double value(int at, double standardised) {
            double mapped = centres[at] + scales[at] * standardised;
            return marginal.form == TransformKind.LEVEL ? mapped : Math.max(0, Math.exp(mapped) - marginal.offset);
        }
    }

    public Map<String, Object> content() {
        return StoredModelKeys.content(
                FORM, form.name().toLowerCase(Locale.ROOT), FLOOR, floor, OFFSET, offset, SEASON, season.content());
    }

    /** From a map that holds {@link #STORED}. */
    public static MarginalTransform read(Parameters holder) {
        Parameters stored = holder.get(STORED);
        TransformKind form = TransformKind.valueOf(stored.get(FORM).toUpperCase(Locale.ROOT));
        StoredModelKeys.require(
                form == TransformKind.LEVEL || stored.get(FLOOR) + stored.get(OFFSET) > 0, stored, FLOOR);
        return new MarginalTransform(
                form, stored.get(FLOOR), stored.get(OFFSET), SeasonalProfile.read(stored.get(SEASON)));
    }
}
