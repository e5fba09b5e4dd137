package io.headrace.hydraulics.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.UnitState;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Table;
import io.headrace.api.result.TimeLabel;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** What the control room does to follow a plan: starts, stops, set points and gate moves, in time order. */
final class SwitchingList {
    /** A set point is given again once it has moved by this share of its highest. Less is the drift of the head. */
    private static final double LEAST_MOVE = 0.005;

    private final PlanningProblem network;
    private final Schedule schedule;
    private final int steps;
    private final List<Action> actions = new ArrayList<>();

    private record Action(int step, String plant, String object, String action, double power, double flow) {}

    /** What an object is told. In the first step, {@code on} and {@code off} are for one whose past is not known. */
    private record Words(String start, String stop, String stayOn, String stayOff, String on, String off, String move) {
        static final Words UNIT =
                new Words("start", "stop", "keep running", "keep stopped", "run", "stand", "new set point");
        static final Words PUMP = new Words(
                "start pumping", "stop pumping", "keep pumping", "keep stopped", "pump", "stand", "new set point");
        static final Words GATE = new Words("open", "close", "open", "closed", "open", "closed", "move gate");
    }

    /** Takes the number of steps that all paths share. Power and spill may still differ there, and are their means. */
    SwitchingList(PlanningProblem network, Schedule schedule, int steps) {
        this.network = network;
        this.schedule = schedule;
        this.steps = steps;
    }

    Table table(Plan plan) {
        for (Plant plant : network.watercourse().plants()) {
            if (plant.units().isEmpty()) {
                follow(
                        plant.name(),
                        plant.name(),
                        Words.UNIT,
                        UnitState.UNKNOWN,
                        mean(plant.name(), Quantity.POWER),
                        mean(plant.name(), Quantity.DISCHARGE));
            }
            plant.units()
                    .forEach(unit -> follow(
                            plant.name(),
                            unit.name(),
                            unit.pump() ? Words.PUMP : Words.UNIT,
                            unit.initialState(),
                            mean(unit.name(), unit.pump() ? Quantity.CONSUMPTION : Quantity.POWER),
                            mean(unit.name(), unit.pump() ? Quantity.FLOW : Quantity.DISCHARGE)));
        }
        network.watercourse()
                .pumps()
                .forEach(pump -> follow(
                        "",
                        pump.name(),
                        Words.PUMP,
                        pump.initialState(),
                        mean(pump.name(), Quantity.CONSUMPTION),
                        mean(pump.name(), Quantity.FLOW)));
        network.watercourse().gates().forEach(gate -> gate(gate.name(), mean(gate.name(), Quantity.FLOW)));
        followReleases(plan);
        network.watercourse().tunnels().forEach(this::followOpening);
        actions.sort(Comparator.comparingInt(Action::step));
        return new TableBuilder<>(actions)
                .text("time", action -> network.time().stamp(action.step))
                .text("plant", Action::plant)
                .text("object", Action::object)
                .text("action", Action::action)
                .number("power", "MW", action -> Math.rint(100 * action.power) / 100)
                .number("flow", "m3/s", action -> Math.rint(1000 * action.flow) / 1000)
                .table(
                        "switching",
                        steps < network.time().steps()
                                ? "Switching list until "
                                        + TimeLabel.brief(network.time().startOf(steps))
                                        + ", where the common plan ends"
                                : "Switching list")
                .as(Table.Purpose.HANDOUT);
    }

    /** Water that runs over a crest by itself needs nobody, but spill below it and a release into a river need a gate. */
    private void followReleases(Plan plan) {
        Waterways ways = network.ways();
        for (int river = 0; river < network.watercourse().rivers().size(); river++) {
            int way = ways.ofRelease(river);
            if (way != Waterways.NONE && !network.basins().follows(way)) {
                gate(
                        network.watercourse().rivers().get(river).name(),
                        PathStatistics.mean(schedule.tree(), Series.of(plan.flows()[way])));
            }
        }
        for (int index = 0; index < network.reservoirs(); index++) {
            Reservoir reservoir = network.reservoir(index);
            Series spill = mean(reservoir.name(), Quantity.SPILL);
            if (!reservoir.spillsOnlyWhenFull()
                    && !network.basins().follows(ways.ofSpill(index))
                    && spill.stream().limit(steps).anyMatch(flow -> flow > PlanFigures.LEAST_SPILL)) {
                gate(Objects.requireNonNullElse(reservoir.spillway(), "spillway of " + reservoir.name()), spill);
            }
        }
    }

    /** A gate that the plan sets is told to the nearest percent. */
    private void followOpening(Tunnel tunnel) {
        Series openings = tunnel.gate() == null
                ? tunnel.opening()
                : Series.of(mean(tunnel.name(), Quantity.OPENING).stream()
                        .map(share -> Math.rint(100 * share) / 100)
                        .toArray());
        for (int step = 0; step < steps; step++) {
            double opening = openings.at(step);
            if (step == 0
                    ? tunnel.gate() != null || openings.stream().anyMatch(share -> share != 1)
                    : opening != openings.at(step - 1)) {
                actions.add(new Action(
                        step,
                        "",
                        tunnel.name(),
                        "set gate to " + Numbers.brief(100 * opening) + " % open",
                        Double.NaN,
                        Double.NaN));
            }
        }
    }

    private void gate(String name, Series flows) {
        follow("", name, Words.GATE, UnitState.UNKNOWN, Series.constant(Double.NaN), flows);
    }

    private void follow(String plant, String object, Words words, UnitState before, Series powers, Series flows) {
        Series setPoints = Double.isNaN(powers.at(0)) ? flows : powers;
        double least = LEAST_MOVE * setPoints.stream().limit(steps).max().orElse(0);
        double given = 0;
        for (int step = 0; step < steps; step++) {
            boolean on = flows.at(step) > PlanFigures.LEAST_SPILL;
            String action = "";
            if (step == 0) {
                action = switch (before) {
                    case RUNNING -> on ? words.stayOn : words.stop;
                    case STOPPED -> on ? words.start : words.stayOff;
                    case UNKNOWN -> on ? words.on : words.off;
                };
            } else if (on != (flows.at(step - 1) > PlanFigures.LEAST_SPILL)) {
                action = on ? words.start : words.stop;
            } else if (on && Math.abs(setPoints.at(step) - given) > least) {
                action = words.move;
            }
            if (!action.isEmpty()) {
                given = setPoints.at(step);
                actions.add(new Action(step, plant, object, action, powers.at(step), flows.at(step)));
            }
        }
    }

    private Series mean(String object, Quantity quantity) {
        return PathStatistics.mean(schedule.tree(), schedule.get(object, quantity));
    }
}
