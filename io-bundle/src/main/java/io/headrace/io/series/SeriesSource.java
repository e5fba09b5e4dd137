package io.headrace.io.series;

import io.headrace.api.fault.Location;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a study asks of a series file.
 *
 * @param scale a factor on every value
 * @param namedAt where the study asks
 */
public record SeriesSource(Rows rows, Optional<String> column, double scale, Location namedAt) {
    /**
     * Which rows of which file.
     *
     * @param where the text that each of some columns must hold
     * @param zone the zone of stamps without an offset, if one is known
     */
    public record Rows(
            Path file, Map<String, String> where, @Nullable ZoneId zone) {}
}
