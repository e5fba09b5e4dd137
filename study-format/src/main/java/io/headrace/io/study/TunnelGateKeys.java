package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.TunnelGate;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.util.ArrayList;
import java.util.List;

/** The keys of a tunnel's gate, their checks, and the object that they make. */
final class TunnelGateKeys {
    private static final Range SHARE = Range.between(0, 1);

    static final Parameter<Double> MIN_OPENING = Parameter.number(
                    "min_opening", SHARE, "Of a gate that can stand anywhere: the narrowest.")
            .withDefault(0.0);
    static final Parameter<Double> MAX_OPENING = Parameter.number("max_opening", SHARE, "Of such a gate: the widest.")
            .withDefault(1.0);
    static final Parameter<Series> OPENINGS =
            Parameter.of("openings", new ValueType.Reals(SHARE), "Its fixed positions, from 0 for shut to 1.");
    static final Parameter<Series> ADJUSTMENT_COST =
            WatercourseKeys.floor("adjustment_cost", "With fixed positions: money for a change of the opening by 1.");
    static final Parameter<Double> INITIAL_OPENING =
            Parameter.number("initial_opening", SHARE, "The opening before the start. The first is free if left out.");
    static final Parameter<Series> ACTIVE = Parameter.series(
                    "active",
                    Range.NOT_NEGATIVE,
                    "Above 0 in the steps in which the plan sets it; all if left out. In the others the tunnel's 'opening' holds.")
            .withDefault(Series.constant(1));
    static final Parameter<Parameters> GATE = Parameter.of(
            "gate",
            ValueType.Group.of(MIN_OPENING, MAX_OPENING, OPENINGS, ADJUSTMENT_COST, INITIAL_OPENING, ACTIVE),
            "Lets the plan decide the opening.");

    private TunnelGateKeys() {}

    static TunnelGate gate(Parameters gate) {
        return new TunnelGate(
                gate.find(OPENINGS).orElseGet(() -> Series.of(gate.get(MIN_OPENING), gate.get(MAX_OPENING))).stream()
                        .boxed()
                        .toList(),
                !gate.has(OPENINGS),
                gate.get(ADJUSTMENT_COST),
                gate.find(INITIAL_OPENING).orElse(null),
                gate.get(ACTIVE));
    }

    /** The widest where the plan sets the gate, since that is what a search begins with. */
    static Series opening(Series given, TunnelGate gate, TimeGrid time) {
        return gate.active().stream().allMatch(flag -> flag > 0)
                ? Series.constant(gate.widest())
                : Series.generate(time.steps(), step -> gate.active().at(step) > 0 ? gate.widest() : given.at(step));
    }

    static List<Fault> faults(NamedObject tunnel) {
        Parameters gate = tunnel.values().find(GATE).orElse(null);
        if (gate == null) {
            return List.of();
        }
        List<Fault> faults = new ArrayList<>(
                gate.has(ACTIVE)
                        ? List.of()
                        : tunnel.values()
                                .withoutEffect(
                                        List.of(RiverKeys.OPENING),
                                        "on a tunnel whose 'gate' the plan always sets",
                                        "Keep one of the two, or give the gate the steps in which it is 'active'."));
        faults.addAll(
                gate.has(OPENINGS)
                        ? gate.withoutEffect(
                                List.of(MIN_OPENING, MAX_OPENING), "on a gate with 'openings'", "Take it out.")
                        : gate.withoutEffect(
                                List.of(ADJUSTMENT_COST, INITIAL_OPENING),
                                "on a gate without 'openings'",
                                "Give it fixed positions, such as 'openings: [0, 0.25, 0.5, 0.75, 1]'."));
        if (gate.find(OPENINGS)
                .map(openings -> openings.stream().distinct().count() < 2)
                .orElse(gate.find(MIN_OPENING).orElse(0.0)
                        >= gate.find(MAX_OPENING).orElse(1.0))) {
            faults.add(tunnel.fault(
                    GATE,
                    "has a gate with no two openings to choose from",
                    "Give it a range or several 'openings', or give the tunnel an 'opening'."));
        }
        if (tunnel.values().find(RiverKeys.LOSS).filter(loss -> loss == 0).isPresent()) {
            faults.add(tunnel.fault(
                    RiverKeys.LOSS,
                    "has a gate and no loss",
                    "A gate works by raising the loss factor, so give one above 0."));
        }
        return faults;
    }
}
