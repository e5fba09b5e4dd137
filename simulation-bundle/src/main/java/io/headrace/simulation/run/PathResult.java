package io.headrace.simulation.run;

import io.headrace.api.model.Series;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What one policy made of one path.
 *
 * @param revenue sales less purchases and every cost, discounted
 * @param endValue the worth of the water left, discounted; in series, less that of the water at the start
 * @param production MWh from the plants
 * @param pricedProduction the MWh made in each area that trades
 * @param productionValue those at the prices of their time, not discounted
 * @param meanPrices over time, in each area that trades
 * @param spill Mm3
 * @param spillBelowCrest by reservoir, the most m3/s that it spilt while it was not full
 * @param volumes Mm3 at the start and at the end of each step, by reservoir
 * @param missed the lower limits that it could not meet
 * @param schedule the series of each step by their headings, or none if this path is not kept
 */
public record PathResult(
        double revenue,
        double endValue,
        double production,
        Series pricedProduction,
        double productionValue,
        Series meanPrices,
        double spill,
        Series spillBelowCrest,
        List<Series> volumes,
        List<MissedLimit> missed,
        Shortfall shortfall,
        Map<String, Series> schedule,
        PathAccounts accounts)
        implements Serializable {
    /** One limit of one object, with the number of steps that missed it and the worst amount. */
    public record MissedLimit(String object, String limit, int steps, double worst, String unit)
            implements Serializable {}

    /** The MWh made in all areas that trade. */
    public double sold() {
        return pricedProduction.stream().sum();
    }
}
