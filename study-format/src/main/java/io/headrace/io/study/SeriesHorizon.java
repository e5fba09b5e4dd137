package io.headrace.io.study;

import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.io.document.SourcePosition;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a series needs to know of {@code time}.
 *
 * @param zone the zone of stamps without an offset, or null if the study names none
 * @param studyGrid the grid for which the lists in {@code studyFiles} were written
 * @param moment present for the steps of a template
 */
record SeriesHorizon(
        TimeGrid grid,
        @Nullable ZoneId zone,
        TimeGrid studyGrid,
        Set<String> studyFiles,
        Optional<PlanningMoment> moment) {
    SeriesHorizon(TimeGrid grid, @Nullable ZoneId zone) {
        this(grid, zone, grid, Set.of(), Optional.empty());
    }

    SeriesHorizon knownAt(Optional<PlanningMoment> when) {
        return new SeriesHorizon(grid, zone, studyGrid, studyFiles, when);
    }

    /** A series on the grid, given what reads it for any grid. */
    Series sampled(StepSampling sampling, Function<TimeGrid, History> covering) {
        return moment.map(known -> known.sampled(sampling, grid, covering))
                .orElseGet(() -> sampling.on(covering.apply(grid), grid));
    }

    /** The same, for a step of a study that may have another grid. */
    SeriesHorizon within(TimeGrid study, Set<String> files) {
        return study.hasSameSteps(grid) ? this : new SeriesHorizon(grid, zone, study, files, moment);
    }

    /** The start that a start value is for: the study's, unless it stands in a step's own file. */
    ZonedDateTime startFor(SourcePosition value) {
        return moment.map(PlanningMoment::period)
                .orElse(studyFiles.contains(value.location().file()) ? studyGrid : grid)
                .startOf(0);
    }

    /** Whether a list that fits this grid is one of the study's own, for as many steps at other times. */
    boolean isForOtherTimes(SourcePosition list) {
        return studyGrid.steps() == grid.steps()
                && studyFiles.contains(list.location().file());
    }
}
