package io.headrace.backtest.forecast;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.FileText;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.PipelineTemplate;
import io.headrace.backtest.period.Window;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a strategy's steps see in place of the future. */
public final class Forecast {
    private static final Parameter<Duration> REPEAT =
            Parameter.duration("repeat", "Takes each series from so long before.");
    private static final Parameter<FileText> ARCHIVE = Parameter.of(
            "archive",
            new ValueType.TextFile(),
            "A file of forecasts with their issue times. 'repeat' fills in what it lacks.");
    public static final Parameter<Object> KEY = Parameter.of(
            "forecast",
            new ValueType.Either<Object>(new ValueType.Choice(List.of("actual")), ValueType.Group.of(REPEAT, ARCHIVE)),
            "What the pipeline sees of the future.");

    private final Optional<Duration> repeat;
    private final Optional<ForecastArchive> archive;
    private final Location location;

    public Forecast(Parameters strategy, TimeGrid period, Watercourse river) {
        Parameters keys = strategy.get(KEY) instanceof Parameters given ? given : Parameters.NONE;
        location = strategy.locationOf(KEY);
        repeat = keys.find(REPEAT);
        archive = keys.find(ARCHIVE).map(file -> new ForecastArchive(file, period, river));
        if (strategy.get(KEY) instanceof Parameters && isActual()) {
            throw new InvalidInputException(
                    location, "'forecast' is empty.", "Write 'actual', {repeat: 1w} or {archive: forecasts.csv}.");
        }
    }

    /** Whether it is what really happened. */
    public boolean isActual() {
        return repeat.isEmpty() && archive.isEmpty();
    }

    /** A pipeline as it stood when a window was planned. */
    public PipelineTemplate.Reading read(PipelineTemplate pipeline, Window window) {
        PipelineTemplate.Reading reading = pipeline.at(window.horizon(), repeat);
        return archive.map(issued -> new PipelineTemplate.Reading(
                        reading.steps().stream()
                                .map(step -> step.withWatercourse(UncertainSeries.replaced(
                                        step.watercourse(),
                                        (name, own) -> archived(issued, name, own, step.time(), window))))
                                .toList(),
                        reading.warnings()))
                .orElse(reading);
    }

    private Series archived(ForecastArchive issued, String name, Series own, TimeGrid time, Window window) {
        if (!issued.has(name)) {
            if (repeat.isEmpty() && !own.isConstant()) {
                throw new InvalidInputException(
                        location,
                        "The archive has no forecast of '" + name + "', so a plan would see what really happened.",
                        "Add that column, or add 'repeat' for what the archive lacks.");
            }
            return own;
        }
        return Series.generate(time.steps(), step -> {
            double value = issued.at(name, window.start(), time, step);
            if (Double.isNaN(value) && repeat.isEmpty()) {
                throw new InvalidInputException(
                        location,
                        "No forecast of '%s' that was issued by %s covers the step from %s."
                                .formatted(name, window.stamp(), time.stamp(step)),
                        "Shorten 'horizon', or add 'repeat' for what the archive lacks.");
            }
            return Double.isNaN(value) ? own.at(step) : value;
        });
    }
}
