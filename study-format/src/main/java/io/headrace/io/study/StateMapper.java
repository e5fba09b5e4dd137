package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.Timestamp;
import io.headrace.io.text.TypedNames;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Starts a watercourse from its study's {@code state}. A start value beside the state is from a later file, and wins. */
final class StateMapper {
    private final Parameters study;
    private final Parameters state;

    private StateMapper(Parameters study, Parameters state) {
        this.study = study;
        this.state = state;
    }

    /** Refuses a state for another time, and warns of units that it lacks. */
    static void check(Parameters study, DocumentNode.Mapping document, SeriesHorizon horizon, FaultCollector faults) {
        study.find(StateKeys.STATE).ifPresent(state -> {
            ZonedDateTime start = horizon.startFor(
                    document.get(StateKeys.STATE.name()).orElseThrow().origin());
            state.find(StateKeys.TIME)
                    .flatMap(text -> faults.attempt(
                            () -> Timestamp.written(text, "The state's time", state.locationOf(StateKeys.TIME))
                                    .instant(start.getZone(), state.locationOf(StateKeys.TIME))))
                    .filter(time -> !time.equals(start.toInstant()))
                    .ifPresent(
                            time -> faults.add(
                                    state.fault(
                                            StateKeys.TIME,
                                            "The state is for %s, and the plan starts at %s."
                                                    .formatted(
                                                            time.atZone(start.getZone())
                                                                    .toOffsetDateTime(),
                                                            start.toOffsetDateTime()),
                                            "Move 'time.start', or have the earlier plan write the state for this start with 'state_at'.")));
            List<String> lacking = NamedObject.units(study).stream()
                    .filter(unit -> !unit.values().has(WatercourseKeys.RUNNING)
                            && state.find(StateKeys.UNITS)
                                    .filter(units -> !units.containsKey(unit.name()))
                                    .isPresent())
                    .map(unit -> TypedNames.quoted(unit.name()))
                    .toList();
            if (!lacking.isEmpty()) {
                faults.warn(study.fault(
                        StateKeys.STATE,
                        "The state does not say whether " + TypedNames.listed(lacking)
                                + " runs, so a start in the first step costs nothing.",
                        "Give 'running' in a file after the state."));
            }
        });
    }

    static Watercourse started(Parameters study, TimeGrid time, Watercourse watercourse) {
        try {
            return study.find(StateKeys.STATE)
                    .map(state -> new StateMapper(study, state).applyTo(time, watercourse))
                    .orElse(watercourse);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.faults().stream()
                    .map(fault -> study.fault(StateKeys.STATE, fault.problem(), fault.remedy()))
                    .toList());
        }
    }

    private Watercourse applyTo(TimeGrid time, Watercourse watercourse) {
        RiverState.Builder start = RiverState.builder(time.startOf(0).toInstant());
        Set<String> measured = having(
                NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS),
                WatercourseKeys.START_VOLUME,
                WatercourseKeys.START_LEVEL);
        state.get(StateKeys.VOLUMES).forEach((name, volume) -> {
            if (!measured.contains(name)) {
                start.volume(name, volume);
            }
        });
        List<NamedObject> machines =
                NamedObject.join(NamedObject.units(study), NamedObject.all("pump", study, WatercourseKeys.PUMPS));
        Set<String> switched = having(machines, WatercourseKeys.RUNNING);
        state.get(StateKeys.UNITS).forEach((name, unit) -> {
            if (!switched.contains(name)) {
                Optional<Duration> age = machines.stream()
                        .filter(each -> each.name().equals(name))
                        .flatMap(each -> each.values().find(WatercourseKeys.STATE_AGE).stream())
                        .findFirst();
                start.unit(
                        name,
                        new RiverState.UnitStatus(
                                unit.get(StateKeys.RUNNING),
                                age.or(() -> unit.find(StateKeys.AGE)).orElse(null)));
            }
        });
        StateKeys.RELEASES.forEach((measure, key) -> {
            Set<String> given = having(waterways(measure), WatercourseKeys.PAST_FLOW, WatercourseKeys.PAST_FLOWS);
            state.get(StateKeys.UNDER_WAY).get(key).forEach((name, flows) -> {
                if (!given.contains(name)) {
                    start.release(new Limit.Term(measure, name), flows);
                }
            });
        });
        StateKeys.LAST_VALUES.forEach((measure, key) -> state.get(StateKeys.LAST)
                .get(key)
                .forEach((name, value) -> start.lastValue(new Limit.Term(measure, name), value)));
        Watercourse started = watercourse.startingFrom(start.build());
        return started.toBuilder()
                .limits(IntStream.range(0, started.limits().size())
                        .mapToObj(index -> (watercourse.limits().get(index).before() == null ? started : watercourse)
                                .limits()
                                .get(index))
                        .toList())
                .build();
    }

    private List<NamedObject> waterways(Measure measure) {
        return switch (measure) {
            case DISCHARGE -> NamedObject.all("plant", study, WatercourseKeys.PLANTS);
            case FLOW ->
                NamedObject.join(
                        NamedObject.all("gate", study, WatercourseKeys.GATES),
                        NamedObject.all("river", study, RiverKeys.RIVERS));
            default -> List.of();
        };
    }

    private static Set<String> having(List<NamedObject> objects, Parameter<?>... keys) {
        return objects.stream()
                .filter(object -> Arrays.stream(keys).anyMatch(object.values()::has))
                .map(NamedObject::name)
                .collect(Collectors.toSet());
    }
}
