package io.headrace.market.orders;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.LinkingFunction;
import io.headrace.market.exchange.Clearing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The orders that can be placed, and what the exchange makes of them. A step's curve holds its whole volume at each
 * price, so the volume at the lowest one is its price-independent order. A block's volumes are separate orders.
 *
 * @param curves one for each step of the delivery
 */
public record OrderBook(TimeGrid time, List<BidCurve> curves, List<BidCurve> blocks, VolumeLimits limits)
        implements Serializable {
    /**
     * The MW that orders may have.
     *
     * @param least by step, of a curve; below 0 for a purchase
     * @param most by step, of all offers together
     * @param mostInBlock of one block order
     */
    record VolumeLimits(Series least, Series most, double mostInBlock) implements Serializable {}

    /** Takes the rising prices of each step and of each block. */
    static OrderBook of(
            TimeGrid time,
            StepRange delivery,
            IntFunction<Series> curveLevels,
            List<StepRange> spans,
            IntFunction<Series> blockLevels,
            VolumeLimits limits) {
        List<BidCurve> orders = new ArrayList<>();
        int next = 0;
        for (int index = 0; index < delivery.length() + spans.size(); index++) {
            int step = delivery.first() + index;
            int block = index - delivery.length();
            orders.add(
                    block < 0
                            ? new BidCurve(new StepRange(step, step), curveLevels.apply(step), next)
                            : new BidCurve(spans.get(block), blockLevels.apply(block), next));
            next += orders.get(index).levels();
        }
        return new OrderBook(
                time,
                List.copyOf(orders.subList(0, delivery.length())),
                List.copyOf(orders.subList(delivery.length(), orders.size())),
                limits);
    }

    public StepRange delivery() {
        return new StepRange(
                curves.get(0).span().first(),
                curves.get(curves.size() - 1).span().last());
    }

    int size() {
        return Stream.concat(curves.stream(), blocks.stream())
                .mapToInt(BidCurve::levels)
                .sum();
    }

    /** Writes the first {@link #size} variables of the decision. */
    void write(FirstStage first) {
        for (BidCurve curve : curves) {
            double least = limits.least.at(curve.span().first());
            double most = limits.most.at(curve.span().first());
            curve.variables().forEach(variable -> first.add(least, most, 0, Math.max(1, most - least) / 2, false));
        }
        for (BidCurve block : blocks) {
            double most = Math.min(
                    limits.mostInBlock,
                    block.span().steps().mapToDouble(limits.most::at).min().orElseThrow());
            block.variables().forEach(variable -> first.add(0, most, 0, Math.max(1, most) / 2, false));
        }
        for (BidCurve curve : curves) {
            for (int level = 1; level < curve.levels(); level++) {
                first.rows()
                        .term(curve.variable(level), 1)
                        .term(curve.variable(level - 1), -1)
                        .between(0, Double.POSITIVE_INFINITY);
            }
            first.rows().term(curve.variable(curve.levels() - 1), 1);
            blockVariables(curve.span().first())
                    .forEach(variable -> first.rows().term(variable, 1));
            first.rows()
                    .between(
                            Double.NEGATIVE_INFINITY,
                            limits.most.at(curve.span().first()));
        }
    }

    /** The volumes of the block orders that cover a step. */
    IntStream blockVariables(int step) {
        return blocks.stream().filter(block -> block.span().contains(step)).flatMapToInt(BidCurve::variables);
    }

    /** The MW sold in each step of the delivery at some prices, as a function of the decision. Takes each step's target. */
    public List<LinkingFunction> sold(Series prices, IntUnaryOperator target) {
        int[] accepted =
                blocks.stream().mapToInt(block -> accepted(block, prices)).toArray();
        int[] variables = new int[2 + Arrays.stream(accepted).sum()];
        double[] weights = new double[variables.length];
        List<LinkingFunction> links = new ArrayList<>();
        for (BidCurve curve : curves) {
            int step = curve.span().first();
            int terms = interpolate(curve, prices.at(step), variables, weights);
            for (int block = 0; block < accepted.length; block++) {
                for (int level = 0; blocks.get(block).span().contains(step) && level < accepted[block]; level++) {
                    variables[terms] = blocks.get(block).variable(level);
                    weights[terms++] = 1;
                }
            }
            links.add(new LinkingFunction(
                    target.applyAsInt(step), 0, Arrays.copyOf(variables, terms), Arrays.copyOf(weights, terms)));
        }
        return links;
    }

    /** The number of a block's levels that its mean price reaches. */
    int accepted(BidCurve block, Series prices) {
        double mean = block.span().mean(prices::at, time);
        return (int) block.prices().stream()
                .filter(level -> level <= mean + Clearing.PRICE_TOLERANCE)
                .count();
    }

    /** Fills in the one or two levels around a price, and returns their number. */
    private static int interpolate(BidCurve curve, double price, int[] variables, double[] weights) {
        int below = 0;
        while (below + 1 < curve.levels() && curve.prices().at(below + 1) <= price) {
            below++;
        }
        variables[0] = curve.variable(below);
        weights[0] = 1;
        if (below + 1 == curve.levels() || price <= curve.prices().at(below)) {
            return 1;
        }
        variables[1] = curve.variable(below + 1);
        weights[1] = (price - curve.prices().at(below))
                / (curve.prices().at(below + 1) - curve.prices().at(below));
        weights[0] -= weights[1];
        return 2;
    }

    /**
     * Orders that sell the same at each of some paths' prices. What no path calls on is arbitrary to a solver, so such a block
     * goes, and such a level repeats its neighbour. With one path nothing needs to depend on the price.
     */
    double[] plain(double[] decision, List<Series> paths) {
        double[] plain = decision.clone();
        Arrays.fill(plain, 0, size(), Double.NaN);
        for (Series prices : paths) {
            for (LinkingFunction sold : sold(prices, step -> step - delivery().first())) {
                if (paths.size() == 1) {
                    plain[curves.get(sold.target()).start()] = sold.at(decision);
                } else {
                    Arrays.stream(sold.variables()).forEach(variable -> plain[variable] = decision[variable]);
                }
            }
        }
        for (BidCurve curve : curves) {
            double last = curve.variables()
                    .mapToDouble(variable -> plain[variable])
                    .filter(volume -> !Double.isNaN(volume))
                    .findFirst()
                    .orElse(0);
            for (int variable : curve.variables().toArray()) {
                last = Double.isNaN(plain[variable]) ? last : Math.max(last, plain[variable]);
                plain[variable] = last;
            }
        }
        blocks.stream()
                .flatMapToInt(BidCurve::variables)
                .forEach(variable -> plain[variable] = plain[variable] > 1e-7 ? plain[variable] : 0);
        return plain;
    }
}
