package io.headrace.hydraulics.network;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The least time for which a unit stays running after a start, or stopped after a stop. */
public record MinimumUpDownTime(TimeGrid time, Unit unit, boolean running) {
    private static final double ROUNDING = 1e-9;

    /** Those of a unit that have any length. */
    public static List<MinimumUpDownTime> of(TimeGrid time, Unit unit) {
        return Stream.of(true, false)
                .map(running -> new MinimumUpDownTime(time, unit, running))
                .filter(minimumTime -> minimumTime.hours() > 0)
                .toList();
    }

    public double hours() {
        return TimeGrid.hoursOf(running ? unit.duty().minUpTime() : unit.duty().minDownTime());
    }

    /** As in a study. */
    public String key() {
        return running ? "min_up_time" : "min_down_time";
    }

    /** The first step in which a switch still binds the unit in the given one. An outage ends a run. */
    public int firstBinding(int step) {
        int first = step + 1;
        while (first > 0
                && time.hoursBefore(step) - time.hoursBefore(first - 1) < hours() - ROUNDING
                && !isCutShort(first - 1)) {
            first--;
        }
        return first;
    }

    /** Whether a switch before the horizon still binds the unit in a step. */
    public boolean isInherited(int step) {
        Duration age = unit.duty().stateAge();
        return age != null
                && unit.initialState() == (running ? UnitState.RUNNING : UnitState.STOPPED)
                && firstBinding(step) == 0
                && time.hoursBefore(step) + TimeGrid.hoursOf(age) < hours() - ROUNDING;
    }

    /** Whether to be in this state in the first step is a switch. */
    public boolean beginsWithSwitch() {
        return unit.initialState() == (running ? UnitState.STOPPED : UnitState.RUNNING);
    }

    private boolean isCutShort(int step) {
        return running && unit.duty().outage().at(step) > 0;
    }
}
