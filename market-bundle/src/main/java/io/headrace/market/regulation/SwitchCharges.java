package io.headrace.market.regulation;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.List;
import java.util.stream.IntStream;

/** What it costs to run other units than planned for a while, with the starts and stops before and after. */
record SwitchCharges(ReplayedPlan plan, int plant) {
    private static final double ROUNDING = 1e-9;

    /**
     * The money for some flows within a step, or infinity if a unit would not keep its least times.
     *
     * @param from hours from the start of the horizon
     */
    double of(double[] flows, int step, double from, double to) {
        List<Unit> units = plan.network().plant(plant).units();
        return IntStream.range(0, units.size())
                .filter(unit -> (flows[unit] > 0) != runs(unit, step))
                .mapToDouble(unit -> ofUnit(unit, step, from, to))
                .sum();
    }

    private double ofUnit(int index, int step, double from, double to) {
        TimeGrid time = plan.network().time();
        Unit unit = plan.network().plant(plant).units().get(index);
        boolean planned = runs(index, step);
        boolean atStart = from <= time.hoursBefore(step) + ROUNDING;
        int next = to >= time.hoursBefore(step + 1) - ROUNDING ? step + 1 : step;
        double money = 0;
        boolean joinsEarlier = false;
        if (!atStart || step > 0 || unit.initialState() != UnitState.UNKNOWN) {
            joinsEarlier = planned
                    != (!atStart
                            ? planned
                            : step > 0 ? runs(index, step - 1) : unit.initialState() == UnitState.RUNNING);
            money += joinsEarlier ? -switching(unit, planned, step) : switching(unit, !planned, step);
        }
        if (next == time.steps()) {
            return money;
        }
        boolean returns = runs(index, next) == planned;
        money += returns ? switching(unit, planned, next) : -switching(unit, !planned, next);
        double end = endOfRun(index, next);
        boolean tooShort = (!joinsEarlier && (returns ? to : end) - from < least(unit, !planned))
                || (returns && end - to < least(unit, planned))
                || (!atStart && from - startOfRun(index, step) < least(unit, planned));
        return tooShort ? Double.POSITIVE_INFINITY : money;
    }

    /** Infinity for a run that the horizon cuts off. */
    private double endOfRun(int unit, int step) {
        TimeGrid time = plan.network().time();
        return IntStream.range(step, time.steps())
                .filter(later -> runs(unit, later) != runs(unit, step))
                .mapToDouble(time::hoursBefore)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** A run that began before the horizon is checked with the step's own limits. */
    private double startOfRun(int unit, int step) {
        return IntStream.iterate(step, earlier -> earlier >= 0, earlier -> earlier - 1)
                .filter(earlier -> Replay.starts(plan.network(), plan.plan(), plant, unit, earlier)
                        || Replay.stops(plan.network(), plan.plan(), plant, unit, earlier))
                .mapToDouble(plan.network().time()::hoursBefore)
                .findFirst()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private static double least(Unit unit, boolean running) {
        return TimeGrid.hoursOf(running ? unit.duty().minUpTime() : unit.duty().minDownTime()) - ROUNDING;
    }

    private static double switching(Unit unit, boolean on, int step) {
        return on ? unit.startCostAt(step) : unit.duty().stopCost().at(step);
    }

    private boolean runs(int unit, int step) {
        return plan.plan().unitFlows()[plant][step][unit] > 0;
    }
}
