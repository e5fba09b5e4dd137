package io.headrace.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.text.Timestamp;
import io.headrace.io.text.WrittenDate;
import io.headrace.series.table.TableChoice;
import io.headrace.series.table.TimeHints;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a study asks of a series file.
 *
 * @param keys the values of {@link SeriesKeys}
 */
public record SeriesSource(Parameters keys, TimeHints times) {
    /** {@code studyZone} is the zone of local times in a file that states none, if the study has one. */
    public static SeriesSource of(Parameters keys, @Nullable ZoneId studyZone) {
        if (keys.has(SeriesKeys.MAX_GAP) && !keys.has(SeriesKeys.FILL)) {
            throw new InvalidInputException(keys.withoutEffect(
                    List.of(SeriesKeys.MAX_GAP), "without 'fill'", "Set 'fill' to previous or linear."));
        }
        return new SeriesSource(
                keys,
                new TimeHints(
                        keys.find(SeriesKeys.TIME_COLUMN),
                        keys.find(SeriesKeys.ZONE).map(name -> Timestamp.zone(name, keys.locationOf(SeriesKeys.ZONE))),
                        Optional.ofNullable(studyZone),
                        keys.find(SeriesKeys.DATES)
                                .map(key -> WrittenDate.Order.valueOf(
                                        key.toUpperCase(Locale.ROOT).replace('-', '_'))),
                        keys.find(SeriesKeys.STAMPS).map("end"::equals),
                        keys.find(SeriesKeys.PERIOD_LENGTH)));
    }

    TableChoice choice(boolean members) {
        return new TableChoice(
                keys.find(SeriesKeys.SHEET),
                keys.find(SeriesKeys.TABLE),
                keys.find(SeriesKeys.COLUMN),
                keys.find(SeriesKeys.ACROSS).map("periods"::equals),
                members);
    }

    Path file() {
        return keys.get(SeriesKeys.FILE);
    }

    Map<String, String> where() {
        return keys.get(SeriesKeys.WHERE);
    }

    /** Where the study asks. */
    Location namedAt() {
        return keys.location();
    }
}
