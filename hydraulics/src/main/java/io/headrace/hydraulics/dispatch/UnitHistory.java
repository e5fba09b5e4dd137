package io.headrace.hydraulics.dispatch;

import io.headrace.api.model.Duty;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Series;
import io.headrace.api.model.Station;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Which units run and for how long they have, as a path is followed step by step. Not thread-safe. */
public final class UnitHistory {
    private static final double ROUNDING = 1e-9;

    private final TimeGrid time;
    private final Watercourse watercourse;
    private final UnitState[][] states;
    private final double[][] hours;

    /** Begins with what the watercourse says of its start. */
    public UnitHistory(TimeGrid time, Watercourse watercourse) {
        this.time = time;
        this.watercourse = watercourse;
        states = watercourse.plants().stream()
                .map(plant -> plant.units().stream().map(Unit::initialState).toArray(UnitState[]::new))
                .toArray(UnitState[][]::new);
        hours = watercourse.plants().stream()
                .map(plant -> plant.units().stream()
                        .mapToDouble(unit -> Optional.ofNullable(unit.duty().stateAge())
                                .map(TimeGrid::hoursOf)
                                .orElse(Double.POSITIVE_INFINITY))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Notes a plant's mean unit flows in a step. */
    public void add(int plant, int step, double[] flows) {
        for (int unit = 0; unit < flows.length; unit++) {
            UnitState state = flows[unit] > 0 ? UnitState.RUNNING : UnitState.STOPPED;
            if (state != states[plant][unit]) {
                hours[plant][unit] = states[plant][unit] == UnitState.UNKNOWN ? Double.POSITIVE_INFINITY : 0;
            }
            states[plant][unit] = state;
            hours[plant][unit] += time.hours(step);
        }
    }

    /**
     * A plant as it meets the next step. Each unit has its present state, and a least time that still binds has become a must-run
     * or an outage.
     *
     * @param partTime whether its units may run for a part of the step, which then outlasts every least time
     */
    public Plant inStep(int plant, int step, boolean partTime) {
        Plant whole = watercourse.plants().get(plant);
        if (!(whole.generation() instanceof Station station)) {
            return whole;
        }
        List<Unit> units = new ArrayList<>();
        for (Unit unit : station.units()) {
            UnitState state = states[plant][units.size()];
            Duty duty = unit.duty();
            boolean binds = !partTime
                    && state != UnitState.UNKNOWN
                    && hours[plant][units.size()]
                            < TimeGrid.hoursOf(state == UnitState.RUNNING ? duty.minUpTime() : duty.minDownTime())
                                    - ROUNDING;
            Duty.Builder now = duty.toBuilder()
                    .minUpTime(Duration.ZERO)
                    .minDownTime(Duration.ZERO)
                    .stateAge(null);
            if (binds && state == UnitState.RUNNING && duty.outage().at(step) == 0) {
                now.mustRun(Series.constant(1));
            } else if (binds && state == UnitState.STOPPED && duty.mustRun().at(step) == 0) {
                now.outage(Series.constant(1));
            }
            units.add(unit.toBuilder().initialState(state).duty(now.build()).build());
        }
        return whole.toBuilder()
                .generation(station.toBuilder().units(units).build())
                .build();
    }
}
