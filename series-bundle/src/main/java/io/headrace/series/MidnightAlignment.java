package io.headrace.series;

import io.headrace.io.text.WrittenTime;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Moves an edge that was found by counting milliseconds to the midnight that the calendar means. */
record MidnightAlignment(List<ZoneId> zones) {
    private static final double MONTH = 30.44 * WrittenTime.DAY;

    /** Times with offsets name no zone, so the study's and the usual ones are tried. */
    static MidnightAlignment of(Optional<ZoneId> zone, Optional<ZoneId> studyZone) {
        return new MidnightAlignment(zone.map(List::of).orElseGet(() -> Stream.concat(
                        studyZone.stream(),
                        Stream.of("UTC", "CET", "EET", "WET").map(ZoneId::of))
                .toList()));
    }

    /**
     * The edge nearest to {@code rough} that is a whole number of months or days from {@code stamp}, if that and its
     * neighbour begin months or days.
     */
    long snap(long stamp, long neighbour, long rough) {
        long months = Math.round((double) (rough - stamp) / MONTH);
        long days = Math.round((double) (rough - stamp) / WrittenTime.DAY);
        for (ZoneId zone : days == 0 ? List.<ZoneId>of() : zones) {
            ZonedDateTime own = Instant.ofEpochMilli(stamp).atZone(zone);
            ZonedDateTime other = Instant.ofEpochMilli(neighbour).atZone(zone);
            boolean midnights = own.toLocalTime().equals(LocalTime.MIDNIGHT)
                    && other.toLocalTime().equals(LocalTime.MIDNIGHT);
            if (midnights && months != 0 && own.getDayOfMonth() == 1 && other.getDayOfMonth() == 1) {
                return own.plusMonths(months).toInstant().toEpochMilli();
            } else if (midnights && Math.abs(rough - stamp - days * WrittenTime.DAY) <= WrittenTime.HOUR) {
                return own.plusDays(days).toInstant().toEpochMilli();
            }
        }
        return rough;
    }

    /** Whether the time between two stamps is a quarter or a year of the calendar, as forward prices have them. */
    boolean spansQuarterOrYear(long from, long to) {
        long months = Math.round((double) (to - from) / MONTH);
        return (months == 3 || months == 12)
                && zones.stream().anyMatch(zone -> {
                    ZonedDateTime start = Instant.ofEpochMilli(from).atZone(zone);
                    return start.toLocalTime().equals(LocalTime.MIDNIGHT)
                            && start.getDayOfMonth() == 1
                            && (start.getMonthValue() - 1) % months == 0
                            && start.plusMonths(months).toInstant().toEpochMilli() == to;
                });
    }
}
