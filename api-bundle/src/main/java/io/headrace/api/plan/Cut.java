package io.headrace.api.plan;

import java.io.Serializable;
import java.util.Map;

/**
 * A plane that bounds the worth of stored water from above.
 *
 * @param intercept money when every reservoir is empty
 * @param slopes money per Mm3, by reservoir; a reservoir that is left out has the slope 0
 */
public record Cut(double intercept, Map<String, Double> slopes) implements Serializable {
    public Cut {
        slopes = Map.copyOf(slopes);
    }
}
