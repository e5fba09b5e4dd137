package io.headrace.hydraulics.program;

import io.headrace.api.fault.Breach;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.Rows;
import io.headrace.api.model.TimeGrid;
import io.headrace.hydraulics.network.PathBound;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.replay.Account;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A program being written: its columns and rows, the money of each node, and its yes-or-no choices. */
public final class LpBuilder {
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    /** How much worse it is to spill at the start of the horizon than at its end. */
    private static final double EARLINESS = 0.05;

    private final PlanningProblem network;
    private final boolean elastic;
    private final Columns columns = new Columns();
    private final Rows rows = new Rows();
    private final LinearExpression[] earnings;
    private final LinearExpression dealings = new LinearExpression();

    private final Map<Integer, double[]> narrowed = new TreeMap<>();
    private final LinearExpression stored = new LinearExpression();
    private final LinearExpression penalties = new LinearExpression();
    private final Map<List<Integer>, Integer> awaited = new LinkedHashMap<>();
    private final Map<List<Integer>, Integer> awaitedHeads = new LinkedHashMap<>();
    private final List<PathRow> pathRows = new ArrayList<>();
    private final List<BinaryVariable> choices = new ArrayList<>();
    private final List<ElasticSlack> slacks = new ArrayList<>();
    private final LinearExpression avoidableSpill = new LinearExpression();
    private final BitSet settledRows = new BitSet();
    private final BitSet settlingColumns = new BitSet();
    private final LimitIndex limits = new LimitIndex();
    private final int[][] dischargeRows;
    private double[] merged = new double[0];

    /** A column that is 0 or 1, and what it is in the plan that the program is written around. */
    public record BinaryVariable(int column, boolean present, int plant, int decision) {}

    /** Describes a missed limit, given by how much and in which solution. */
    @FunctionalInterface
    public interface BreachDescription {
        Breach describe(double amount, double[] values);
    }

    /** A row with one bound, which a program that is written for no one path must set for each. */
    record PathRow(int row, int node, PathBound bound, boolean upper, double constant) {}

    record ElasticSlack(int column, double weight, BreachDescription miss) {}

    /** An elastic program earns nothing, and instead misses its limits by as little as it can. */
    LpBuilder(PlanningProblem network, boolean elastic) {
        this.network = network;
        this.elastic = elastic;
        dischargeRows = new int[network.plants()][network.decisions().size()];
        earnings = Stream.generate(LinearExpression::new).limit(network.nodes()).toArray(LinearExpression[]::new);
    }

    public PlanningProblem network() {
        return network;
    }

    public LimitIndex limits() {
        return limits;
    }

    /** Adds a continuous variable with no cost, and returns its index. */
    public int column(double lower, double upper) {
        return columns.add(lower, upper, 0);
    }

    /** A column for a {@link BinaryVariable}. It is continuous until a solver is told otherwise. */
    public int binary(boolean present, int plant, int decision) {
        int column = column(0, 1);
        choices.add(new BinaryVariable(column, present, plant, decision));
        return column;
    }

    /** Adds a row, and returns its index. */
    public int constrain(LinearExpression sum, double lower, double upper) {
        if (merged.length < columns.size()) {
            merged = new double[2 * columns.size()];
        }
        for (int term = 0; term < sum.size(); term++) {
            merged[sum.column(term)] += sum.coefficient(term);
        }
        for (int term = 0; term < sum.size(); term++) {
            if (merged[sum.column(term)] != 0) {
                rows.term(sum.column(term), merged[sum.column(term)]);
                merged[sum.column(term)] = 0;
            }
        }
        return rows.between(lower - sum.constant(), upper - sum.constant());
    }

    /** Keeps a sum at most, or else at least, what the path makes of a bound at a node. Returns the row. */
    public int constrain(LinearExpression sum, PathBound bound, boolean upper, int node) {
        double side = bound.at(network, node);
        int row = constrain(sum, upper ? -INFINITY : side, upper ? side : INFINITY);
        pathRows.add(new PathRow(row, node, bound, upper, sum.constant()));
        return row;
    }

    List<PathRow> pathRows() {
        return pathRows;
    }

    /** Sets the bounds of those rows in a model, for a program of one step. */
    void impose(StepConditions conditions, LpModel model) {
        for (PathRow row : pathRows) {
            double side = row.bound.at(variable -> conditions.valueOf(variable, network.watercourse())) - row.constant;
            model.setRowBounds(new int[] {row.row}, new double[] {row.upper ? -INFINITY : side}, new double[] {
                row.upper ? side : INFINITY
            });
        }
    }

    /** Names the column that usually takes up what is left in an equation, as a volume does in a water balance. */
    public int markBasic(int row, int column) {
        settledRows.set(row);
        settlingColumns.set(column);
        return row;
    }

    /** Makes an equation binding in the usual basis, where {@link #freeColumn}s take it up, as heads do a junction's. */
    int markBinding(int row) {
        settledRows.set(row);
        return row;
    }

    /** A column without bounds that is in the usual basis. */
    int freeColumn() {
        int column = column(-INFINITY, INFINITY);
        settlingColumns.set(column);
        return column;
    }

    /** Keeps a column within more bounds than its own. That takes no row. */
    public void narrow(int column, double lower, double upper) {
        narrowed.put(column, new double[] {lower, upper});
    }

    /**
     * The basis of the columns that {@link #markBasic} their rows. It stores what is not used and sells what is made, so the
     * simplex method only has to mend the limits.
     */
    Basis crashBasis() {
        double[] lower = columns.lowerBounds();
        Basis.State[] ofColumns = new Basis.State[lower.length];
        Arrays.setAll(
                ofColumns,
                column -> settlingColumns.get(column)
                        ? Basis.State.BASIC
                        : lower[column] > -INFINITY ? Basis.State.AT_LOWER : Basis.State.FREE);
        double[] upper = rows.upperBounds();
        Basis.State[] ofRows = new Basis.State[rows.size()];
        Arrays.setAll(
                ofRows,
                row -> !settledRows.get(row)
                        ? Basis.State.BASIC
                        : upper[row] < INFINITY ? Basis.State.AT_UPPER : Basis.State.AT_LOWER);
        return new Basis(List.of(ofColumns), List.of(ofRows));
    }

    /** A column that equals a plant's discharge, so that {@link #waterPrice} can tell what its water costs. */
    public LinearExpression priced(LinearExpression discharge, int plant, int decision) {
        LinearExpression column = LinearExpression.of(column(-INFINITY, INFINITY));
        dischargeRows[plant][decision] =
                markBasic(constrain(new LinearExpression().add(discharge, 1).add(column, -1), 0, 0), column.column(0));
        return column;
    }

    /** A column that will equal a waterway's m3/s at a node, for use before the flows are written. */
    LinearExpression flow(int way, int node) {
        return LinearExpression.of(awaited.computeIfAbsent(List.of(way, node), key -> column(-INFINITY, INFINITY)));
    }

    /** The same for the head of a junction at the end of a node. */
    LinearExpression endHead(int junction, int node) {
        return LinearExpression.of(
                awaitedHeads.computeIfAbsent(List.of(junction, node), key -> column(-INFINITY, INFINITY)));
    }

    /** Ties the columns of {@link #flow} and {@link #endHead} to what they stand for. */
    void linkFlowColumns(WaterBalance water) {
        awaitedHeads.forEach((key, column) -> markBasic(
                constrain(LinearExpression.of(column).add(water.endHead(key.get(0), key.get(1)), -1), 0, 0), column));
        awaited.forEach((key, column) -> markBasic(
                constrain(LinearExpression.of(column).add(water.flow(key.get(0), key.get(1)), -1), 0, 0), column));
    }

    /** The expected, discounted cost of the soft limits that a solution misses. */
    double penalties(double[] values) {
        return penalties.at(values);
    }

    /** What the objective loses per m3/s of a discharge that is {@link #priced}. */
    public double waterPrice(int plant, int decision, double[] duals) {
        return duals[dischargeRows[plant][decision]];
    }

    /** Books money at a node: the amount per unit of a column, positive also for a cost. */
    public void book(Account account, int node, int column, double amount) {
        if (amount != 0) {
            double money = amount * account.weightAt(network, node);
            earnings[node].add(column, money);
            double expected = money * network.tree().probabilityOf(node);
            if (account == Account.END_VALUE) {
                stored.add(column, expected);
            } else if (account == Account.PENALTIES) {
                penalties.add(column, -expected);
            } else {
                dealings.add(column, expected);
            }
        }
    }

    /** Lowers the objective per unit of a column, by an amount that is no path's money. */
    public void penalise(int column, double amount) {
        columns.addCost(column, -amount);
    }

    /** Whether the program earns nothing, and instead misses its limits by as little as it can. */
    public boolean isElastic() {
        return elastic;
    }

    /**
     * What an elastic program may miss a limit by, and otherwise 0.
     *
     * @param weight how bad one unit of it is, as Mm3 of water
     */
    public LinearExpression slack(int node, double weight, BreachDescription miss) {
        if (!elastic) {
            return new LinearExpression();
        }
        int column = column(0, INFINITY);
        discourage(column, node, weight);
        slacks.add(new ElasticSlack(column, weight, miss));
        return LinearExpression.of(column);
    }

    /** What a limit is missed by: up to the most at a penalty per unit, or a {@link #slack} if that is infinite. */
    public LinearExpression excess(int node, double most, double penalty, double weight, BreachDescription miss) {
        if (Double.isInfinite(penalty)) {
            return slack(node, weight, miss);
        }
        int column = column(0, most);
        book(Account.PENALTIES, node, column, penalty);
        return LinearExpression.of(column);
    }

    /** In an elastic program, makes a column bad, and the more so the earlier. The weight is as for {@link #slack}. */
    void discourage(int column, int node, double weight) {
        if (elastic) {
            // Of equal breaches the latest is the telling one: it is where the water has run out.
            penalise(
                    column,
                    weight
                            / TimeGrid.MM3_PER_M3S_HOUR
                            * (2
                                    - (double) network.stepOf(node)
                                            / network.time().steps()));
        }
    }

    /** Notes a column of m3/s that spill by choice. Among equally good plans it counts against one, and the more the earlier. */
    void addAvoidableSpill(int spill, int node) {
        if (!elastic) {
            double early = 1 - (double) network.stepOf(node) / network.time().steps();
            avoidableSpill.add(spill, network.hours(node) * (1 + EARLINESS * early));
        }
    }

    LinearExpression avoidableSpill() {
        return avoidableSpill;
    }

    /** Puts a sum into the objective. */
    void maximise(LinearExpression sum, double weight) {
        for (int term = 0; term < sum.size(); term++) {
            columns.addCost(sum.column(term), weight * sum.coefficient(term));
        }
    }

    /** The discounted money of a node. */
    LinearExpression earnings(int node) {
        return earnings[node];
    }

    double turnover(double[] values) {
        double total = 0;
        for (int term = 0; term < dealings.size(); term++) {
            total += Math.abs(dealings.coefficient(term) * values[dealings.column(term)]);
        }
        return total;
    }

    List<Breach> breaches(double[] values) {
        return slacks.stream()
                .filter(slack -> values[slack.column()] > 1e-7)
                .map(slack -> slack.miss().describe(values[slack.column()], values))
                .toList();
    }

    List<BinaryVariable> binaries() {
        return Collections.unmodifiableList(choices);
    }

    List<ElasticSlack> slacks() {
        return Collections.unmodifiableList(slacks);
    }

    Columns columns() {
        return columns;
    }

    Rows rows() {
        return rows;
    }

    /** The expected, discounted worth of the water that a solution leaves. */
    double endValue(double[] values) {
        return stored.at(values);
    }

    void loadInto(LpModel model) {
        model.addColumns(columns);
        model.addRows(rows);
        if (!narrowed.isEmpty()) {
            double[] lower = columns.lowerBounds();
            double[] upper = columns.upperBounds();
            model.setColumnBounds(
                    narrowed.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    narrowed.entrySet().stream()
                            .mapToDouble(each -> Math.max(lower[each.getKey()], each.getValue()[0]))
                            .toArray(),
                    narrowed.entrySet().stream()
                            .mapToDouble(each -> Math.min(upper[each.getKey()], each.getValue()[1]))
                            .toArray());
        }
    }
}
