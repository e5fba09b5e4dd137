package io.headrace.api.plan;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reach;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Total;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a {@link RiverState} off one path of a schedule. */
final class StateAfterSteps {
    /** Fewer m3/s than this are rounding. */
    private static final double LEAST_PUMPED = 1e-6;

    private final Schedule schedule;
    private final TimeGrid time;
    private final int path;
    private final int steps;

    StateAfterSteps(Schedule schedule, int path, int steps) {
        this.schedule = schedule;
        this.path = path;
        this.steps = steps;
        time = schedule.time();
        if (steps < 1 || steps > time.steps()) {
            throw new IllegalArgumentException("A schedule of " + time.steps() + " steps has no state after " + steps);
        }
    }

    RiverState of(Watercourse watercourse) {
        RiverState.Builder state = RiverState.builder(time.startOf(steps).toInstant());
        watercourse
                .reservoirs()
                .forEach(lake -> state.volume(lake.name(), at(schedule.get(lake.name(), Quantity.VOLUME), steps - 1)));
        watercourse.outlets().forEach((outlet, reach) -> {
            if (!reach.delay().isZero()) {
                state.release(outlet, history(series(outlet), reach));
            }
        });
        for (Plant plant : watercourse.plants()) {
            plant.units().forEach(unit -> state.unit(unit.name(), status(unit)));
        }
        watercourse.pumps().stream()
                .filter(Pump::needsCommitment)
                .forEach(pump -> state.unit(
                        pump.name(),
                        new RiverState.UnitStatus(
                                at(schedule.get(pump.name(), Quantity.FLOW), steps - 1) > LEAST_PUMPED, null)));
        watercourse.limits().stream()
                .filter(limit -> limit.bound().isRamp())
                .flatMap(limit -> limit.terms().stream())
                .filter(term -> !term.measure().isStoredWater())
                .forEach(term -> state.lastValue(term, at(series(term), steps - 1)));
        for (Total total : watercourse.totals()) {
            Series reached = schedule.get(total.name(), Quantity.of(total));
            state.total(total.name(), total.restartsAfter(steps - 1) ? 0 : at(reached, steps - 1));
        }
        watercourse.tunnels().stream()
                .filter(tunnel -> tunnel.gate() != null)
                .forEach(tunnel ->
                        state.opening(tunnel.name(), at(schedule.get(tunnel.name(), Quantity.OPENING), steps - 1)));
        return state.build();
    }

    /** The flows of the schedule, after those from before it, as far back as any of their water is still under way. */
    private Curve history(Series flows, Reach reach) {
        double now = time.hoursBefore(steps);
        Curve past = Objects.requireNonNullElse(reach.history(), Curve.through(-1, reach.pastFlow()));
        NavigableMap<Double, Double> points = new TreeMap<>();
        IntStream.range(0, past.size())
                .forEach(point -> points.put(past.x().at(point) - now, past.y().at(point)));
        IntStream.range(0, steps).forEach(step -> points.put(time.hoursBefore(step) - now, at(flows, step)));
        Double oldest =
                Objects.requireNonNullElse(points.floorKey(-TimeGrid.hoursOf(reach.delay())), points.firstKey());
        return Curve.through(points.tailMap(oldest).entrySet().stream()
                .flatMapToDouble(point -> DoubleStream.of(point.getKey(), point.getValue()))
                .toArray());
    }

    private RiverState.UnitStatus status(Unit unit) {
        Series flows = series(new Limit.Term(Measure.DISCHARGE, unit.name()));
        boolean running = at(flows, steps - 1) > 0;
        int since = steps - 1;
        while (since > 0 && (at(flows, since - 1) > 0) == running) {
            since--;
        }
        Duration age = Duration.between(time.startOf(since), time.startOf(steps));
        if (since > 0 || unit.initialState() == (running ? UnitState.STOPPED : UnitState.RUNNING)) {
            return new RiverState.UnitStatus(running, age);
        }
        Duration before = unit.duty().stateAge();
        return new RiverState.UnitStatus(
                running, before == null || unit.initialState() == UnitState.UNKNOWN ? null : before.plus(age));
    }

    private Series series(Limit.Term term) {
        String object = term.object();
        return switch (term.measure()) {
            case POWER ->
                schedule.find(object, Quantity.POWER).orElseGet(() -> schedule.get(object, Quantity.GENERATION));
            case CONSUMPTION -> schedule.get(object, Quantity.CONSUMPTION);
            case DISCHARGE ->
                schedule.find(object, Quantity.DISCHARGE).orElseGet(() -> schedule.get(object, Quantity.FLOW));
            case FLOW -> schedule.get(object, Quantity.FLOW);
            case SPILL -> schedule.find(object, Quantity.SPILL).orElse(Series.ZERO);
            case VOLUME -> schedule.get(object, Quantity.VOLUME);
            case LEVEL -> schedule.get(object, Quantity.LEVEL);
            case PRESSURE -> schedule.get(object, Quantity.PRESSURE);
            case TRADE -> schedule.get(object, Quantity.TRADE);
            case RUNNING_UNITS ->
                Series.of(series(new Limit.Term(Measure.DISCHARGE, object)).stream()
                        .map(flow -> flow > 0 ? 1 : 0)
                        .toArray());
        };
    }

    private double at(Series values, int step) {
        return values.at(schedule.tree().nodeOf(path, step));
    }
}
