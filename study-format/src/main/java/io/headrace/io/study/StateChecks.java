package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Timestamp;
import io.headrace.io.text.TypedNames;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Holds a study's {@code state} against its start, and against its other start values. */
final class StateChecks {
    private final Parameters study;
    private final Parameters state;
    private final FaultCollector faults;

    private StateChecks(Parameters study, Parameters state, FaultCollector faults) {
        this.study = study;
        this.state = state;
        this.faults = faults;
    }

    /** Takes the study's own files, as locations name them. */
    static void run(
            Parameters study,
            DocumentNode.Mapping document,
            SeriesHorizon horizon,
            Set<String> studyFiles,
            FaultCollector faults) {
        study.find(StateKeys.STATE)
                .map(state -> new StateChecks(study, state, faults))
                .ifPresent(checks -> {
                    SourcePosition origin =
                            document.get(StateKeys.STATE.name()).orElseThrow().origin();
                    ZonedDateTime start = horizon.startFor(origin);
                    checks.time(start);
                    checks.lackingUnits();
                    checks.lackingFlows();
                    checks.lackingTotals();
                    checks.order(document.get(StudyKeys.PIPELINE)
                            .map(steps -> steps.origin().location().file())
                            .orElse(""));
                    if (studyFiles.contains(origin.location().file())
                            && start.isEqual(horizon.grid().startOf(0))) {
                        checks.warn(
                                checks.overridden((lake, file) -> !studyFiles.contains(file)),
                                "A step's 'include' gives the start of %s, which is used there in place of the state's.",
                                "Take it out of that file, or add the state after it in the 'include'.");
                    }
                });
    }

    private void time(ZonedDateTime start) {
        Location where = state.locationOf(StateKeys.TIME);
        state.find(StateKeys.TIME)
                .flatMap(text -> faults.attempt(
                        () -> Timestamp.written(text, "The state's time", where).instant(start.getZone(), where)))
                .filter(time -> !time.equals(start.toInstant()))
                .ifPresent(
                        time -> faults.add(
                                new Fault(
                                        where,
                                        "The state is for %s, and the plan starts at %s."
                                                .formatted(
                                                        time.atZone(start.getZone())
                                                                .toOffsetDateTime(),
                                                        start.toOffsetDateTime()),
                                        "Move 'time.start', or have the earlier plan write the state for this start with 'state_at'.")));
    }

    private void lackingUnits() {
        warn(
                NamedObject.units(study).stream()
                        .filter(unit -> !unit.values().has(WatercourseKeys.RUNNING)
                                && lacks(state.find(StateKeys.UNITS), unit)),
                "The state lacks %s, for which a start in the first step then costs nothing.",
                "Give 'running' in a file after the state.");
    }

    private void lackingFlows() {
        StateKeys.RELEASES.forEach((measure, key) -> warn(
                StateKeys.waterways(study, measure).stream()
                        .filter(way -> way.values().has(WatercourseKeys.DELAYS)
                                || way.values()
                                        .find(WatercourseKeys.DELAY)
                                        .filter(delay -> !delay.isZero())
                                        .isPresent())
                        .filter(way -> !way.values().has(WatercourseKeys.PAST_FLOW)
                                && !way.values().has(WatercourseKeys.PAST_FLOWS))
                        .filter(way -> lacks(state.find(StateKeys.UNDER_WAY).flatMap(ways -> ways.find(key)), way)),
                "The state has no water under way from %s, so none arrives.",
                "Give 'past_flow' in a file after the state."));
    }

    private void lackingTotals() {
        warn(
                NamedObject.all("total", study, TotalKeys.TOTALS).stream()
                        .filter(total -> lacks(state.find(StateKeys.TOTALS), total)
                                && !total.values().has(TotalKeys.BEFORE)),
                "The state lacks the total of %s, which therefore begins at 0.",
                "Add it under the state's 'totals', or give it a 'before' in a file after the state.");
    }

    /** Start values that win over a state belong in a file of their own. In the study itself, they are most likely an earlier day's. */
    private void order(String pipelineFile) {
        warn(
                overridden((lake, file) -> file.equals(pipelineFile)
                        || file.equals(lake.values()
                                .locationOf(WatercourseKeys.MAX_VOLUME)
                                .file())),
                "The state comes before the study's own start of %s, which is used in its place.",
                "Give the state after the study, and any newer readings after the state.");
    }

    /** The reservoirs whose volume in the state gives way to a start value in some files. */
    private Stream<NamedObject> overridden(BiPredicate<NamedObject, String> isIn) {
        return NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS).stream()
                .filter(lake -> !lacks(state.find(StateKeys.VOLUMES), lake))
                .filter(lake -> Stream.of(WatercourseKeys.START_VOLUME, WatercourseKeys.START_LEVEL)
                        .filter(lake.values()::has)
                        .anyMatch(key ->
                                isIn.test(lake, lake.values().locationOf(key).file())));
    }

    private static boolean lacks(Optional<? extends Map<String, ?>> entries, NamedObject object) {
        return entries.filter(known -> !known.containsKey(object.name())).isPresent();
    }

    /** The problem has a place for the names. */
    private void warn(Stream<NamedObject> objects, String problem, String remedy) {
        List<String> names =
                objects.map(object -> TypedNames.quoted(object.name())).toList();
        if (!names.isEmpty()) {
            faults.warn(study.fault(StateKeys.STATE, problem.replace("%s", TypedNames.listed(names)), remedy));
        }
    }
}
