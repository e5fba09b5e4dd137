package io.headrace.api.plan;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Product;
import java.util.List;
import java.util.Map;

/**
 * What a policy or a plan makes of each of some paths.
 *
 * @param inSeries whether each path starts where the one before it ended, so that they depend on each other
 */
public record PathOutcomes(TimeGrid time, List<Outcome> paths, boolean inSeries) implements Product {
    public PathOutcomes {
        paths = List.copyOf(paths);
    }

    /**
     * One path.
     *
     * @param objective its money with the end value, discounted
     * @param income its sales less purchases and all costs, discounted
     * @param production the plants' MWh in each step
     * @param prices by the name of each area that trades
     */
    public record Outcome(
            String name,
            double probability,
            double objective,
            double income,
            Series production,
            Map<String, Series> prices) {
        public Outcome {
            prices = Map.copyOf(prices);
        }
    }
}
