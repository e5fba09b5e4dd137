package io.headrace.hydraulics.program;

import io.headrace.api.model.ObjectKind;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.MarginalLoss;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Account;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The power that each area is supplied with, and the row that balances it at each node. */
public final class PowerBalance {
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final LinearExpression[][] supply;
    private final int[][] rows;
    private final Map<List<Integer>, Integer> positionRows = new HashMap<>();
    private final Map<List<Integer>, Integer> reserveRows = new HashMap<>();
    private final List<Dispatch> dispatches = new ArrayList<>();
    private final LinearExpression[][] trades;
    private final List<PricedColumn> pricedColumns = new ArrayList<>();

    /**
     * A column whose money moves with a price.
     *
     * @param object the area or the pump that has the price
     * @param energy MWh sold per unit of the column, which is negative for a purchase
     * @param role what the money is for
     */
    public record PricedColumn(int column, int node, Variable.Kind price, int object, double energy, Role role) {
        public PricedColumn(int column, int node, Variable.Kind price, int object, double energy) {
            this(column, node, price, object, energy, Role.TRADE);
        }

        /** The money per unit of the column at a price. */
        public double moneyAt(double value) {
            return energy * (role == Role.IMBALANCE ? Math.abs(value) : value);
        }
    }

    /** What a priced column stands for. An imbalance's fee follows the price's size, whatever its sign. */
    public enum Role {
        TRADE,
        IMBALANCE,
        GRID_LOSS
    }

    private record Dispatch(ObjectKind kind, int object, int[] columns) {}

    PowerBalance(LpBuilder lp) {
        this.lp = lp;
        network = lp.network();
        supply = network.watercourse().areas().stream()
                .map(area -> Stream.generate(LinearExpression::new)
                        .limit(network.nodes())
                        .toArray(LinearExpression[]::new))
                .toArray(LinearExpression[][]::new);
        rows = new int[supply.length][network.nodes()];
        trades = new LinearExpression[network.watercourse().contracts().size()][network.nodes()];
    }

    /** Takes the MW that a contract sells at a node from its area. */
    public void sell(int contract, int node, LinearExpression sold) {
        trades[contract][node] = sold;
        supply(network.watercourse().contracts().get(contract).area(), node).add(sold, -1);
    }

    LinearExpression trade(int contract, int node) {
        return trades[contract][node];
    }

    /** A solution's MW sold, by contract and node. */
    double[][] trades(double[] values) {
        return Arrays.stream(trades)
                .map(byNode -> Arrays.stream(byNode)
                        .mapToDouble(sold -> sold.at(values))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The MW that the named area is supplied with at a node, to be added to. */
    public LinearExpression supply(String area, int node) {
        return supply[network.watercourse().areaIndex(area)][node];
    }

    /** Charges a marginal loss on the MW that are fed into the grid at a node. */
    public void charge(MarginalLoss loss, int node, LinearExpression fed) {
        int column = lp.column(-LpBuilder.INFINITY, LpBuilder.INFINITY);
        lp.markBasic(lp.constrain(LinearExpression.of(column).add(fed, -1), 0, 0), column);
        lp.book(Account.GRID_LOSSES, node, column, loss.cost(network, node));
        add(new PricedColumn(column, node, loss.price(), loss.priced(), -loss.energy(network, node), Role.GRID_LOSS));
    }

    /** Notes a column whose cost a path's price replaces. */
    public void add(PricedColumn pricedColumn) {
        pricedColumns.add(pricedColumn);
    }

    /** Writes an object's MW at each node, as columns that supply an area at a cost per MWh, and returns the columns. */
    public int[] dispatch(
            ObjectKind kind, int object, String area, Series least, Series most, Series cost, Account account) {
        int[] columns = new int[network.nodes()];
        for (int node = 0; node < columns.length; node++) {
            int step = network.stepOf(node);
            columns[node] = lp.column(least.at(step), most.at(step));
            lp.book(account, node, columns[node], cost.at(step) * network.hours(node));
            supply(area, node).add(columns[node], 1);
        }
        dispatches.add(new Dispatch(kind, object, columns));
        return columns;
    }

    /** Writes the row in which an area's supply meets its load, and returns it. */
    public int balance(int area, int node) {
        double load = network.forecast().load(area, node);
        rows[area][node] = lp.constrain(supply[area][node], load, load);
        return rows[area][node];
    }

    /** Writes the row in which an area's net sale, less its imbalance, equals its position, and returns it. */
    public int settle(int area, int node, LinearExpression settled) {
        int row = lp.constrain(settled, network.position(area, node), network.position(area, node));
        positionRows.put(List.of(area, node), row);
        return row;
    }

    /** The row, in MW, whose bounds are the position of an area that has one at the node. */
    int positionRow(int area, int node) {
        return Objects.requireNonNull(positionRows.get(List.of(area, node)));
    }

    /** For each reserve and node that has one, the row in MW whose lower bound is the obligation. */
    Map<List<Integer>, Integer> reserveRows() {
        return reserveRows;
    }

    /** The row, in MW, whose bounds are the load. */
    int row(int area, int node) {
        return rows[area][node];
    }

    List<PricedColumn> pricedColumns() {
        return pricedColumns;
    }

    LinearExpression dispatched(ObjectKind kind, int object, int node) {
        return LinearExpression.of(dispatches.stream()
                .filter(each -> each.kind == kind && each.object == object)
                .findFirst()
                .orElseThrow()
                .columns[node]);
    }

    /** A solution's MW, by object of a kind and node. */
    double[][] dispatched(ObjectKind kind, double[] values) {
        return dispatches.stream()
                .filter(each -> each.kind == kind)
                .map(each -> Arrays.stream(each.columns)
                        .mapToDouble(column -> HydroProgram.cleaned(values[column]))
                        .toArray())
                .toArray(double[][]::new);
    }
}
