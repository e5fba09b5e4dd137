package io.headrace.scenario.today;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A forecast of the Mm3 that reach a reservoir before some time. Each path's inflow until then is scaled, so that its volume V
 * becomes a·V^b. That keeps the paths' order, and so the link between wet years and low prices.
 *
 * @param shares of each step's time that lies before the forecast's end
 * @param spread the standard deviation, or NaN to scale all paths alike
 */
record InflowVolume(Variable variable, TimeGrid time, Series shares, double mean, double spread, Location location) {
    private static final Parameter<Instant> UNTIL = Parameter.of(
                    "until", new ValueType.Moment(), "The end of the season that is forecast.")
            .required();
    private static final Parameter<Double> MEAN = Parameter.number(
                    "mean", Range.POSITIVE, "The Mm3 that are expected from the start until then.")
            .required();
    private static final Parameter<Double> SPREAD =
            Parameter.number("spread", Range.NOT_NEGATIVE, "Their standard deviation, in Mm3.");

    static final Parameter<Map<String, Parameters>> KEY = Parameter.of(
                    "inflow_volume",
                    new ValueType.MapOf<>(ValueType.Group.of(UNTIL, MEAN, SPREAD)),
                    "For each named reservoir, a forecast of the season's inflow, as from the snow.")
            .withDefault(Map.of());

    private static final double STEEPEST = 20;

    static InflowVolume of(String reservoir, Parameters keys, TimeGrid time) {
        long until = keys.get(UNTIL).toEpochMilli();
        if (until <= time.epochMillisOf(0) || until > time.epochMillisOf(time.steps())) {
            throw new InvalidInputException(
                    keys.locationOf(UNTIL),
                    "The forecast for '%s' ends outside the horizon, which has %s.".formatted(reservoir, time),
                    "Give the volume from the start to a time within it.");
        }
        return new InflowVolume(
                Variable.inflow(reservoir),
                time,
                Series.generate(
                        time.steps(),
                        step -> time.shareWithin(step, time.startOf(0).toInstant(), keys.get(UNTIL))),
                keys.get(MEAN),
                keys.find(SPREAD).orElse(Double.NaN),
                keys.location());
    }

    double volume(Series inflow) {
        return IntStream.range(0, time.steps())
                .mapToDouble(step -> shares.at(step) * inflow.at(step) * time.volumePerFlow(step))
                .sum();
    }

    /** What a step's inflow is multiplied by, if that before the forecast's end is by a factor. */
    double inStep(double factor, int step) {
        return 1 + (factor - 1) * shares.at(step);
    }

    /** The factor that brings a mean volume to the forecast's. */
    double factorOn(double volume) {
        if (!(volume > 0)) {
            throw new InvalidInputException(
                    location,
                    "The paths bring '%s' no water before the forecast's end.".formatted(variable.object()),
                    "Give it inflows that can be scaled.");
        }
        return mean / volume;
    }

    /** The factor on a path's inflow against its volume, so that some paths take the forecast's mean and spread. */
    DoubleUnaryOperator fittedTo(ScenarioTree paths) {
        int position = paths.variables().indexOf(variable);
        double[] volumes = paths.scenarios().stream()
                .mapToDouble(path -> volume(path.values().get(position)))
                .toArray();
        ToDoubleFunction<DoubleUnaryOperator> expected = amount -> IntStream.range(0, volumes.length)
                .mapToDouble(path -> paths.scenario(path).probability() * amount.applyAsDouble(volumes[path]))
                .sum();
        double usual = expected.applyAsDouble(volume -> volume);
        double factor = factorOn(usual);
        if (Double.isNaN(spread)) {
            return volume -> factor;
        }
        DoubleBinaryOperator raised = (volume, power) -> volume > 0 ? Math.pow(volume / usual, power) : 0;
        DoubleUnaryOperator spreadAt = power -> {
            double middle = expected.applyAsDouble(volume -> raised.applyAsDouble(volume, power));
            return mean
                    * Math.sqrt(expected.applyAsDouble(
                            volume -> Math.pow(raised.applyAsDouble(volume, power) / middle - 1, 2)));
        };
        if (spreadAt.applyAsDouble(STEEPEST) < spread - 1e-9 || spreadAt.applyAsDouble(0) > spread + 1e-9) {
            throw new InvalidInputException(
                    location,
                    "The paths of '%s' cannot be scaled to a 'spread' of %s Mm3."
                            .formatted(variable.object(), Numbers.brief(spread)),
                    "They allow from %s to %s. Use more paths, or leave it out."
                            .formatted(
                                    Numbers.rounded(spreadAt.applyAsDouble(0), new MathContext(3)),
                                    Numbers.rounded(spreadAt.applyAsDouble(STEEPEST), new MathContext(3))));
        }
        double low = 0;
        for (double width = STEEPEST / 2; width > 1e-13; width /= 2) {
            low += spreadAt.applyAsDouble(low + width) <= spread ? width : 0;
        }
        double power = low;
        double scale = mean / expected.applyAsDouble(volume -> raised.applyAsDouble(volume, power));
        return volume -> volume > 0 ? scale * raised.applyAsDouble(volume, power) / volume : 0;
    }

    /** A model whose inflow has a factor until the forecast's end. */
    InflowAutoregression scaled(InflowAutoregression model, double factor) {
        int own = model.variables().indexOf(variable);
        double hours = IntStream.range(0, time.steps())
                .mapToDouble(step -> shares.at(step) * time.hours(step))
                .sum();
        IntToDoubleFunction at = stage -> stage < 0
                ? 1
                : 1
                        + (factor - 1)
                                * Math.max(
                                        0,
                                        Math.min(
                                                1,
                                                (hours - model.time().hoursBefore(stage))
                                                        / model.time().hours(stage)));
        if (own < 0) {
            return model;
        }
        List<InflowAutoregression.Stage> stages = IntStream.range(
                        0, model.stages().size())
                .mapToObj(index -> scaled(model.stages().get(index), own, back -> at.applyAsDouble(index - back)))
                .toList();
        return new InflowAutoregression(model.time(), model.variables(), stages, model.past());
    }

    /** Takes the factor on one inflow, by how many stages back it lies. */
    private static InflowAutoregression.Stage scaled(
            InflowAutoregression.Stage stage, int own, IntToDoubleFunction factorBack) {
        double factor = factorBack.applyAsDouble(0);
        UnaryOperator<Series> entry =
                values -> Series.generate(values.size(), flow -> values.at(flow) * (flow == own ? factor : 1));
        Series ownLags = stage.coefficients().get(own);
        List<Series> lags = new ArrayList<>(stage.coefficients());
        lags.set(
                own,
                Series.generate(ownLags.size(), lag -> ownLags.at(lag) * factor / factorBack.applyAsDouble(lag + 1)));
        Series ownNoise = stage.noiseFactor().get(own);
        List<Series> noise = new ArrayList<>(stage.noiseFactor());
        noise.set(own, Series.generate(ownNoise.size(), other -> ownNoise.at(other) * factor));
        return new InflowAutoregression.Stage(entry.apply(stage.means()), entry.apply(stage.intercepts()), lags, noise);
    }
}
