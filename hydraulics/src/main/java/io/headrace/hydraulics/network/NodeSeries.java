package io.headrace.hydraulics.network;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The uncertain series at each node: the tree's values where it has them, else the study's own. */
public final class NodeSeries {
    private final ScenarioTree tree;
    private final Watercourse watercourse;
    private final List<IntToDoubleFunction> inflows;
    private final List<IntToDoubleFunction> loads;
    private final List<Optional<IntToDoubleFunction>> prices;
    private final List<Optional<IntToDoubleFunction>> pumpPrices;

    public NodeSeries(Watercourse watercourse, ScenarioTree tree) {
        this.tree = tree;
        this.watercourse = watercourse;
        inflows = watercourse.reservoirs().stream()
                .map(reservoir -> source(Variable.Kind.INFLOW, reservoir.name(), reservoir.inflow())
                        .orElseThrow())
                .toList();
        loads = watercourse.areas().stream()
                .map(area ->
                        source(Variable.Kind.LOAD, area.name(), area.load()).orElseThrow())
                .toList();
        prices = watercourse.areas().stream()
                .map(area -> source(Variable.Kind.PRICE, area.name(), area.price()))
                .toList();
        pumpPrices = watercourse.pumps().stream()
                .map(pump -> source(Variable.Kind.PUMP_PRICE, pump.name(), pump.price()))
                .toList();
    }

    private Optional<IntToDoubleFunction> source(Variable.Kind kind, String object, @Nullable Series own) {
        int variable = new Variable(kind, object).positionIn(tree.variables(), watercourse);
        if (variable >= 0) {
            return Optional.of(node -> tree.valueAt(node, variable));
        }
        return Optional.ofNullable(own).map(series -> node -> series.at(tree.stepOf(node)));
    }

    /**
     * Where an object's variable stands, or else the one for every area; -1 if neither does.
     *
     * @deprecated It gives a price to areas without a market. Use {@link Variable#positionIn}.
     */
    @Deprecated
    public static int position(List<Variable> variables, Variable.Kind kind, String object) {
        int named = variables.indexOf(new Variable(kind, object));
        return named >= 0 ? named : variables.indexOf(new Variable(kind, ""));
    }

    /** A reservoir's local m3/s at a node. */
    public double inflow(int reservoir, int node) {
        return inflows.get(reservoir).applyAsDouble(node);
    }

    /** The MW that an area must be supplied with at a node. */
    public double load(int area, int node) {
        return loads.get(area).applyAsDouble(node);
    }

    /** Whether an area has a price. */
    public boolean trades(int area) {
        return prices.get(area).isPresent();
    }

    /** The price of an area that {@link #trades}. */
    public double price(int area, int node) {
        return prices.get(area).orElseThrow().applyAsDouble(node);
    }

    /** Whether a pump buys at a price of its own, outside its area's balance. */
    public boolean buysDirectly(int pump) {
        return pumpPrices.get(pump).isPresent();
    }

    /** The price of a pump that {@link #buysDirectly}. */
    public double pumpPrice(int pump, int node) {
        return pumpPrices.get(pump).orElseThrow().applyAsDouble(node);
    }

    /** Any variable that names its object and has a value. */
    public double valueOf(Variable variable, int node) {
        int position = variable.positionIn(tree.variables(), watercourse);
        return position >= 0
                ? tree.valueAt(node, position)
                : StepConditions.ownSeries(watercourse, variable).orElseThrow().at(tree.stepOf(node));
    }
}
