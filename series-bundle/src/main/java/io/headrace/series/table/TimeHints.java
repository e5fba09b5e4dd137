package io.headrace.series.table;

import io.headrace.io.text.WrittenDate;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;

/**
 * What a study says about a file's times.
 *
 * @param column the heading of the times
 * @param zone the series' own zone, which goes before the one that the file states
 * @param studyZone the zone for a file that states none
 * @param marksEnd whether a time is the end of its row's period, and not the start
 * @param periodLength how long each of a day's numbered periods is
 */
public record TimeHints(
        Optional<String> column,
        Optional<ZoneId> zone,
        Optional<ZoneId> studyZone,
        Optional<WrittenDate.Order> dates,
        Optional<Boolean> marksEnd,
        Optional<Duration> periodLength) {
    /** For periods that are not numbered, or that a whole day measures. */
    public TimeHints(
            Optional<String> column,
            Optional<ZoneId> zone,
            Optional<ZoneId> studyZone,
            Optional<WrittenDate.Order> dates,
            Optional<Boolean> marksEnd) {
        this(column, zone, studyZone, dates, marksEnd, Optional.empty());
    }
}
