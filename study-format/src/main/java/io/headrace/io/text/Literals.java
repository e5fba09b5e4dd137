package io.headrace.io.text;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers and durations strictly, so that a slip is refused rather than misread. */
public final class Literals {
    /** No river needs more, and the solver takes much more for infinite. */
    public static final double LARGEST = 1e14;

    public static final String DURATION_FORM = "(\\d{1,9}(?:\\.\\d+)?) ?(s|min|h|d|w)";

    private static final Pattern NUMBER = Pattern.compile("[-+−]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern DURATION = Pattern.compile(DURATION_FORM);
    private static final Map<String, Long> SECONDS =
            Map.of("s", 1L, "min", 60L, "h", 3600L, "d", 86_400L, "w", 604_800L);
    private static final Duration LONGEST = Duration.ofDays(366_000);

    private Literals() {}

    public static boolean looksLikeNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** A decimal number within {@link #LARGEST} of 0. */
    public static OptionalDouble number(String text) {
        if (!looksLikeNumber(text)) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(text.replace('−', '-'));
        return Math.abs(value) <= LARGEST ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty();
    }

    /** A duration with its unit, to the millisecond, or a bare 0. */
    public static Optional<Duration> duration(String text) {
        if (text.equals("0")) {
            return Optional.of(Duration.ZERO);
        }
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        double seconds = Double.parseDouble(parts.group(1)) * Objects.requireNonNull(SECONDS.get(parts.group(2)));
        return Optional.of(Duration.ofMillis(Math.round(seconds * 1000))).filter(span -> span.compareTo(LONGEST) <= 0);
    }
}
