package io.headrace.scenario.today;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.ForwardProduct;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Forward products as the amount to add to a mean price in each step. */
final class ForwardCurve {
    /** More products than this are a curve already, and are taken as they are. */
    private static final int MOST_SMOOTHED = 400;

    /** Prices that are quoted to a cent may disagree by so much. */
    private static final double ROUNDING = 0.02;

    private final TimeGrid time;
    private final List<ForwardProduct> products;
    private final List<String> contradictions = new ArrayList<>();

    /** From each edge to the next, the price that the shortest product there leaves for it, or NaN. */
    private final NavigableMap<Instant, Double> flat = new TreeMap<>();

    ForwardCurve(List<ForwardProduct> given, TimeGrid time) {
        this.time = time;
        IntStream.rangeClosed(0, time.steps())
                .forEach(edge -> flat.put(time.startOf(edge).toInstant(), Double.NaN));
        given.forEach(product -> Stream.of(product.start(), product.end()).forEach(edge -> flat.put(edge, Double.NaN)));
        List<ForwardProduct> holding = new ArrayList<>();
        given.stream().sorted(Comparator.comparingDouble(ForwardProduct::hours)).forEach(product -> {
            if (takeTheRest(product)) {
                holding.add(product);
            }
        });
        products = holding.stream()
                .filter(product -> product.end().isAfter(time.startOf(0).toInstant())
                        && product.start().isBefore(time.end().toInstant()))
                .toList();
    }

    /** Gives the cells that shorter products leave open the price that makes up its mean. False if they leave none. */
    private boolean takeTheRest(ForwardProduct product) {
        Map<Instant, Double> cells = flat.subMap(product.start(), product.end());
        double open = cells.entrySet().stream()
                .filter(cell -> cell.getValue().isNaN())
                .mapToDouble(cell -> hours(cell.getKey()))
                .sum();
        double known = cells.entrySet().stream()
                .filter(cell -> !cell.getValue().isNaN())
                .mapToDouble(cell -> hours(cell.getKey()) * cell.getValue())
                .sum();
        if (open == 0 && Math.abs(known / product.hours() - product.price()) > ROUNDING) {
            contradictions.add("'%s' is quoted at %s, and the other products for its time give %s"
                    .formatted(
                            product.name(),
                            Numbers.brief(product.price()),
                            Numbers.rounded(known / product.hours(), new MathContext(5))));
        }
        cells.replaceAll((edge, price) -> price.isNaN() ? (product.price() * product.hours() - known) / open : price);
        return open > 0;
    }

    private double hours(Instant edge) {
        return TimeGrid.hoursOf(Duration.between(edge, Objects.requireNonNull(flat.higherKey(edge))));
    }

    List<String> contradictions() {
        return contradictions;
    }

    /** Those that reach into the horizon and that shorter ones do not settle. */
    List<ForwardProduct> products() {
        return products;
    }

    /** First over cells that part at every product's edge. A step has one price, so the longer products are then made exact on the steps. */
    Series shiftFrom(Series mean) {
        List<Instant> cells = List.copyOf(
                flat.subMap(time.startOf(0).toInstant(), time.end().toInstant()).keySet());
        int[] steps = new int[cells.size()];
        for (int cell = 1; cell < steps.length; cell++) {
            steps[cell] = steps[cell - 1]
                    + (cells.get(cell).toEpochMilli() == time.epochMillisOf(steps[cell - 1] + 1) ? 1 : 0);
        }
        double[] hours = cells.stream().mapToDouble(this::hours).toArray();
        double[] wanted = IntStream.range(0, steps.length)
                .mapToDouble(cell -> flat.getOrDefault(cells.get(cell), Double.NaN) - mean.at(steps[cell]))
                .toArray();
        double[] byCell = products.size() > MOST_SMOOTHED ? carriedOn(wanted) : smoothed(cells, hours, wanted);
        double[] shift = new double[time.steps()];
        IntStream.range(0, steps.length)
                .forEach(cell -> shift[steps[cell]] += byCell[cell] * hours[cell] / time.hours(steps[cell]));
        return Series.of(
                products.size() > MOST_SMOOTHED || cells.size() == time.steps() ? shift : exactOnSteps(mean, shift));
    }

    private static double[] carriedOn(double[] wanted) {
        double[] filled = new double[wanted.length];
        double first =
                Arrays.stream(wanted).filter(Double::isFinite).findFirst().orElse(0);
        Arrays.setAll(
                filled, cell -> Double.isFinite(wanted[cell]) ? wanted[cell] : cell == 0 ? first : filled[cell - 1]);
        return filled;
    }

    private double[] smoothed(List<Instant> cells, double[] hours, double[] wanted) {
        SmoothestShift shift = new SmoothestShift(hours);
        for (ForwardProduct product : products) {
            double[] weights = IntStream.range(0, hours.length)
                    .mapToDouble(cell -> cells.get(cell).isBefore(product.start())
                                    || !cells.get(cell).isBefore(product.end())
                            ? 0
                            : hours[cell])
                    .toArray();
            shift.require(
                    weights,
                    IntStream.range(0, hours.length)
                                    .filter(cell -> weights[cell] > 0)
                                    .mapToDouble(cell -> weights[cell] * wanted[cell])
                                    .sum()
                            / Arrays.stream(weights).sum());
        }
        return shift.values();
    }

    private double[] exactOnSteps(Series mean, double[] shift) {
        SmoothestShift more = new SmoothestShift(
                IntStream.range(0, shift.length).mapToDouble(time::hours).toArray());
        for (ForwardProduct product : products) {
            double[] weights = IntStream.range(0, shift.length)
                    .mapToDouble(step -> product.hoursIn(time, step))
                    .toArray();
            if (IntStream.range(0, shift.length).noneMatch(step -> weights[step] == time.hours(step))) {
                // A product with no step of its own holds only in the mean of those that it touches.
                more.require(weights, 0);
            } else if (product.isWithin(time)) {
                more.require(
                        weights,
                        product.price()
                                - IntStream.range(0, shift.length)
                                                .mapToDouble(step -> weights[step] * (mean.at(step) + shift[step]))
                                                .sum()
                                        / product.hours());
            }
        }
        double[] added = more.values();
        return IntStream.range(0, shift.length)
                .mapToDouble(step -> shift[step] + added[step])
                .toArray();
    }
}
