package io.headrace.api.policy;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A part of every step, such as its peak hours. Flows are decided for each, while volumes count only at the step's end.
 *
 * @param share its fraction of the step's time
 * @param priceFactor its price over the step's mean price
 * @param loadFactor its load over the step's mean load
 */
public record Segment(double share, double priceFactor, double loadFactor) implements Serializable {
    public static final List<Segment> WHOLE_STEP = List.of(new Segment(1, 1, 1));

    private static final Parameter<Double> SHARE = Parameter.number(
                    "share", Range.POSITIVE, "Its length relative to the others, such as its hours in a week.")
            .required();
    private static final Parameter<Double> PRICE = Parameter.number(
                    "price", Range.POSITIVE, "Its price relative to the others.")
            .withDefault(1.0);
    private static final Parameter<Double> LOAD = Parameter.number(
                    "load", Range.POSITIVE, "Its load relative to the others.")
            .withDefault(1.0);

    /** The key under which every step takes segments. Read it with {@link #read}. */
    public static final Parameter<List<Parameters>> PARAMETER = Parameter.list(
            "segments",
            ValueType.Group.of(SHARE, PRICE, LOAD),
            "Parts of each step, such as peak and off-peak hours. They are scaled to keep the step's mean price and load.");

    public Segment {
        if (!(share > 0 && priceFactor > 0 && loadFactor > 0)) {
            throw new IllegalArgumentException("A segment's share and factors must be above 0");
        }
    }

    /** The segments under {@link #PARAMETER}, with shares that add up to 1 and factors whose mean is 1. */
    public static List<Segment> read(Parameters parameters) {
        List<Parameters> given = parameters.find(PARAMETER).orElse(List.of());
        double length = given.stream().mapToDouble(part -> part.get(SHARE)).sum();
        double price = given.stream()
                        .mapToDouble(part -> part.get(SHARE) * part.get(PRICE))
                        .sum()
                / length;
        double load = given.stream()
                        .mapToDouble(part -> part.get(SHARE) * part.get(LOAD))
                        .sum()
                / length;
        return given.size() < 2
                ? WHOLE_STEP
                : given.stream()
                        .map(part ->
                                new Segment(part.get(SHARE) / length, part.get(PRICE) / price, part.get(LOAD) / load))
                        .toList();
    }

    /** The content of {@link #PARAMETER} that {@link #read} turns into these segments, for a stored file. */
    public static List<Map<String, Double>> write(List<Segment> segments) {
        return segments.stream()
                .<Map<String, Double>>map(part -> new TreeMap<>(
                        Map.of(SHARE.name(), part.share, PRICE.name(), part.priceFactor, LOAD.name(), part.loadFactor)))
                .toList();
    }

    /** Its price in a step with the given mean. A dear segment stays the dearer one below zero. */
    public double priceAt(double mean) {
        return mean + (priceFactor - 1) * Math.abs(mean);
    }
}
