package io.headrace.market.orders;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.LinkingFunction;
import io.headrace.market.river.RiverProblem;
import io.headrace.market.river.RiverRecourse;
import io.headrace.market.river.SecondStageRiver;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Orders and outages first; then, on each path, production and the imbalance that is left. */
public final class TradingProblem implements RiverProblem {
    private static final long serialVersionUID = 1;

    private final SecondStageRiver river;
    private final int area;
    private final OrderBook book;
    private final MaintenanceOutages outages;
    private final Series penalty;

    /** Takes the imbalance fee as a share of the price's size. */
    TradingProblem(SecondStageRiver river, int area, OrderBook book, MaintenanceOutages outages, Series penalty) {
        this.river = river;
        this.area = area;
        this.book = book;
        this.outages = outages;
        this.penalty = penalty;
    }

    /** The means over the paths that a valuation holds. Money is discounted. */
    record Measures(double[] values) {
        private static final int MONEY = 3;

        /** Sales less fees and costs: all but the end value. */
        double earnings() {
            return values[0];
        }

        double endValue() {
            return values[1];
        }

        double fees() {
            return values[2];
        }

        /** MW. */
        double sold(int step) {
            return values[MONEY + 3 * step];
        }

        double surplus(int step) {
            return values[MONEY + 3 * step + 1];
        }

        double shortage(int step) {
            return values[MONEY + 3 * step + 2];
        }
    }

    @Override
    public SecondStageRiver river() {
        return river;
    }

    OrderBook book() {
        return book;
    }

    MaintenanceOutages outages() {
        return outages;
    }

    Series prices(Scenario path) {
        return river.prices(area, path);
    }

    @Override
    public TradingProblem on(SecondStageRiver other) {
        return new TradingProblem(other, area, book, outages, penalty);
    }

    @Override
    public FirstStage firstStage() {
        FirstStage first = new FirstStage();
        book.write(first);
        outages.write(first, book.size(), river.time().steps());
        return first;
    }

    @Override
    public RiverRecourse recourse() {
        return new DeliveryRecourse();
    }

    @Override
    public double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle) {
        return new Measures(decision.measures()).earnings();
    }

    @Override
    public double[] plain(double[] decision, ScenarioTree paths) {
        return book.plain(decision, paths.scenarios().stream().map(this::prices).toList());
    }

    /**
     * Whatever is delivered earns the step's price, and each MWh that differs from what was sold costs a fee. That equals
     * selling a surplus below the price and buying a shortage above it, at any sign of the price.
     */
    private final class DeliveryRecourse extends RiverRecourse {
        private final int steps = river.time().steps();
        private final int[] surplus = new int[steps];
        private final int[] shortage = new int[steps];
        private final int[] rows = new int[steps];
        private final List<LinkingFunction> caps;
        private final List<LinkingFunction> times;

        DeliveryRecourse() {
            super(river);
            LpBuilder lp = program.lp();
            for (int step = 0; step < steps; step++) {
                surplus[step] = lp.column(0, Double.POSITIVE_INFINITY);
                shortage[step] = lp.column(0, Double.POSITIVE_INFINITY);
                rows[step] = lp.constrain(
                        program.netSale(area, step).add(surplus[step], -1).add(shortage[step], 1), 0, 0);
            }
            caps = outages.caps(river, program, book.size());
            times = outages.times(program, book.size());
        }

        /** Money per MW of imbalance. */
        private double fee(Series prices, int step) {
            return river.elastic()
                    ? 0
                    : penalty.at(step)
                            * Math.abs(prices.at(step))
                            * river.time().hours(step)
                            * river.time().discountAt(step);
        }

        @Override
        public ScenarioData on(Scenario path) {
            Series prices = prices(path);
            double[] costs = program.costs(path);
            for (int step = 0; step < steps; step++) {
                costs[surplus[step]] = -fee(prices, step);
                costs[shortage[step]] = costs[surplus[step]];
            }
            return new ScenarioData(
                    costs,
                    program.shifts(path),
                    Stream.concat(book.sold(prices, step -> rows[step]).stream(), times.stream())
                            .toList(),
                    caps);
        }

        @Override
        public double[] measure(ScenarioData instance, double[] decision, double objective, double[] values) {
            double[] measures = new double[Measures.MONEY + 3 * steps];
            measures[1] = program.endValue(values, instance.costs());
            measures[0] = objective - measures[1];
            for (int step = 0; step < steps; step++) {
                measures[2] -= instance.costs()[surplus[step]] * (values[surplus[step]] + values[shortage[step]]);
                measures[Measures.MONEY + 3 * step] = instance.sides().get(step).at(decision);
                measures[Measures.MONEY + 3 * step + 1] = values[surplus[step]];
                measures[Measures.MONEY + 3 * step + 2] = values[shortage[step]];
            }
            return measures;
        }
    }
}
