package io.headrace.api.model;

import java.util.function.BiFunction;

/** Changes every way on which released water travels. Each is known by the flow that enters it. */
final class Outlets {
    private Outlets() {}

    static Watercourse changed(Watercourse whole, BiFunction<Limit.Term, Reach, Reach> change) {
        Watercourse.Builder copy = whole.toBuilder();
        for (ObjectKind kind : ObjectKind.values()) {
            copy = switch (kind) {
                case RESERVOIR ->
                    copy.reservoirs(SeriesMapping.each(whole.reservoirs(), lake -> lake.toBuilder()
                            .spill(change.apply(new Limit.Term(Measure.SPILL, lake.name()), lake.spill()))
                            .build()));
                case PLANT ->
                    copy.plants(SeriesMapping.each(whole.plants(), plant -> plant.toBuilder()
                            .tailrace(change.apply(new Limit.Term(Measure.DISCHARGE, plant.name()), plant.tailrace()))
                            .build()));
                case GATE ->
                    copy.gates(SeriesMapping.each(whole.gates(), gate -> gate.toBuilder()
                            .outlet(change.apply(new Limit.Term(Measure.FLOW, gate.name()), gate.outlet()))
                            .build()));
                case JUNCTION ->
                    copy.junctions(SeriesMapping.each(whole.junctions(), junction -> junction.toBuilder()
                            .spill(change.apply(new Limit.Term(Measure.SPILL, junction.name()), junction.spill()))
                            .build()));
                case RIVER ->
                    copy.rivers(SeriesMapping.each(whole.rivers(), river -> river.toBuilder()
                            .outlet(change.apply(new Limit.Term(Measure.FLOW, river.name()), river.outlet()))
                            .build()));
                case PUMP, AREA, THERMAL_UNIT, LINE, TUNNEL, LIMIT, RESERVE, CUT_SET, CONTRACT, TOTAL -> copy;
            };
        }
        return copy.build();
    }
}
