package io.headrace.io.study;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.study.Digests;
import io.headrace.api.study.PipelineTemplate;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Steps that stay as they were written until a moment is given. */
final class StepsTemplate implements PipelineTemplate {
    private final StudySources sources;
    private final Set<String> studyFiles;
    private final DocumentNode.Sequence steps;
    private final StepReader.Place inside;
    private final SeriesHorizon period;

    StepsTemplate(
            StudySources sources,
            Set<String> studyFiles,
            DocumentNode.Sequence steps,
            StepReader.Place inside,
            SeriesHorizon period) {
        this.sources = sources;
        this.studyFiles = studyFiles;
        this.steps = steps;
        this.inside = inside;
        this.period = period;
        // This opens the steps' files while the run still records them. The faults depend on the moment, and are found
        // then.
        FaultCollector ignored = new FaultCollector();
        ignored.attempt(() -> read(new SeriesHorizon(period.grid(), period.zone()), ignored));
    }

    @Override
    public Reading at(TimeGrid horizon, Optional<Duration> repeat) {
        PlanningMoment moment = new PlanningMoment(horizon.startOf(0).toInstant(), repeat, period.grid());
        FaultCollector faults = new FaultCollector();
        List<StepReader.CheckedStep> checked =
                read(new SeriesHorizon(horizon, period.zone()).knownAt(Optional.of(moment)), faults);
        faults.throwIfAny();
        return new Reading(
                checked.stream().map(StepReader.CheckedStep::definition).toList(), faults.warnings());
    }

    private List<StepReader.CheckedStep> read(SeriesHorizon horizon, FaultCollector faults) {
        StepReader.Place place = new StepReader.Place(
                inside.document(),
                Optional.of(horizon),
                Optional.of(horizon),
                inside.outerFiles(),
                inside.variantFiles(),
                new ArrayList<>(),
                inside.outerIds(),
                true);
        synchronized (sources) {
            return new StepReader(sources, studyFiles, faults).read(steps.items(), place);
        }
    }

    @Override
    public String fingerprint() {
        synchronized (sources) {
            // A relative start gives the same files another time.
            return Digests.sha256((sources.digest() + period.grid().epochMillisOf(0)).getBytes(StandardCharsets.UTF_8));
        }
    }
}
