package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.io.text.Timestamp;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A start such as "tomorrow" or "next monday 06:00". Days are those of the calendar, whatever the clocks do. */
final class RelativeStart {
    static final String ADVICE =
            "A relative start is like 'next hour', 'next quarter', 'tomorrow', 'today 06:00', 'today+2d' or 'next monday'.";

    private static final Pattern MEANT = Pattern.compile("(?i)(now|today|tomorrow|yesterday|next)(?!\\p{L}).*");
    private static final Pattern DAY = Pattern.compile(
            "(?:(yesterday|today|tomorrow)(?: ?([-+]) ?(\\d{1,4}) ?d)?|next ((?:mon|tues|wednes|thurs|fri|satur|sun)day))"
                    + "(?: (?:at )?(?:midnight|([01]?\\d|2[0-3]):([0-5]\\d)))?");
    private static final List<String> DAYS = List.of("yesterday", "today", "tomorrow");

    private RelativeStart() {}

    static boolean isMeant(String text) {
        return MEANT.matcher(text).matches();
    }

    static ZonedDateTime resolve(String text, ZonedDateTime now, Location location) {
        String words = text.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
        if (words.equals("next hour")) {
            return now.truncatedTo(ChronoUnit.HOURS).plusHours(1);
        } else if (words.equals("next quarter")) {
            return now.truncatedTo(ChronoUnit.HOURS).plusMinutes(15L * (now.getMinute() / 15 + 1));
        }
        Matcher parts = DAY.matcher(words);
        if (!parts.matches()) {
            throw new InvalidInputException(location, "The start '" + text + "' is not a time.", ADVICE);
        }
        LocalDate day = parts.group(4) != null
                ? now.toLocalDate()
                        .with(TemporalAdjusters.next(
                                DayOfWeek.valueOf(parts.group(4).toUpperCase(Locale.ROOT))))
                : now.toLocalDate()
                        .plusDays(DAYS.indexOf(parts.group(1))
                                - 1L
                                + (parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2) + parts.group(3))));
        if (parts.group(5) == null) {
            return day.atStartOfDay(now.getZone());
        }
        return new Timestamp(day.atTime(Integer.parseInt(parts.group(5)), Integer.parseInt(parts.group(6))), null)
                .instant(now.getZone(), location)
                .atZone(now.getZone());
    }
}
