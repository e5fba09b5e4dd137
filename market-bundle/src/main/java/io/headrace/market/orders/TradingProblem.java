package io.headrace.market.orders;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.LinkingFunction;
import io.headrace.market.engine.StackedProgram;
import io.headrace.market.river.RiverProblem;
import io.headrace.market.river.RiverRecourse;
import io.headrace.market.river.SecondStageRiver;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Orders and outages first; then, on each path, production and the imbalance that is left. */
public final class TradingProblem implements RiverProblem {
    private static final long serialVersionUID = 2;

    private final SecondStageRiver river;
    private final int area;
    private final OrderBook book;
    private final MaintenanceOutages outages;

    /** Takes a river whose position is 0 in the delivery, where the orders add to it. */
    TradingProblem(SecondStageRiver river, int area, OrderBook book, MaintenanceOutages outages) {
        this.river = river;
        this.area = area;
        this.book = book;
        this.outages = outages;
    }

    @Override
    public SecondStageRiver river() {
        return river;
    }

    public OrderBook book() {
        return book;
    }

    MaintenanceOutages outages() {
        return outages;
    }

    /** The river with a decision's outages. */
    public SecondStageRiver riverWith(double[] decision) {
        return outages.imposedOn(river, decision, book.size());
    }

    @Override
    public TradingProblem on(SecondStageRiver other) {
        return new TradingProblem(other, area, book, outages);
    }

    /** The same problem for decisions in another book. */
    public TradingProblem with(OrderBook other) {
        return new TradingProblem(river, area, other, outages);
    }

    @Override
    public FirstStage firstStage() {
        FirstStage first = new FirstStage();
        book.write(first);
        outages.write(first, book.size(), river.time().steps());
        return first;
    }

    /** The orders that come nearest to what some plans deliver, at the fees of each. The rest of the decision stays. */
    public double[] fitted(OrderDesk desk, List<Foresight> plans, double[] rest, LpSolver solver) {
        FirstStage first = new FirstStage();
        book.write(first);
        StackedProgram program = new StackedProgram(first);
        for (Foresight plan : plans) {
            Columns columns = new Columns();
            Rows rows = new Rows();
            book.delivery().steps().forEach(step -> {
                // Where an imbalance is free, the orders should still be those that are delivered.
                double fee = desk.fee(plan.prices(), step) + 1e-3 * river.time().hours(step);
                rows.term(columns.add(0, Double.POSITIVE_INFINITY, -fee), -1)
                        .term(columns.add(0, Double.POSITIVE_INFINITY, -fee), 1)
                        .between(-plan.delivered().at(step), -plan.delivered().at(step));
            });
            program.add(
                    new Scenario("", Math.max(1e-4, plan.path().probability()) * plans.size(), List.of()),
                    columns,
                    rows,
                    book.sold(plan.prices(), step -> step - book.delivery().first()));
        }
        double[] orders = program.solve(solver, false, SolveOptions.DEFAULT)
                .orElseThrow(() -> new StepFailedException("The LP solver could not fit orders to the plans."))
                .decision();
        return book.plain(
                DoubleStream.concat(Arrays.stream(orders), Arrays.stream(rest).skip(orders.length))
                        .toArray(),
                plans.stream().map(Foresight::prices).toList());
    }

    @Override
    public RiverRecourse recourse() {
        return new DeliveryRecourse();
    }

    @Override
    public double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle) {
        return new DeliveryMeasures(decision.measures()).earnings();
    }

    @Override
    public double[] plain(double[] decision, ScenarioTree paths) {
        return book.plain(
                decision,
                paths.scenarios().stream().map(path -> river.prices(area, path)).toList());
    }

    private final class DeliveryRecourse extends RiverRecourse {
        private final List<LinkingFunction> caps;
        private final List<LinkingFunction> times;
        private final List<LinearExpression> netSales;

        DeliveryRecourse() {
            super(outages.withUnitsSingledOut(river));
            caps = outages.caps(river, program, book.size());
            times = outages.times(program, book.size());
            netSales = book.delivery()
                    .steps()
                    .mapToObj(step -> program.netSale(area, step))
                    .toList();
        }

        @Override
        public ScenarioData on(Scenario path) {
            return new ScenarioData(
                    program.costs(path),
                    program.shifts(path),
                    Stream.concat(
                                    book
                                            .sold(river.prices(area, path), step -> program.positionRow(area, step))
                                            .stream(),
                                    times.stream())
                            .toList(),
                    caps);
        }

        @Override
        public double[] measure(ScenarioData instance, double[] decision, double objective, double[] values) {
            StepRange delivery = book.delivery();
            return DeliveryMeasures.of(
                            objective,
                            program.endValue(values, instance.costs()),
                            program.imbalanceFees(values, instance.costs()),
                            program.energyBelowCurves(values),
                            Series.generate(
                                    river.time().steps(),
                                    step -> delivery.contains(step)
                                            ? instance.sides()
                                                    .get(step - delivery.first())
                                                    .at(decision)
                                            : Double.NaN),
                            step -> netSales.get(step - delivery.first()).at(values))
                    .values();
        }
    }
}
