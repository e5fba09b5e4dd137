package io.headrace.api.parameter;

import io.headrace.api.model.Series;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One key of a step: its name, shape, default and meaning. Keep it in a constant, list it in the provider's
 * {@code parameters()}, and read its value with {@link Parameters#get}.
 *
 * @param <T> the value's type
 */
public final class Parameter<T> {
    private final String name;
    private final ValueType<T> type;
    private final String description;
    private final @Nullable T defaultValue;
    private final boolean required;

    private Parameter(String name, ValueType<T> type, String description, @Nullable T defaultValue, boolean required) {
        this.name = name;
        this.type = type;
        this.description = description;
        this.defaultValue = defaultValue;
        this.required = required;
    }

    /**
     * An optional parameter with no default.
     *
     * @param description one sentence, with the unit
     */
    public static <T> Parameter<T> of(String name, ValueType<T> type, String description) {
        return new Parameter<>(name, type, description, null, false);
    }

    /** A key that is true or false. Like those below, it is optional until {@link #required} is called. */
    public static Parameter<Boolean> flag(String name, String description) {
        return of(name, new ValueType.Flag(), description);
    }

    /** A key that is a whole number within a range. */
    public static Parameter<Integer> whole(String name, Range range, String description) {
        return of(name, new ValueType.Whole(range), description);
    }

    /** A key that is a finite number within a range. */
    public static Parameter<Double> number(String name, Range range, String description) {
        return of(name, new ValueType.Real(range), description);
    }

    /** A key that is any text. Do not use it for a file, which needs {@link ValueType.InputFile}. */
    public static Parameter<String> text(String name, String description) {
        return of(name, new ValueType.Text(), description);
    }

    /** A key that is one of some words. */
    public static Parameter<String> choice(String name, List<String> options, String description) {
        return of(name, new ValueType.Choice(options), description);
    }

    /** A key that is a length of time with its unit, such as {@code 15min}. */
    public static Parameter<Duration> duration(String name, String description) {
        return of(name, new ValueType.Span(), description);
    }

    /** A key that is a series in any of its forms. Its value has a number for each step of the step's grid. */
    public static Parameter<Series> series(String name, Range range, String description) {
        return of(name, new ValueType.PerStep(range), description);
    }

    /** A key that is a list. A user may also write one item without the brackets. */
    public static <E> Parameter<List<E>> list(String name, ValueType<E> element, String description) {
        return of(name, new ValueType.ListOf<>(element), description);
    }

    /** A copy that has this value when the key is left out. */
    public Parameter<T> withDefault(T value) {
        return new Parameter<>(name, type, description, value, false);
    }

    /** A copy that a study must give, and that has no default. */
    public Parameter<T> required() {
        return new Parameter<>(name, type, description, null, true);
    }

    /**
     * This series, whose file must then state the measure's unit or none.
     *
     * @throws IllegalStateException if it is no {@link #series}
     */
    @SuppressWarnings("unchecked") // only a Parameter<Series> has the type PerStep
    public Parameter<T> measuring(Dimension measure) {
        if (!(type instanceof ValueType.PerStep series)) {
            throw new IllegalStateException("'" + name + "' is no series");
        }
        ValueType<T> measured = (ValueType<T>) new ValueType.PerStep(series.range(), measure);
        return new Parameter<>(name, measured, description, defaultValue, required);
    }

    /** The key as a study writes it. */
    public String name() {
        return name;
    }

    public ValueType<T> type() {
        return type;
    }

    public String description() {
        return description;
    }

    /** What {@link Parameters#get} gives when the key is left out, if there is anything. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    public boolean isRequired() {
        return required;
    }

    @Override
    public String toString() {
        return name;
    }
}
