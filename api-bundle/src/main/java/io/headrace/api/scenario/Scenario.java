package io.headrace.api.scenario;

import io.headrace.api.model.Series;
import java.io.Serializable;
import java.util.List;

/**
 * One path through the future.
 *
 * @param values for each variable of the tree, a value per step
 */
public record Scenario(String name, double probability, List<Series> values) implements Serializable {
    public Scenario {
        values = List.copyOf(values);
    }
}
