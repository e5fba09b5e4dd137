package io.headrace.api.study;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One step of a pipeline.
 *
 * @param id its key in the summary, and its folder among the results
 * @param use a provider's name or a role
 * @param time the study's grid, or the step's own
 * @param watercourse the watercourse with its series on that grid
 * @param parameters the provider's parameters, and any of {@link #FROM}, {@link #SOLVER} and {@link #TIME_LIMIT}
 */
public record StepDefinition(String id, String use, TimeGrid time, Watercourse watercourse, Parameters parameters) {
    public static final Parameter<List<String>> FROM = Parameter.list(
                    "from",
                    new ValueType.Text(),
                    "The ids of the steps whose results it takes, in place of the newest.")
            .withDefault(List.of());
    public static final Parameter<String> SOLVER = Parameter.text("solver", "The LP solver.");
    public static final Parameter<Object> TIME_LIMIT = Parameter.of(
            "time_limit",
            new ValueType.Either<>(new ValueType.Real(Range.POSITIVE), new ValueType.Span()),
            "Stops the step after this long, with its best result so far. A bare number is seconds.");

    private static final Pattern FOLDER_NAME = Pattern.compile(
            "(?!(?i:con|prn|aux|nul|com\\d|lpt\\d)$)[\\p{L}\\p{N}]([\\p{L}\\p{N}_ -]{0,62}[\\p{L}\\p{N}_-])?");

    public StepDefinition {
        if (!isValidId(id)) {
            throw new IllegalArgumentException("'" + id + "' cannot be a step's id, since that names a folder");
        }
    }

    /** Whether a text can name a folder on every system: up to 64 letters, digits, spaces, hyphens and underscores. */
    public static boolean isValidId(String id) {
        return FOLDER_NAME.matcher(id).matches();
    }

    /** The value of {@link #TIME_LIMIT} as a duration, if the step has one. */
    public Optional<Duration> timeLimit() {
        return parameters
                .find(TIME_LIMIT)
                .map(limit ->
                        limit instanceof Double seconds ? Duration.ofNanos((long) (seconds * 1e9)) : (Duration) limit);
    }

    /** The same step on another watercourse. */
    public StepDefinition withWatercourse(Watercourse other) {
        return new StepDefinition(id, use, time, other, parameters);
    }
}
