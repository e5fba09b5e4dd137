package io.headrace.io.study;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.policy.Policy;
import io.headrace.api.step.Need;
import io.headrace.api.step.StartStateChange;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.Study;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One reading of a study: merge its files, check everything, and only then make the model. */
final class StudyLoad {
    private static final String STUDY = "the study";

    private final ReadContext context;
    private final FaultCollector faults = new FaultCollector();
    private final SeriesFileAccess seriesFiles;
    private final ParameterDecoder timeless;
    private final IncludeMerger studyFiles;
    private final Map<WatercourseKey, Parameters> watercourses = new HashMap<>();
    private final List<String> ids = new ArrayList<>();

    /** What a step's watercourse depends on. */
    private record WatercourseKey(Optional<SeriesHorizon> horizon, List<Path> includes) {}

    private record CheckedStep(String use, StepHorizon horizon, Parameters parameters) {
        StepDefinition definition() {
            Watercourse watercourse = new WatercourseMapper(horizon.values(), horizon.own()).watercourse();
            return new StepDefinition(
                    horizon.id(), use, horizon.own(), horizon.withFinalLimits(watercourse), parameters);
        }
    }

    StudyLoad(ReadContext context) {
        this.context = context;
        seriesFiles = new SeriesFileAccess(context);
        timeless = new ParameterDecoder(faults, context, seriesFiles, Optional.empty());
        studyFiles = new IncludeMerger(context, faults, timeless);
    }

    Study read(List<Path> files) {
        Optional<DocumentNode.Mapping> merged = studyFiles.read(files);
        if (merged.isEmpty()) {
            faults.throwIfAny();
        }
        String fileName = String.valueOf(files.get(files.size() - 1).getFileName());
        return read(merged.orElseThrow(), fileName.replaceFirst("(?<=.)\\.\\w+$", ""));
    }

    /** Takes a document whose includes are already merged into it. */
    Study read(DocumentNode.Mapping document, String untitled) {
        List<String> known = Stream.concat(StudyKeys.TOP.stream().map(Parameter::name), Stream.of(StudyKeys.PIPELINE))
                .toList();
        timeless.refuseUnknown(known, document, STUDY);
        Parameters head = timeless.pick(
                List.of(StudyKeys.FORMAT.required(), StudyKeys.TITLE, TimeKeys.TIME.required(), WatercourseKeys.MARKET),
                document,
                STUDY);
        Optional<SeriesHorizon> horizon =
                head.find(TimeKeys.TIME).flatMap(time -> TimeKeys.horizon(time, Optional.empty(), faults));
        List<CheckedStep> checkedSteps = steps(document).stream()
                .map(step -> checkStep(step, document, horizon))
                .flatMap(Optional::stream)
                .toList();
        if (watercourses.isEmpty()) {
            watercourse(document, new WatercourseKey(horizon, List.of()));
        }
        faults.throwIfAny();
        checkHorizons(checkedSteps);
        List<StepDefinition> pipeline =
                checkedSteps.stream().map(CheckedStep::definition).toList();
        return new Study(head.find(StudyKeys.TITLE).orElse(untitled), pipeline, faults.warnings());
    }

    /** Steps that only make or reduce paths take nothing from a start or an end. */
    private void checkHorizons(List<CheckedStep> checkedSteps) {
        boolean carriedOver = false;
        boolean valued = false;
        boolean valuedToTheEnd = false;
        for (CheckedStep checked : checkedSteps) {
            StepProvider provider = context.providers().resolve(checked.use()).orElseThrow();
            Set<Class<?>> needs = provider.needs().stream().map(Need::kind).collect(Collectors.toSet());
            boolean values = provider.makes().contains(WaterValues.class);
            boolean plans = !values && (needs.contains(WaterValues.class) || needs.contains(Policy.class));
            if (plans && !carriedOver) {
                checked.horizon().checkStart(faults);
            }
            if (plans && !valued) {
                checked.horizon().checkEnd(faults);
            }
            if (plans && !valuedToTheEnd) {
                checked.horizon().checkFinalLimits(faults);
            }
            carriedOver |= provider.makes().contains(StartStateChange.class);
            valued |= values;
            valuedToTheEnd |= values && checked.horizon().reachesStudysEnd();
        }
    }

    private List<DocumentNode.Mapping> steps(DocumentNode.Mapping document) {
        Optional<DocumentNode> pipeline = document.get(StudyKeys.PIPELINE);
        if (!(pipeline.orElse(document) instanceof DocumentNode.Sequence list)
                || list.items().isEmpty()) {
            faults.add(pipeline.orElse(document)
                    .origin()
                    .fault(
                            "The study has no list of steps under 'pipeline'.",
                            "Add one, such as 'pipeline: [{use: shop}]'."));
            return List.of();
        }
        List<DocumentNode.Mapping> steps = new ArrayList<>();
        for (DocumentNode item : list.items()) {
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

    private Optional<CheckedStep> checkStep(
            DocumentNode.Mapping step, DocumentNode.Mapping document, Optional<SeriesHorizon> studyHorizon) {
        String owner = step.text(StudyKeys.ID.name())
                .or(() -> step.text(StudyKeys.USE.name()))
                .map(name -> "step '" + name + "'")
                .orElse("a step");
        Parameters head = timeless.pick(
                List.of(StudyKeys.USE, StudyKeys.ID, TimeKeys.TIME, StudyKeys.STEP_INCLUDE, StepDefinition.FROM),
                step,
                owner);
        Optional<SeriesHorizon> horizon = head.has(TimeKeys.TIME)
                ? head.find(TimeKeys.TIME)
                        .flatMap(time -> TimeKeys.horizon(time, studyHorizon.map(SeriesHorizon::zone), faults))
                : studyHorizon;
        List<Path> includes = head.find(StudyKeys.STEP_INCLUDE).orElse(List.of());
        IncludeMerger own = new IncludeMerger(context, faults, timeless);
        Parameters watercourse = own.forStep(document, includes, head.locationOf(StudyKeys.STEP_INCLUDE))
                .map(merged -> watercourse(
                        merged,
                        new WatercourseKey(
                                horizon.map(steps -> studyHorizon
                                        .map(whole -> steps.within(whole.grid(), studyFiles.loaded()))
                                        .orElse(steps)),
                                includes)))
                .orElse(Parameters.NONE);
        Set<String> ownFiles = new HashSet<>(own.loaded());
        ownFiles.removeAll(studyFiles.loaded());
        head.find(TimeKeys.TIME)
                .ifPresent(time -> studyHorizon.ifPresent(whole ->
                        horizon.ifPresent(steps -> TimeKeys.checkDiscount(time, steps.grid(), whole.grid(), faults))));
        Optional<String> use = head.find(StudyKeys.USE);
        Optional<StepProvider> provider = use.flatMap(context.providers()::resolve);
        if (use.isPresent() && provider.isEmpty()) {
            faults.add(head.fault(
                    StudyKeys.USE,
                    "No installed provider answers to '" + use.get() + "'.",
                    Suggestions.forUnknown(use.get(), context.providers().uses())));
        }
        String id = head.find(StudyKeys.ID).or(() -> use).orElse("");
        checkId(id, head, provider.isPresent());
        Optional<Parameters> parameters =
                provider.map(found -> new ParameterDecoder(faults, context, seriesFiles, horizon)
                        .group(StudyKeys.ofStep(found), step, owner));
        return parameters.flatMap(values -> horizon.flatMap(steps -> studyHorizon.map(whole -> new CheckedStep(
                use.orElseThrow(), new StepHorizon(id, whole.grid(), steps.grid(), ownFiles, watercourse), values))));
    }

    private void checkId(String id, Parameters head, boolean providerKnown) {
        for (String source : head.find(StepDefinition.FROM).orElse(List.of())) {
            if (!ids.contains(source)) {
                faults.add(head.fault(
                        StepDefinition.FROM,
                        "No earlier step has the id '" + source + "'.",
                        Suggestions.forUnknown(source, ids)));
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
            Parameters values = new ParameterDecoder(faults, context, seriesFiles, view.horizon())
                    .pick(StudyKeys.WATERCOURSE, document, STUDY);
            new NameChecks(values, faults).run();
            new BoundChecks(faults).run(values);
            new PlantChecks(values, faults).run();
            new RiverChecks(values, faults).run();
            new RuleChecks(values, faults).run();
            return values;
        });
    }
}
