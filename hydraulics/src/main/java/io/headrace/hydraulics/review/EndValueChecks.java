package io.headrace.hydraulics.review;

import static io.headrace.hydraulics.review.InputReview.rough;
import static io.headrace.hydraulics.review.InputReview.warning;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.hydraulics.network.EnergyValues;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Holds a study's own end values against what the water could earn. */
final class EndValueChecks {
    /** An end value may be so many times above or below what the water earns at a typical price. */
    private static final double FAR = 100;

    /** One that could be a price is doubted sooner. */
    private static final double FAR_FOR_A_PRICE = 5;

    /** A usual day's highest price is within so many times its typical one. */
    private static final double PEAK = 3;

    /** Less than this share of the {@link #throughput} is too little to matter. */
    private static final double SLIGHT = 0.01;

    private final PlanningProblem network;
    private final double price;
    private final double highest;
    private final double[] energies;

    /** Takes a typical price and the highest, or 0 if there are none. Water may be saved for the highest. */
    EndValueChecks(PlanningProblem network, double price, double highest) {
        this.highest = Math.max(price, highest / PEAK);
        this.network = network;
        this.price = price;
        energies = EnergyValues.mwhPerMm3(network);
    }

    /** The Mm3 that the largest plant can pass in the horizon. */
    static double throughput(PlanningProblem network) {
        return network.watercourse().plants().stream()
                        .mapToDouble(plant -> plant.generation().maxDischarge())
                        .max()
                        .orElse(0)
                * TimeGrid.MM3_PER_M3S_HOUR
                * network.time().hoursBefore(network.time().steps());
    }

    /** Takes the Mm3 that each reservoir ends with. */
    List<Fault> warnings(double[] left) {
        return IntStream.range(0, energies.length)
                .filter(index -> energies[index] > 0)
                .boxed()
                .flatMap(index -> missing(network.reservoir(index), left[index])
                        .or(() -> misjudged(network.reservoir(index), energies[index]))
                        .stream())
                .toList();
    }

    private Optional<Fault> missing(Reservoir lake, double left) {
        double spare = left
                - Math.max(
                        lake.minEndVolume(), lake.minVolume().at(network.time().steps() - 1));
        boolean valued = !lake.unstated().contains(Reservoir.Default.END_VALUE)
                || network.watercourse().cutSets().stream()
                        .anyMatch(set -> set.reservoirs().contains(lake.name()));
        return valued || spare <= SLIGHT * throughput(network)
                ? Optional.empty()
                : Optional.of(
                        warning(
                                "Reservoir '%s' has no end_value, so the %s Mm3 left in it count for nothing, and water is used at any price above 0."
                                        .formatted(lake.name(), rough(left)),
                                "Give it an 'end_value' in money per Mm3, even if that is 0, or put water values before the step."));
    }

    private Optional<Fault> misjudged(Reservoir lake, double energy) {
        Double perMwh = lake.energyValue();
        if (perMwh != null) {
            boolean high = perMwh > FAR * highest;
            return price > 0 && (high || (perMwh > 0 && perMwh * FAR < price))
                    ? Optional.of(warning(
                            "Reservoir '%s' has an end_energy_value of %s per MWh, and a typical price is %s."
                                    .formatted(lake.name(), Numbers.brief(perMwh), rough(price)),
                            high
                                    ? "If it is money per Mm3, write it as 'end_value'."
                                    : "Give it per MWh, not per kWh."))
                    : Optional.empty();
        }
        double value = lake.endValue().marginalValues().at(0);
        // Its water may pass every plant.
        boolean tooHigh = value > FAR * highest * Arrays.stream(energies).sum();
        boolean likeAPrice = value > price / 10 && value < price * 10;
        boolean low = value > 0 && value * (likeAPrice ? FAR_FOR_A_PRICE : FAR) < price * energy;
        return price > 0 && (tooHigh || low)
                ? Optional.of(warning(
                        "Reservoir '%s' has an end_value of %s per Mm3, and at a typical price of %s its next plant makes %s of a Mm3."
                                .formatted(lake.name(), Numbers.brief(value), rough(price), rough(price * energy)),
                        low && likeAPrice
                                ? "If it is money per MWh, write it as 'end_energy_value'. Otherwise check the prices' unit."
                                : "Give it in money per Mm3, in the currency of the prices."))
                : Optional.empty();
    }
}
