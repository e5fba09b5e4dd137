package io.headrace.io.study;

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
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One reading of a study: merge its files, check everything, and only then make the model. */
final class StudyLoad {
    private static final String STUDY = StepReader.STUDY;

    private final StudySources context;
    private final FaultCollector faults = new FaultCollector();

    private final ParameterDecoder timeless;
    private final IncludeMerger studyFiles;

    StudyLoad(ReadContext files) {
        context = new StudySources(files);
        timeless = new ParameterDecoder(faults, context, context.series(), Optional.empty());
        studyFiles = new IncludeMerger(context, faults, timeless);
    }

    Study read(List<Path> files) {
        Optional<DocumentNode.Mapping> merged = studyFiles.read(files);
        if (merged.isEmpty()) {
            faults.throwIfAny();
        }
        Optional<Path> state = merged.flatMap(document -> document.get(StateKeys.STATE.name()))
                .map(node -> node.origin().file());
        String fileName = String.valueOf(files.stream()
                .reduce((earlier, later) -> state.equals(Optional.of(later)) ? earlier : later)
                .orElseThrow()
                .getFileName());
        return read(merged.orElseThrow(), fileName.replaceFirst("(?<=.)\\.\\w+$", ""));
    }

    /** Takes a document whose includes are already merged into it. */
    Study read(DocumentNode.Mapping document, String untitled) {
        List<String> known = Stream.concat(StudyKeys.TOP.stream().map(Parameter::name), Stream.of(StudyKeys.PIPELINE))
                .toList();
        timeless.refuseUnknown(known, document, STUDY);
        Parameters head = timeless.pick(
                List.of(
                        StudyKeys.FORMAT.required(),
                        StudyKeys.TITLE,
                        StudyCurrency.KEY,
                        TimeKeys.TIME.required(),
                        WatercourseKeys.MARKET),
                document,
                STUDY);
        Optional<SeriesHorizon> horizon =
                head.find(TimeKeys.TIME).flatMap(time -> TimeKeys.horizon(time, Optional.empty(), context, faults));
        List<StepReader.CheckedStep> checkedSteps = new StepReader(context, studyFiles.loaded(), faults)
                .read(
                        steps(document),
                        new StepReader.Place(
                                document, horizon, horizon, List.of(), List.of(), new ArrayList<>(), List.of(), false));
        String currency = StudyCurrency.of(head, context.series().currency(), faults);
        faults.throwIfAny();
        checkHorizons(checkedSteps);
        List<StepDefinition> pipeline =
                checkedSteps.stream().map(StepReader.CheckedStep::definition).toList();
        return new Study(
                head.find(StudyKeys.TITLE).orElse(untitled),
                pipeline,
                faults.warnings(),
                currency,
                context.usedNow(),
                StudySettings.of(document));
    }

    /** Steps that only make or reduce paths take nothing from a start or an end. */
    private void checkHorizons(List<StepReader.CheckedStep> checkedSteps) {
        boolean carriedOver = false;
        boolean valued = false;
        boolean valuedToTheEnd = false;
        for (StepReader.CheckedStep checked : checkedSteps) {
            StepProvider provider = context.providers().resolve(checked.use()).orElseThrow();
            Set<Class<?>> needs = provider.needs().stream().map(Need::kind).collect(Collectors.toSet());
            boolean values = provider.makes().contains(WaterValues.class);
            boolean plans = !values && (needs.contains(WaterValues.class) || needs.contains(Policy.class));
            if (plans && !carriedOver) {
                checked.horizon().checkStart(faults);
            }
            if (plans) {
                checked.horizon().checkTargets(faults);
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

    private List<DocumentNode> steps(DocumentNode.Mapping document) {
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
        return list.items();
    }
}
