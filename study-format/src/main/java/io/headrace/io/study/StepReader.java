package io.headrace.io.study;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.PipelineTemplate;
import io.headrace.api.study.StepDefinition;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads and checks steps, each with the watercourse on its own grid. Not thread-safe. */
final class StepReader {
    static final String STUDY = "the study";

    private final StudySources sources;
    private final FaultCollector faults;
    private final Set<String> studyFiles;
    private final ParameterDecoder timeless;
    private final Map<WatercourseKey, Parameters> watercourses = new HashMap<>();

    /**
     * Where a step stands: in the study's pipeline, or in a step's own.
     *
     * @param outerFiles the files of the steps that it runs inside, which come before its own
     * @param variantFiles those of the variant that it is read for, which come after
     * @param ids those of the steps before it in its own pipeline, to be added to
     * @param outerIds those of the steps before the one that it runs inside
     */
    record Place(
            DocumentNode.Mapping document,
            Optional<SeriesHorizon> studyHorizon,
            Optional<SeriesHorizon> horizon,
            List<Path> outerFiles,
            List<Path> variantFiles,
            List<String> ids,
            List<String> outerIds,
            boolean nested) {}

    /** What a step's watercourse depends on. */
    private record WatercourseKey(Optional<SeriesHorizon> horizon, List<Path> includes) {}

    record CheckedStep(String use, StepHorizon horizon, Parameters parameters) {
        StepDefinition definition() {
            Watercourse watercourse = StateMapper.started(
                    horizon.values(),
                    horizon.own(),
                    new WatercourseMapper(horizon.values(), horizon.own()).watercourse());
            return new StepDefinition(
                    horizon.id(), use, horizon.own(), horizon.withFinalLimits(watercourse), parameters);
        }
    }

    /** Takes the study's own files, as locations name them. */
    StepReader(StudySources sources, Set<String> studyFiles, FaultCollector faults) {
        this.sources = sources;
        this.studyFiles = studyFiles;
        this.faults = faults;
        timeless = new ParameterDecoder(faults, sources, sources.series(), Optional.empty());
    }

    /** The steps that have no fault. The watercourse is checked even if there are none. */
    List<CheckedStep> read(List<DocumentNode> items, Place place) {
        List<CheckedStep> steps = maps(items).stream()
                .flatMap(step -> checkStep(step, place).stream())
                .toList();
        if (watercourses.isEmpty()) {
            watercourse(place.document, new WatercourseKey(place.horizon, List.of()));
        }
        return steps;
    }

    private List<DocumentNode.Mapping> maps(List<DocumentNode> items) {
        List<DocumentNode.Mapping> steps = new ArrayList<>();
        for (DocumentNode item : items) {
            if (item instanceof DocumentNode.Mapping step) {
                steps.add(step);
            } else {
                faults.add(item.origin()
                        .fault(
                                "A step of the pipeline is " + item.shown() + ".",
                                "Write each step as a map, such as {use: shop}."));
            }
        }
        return steps;
    }

    private Optional<CheckedStep> checkStep(DocumentNode.Mapping step, Place place) {
        Optional<SeriesHorizon> studyHorizon = place.studyHorizon;
        Optional<PlanningMoment> moment = studyHorizon.flatMap(SeriesHorizon::moment);
        String owner = step.text(StudyKeys.ID.name())
                .or(() -> step.text(StudyKeys.USE.name()))
                .map(name -> "step '" + name + "'")
                .orElse("a step");
        Parameters head = timeless.pick(
                List.of(StudyKeys.USE, StudyKeys.ID, TimeKeys.OWN_TIME, StudyKeys.STEP_INCLUDE, StepDefinition.FROM),
                step,
                owner);
        Optional<SeriesHorizon> horizon = head.has(TimeKeys.OWN_TIME)
                ? head.find(TimeKeys.OWN_TIME)
                        .flatMap(time -> TimeKeys.horizon(time, studyHorizon, sources, faults))
                        .map(own -> own.knownAt(moment))
                : place.horizon;
        List<Path> files = Stream.concat(
                        place.outerFiles.stream(), head.find(StudyKeys.STEP_INCLUDE).orElse(List.of()).stream())
                .toList();
        List<Path> includes =
                Stream.concat(files.stream(), place.variantFiles.stream()).toList();
        IncludeMerger own = new IncludeMerger(sources, faults, timeless);
        Parameters watercourse = own.forStep(place.document, includes, head.locationOf(StudyKeys.STEP_INCLUDE))
                .map(merged -> watercourse(
                        merged,
                        new WatercourseKey(
                                horizon.map(steps -> studyHorizon
                                        .map(whole -> steps.within(whole.grid(), studyFiles))
                                        .orElse(steps)),
                                includes)))
                .orElse(Parameters.NONE);
        Set<String> ownFiles = new HashSet<>(own.loaded());
        ownFiles.removeAll(studyFiles);
        head.find(TimeKeys.OWN_TIME)
                .ifPresent(time -> studyHorizon.ifPresent(whole ->
                        horizon.ifPresent(steps -> TimeKeys.checkDiscount(time, steps.grid(), whole.grid(), faults))));
        Optional<String> use = head.find(StudyKeys.USE);
        Optional<StepProvider> provider = use.flatMap(sources.providers()::resolve);
        if (use.isPresent() && provider.isEmpty()) {
            faults.add(head.fault(
                    StudyKeys.USE,
                    "No installed provider answers to '" + use.get() + "'.",
                    Suggestions.forUnknown(use.get(), sources.providers().uses())));
        }
        String id = head.find(StudyKeys.ID).or(() -> use).orElse("");
        Place inside = new Place(
                place.document,
                studyHorizon,
                horizon,
                files,
                place.variantFiles,
                List.of(),
                Stream.concat(place.outerIds.stream(), place.ids.stream()).toList(),
                true);
        checkId(id, head, provider.isPresent(), place.ids, inside.outerIds);
        Optional<Parameters> parameters =
                provider.map(found -> new ParameterDecoder(faults, sources, sources.series(), horizon)
                        .openingFiles(place.nested)
                        .with((type, node) -> type instanceof ValueType.Template
                                ? template((DocumentNode.Sequence) node, inside)
                                : ownSteps(type, node, step, inside))
                        .group(StudyKeys.ofStep(found), step, owner));
        // Every plan of a backtest ends on the study's final limits.
        return parameters.flatMap(values -> horizon.flatMap(steps -> (moment.isPresent() ? horizon : studyHorizon)
                .map(whole -> new CheckedStep(
                        use.orElseThrow(),
                        new StepHorizon(id, whole.grid(), steps.grid(), ownFiles, watercourse),
                        values))));
    }

    private Optional<PipelineTemplate> template(DocumentNode.Sequence steps, Place inside) {
        return inside.horizon.map(period -> new StepsTemplate(sources, studyFiles, steps, inside, period));
    }

    /** Nothing if the study has a fault so far, since no step can then be made. */
    private Optional<List<StepDefinition>> ownSteps(
            ValueType<?> type, DocumentNode node, DocumentNode.Mapping outer, Place inside) {
        Optional<DocumentNode> pipeline = type instanceof ValueType.PipelineVariant<?> variant
                ? outer.get(variant.pipeline())
                : Optional.of(node);
        List<Path> files = new ArrayList<>(inside.variantFiles);
        if (node instanceof DocumentNode.Mapping keys) {
            files.addAll(timeless.group(List.of(StudyKeys.STEP_INCLUDE), keys, "a variant")
                    .find(StudyKeys.STEP_INCLUDE)
                    .orElse(List.of()));
        }
        Place place = new Place(
                inside.document,
                inside.studyHorizon,
                inside.horizon,
                inside.outerFiles,
                files,
                new ArrayList<>(),
                inside.outerIds,
                true);
        return pipeline.filter(DocumentNode.Sequence.class::isInstance)
                .map(list -> read(((DocumentNode.Sequence) list).items(), place))
                .filter(checked -> faults.errors().isEmpty())
                .map(checked -> checked.stream().map(CheckedStep::definition).toList());
    }

    private void checkId(String id, Parameters head, boolean providerKnown, List<String> ids, List<String> earlier) {
        for (String source : head.find(StepDefinition.FROM).orElse(List.of())) {
            if (!earlier.contains(source)) {
                faults.add(head.fault(
                        StepDefinition.FROM,
                        "No earlier step has the id '" + source + "'.",
                        Suggestions.forUnknown(source, earlier)));
            }
        }
        if (!id.isEmpty() && (providerKnown || head.has(StudyKeys.ID)) && !StepDefinition.isValidId(id)) {
            faults.add(head.fault(
                    StudyKeys.ID,
                    "The id '" + id + "' cannot name a folder on every system.",
                    "Use up to 64 letters, digits, spaces, hyphens and underscores."));
        }
        // Some file systems do not tell the cases apart.
        if (!id.isEmpty() && ids.stream().anyMatch(id::equalsIgnoreCase)) {
            faults.add(head.fault(
                    StudyKeys.ID, "Two steps have the id '" + id + "'.", "Give each step an 'id' of its own."));
        }
        ids.add(id);
    }

    private Parameters watercourse(DocumentNode.Mapping document, WatercourseKey view) {
        return watercourses.computeIfAbsent(view, key -> {
            Parameters values = new ParameterDecoder(faults, sources, sources.series(), view.horizon())
                    .pick(
                            Stream.concat(StudyKeys.WATERCOURSE.stream(), Stream.of(StateKeys.STATE))
                                    .toList(),
                            document,
                            STUDY);
            new NameChecks(values, faults).run();
            new BoundChecks(faults).run(values);
            StartVolumes.check(values, faults);
            view.horizon().ifPresent(known -> StateChecks.run(values, document, known, studyFiles, faults));
            new PlantChecks(values, faults).run();
            new RiverChecks(values, faults).run();
            new RuleChecks(values, faults).run();
            return values;
        });
    }
}
