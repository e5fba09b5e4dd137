package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Limit;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.time.Duration;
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
            Set<String> given =
                    having(StateKeys.waterways(study, measure), WatercourseKeys.PAST_FLOW, WatercourseKeys.PAST_FLOWS);
            state.get(StateKeys.UNDER_WAY).get(key).forEach((name, flows) -> {
                if (!given.contains(name)) {
                    start.release(new Limit.Term(measure, name), flows);
                }
            });
        });
        StateKeys.LAST_VALUES.forEach((measure, key) -> state.get(StateKeys.LAST)
                .get(key)
                .forEach((name, value) -> start.lastValue(new Limit.Term(measure, name), value)));
        addTotalsAndOpenings(start);
        Watercourse started = watercourse.startingFrom(start.build());
        return started.toBuilder()
                .limits(IntStream.range(0, started.limits().size())
                        .mapToObj(index -> (watercourse.limits().get(index).before() == null ? started : watercourse)
                                .limits()
                                .get(index))
                        .toList())
                .build();
    }

    private void addTotalsAndOpenings(RiverState.Builder start) {
        Set<String> counted = having(NamedObject.all("total", study, TotalKeys.TOTALS), TotalKeys.BEFORE);
        state.get(StateKeys.TOTALS).entrySet().stream()
                .filter(total -> !counted.contains(total.getKey()))
                .forEach(total -> start.total(total.getKey(), total.getValue()));
        NamedObject.all("tunnel", study, RiverKeys.TUNNELS).stream()
                .filter(tunnel -> tunnel.values()
                        .find(TunnelGateKeys.GATE)
                        .filter(gate -> !gate.has(TunnelGateKeys.INITIAL_OPENING))
                        .isPresent())
                .forEach(tunnel -> Optional.ofNullable(
                                state.get(StateKeys.OPENINGS).get(tunnel.name()))
                        .ifPresent(opening -> start.opening(tunnel.name(), opening)));
    }

    private static Set<String> having(List<NamedObject> objects, Parameter<?>... keys) {
        return objects.stream()
                .filter(object -> Arrays.stream(keys).anyMatch(object.values()::has))
                .map(NamedObject::name)
                .collect(Collectors.toSet());
    }
}
