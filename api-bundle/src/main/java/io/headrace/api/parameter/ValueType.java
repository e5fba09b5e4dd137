package io.headrace.api.parameter;

import io.headrace.api.model.Curve;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.Series;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The shape of a value in a study. Later releases may add shapes.
 *
 * @param <T> the value's type in Java
 */
@SuppressWarnings("UnusedTypeParameter")
public sealed interface ValueType<T> {
    /** The shape in words, such as "a whole number, at least 1". */
    String describe();

    private static String ranged(String noun, Range range) {
        return range.toString().isEmpty() ? noun : noun + ", " + range;
    }

    /** True or false. */
    record Flag() implements ValueType<Boolean> {
        @Override
        public String describe() {
            return "true or false";
        }
    }

    /** A whole number. */
    record Whole(Range range) implements ValueType<Integer> {
        @Override
        public String describe() {
            return ranged("a whole number", range);
        }
    }

    /** A finite number. */
    record Real(Range range) implements ValueType<Double> {
        @Override
        public String describe() {
            return ranged("a number", range);
        }
    }

    /** Any text, also where it looks like a number. */
    record Text() implements ValueType<String> {
        @Override
        public String describe() {
            return "text";
        }
    }

    /** One of a few words. */
    record Choice(List<String> options) implements ValueType<String> {
        public Choice {
            options = List.copyOf(options);
        }

        @Override
        public String describe() {
            return "one of " + String.join(", ", options);
        }
    }

    /** A length of time. */
    record Span() implements ValueType<Duration> {
        @Override
        public String describe() {
            return "a duration such as 30s, 15min, 1h, 1d or 1w";
        }
    }

    /** A value for each step of the grid, in any of the forms that a series can take. */
    record PerStep(Range range, Dimension measure) implements ValueType<Series> {
        public PerStep(Range range) {
            this(range, Dimension.ANY);
        }

        @Override
        public String describe() {
            return ranged("a series", range);
        }
    }

    /** Several series on the grid: a file with a column for each, or a list of series. */
    record Members(Range range, Dimension measure) implements ValueType<List<Member>> {
        public Members(Range range) {
            this(range, Dimension.ANY);
        }

        @Override
        public String describe() {
            return ranged("a file with a column per member, or a list of series", range);
        }
    }

    /** A column of a file, whole and at its own times, as past observations are. It may have gaps. */
    record Observed(Range range, Dimension measure) implements ValueType<History> {
        public Observed(Range range) {
            this(range, Dimension.ANY);
        }

        @Override
        public String describe() {
            return ranged("a series file", range);
        }
    }

    /** One or more numbers that belong to no grid, such as a row of a matrix. */
    record Reals(Range range) implements ValueType<Series> {
        @Override
        public String describe() {
            return ranged("a list of numbers", range);
        }
    }

    /**
     * The name of a versioned YAML or JSON file, read as its content. That also holds {@link #FORMAT}.
     *
     * @param format the latest version that can be read
     */
    record Stored(int format, Group content) implements ValueType<Parameters> {
        public static final Parameter<Integer> FORMAT = Parameter.whole(
                        "format", Range.atLeast(1), "The version of the file's layout.")
                .required();

        @Override
        public String describe() {
            return "a file name";
        }
    }

    /** Pairs of numbers whose first members rise. */
    record Points(Range x, Range y) implements ValueType<Curve> {
        @Override
        public String describe() {
            return "a list of [x, y] points";
        }
    }

    /** A file, named relative to the file that names it. */
    record InputFile() implements ValueType<Path> {
        @Override
        public String describe() {
            return "a file name";
        }
    }

    /** The name of a text file in another party's format. The platform reads it, and records it among the run's inputs. */
    record TextFile() implements ValueType<FileText> {
        @Override
        public String describe() {
            return "a file name";
        }
    }

    /** Forward prices: a file of products, or a series, which makes a product of each step. */
    record Forwards() implements ValueType<List<ForwardProduct>> {
        @Override
        public String describe() {
            return "a file of forward products, or a series";
        }
    }

    /** A time with its offset, a local time or date in the study's zone, a duration after the step's start, or its next midnight. */
    record Moment() implements ValueType<Instant> {
        @Override
        public String describe() {
            return "a time such as 2027-06-01T00:00, a duration after the start, or 'next midnight'";
        }
    }

    /**
     * Steps of a step's own, on its time and with its files. Their values are {@code StepDefinition}s.
     *
     * @param <S> that class, which this package does not know
     */
    record Pipeline<S>() implements ValueType<List<S>> {
        @Override
        public String describe() {
            return "a list of steps";
        }
    }

    /**
     * A map with an optional {@code include}, read as the steps of a {@link Pipeline} beside it with those files on top.
     *
     * @param <S> the class of its steps
     * @param pipeline that parameter's name
     */
    record PipelineVariant<S>(String pipeline) implements ValueType<List<S>> {
        @Override
        public String describe() {
            return "a map of {include}";
        }
    }

    /**
     * Steps of a step's own that it reads again at each moment of planning.
     *
     * @param <T> the class {@code PipelineTemplate}, which this package does not know
     */
    record Template<T>() implements ValueType<T> {
        @Override
        public String describe() {
            return "a list of steps";
        }
    }

    /** A list of values. One that is not itself a list may also stand alone. */
    record ListOf<E>(ValueType<E> element) implements ValueType<List<E>> {
        @Override
        public String describe() {
            return "a list, each item " + element.describe();
        }
    }

    /** Values under names that the user chooses, in the order written. */
    record MapOf<V>(ValueType<V> value) implements ValueType<Map<String, V>> {
        @Override
        public String describe() {
            return "a map from names to " + value.describe();
        }
    }

    /** Parameters of its own. */
    record Group(List<Parameter<?>> members) implements ValueType<Parameters> {
        public Group {
            members = List.copyOf(members);
        }

        public static Group of(Parameter<?>... members) {
            return new Group(List.of(members));
        }

        @Override
        public String describe() {
            return members.stream().map(Parameter::name).collect(Collectors.joining(", ", "a map of {", "}"));
        }
    }

    /** The first shape if the value has its form (a scalar, a list or a map), else the second. */
    record Either<T>(ValueType<? extends T> first, ValueType<? extends T> second) implements ValueType<T> {
        @Override
        public String describe() {
            return first.describe() + "; or " + second.describe();
        }
    }
}
