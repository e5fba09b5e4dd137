package io.headrace.simulation.hedge;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.ForwardProduct;
import io.headrace.api.plan.PathOutcomes;
import io.headrace.hydraulics.network.MeanCvar;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The MW to sell of each forward product, which settle against each path's price while its production stays as it is. */
public final class HedgeProblem {
    /** Of equally good hedges it takes the smallest, by this much money per MWh. */
    private static final double RELUCTANCE = 1e-6;

    private final TimeGrid time;
    private final List<PathOutcomes.Outcome> paths;
    private final List<ForwardProduct> products;
    private final List<Contract> contracts;
    private final String area;
    private final double[][] payoffs;
    private final double[] incomes;
    private final double[] fees;

    /** MW that are sold already, or if negative bought. */
    public record Contract(ForwardProduct product, double power) {}

    /** The fee is the money per MWh that a trade costs. */
    public HedgeProblem(
            PathOutcomes outcomes, String area, List<ForwardProduct> products, List<Contract> contracts, double fee) {
        time = outcomes.time();
        paths = outcomes.paths();
        this.area = area;
        this.products = products;
        this.contracts = contracts;
        fees = products.stream()
                .mapToDouble(product -> IntStream.range(0, time.steps())
                        .mapToDouble(step -> fee * product.hoursIn(time, step) * time.discountAt(step))
                        .sum())
                .toArray();
        payoffs = paths.stream()
                .map(path -> products.stream()
                        .mapToDouble(product -> payoff(product, path))
                        .toArray())
                .toArray(double[][]::new);
        incomes = paths.stream()
                .mapToDouble(path -> path.income()
                        + contracts.stream()
                                .mapToDouble(held -> held.power * payoff(held.product, path))
                                .sum())
                .toArray();
    }

    /** The discounted money of a MW that is sold. */
    private double payoff(ForwardProduct product, PathOutcomes.Outcome path) {
        Series prices = Objects.requireNonNull(path.prices().get(area));
        return IntStream.range(0, time.steps())
                .mapToDouble(step ->
                        product.hoursIn(time, step) * time.discountAt(step) * (product.price() - prices.at(step)))
                .sum();
    }

    /** The paths' mean price over a product's delivery. */
    public double meanPrice(ForwardProduct product) {
        return paths.stream()
                        .mapToDouble(path -> path.probability()
                                * IntStream.range(0, time.steps())
                                        .mapToDouble(step -> product.hoursIn(time, step)
                                                * Objects.requireNonNull(
                                                                path.prices().get(area))
                                                        .at(step))
                                        .sum())
                        .sum()
                / product.hours();
    }

    /** Each path's income with the contracts and some MW of each product. */
    public double[] incomes(double[] sold) {
        return IntStream.range(0, incomes.length)
                .mapToDouble(path -> incomes[path]
                        + IntStream.range(0, sold.length)
                                .mapToDouble(product -> sold[product] * payoffs[path][product]
                                        - Math.abs(sold[product]) * fees[product])
                                .sum())
                .toArray();
    }

    /** The best hedge on some of the paths, with the average value at risk after Rockafellar and Uryasev. */
    public double[] best(MeanCvar risk, IntPredicate seen, LpSolver solver) {
        int[] used = IntStream.range(0, paths.size()).filter(seen).toArray();
        double total = Arrays.stream(used)
                .mapToDouble(path -> paths.get(path).probability())
                .sum();
        double usual = Arrays.stream(incomes).average().orElse(0);
        Columns columns = new Columns();
        Rows rows = new Rows();
        // Each product has a column for its sale and one for its purchase.
        for (int product = 0; product < products.size(); product++) {
            int own = product;
            double mean = (1 - risk.weight())
                    * Arrays.stream(used)
                            .mapToDouble(path -> paths.get(path).probability() / total * payoffs[path][own])
                            .sum();
            IntStream.of(1, -1)
                    .forEach(sign -> columns.add(
                            0,
                            Double.POSITIVE_INFINITY,
                            sign * mean
                                    - fees[own]
                                    - RELUCTANCE * products.get(own).hours()));
        }
        int valueAtRisk = columns.add(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, risk.weight());
        for (int path : used) {
            terms(rows, product -> payoffs[path][product])
                    .term(
                            columns.add(
                                    0,
                                    Double.POSITIVE_INFINITY,
                                    -risk.weight() * paths.get(path).probability() / total / risk.alpha()),
                            1)
                    .term(valueAtRisk, -1)
                    .between(usual - incomes[path], Double.POSITIVE_INFINITY);
        }
        writeLimits(rows);
        try (LpModel model = solver.newModel()) {
            model.addColumns(columns);
            model.addRows(rows);
            if (model.solve(SolveOptions.DEFAULT) != LpStatus.OPTIMAL) {
                throw new StepFailedException("The LP solver found no hedge.");
            }
            double[] values = model.values();
            return IntStream.range(0, products.size())
                    .mapToDouble(product -> values[2 * product] - values[2 * product + 1])
                    .map(power -> Math.abs(power) < 1e-9 ? 0 : power)
                    .toArray();
        }
    }

    /** A hedge is no bet: in each product's time, all that is sold lies between nothing and what the best path makes, unless the contracts do not. */
    private void writeLimits(Rows rows) {
        double peak = paths.stream()
                        .flatMapToDouble(path -> IntStream.range(0, time.steps())
                                .mapToDouble(step -> path.production().at(step) / time.hours(step)))
                        .max()
                        .orElse(0)
                + contracts.stream().mapToDouble(held -> Math.abs(held.power)).sum();
        for (int index = 0; index < products.size(); index++) {
            ForwardProduct own = products.get(index);
            double held = contracts.stream()
                    .mapToDouble(contract -> contract.power * share(own, contract.product))
                    .sum();
            double most = paths.stream()
                            .mapToDouble(path -> IntStream.range(0, time.steps())
                                    .mapToDouble(step ->
                                            path.production().at(step) * own.hoursIn(time, step) / time.hours(step))
                                    .sum())
                            .max()
                            .orElse(0)
                    / own.hours();
            terms(rows, other -> share(own, products.get(other))).between(Math.min(0, -held), Math.max(0, most - held));
            rows.term(2 * index, 1).term(2 * index + 1, 1).between(0, peak);
        }
    }

    private Rows terms(Rows rows, IntToDoubleFunction coefficient) {
        for (int product = 0; product < products.size(); product++) {
            double value = coefficient.applyAsDouble(product);
            if (Math.abs(value) > 1e-9) {
                rows.term(2 * product, value).term(2 * product + 1, -value);
            }
        }
        return rows;
    }

    /** The share of one product's time that another covers. */
    private static double share(ForwardProduct own, ForwardProduct other) {
        return (double) Math.max(
                        0,
                        Math.min(own.end().toEpochMilli(), other.end().toEpochMilli())
                                - Math.max(
                                        own.start().toEpochMilli(),
                                        other.start().toEpochMilli()))
                / Duration.between(own.start(), own.end()).toMillis();
    }
}
