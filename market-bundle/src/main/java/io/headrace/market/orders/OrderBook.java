package io.headrace.market.orders;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.LinkingFunction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The orders that can be placed, and what the exchange makes of them. A step's curve holds its whole volume at each
 * price, so the volume at the lowest one is its price-independent order. A block's volumes are separate orders.
 *
 * @param curves one for each step
 * @param most the MW that all offers for a step may total
 */
record OrderBook(TimeGrid time, List<BidCurve> curves, List<BidCurve> blocks, double most) implements Serializable {
    /** So that a mean that equals a level is not lost to rounding. */
    private static final double PRICE_TOLERANCE = 1e-9;

    /** Takes as many prices for each step as for any other, rising or equal. A block's are the means of its steps'. */
    static OrderBook of(TimeGrid time, List<Series> levels, List<StepRange> spans, TickSize tick, double most) {
        List<BidCurve> orders = new ArrayList<>();
        int next = 0;
        for (StepRange span : Stream.concat(
                        IntStream.range(0, time.steps()).mapToObj(step -> new StepRange(step, step)), spans.stream())
                .toList()) {
            double[] prices = IntStream.range(0, levels.get(0).size())
                    .mapToDouble(level -> {
                        double first = levels.get(span.first()).at(level);
                        return tick.nearest(
                                first + span.mean(step -> levels.get(step).at(level) - first, time));
                    })
                    .distinct()
                    .toArray();
            orders.add(new BidCurve(span, Series.of(prices), next));
            next += prices.length;
        }
        return new OrderBook(
                time,
                List.copyOf(orders.subList(0, time.steps())),
                List.copyOf(orders.subList(time.steps(), orders.size())),
                most);
    }

    int size() {
        return Stream.concat(curves.stream(), blocks.stream())
                .mapToInt(BidCurve::levels)
                .sum();
    }

    /** Writes the first {@link #size} variables of the decision. */
    void write(FirstStage first) {
        IntStream.range(0, size()).forEach(variable -> first.add(0, most, 0, most / 2, false));
        for (BidCurve curve : curves) {
            for (int level = 1; level < curve.levels(); level++) {
                first.rows()
                        .term(curve.variable(level), 1)
                        .term(curve.variable(level - 1), -1)
                        .between(0, Double.POSITIVE_INFINITY);
            }
            offers(curve).forEach(variable -> first.rows().term(variable, 1));
            first.rows().between(Double.NEGATIVE_INFINITY, most);
        }
    }

    /** The volumes that the highest price would call on in a curve's step. */
    private IntStream offers(BidCurve curve) {
        return IntStream.concat(
                IntStream.of(curve.variable(curve.levels() - 1)),
                blocksIn(curve.span().first()).flatMapToInt(BidCurve::variables));
    }

    private Stream<BidCurve> blocksIn(int step) {
        return blocks.stream().filter(block -> block.span().contains(step));
    }

    /** The MW sold in each step at some prices, as a function of the decision. Takes each link's target. */
    List<LinkingFunction> sold(Series prices, IntUnaryOperator target) {
        int[] accepted =
                blocks.stream().mapToInt(block -> accepted(block, prices)).toArray();
        int[] variables = new int[2 + Arrays.stream(accepted).sum()];
        double[] weights = new double[variables.length];
        List<LinkingFunction> links = new ArrayList<>();
        for (int step = 0; step < curves.size(); step++) {
            int terms = interpolate(curves.get(step), prices.at(step), variables, weights);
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
                .filter(level -> level <= mean + PRICE_TOLERANCE)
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
     * Orders that sell the same at each of some paths' prices. What no path calls on is arbitrary to a solver but binding
     * on the day, so it becomes the least that it can be. With one path nothing needs to depend on the price.
     */
    double[] plain(double[] decision, List<Series> paths) {
        double[] plain = decision.clone();
        Arrays.fill(plain, 0, size(), 0);
        for (Series prices : paths) {
            for (LinkingFunction sold : sold(prices, step -> step)) {
                if (paths.size() == 1) {
                    plain[curves.get(sold.target()).start()] = sold.at(decision);
                } else {
                    Arrays.stream(sold.variables()).forEach(variable -> plain[variable] = decision[variable]);
                }
            }
        }
        for (BidCurve curve : curves) {
            curve.variables()
                    .skip(1)
                    .forEach(variable -> plain[variable] = Math.max(plain[variable], plain[variable - 1]));
        }
        return plain;
    }

    /** To the nearest tick, or downwards in a step whose offers would then be too many. */
    double[] rounded(double[] decision, TickSize tick) {
        double[] rounded = decision.clone();
        IntStream.range(0, size()).forEach(variable -> rounded[variable] = tick.nearest(decision[variable]));
        for (BidCurve curve : curves) {
            if (offers(curve).mapToDouble(variable -> rounded[variable]).sum() > most + 1e-9) {
                IntStream.concat(curve.variables(), offers(curve))
                        .forEach(variable -> rounded[variable] = tick.below(decision[variable]));
            }
        }
        return rounded;
    }
}
