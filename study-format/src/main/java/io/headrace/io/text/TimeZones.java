package io.headrace.io.text;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Time zones as files name them. */
public final class TimeZones {
    private TimeZones() {}

    /** The offset of a name that follows a time, such as Z or CEST. */
    static @Nullable ZoneOffset offsetNamed(String name) {
        return switch (name.toUpperCase(Locale.ROOT)) {
            case "Z", "UTC", "GMT", "WET" -> ZoneOffset.UTC;
            case "CET", "WEST" -> ZoneOffset.ofHours(1);
            case "CEST", "EET" -> ZoneOffset.ofHours(2);
            case "EEST" -> ZoneOffset.ofHours(3);
            default -> null;
        };
    }

    /** The offset of a North American name, as in a column of zones, or null. */
    public static @Nullable ZoneOffset americanOffset(String name) {
        return switch (name) {
            case "EDT" -> ZoneOffset.ofHours(-4);
            case "EST", "CDT" -> ZoneOffset.ofHours(-5);
            case "CST", "MDT" -> ZoneOffset.ofHours(-6);
            case "MST", "PDT" -> ZoneOffset.ofHours(-7);
            case "PST", "AKDT" -> ZoneOffset.ofHours(-8);
            case "AKST" -> ZoneOffset.ofHours(-9);
            case "HST" -> ZoneOffset.ofHours(-10);
            default -> null;
        };
    }

    /** Central European time, with its summer time. */
    public static ZoneId central() {
        return ZoneId.of("CET");
    }

    /** The zone that a heading or a note names. Exchanges write CET for the clock on the wall, in summer too. */
    public static Optional<ZoneId> statedIn(String text) {
        if (text.length() <= 2 || text.equals("time")) {
            return Optional.empty();
        }
        Matcher region = Patterns.REGION.matcher(text);
        if (region.find() && ZoneId.getAvailableZoneIds().contains(region.group())) {
            return Optional.of(ZoneId.of(region.group()));
        }
        // WET is a zone in brackets or beside WEST, and otherwise a wet year.
        String words = String.join(" ", HeadingTokens.of(text.replaceAll("(?i)(?<![(\\[])\\bwet\\b(?! ?/ ?west)", "")));
        Matcher shift = Patterns.SHIFT.matcher(text);
        Matcher changing = Patterns.CHANGING.matcher(words);
        Matcher nordic = Patterns.NORDIC.matcher(words);
        if (changing.find() && (changing.group(2) != null || !shift.find())) {
            return Optional.of(ZoneId.of(changing.group(1).toUpperCase(Locale.ROOT) + "ET"));
        } else if (shift.reset().find()) {
            int sign = shift.group(1).equals("+") ? 1 : -1;
            int minutes = shift.group(3) == null ? 0 : Integer.parseInt(shift.group(3));
            return Optional.of(ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(shift.group(2)), sign * minutes));
        } else if (nordic.find()) {
            return Optional.of(
                    nordic.group(1) == null
                            ? central()
                            : ZoneOffset.ofHours(nordic.group(1).startsWith("somm") ? 2 : 1));
        } else if (Patterns.UNIVERSAL.matcher(words).find()) {
            return Optional.of(ZoneOffset.UTC);
        }
        Matcher summer = Patterns.SUMMER.matcher(words);
        return summer.find()
                ? Optional.of(ZoneId.of(summer.group(1).toUpperCase(Locale.ROOT) + "ET"))
                : Optional.empty();
    }

    /** Compiled only for a file whose heading may name a zone. */
    private static final class Patterns {
        static final Pattern REGION = Pattern.compile("\\b[A-Z][a-z]+/[A-Z][A-Za-z_]+");
        static final Pattern SHIFT =
                Pattern.compile("(?i)(?:UTC|GMT) ?([-+−]) ?(0?\\d|1[0-4])(?::?([0-5]\\d))?(?!\\d)");
        static final Pattern CHANGING = Pattern.compile("\\b([cew])et\\b(.*\\b\\1est\\b)?");
        static final Pattern SUMMER = Pattern.compile("\\b([ce])est\\b");
        static final Pattern UNIVERSAL = Pattern.compile("(?:\\b|hour|time)(?:utc|gmt)\\b");
        static final Pattern NORDIC = Pattern.compile(
                "\\b(?:svensk|norsk|dansk) (?:lokal ?)?(normal|vinter|sommar|sommer)?tid\\b|\\b(?:hour|time|minutes ?\\d*) ?dk\\b");
    }
}
