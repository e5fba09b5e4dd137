package io.headrace.io.table;

import io.headrace.io.text.WrittenDate;
import java.time.ZoneId;
import java.util.Optional;

/**
 * What a study says about a file's times.
 *
 * @param column the heading of the times
 * @param zone the series' own zone, which goes before the one that the file states
 * @param studyZone the zone for a file that states none
 * @param marksEnd whether a time is the end of its row's period, and not the start
 */
public record TimeHints(
        Optional<String> column,
        Optional<ZoneId> zone,
        Optional<ZoneId> studyZone,
        Optional<WrittenDate.Order> dates,
        Optional<Boolean> marksEnd) {}
