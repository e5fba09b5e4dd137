package io.headrace.api.plan;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.model.Watercourse;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The worth of the water left at the end of a horizon, in the money of that moment. Later releases may add forms. */
public sealed interface EndValue extends Serializable {
    /** The end values that a study gives its reservoirs. */
    static EndValue of(Watercourse watercourse) {
        return new PerReservoir(
                watercourse.reservoirs().stream().collect(Collectors.toMap(Reservoir::name, Reservoir::endValue)));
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

    /** The sets of cuts that add up to this value. One for each reservoir has none. */
    default List<Cuts> cutSets() {
        if (this instanceof Blend blend) {
            return blend.parts();
        }
        return this instanceof Cuts cuts ? List.of(cuts) : List.of();
    }
}
