package io.headrace.slp;

import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.replay.Account;
import java.util.Arrays;
import java.util.List;

/** Charges one plant's starts and stops in a program, decision by decision. */
final class SwitchCosts {
    /** The state of a unit that runs for certain. No one adds to it. */
    static final LinearExpression RUNS = new LinearExpression().plus(1);

    /** The same for one that stands. */
    static final LinearExpression STANDS = new LinearExpression();

    /** What a free start counts for in the objective, so that of equal plans the one with the fewest starts wins. */
    static final double FREE_START = 1e-4;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final List<Unit> units;
    private final LinearExpression[][] running;
    private final LinearExpression[] charged;

    SwitchCosts(LpBuilder lp, int plant) {
        this.lp = lp;
        network = lp.network();
        units = network.plant(plant).units();
        running = new LinearExpression[network.decisions().size()][];
        charged = new LinearExpression[running.length];
        Arrays.fill(charged, STANDS);
    }

    /** The money for a unit's start or stop in a step. */
    static double cost(Unit unit, boolean starting, int step) {
        return starting ? unit.startCostAt(step) : unit.duty().stopCost().at(step);
    }

    /** Whether a unit counts as running before the horizon. One whose state is unknown pays for no first switch. */
    static boolean ran(Unit unit, boolean starting) {
        return starting ? unit.initialState() != UnitState.STOPPED : unit.initialState() == UnitState.RUNNING;
    }

    /** Takes whether each unit runs: {@link #RUNS}, {@link #STANDS} or a binary. */
    void charge(int decision, LinearExpression[] states) {
        running[decision] = states;
        charged[decision] = new LinearExpression();
        charge(decision, true);
        charge(decision, false);
    }

    @SuppressWarnings("ReferenceEquality") // a state is one object, however many units share it
    private void charge(int decision, boolean starting) {
        int first = network.decisions().firstNode(decision);
        int parent = network.tree().parentOf(first);
        for (int index = 0; index < units.size(); index++) {
            Unit unit = units.get(index);
            LinearExpression before = parent != ScenarioTree.NO_NODE
                    ? running[network.decisions().of(parent)][index]
                    : ran(unit, starting) ? RUNS : STANDS;
            // A switch is a rise from the first to the second.
            LinearExpression from = starting ? before : running[decision][index];
            LinearExpression to = starting ? running[decision][index] : before;
            double cost = cost(unit, starting, network.stepOf(first));
            if ((cost > 0 || starting) && from != RUNS && to != STANDS) {
                int switched = from == STANDS ? (to == RUNS ? lp.column(1, 1) : to.column(0)) : rise(from, to);
                charged[decision].add(switched, cost);
                for (int node : network.decisions().nodes(decision)) {
                    lp.book(starting ? Account.STARTS : Account.STOPS, node, switched, cost);
                    lp.penalise(
                            switched, cost > 0 ? 0 : FREE_START * network.tree().probabilityOf(node));
                }
            }
        }
    }

    private int rise(LinearExpression from, LinearExpression to) {
        int switched = lp.column(0, 1);
        lp.constrain(LinearExpression.of(switched).add(from, 1).add(to, -1), 0, LpBuilder.INFINITY);
        return switched;
    }

    /** The money for a decision's switches. */
    LinearExpression of(int decision) {
        return charged[decision];
    }
}
