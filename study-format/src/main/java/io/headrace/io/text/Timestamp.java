package io.headrace.io.text;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time as written, in ISO 8601.
 *
 * @param offset null for a local time
 */
public record Timestamp(LocalDateTime local, @Nullable ZoneOffset offset) {
    public static final String ADVICE = "Write it like 2024-01-22T06:00+01:00.";

    private static final Pattern FORM = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)(?:[Tt ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)? ?(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?");

    /** A date alone is its midnight, and 24:00 is the next. */
    public static Optional<Timestamp> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            int nanos = parts.group(7) == null ? 0 : Integer.parseInt((parts.group(7) + "00000000").substring(0, 9));
            LocalDateTime local = LocalDateTime.of(field(parts, 1), field(parts, 2), field(parts, 3), 0, 0);
            boolean endOfDay = field(parts, 4) == 24 && field(parts, 5) + field(parts, 6) + nanos == 0;
            local = endOfDay
                    ? local.plusDays(1)
                    : local.with(LocalTime.of(field(parts, 4), field(parts, 5), field(parts, 6), nanos));
            return Optional.of(new Timestamp(local, parts.group(8) == null ? null : ZoneOffset.of(parts.group(8))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /**
     * A time in any form that a series file can have, as long as it leaves no doubt. A week or a month is its start.
     *
     * @param subject begins the message if it is refused
     */
    public static Timestamp written(String text, String subject, Location location) {
        Optional<Timestamp> iso = parse(text);
        if (iso.isPresent()) {
            return iso.get();
        }
        WrittenTime time = Numerals.isDigits(text) ? TimeText.digits(text) : TimeText.parse(text);
        WrittenDate date = time == null ? null : time.date();
        long[] readings = time == null || date == null
                ? new long[0]
                : Arrays.stream(WrittenDate.Order.values())
                        .filter(order -> date.form() != WrittenDate.Form.DOTTED || order == WrittenDate.Order.DAY_FIRST)
                        .mapToLong(time::localMillis)
                        .filter(millis -> millis != WrittenTime.NONE)
                        .distinct()
                        .toArray();
        if (time == null || readings.length != 1) {
            throw new InvalidInputException(
                    location,
                    subject
                            + (readings.length == 0
                                    ? " is not a time."
                                    : " does not show which number is the day, and which the month."),
                    ADVICE);
        }
        LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(readings[0]), ZoneOffset.UTC);
        if (time.winterName()
                && ZoneId.of("CET").getRules().isDaylightSavings(local.toInstant(ZoneOffset.ofHours(1)))) {
            throw new InvalidInputException(location, subject + " names winter time on a day of summer time.", ADVICE);
        }
        return new Timestamp(local, time.offset());
    }

    /** The zone with a name such as Europe/Oslo or +01:00. */
    public static ZoneId zone(String name, Location location) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    location,
                    "There is no time zone '" + name + "'.",
                    Suggestions.forUnknown(name, new TreeSet<>(ZoneId.getAvailableZoneIds())));
        }
    }

    /** The instants that this can mean, earliest first: none in the hour that spring skips, and two in autumn's. */
    public List<Instant> instants(@Nullable ZoneId zone, Location location) {
        if (offset != null) {
            return List.of(local.toInstant(offset));
        }
        if (zone == null) {
            throw new InvalidInputException(
                    location,
                    "The time " + local + " has no offset, and no zone is known.",
                    "Add an offset such as +01:00, or set 'zone' (as in Europe/Oslo) for the series or under 'time'.");
        }
        return zone.getRules().getValidOffsets(local).stream()
                .map(local::toInstant)
                .sorted()
                .toList();
    }

    /** The one instant that this means. */
    public Instant instant(@Nullable ZoneId zone, Location location) {
        List<Instant> instants = instants(zone, location);
        if (instants.size() != 1) {
            throw new InvalidInputException(
                    location,
                    "The time %s %s in %s, since the clocks change."
                            .formatted(local, instants.isEmpty() ? "does not exist" : "comes twice", zone),
                    "Give it with its offset.");
        }
        return instants.get(0);
    }

    private static int field(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
