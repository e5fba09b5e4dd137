package io.headrace.market.week;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.WaterValues;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.cuts.CutEndValue;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Cuts at a few times, between which they are interpolated.
 *
 * @param reservoirs in the order of the planes' slopes
 * @param edges at rising times
 */
public record WeekValues(List<String> reservoirs, List<DatedCuts> edges) implements WaterValues {
    /** A Mm3 that the week would lack costs this many times what a Mm3 earns at most. */
    private static final double FEASIBILITY_CUT_FACTOR = 10;

    /**
     * The cuts at one time.
     *
     * @param feasibilityCuts in Mm3, and below 0 where some path has no plan
     */
    public record DatedCuts(OffsetDateTime time, List<AffineCut> cuts, List<AffineCut> feasibilityCuts) {
        /** The cut that is lowest at some volumes. */
        public AffineCut at(double[] volumes) {
            return Collections.min(cuts, Comparator.comparingDouble(cut -> cut.preciselyAt(volumes)));
        }
    }

    @Override
    public EndValue at(Instant time, OptionalDouble price) {
        CutEndValue value = new CutEndValue(reservoirs);
        double[] empty = new double[reservoirs.size()];
        shares(time).forEach((edge, weight) -> {
            // Its margins are in Mm3 already, and it knows no scale of money but its own cuts.
            double penalty = FEASIBILITY_CUT_FACTOR
                    * edge.cuts.stream().mapToDouble(AffineCut::steepness).reduce(1, Math::max);
            value.addOptimalityCuts(edge.cuts, empty, weight);
            value.addFeasibilityCuts(edge.feasibilityCuts, empty, margin -> weight * penalty);
        });
        return value.build();
    }

    @Override
    public List<String> notes(Instant time, OptionalDouble price) {
        Set<DatedCuts> used = shares(time).keySet();
        String origin = "The end value is taken from the week's cuts at "
                + used.stream().map(edge -> edge.time.toString()).collect(Collectors.joining(" and ")) + ".";
        return used.stream().allMatch(edge -> edge.feasibilityCuts.isEmpty())
                ? List.of(origin)
                : List.of(
                        origin,
                        "The end value has a steep penalty for leaving less water than the week's limits need.");
    }

    private Map<DatedCuts, Double> shares(Instant time) {
        Map<DatedCuts, Double> shares = new LinkedHashMap<>();
        for (int index = 0; index < edges.size(); index++) {
            Instant edge = edges.get(index).time.toInstant();
            if (edge.equals(time)) {
                return Map.of(edges.get(index), 1.0);
            }
            if (index > 0
                    && edge.isAfter(time)
                    && edges.get(index - 1).time.toInstant().isBefore(time)) {
                Instant before = edges.get(index - 1).time.toInstant();
                double passed = TimeGrid.hoursOf(Duration.between(before, time))
                        / TimeGrid.hoursOf(Duration.between(before, edge));
                shares.put(edges.get(index - 1), 1 - passed);
                shares.put(edges.get(index), passed);
                return shares;
            }
        }
        throw new InvalidInputException(
                Location.NOWHERE,
                "The horizon ends at %s, and 'week-ahead' has cuts at %s only."
                        .formatted(
                                time.atOffset(edges.get(0).time.getOffset()),
                                edges.stream().map(DatedCuts::time).toList()),
                "Start the week then, or add that time to its 'at'.");
    }
}
