package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A pump whose power is proportional to its flow.
 *
 * @param from the reservoir below
 * @param to the reservoir above, or null where the water leaves the watercourse
 * @param maxFlow m3/s
 * @param maxPower MW at {@code maxFlow}
 * @param area the area that supplies it, or null if it has a price
 * @param price money per MWh at which it buys outside any area's balance, or null
 */
public record Pump(
        String name,
        String from,
        @Nullable String to,
        double maxFlow,
        double maxPower,
        @Nullable String area,
        @Nullable Series price)
        implements Serializable {
    public Pump {
        if (area == null && price == null) {
            throw new IllegalArgumentException("Pump " + name + " needs an area or a price");
        }
    }

    /** MW per m3/s. */
    public double powerPerFlow() {
        return maxPower / maxFlow;
    }

    public Pump withPrice(@Nullable Series other) {
        return new Pump(name, from, to, maxFlow, maxPower, area, other);
    }
}
