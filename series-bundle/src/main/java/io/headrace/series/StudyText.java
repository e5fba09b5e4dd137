package io.headrace.series;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Values as a study writes them, for messages that can be pasted into one. */
final class StudyText {
    private static final Set<String> OTHER_MEANING = Set.of("null", "true", "false", "yes", "no", "on", "off");
    private static final String[] UNITS = {"d", "h", "min"};
    private static final long[] UNIT_MILLIS = {86_400_000, 3_600_000, 60_000};

    private StudyText() {}

    /** A YAML map on one line. */
    static String map(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> scalar(entry.getKey()) + ": " + scalar(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** In quotes, unless every YAML reader takes it as it is. */
    static String scalar(String text) {
        if (text.matches("[\\p{L}\\d_./][\\p{L}\\d_./-]*") && !OTHER_MEANING.contains(text.toLowerCase(Locale.ROOT))) {
            return text;
        } else if (text.chars().noneMatch(Character::isISOControl)) {
            return "'" + text.replace("'", "''") + "'";
        }
        StringBuilder escaped = new StringBuilder("\"");
        text.chars()
                .forEach(letter -> escaped.append(
                        Character.isISOControl(letter) || letter == '"' || letter == '\\'
                                ? String.format(Locale.ROOT, "\\x%02x", letter)
                                : Character.toString(letter)));
        return escaped.append('"').toString();
    }

    /** In the largest unit that leaves a whole number, or else in seconds, rounded up. */
    static String duration(long millis) {
        for (int i = 0; i < UNITS.length; i++) {
            if (millis % UNIT_MILLIS[i] == 0) {
                return millis / UNIT_MILLIS[i] + UNITS[i];
            }
        }
        return (millis + 999) / 1000 + "s";
    }

    static String time(long millis, ZoneId zone) {
        return Instant.ofEpochMilli(millis).atZone(zone).toOffsetDateTime().toString();
    }
}
