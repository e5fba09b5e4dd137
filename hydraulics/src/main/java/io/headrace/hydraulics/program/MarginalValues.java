package io.headrace.hydraulics.program;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.Waterways;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a solved program says of its plan, beside the water values. The units run as planned.
 *
 * @param flowValues by waterway, what one more m3/s through it adds to the worth of the water in an hour, at each node
 */
public record MarginalValues(Map<String, Series> flowValues, List<ShadowPrice> shadowPrices) implements Serializable {
    public static final MarginalValues UNKNOWN = new MarginalValues(Map.of(), List.of());

    /** Those of rivers that were planned apart. */
    public static MarginalValues joined(List<MarginalValues> parts) {
        Map<String, Series> flowValues = new HashMap<>();
        parts.forEach(part -> flowValues.putAll(part.flowValues));
        return new MarginalValues(
                flowValues,
                parts.stream().flatMap(part -> part.shadowPrices.stream()).toList());
    }

    /** That of a plant, of its pumping or of a pump; NaN if it is not known. */
    public Series flowValue(Waterways ways, int way) {
        return flowValues.getOrDefault(key(ways, way), Series.constant(Double.NaN));
    }

    static String key(Waterways ways, int way) {
        return ways.identity(way).toString();
    }
}
