package io.headrace.api.model;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts a {@link RiverState} into a watercourse. */
final class StartingState {
    private final RiverState state;
    private final List<Fault> faults = new ArrayList<>();

    StartingState(RiverState state) {
        this.state = state;
    }

    Watercourse applyTo(Watercourse before) {
        requireKnown(
                "reservoir",
                state.volumes().keySet().stream(),
                before.reservoirs().stream().map(Reservoir::name));
        requireKnown(
                "unit",
                state.units().keySet().stream(),
                Stream.concat(
                        before.plants().stream()
                                .flatMap(plant -> plant.units().stream())
                                .map(Unit::name),
                        before.pumps().stream().map(Pump::name)));
        requireKnown(
                "release",
                state.releases().keySet().stream().map(StartingState::shown),
                before.outlets().keySet().stream().map(StartingState::shown));
        Watercourse started = Outlets.changed(before, this::reach);
        started = started.toBuilder()
                .reservoirs(SeriesMapping.each(started.reservoirs(), lake -> reservoir(lake, before)))
                .plants(SeriesMapping.each(started.plants(), plant -> SeriesMapping.withUnits(plant, this::unit)
                        .build()))
                .pumps(SeriesMapping.each(started.pumps(), this::pump))
                .limits(SeriesMapping.each(started.limits(), this::limit))
                .tunnels(SeriesMapping.each(started.tunnels(), this::tunnel))
                .totals(SeriesMapping.each(started.totals(), total -> total.toBuilder()
                        .before(state.totals().getOrDefault(total.name(), total.before()))
                        .build()))
                .build();
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return started;
    }

    private void requireKnown(String kind, Stream<String> named, Stream<String> present) {
        List<String> known = present.toList();
        named.filter(name -> !known.contains(name))
                .forEach(name -> refuse(
                        "The state has the %s '%s', which the watercourse lacks.".formatted(kind, name),
                        Suggestions.forUnknown(name, known)));
    }

    private Reservoir reservoir(Reservoir lake, Watercourse watercourse) {
        Double volume = state.volumes().get(lake.name());
        if (volume == null) {
            return lake;
        }
        boolean risesOverAWeir = lake.overflow() != null
                || watercourse.rivers().stream()
                        .anyMatch(river ->
                                river.flowCurve() != null && lake.name().equals(river.from()));
        if (!(volume >= 0 && Double.isFinite(volume)) || (volume > lake.maxVolume() && !risesOverAWeir)) {
            refuse(
                    "The state gives reservoir '%s' %s Mm3.".formatted(lake.name(), Numbers.brief(volume)),
                    "It holds from 0 to " + Numbers.brief(lake.maxVolume()) + ".");
        }
        return lake.toBuilder().startVolume(volume).build();
    }

    private Reach reach(Limit.Term outlet, Reach reach) {
        Curve history = state.releases().get(outlet);
        if (history == null) {
            return reach;
        }
        if (!(history.lastX() < 0) || !history.y().stream().allMatch(flow -> flow >= 0 && Double.isFinite(flow))) {
            refuse(
                    "The state's release '%s' is not a history of flows.".formatted(shown(outlet)),
                    "Give m3/s of at least 0 against hours below 0.");
        }
        return reach.toBuilder().pastFlow(0).history(history).build();
    }

    private Unit unit(Unit unit) {
        RiverState.UnitStatus status = state.units().get(unit.name());
        return status == null
                ? unit
                : unit.toBuilder()
                        .initialState(status.running() ? UnitState.RUNNING : UnitState.STOPPED)
                        .duty(unit.duty().toBuilder().stateAge(status.age()).build())
                        .build();
    }

    private Pump pump(Pump pump) {
        RiverState.UnitStatus status = state.units().get(pump.name());
        return status == null
                ? pump
                : pump.toBuilder()
                        .initialState(status.running() ? UnitState.RUNNING : UnitState.STOPPED)
                        .build();
    }

    private Tunnel tunnel(Tunnel tunnel) {
        TunnelGate gate = tunnel.gate();
        Double opening = state.openings().get(tunnel.name());
        return gate == null || opening == null
                ? tunnel
                : tunnel.toBuilder()
                        .gate(gate.toBuilder().initialOpening(opening).build())
                        .build();
    }

    private Limit limit(Limit limit) {
        if (!limit.bound().isRamp()) {
            return limit;
        }
        if (limit.terms().stream()
                .allMatch(term ->
                        term.measure().isStoredWater() && state.volumes().containsKey(term.object()))) {
            // Such a ramp then starts from the start volumes.
            return limit.toBuilder().before(null).build();
        }
        List<Limit.Term> missing = limit.terms().stream()
                .filter(term -> !state.lastValues().containsKey(term))
                .toList();
        if (missing.isEmpty()) {
            return limit.toBuilder()
                    .before(limit.terms().stream()
                            .mapToDouble(term -> state.lastValues().getOrDefault(term, 0.0))
                            .sum())
                    .build();
        }
        if (missing.size() < limit.terms().size()) {
            refuse(
                    "The state lacks the last '%s', which the ramp '%s' adds to the others."
                            .formatted(shown(missing.get(0)), limit.name()),
                    "Give the last value of all its terms, or of none.");
        }
        return limit;
    }

    private static String shown(Limit.Term term) {
        return term.object() + "." + term.measure().key();
    }

    private void refuse(String problem, String remedy) {
        faults.add(new Fault(Location.NOWHERE, problem, remedy));
    }
}
