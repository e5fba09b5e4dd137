package io.headrace.io.study;

import io.headrace.api.model.TimeGrid;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a series needs to know of {@code time}.
 *
 * @param zone the zone of stamps without an offset, or null if the study names none
 */
record Horizon(TimeGrid grid, @Nullable ZoneId zone) {}
