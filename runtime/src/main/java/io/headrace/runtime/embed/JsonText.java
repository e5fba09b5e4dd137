package io.headrace.runtime.embed;

import io.headrace.api.model.Series;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Java values as a study's JSON. The runtime has no JSON library, so that it brings none into its host's class path. */
final class JsonText {
    private JsonText() {}

    static String of(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            // Map.of has another order in every process, and the study's hash should not.
            boolean ordered = map instanceof LinkedHashMap || map instanceof SortedMap;
            Stream<String> entries =
                    map.entrySet().stream().map(entry -> quoted(plain(entry.getKey())) + ": " + of(entry.getValue()));
            return (ordered ? entries : entries.sorted()).collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(JsonText::of).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof double[] numbers) {
            return of(Arrays.stream(numbers).boxed().toList());
        }
        if (value instanceof Series series) {
            return series.isConstant() ? of(series.at(0)) : of(series.toArray());
        }
        if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            throw new IllegalArgumentException(
                    "A study's numbers are finite, unlike " + number + ". Leave a limit out to have none.");
        }
        return value instanceof Number || value instanceof Boolean ? value.toString() : quoted(plain(value));
    }

    private static String plain(@Nullable Object value) {
        if (value instanceof Duration duration) {
            return BigDecimal.valueOf(duration.toMillis(), 3)
                            .stripTrailingZeros()
                            .toPlainString() + "s";
        }
        if (value instanceof ZonedDateTime time) {
            return time.toOffsetDateTime().toString();
        }
        if (value instanceof CharSequence
                || value instanceof Path
                || value instanceof Temporal
                || value instanceof ZoneId) {
            return value.toString();
        }
        throw new IllegalArgumentException("A study cannot hold "
                + (value == null ? "null" : "a " + value.getClass().getName()));
    }

    private static String quoted(String text) {
        return text.chars()
                .mapToObj(sign -> sign < ' ' || sign == '"' || sign == '\\'
                        ? "\\u%04x".formatted(sign)
                        : String.valueOf((char) sign))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
