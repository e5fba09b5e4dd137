package io.headrace.api.plan;

import io.headrace.api.model.CutSet;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.model.Watercourse;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The worth of the water left at the end of a horizon, in the money of that moment. Later releases may add forms. */
public sealed interface EndValue extends Serializable {
    /** The end values and cuts that a study gives in money. Energy values need the physics, and are not among them. */
    static EndValue of(Watercourse watercourse) {
        if (watercourse.cutSets().isEmpty()) {
            return new PerReservoir(
                    watercourse.reservoirs().stream().collect(Collectors.toMap(Reservoir::name, Reservoir::endValue)));
        }
        return new Blend(Stream.concat(
                        watercourse.cutSets().stream().map(EndValue::planes),
                        watercourse.reservoirs().stream().map(EndValue::planes))
                .toList());
    }

    private static Cuts planes(CutSet set) {
        return new Cuts(IntStream.range(0, set.slopes().size())
                .mapToObj(plane -> new Cut(
                        set.intercepts().at(plane),
                        IntStream.range(0, set.reservoirs().size())
                                .boxed()
                                .collect(Collectors.toMap(
                                        set.reservoirs()::get, set.slopes().get(plane)::at))))
                .toList());
    }

    /** Falling steps are the lowest of the lines that they lie on. */
    private static Cuts planes(Reservoir reservoir) {
        SteppedValue value = reservoir.endValue();
        return new Cuts(IntStream.range(0, value.steps())
                .mapToObj(step -> {
                    double from = value.fromVolumes().at(step);
                    double slope = value.marginalValues().at(step);
                    return new Cut(value.worthOf(from) - slope * from, Map.of(reservoir.name(), slope));
                })
                .toList());
    }

    /** The sum of a value for each reservoir, by name. One that is left out is worth nothing. */
    record PerReservoir(Map<String, SteppedValue> values) implements EndValue {
        public PerReservoir {
            values = Map.copyOf(values);
        }

        public SteppedValue valueOf(String reservoir) {
            return values.getOrDefault(reservoir, SteppedValue.flat(0));
        }
    }

    /** The lowest of one or more planes over all reservoirs. */
    record Cuts(List<Cut> cuts) implements EndValue {
        public Cuts {
            cuts = List.copyOf(cuts);
            if (cuts.isEmpty()) {
                throw new IllegalArgumentException("An end value needs at least one cut");
            }
        }

        /** Takes Mm3 by reservoir. */
        public double worthOf(Map<String, Double> stock) {
            return cuts.stream()
                    .mapToDouble(cut -> cut.intercept()
                            + stock.entrySet().stream()
                                    .mapToDouble(
                                            entry -> cut.slopes().getOrDefault(entry.getKey(), 0.0) * entry.getValue())
                                    .sum())
                    .min()
                    .orElseThrow();
        }
    }

    /** The sum of several sets of cuts, such as those of two dates, each already multiplied by its weight. */
    record Blend(List<Cuts> parts) implements EndValue {
        public Blend {
            parts = List.copyOf(parts);
        }
    }

    /** The money that some Mm3, by reservoir, are worth. */
    default double worthOfStock(Map<String, Double> stock) {
        if (this instanceof PerReservoir values) {
            return stock.entrySet().stream()
                    .mapToDouble(entry -> values.valueOf(entry.getKey()).worthOf(entry.getValue()))
                    .sum();
        }
        return cutSets().stream().mapToDouble(cuts -> cuts.worthOf(stock)).sum();
    }

    /** The sets of cuts that add up to this value. One for each reservoir has none. */
    default List<Cuts> cutSets() {
        if (this instanceof Blend blend) {
            return blend.parts();
        }
        return this instanceof Cuts cuts ? List.of(cuts) : List.of();
    }
}
