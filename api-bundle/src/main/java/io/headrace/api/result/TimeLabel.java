package io.headrace.api.result;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times as people read them. Files have ISO stamps instead. */
public final class TimeLabel {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM ", Locale.ENGLISH);

    private TimeLabel() {}

    /** Such as "Mon 11 Jan 2027 06:00". A local time that comes twice in autumn also gets its offset. */
    public static String of(ZonedDateTime time) {
        return DAY.format(time) + time.getYear() + " " + clock(time);
    }

    /** The same without the year. */
    public static String brief(ZonedDateTime time) {
        return DAY.format(time) + clock(time);
    }

    /** Such as "Mon 11 Jan 06:00 to 12:00". */
    public static String ofSpan(ZonedDateTime from, ZonedDateTime until) {
        return brief(from) + " to " + (from.toLocalDate().equals(until.toLocalDate()) ? clock(until) : brief(until));
    }

    private static String clock(ZonedDateTime time) {
        boolean twice = time.getZone()
                        .getRules()
                        .getValidOffsets(time.toLocalDateTime())
                        .size()
                > 1;
        return time.toLocalTime() + (twice ? " UTC" + time.getOffset().getId().replace("Z", "") : "");
    }
}
