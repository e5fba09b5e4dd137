package io.headrace.io.study;

import io.headrace.api.model.TimeGrid;
import io.headrace.io.document.SourcePosition;
import java.time.ZoneId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a series needs to know of {@code time}.
 *
 * @param zone the zone of stamps without an offset, or null if the study names none
 * @param studyGrid the grid for which the lists in {@code studyFiles} were written
 */
record SeriesHorizon(TimeGrid grid, @Nullable ZoneId zone, TimeGrid studyGrid, Set<String> studyFiles) {
    SeriesHorizon(TimeGrid grid, @Nullable ZoneId zone) {
        this(grid, zone, grid, Set.of());
    }

    /** The same, for a step of a study that may have another grid. */
    SeriesHorizon within(TimeGrid study, Set<String> files) {
        return study.hasSameSteps(grid) ? this : new SeriesHorizon(grid, zone, study, files);
    }

    /** Whether a list that fits this grid is one of the study's own, for as many steps at other times. */
    boolean isForOtherTimes(SourcePosition list) {
        return studyGrid.steps() == grid.steps()
                && studyFiles.contains(list.location().file());
    }
}
