package io.headrace.hydraulics.review;

import static io.headrace.hydraulics.review.InputReview.rough;
import static io.headrace.hydraulics.review.InputReview.warning;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Reservoir;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.PlanFigures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds what a plan does because the study allows it, and most rivers cannot. */
final class PlanChecks {
    private final ReplayedPlan outcome;
    private final PlanningProblem network;
    private final Waterways ways;

    PlanChecks(ReplayedPlan outcome) {
        this.outcome = outcome;
        network = outcome.network();
        ways = network.ways();
    }

    List<Fault> warnings() {
        List<Fault> warnings = new ArrayList<>();
        IntStream.range(0, network.reservoirs())
                .forEach(reservoir -> spillBelowCrest(reservoir).ifPresent(warnings::add));
        for (int plant = 0; plant < network.plants(); plant++) {
            for (int pump = 0; pump < network.watercourse().pumps().size(); pump++) {
                if (!pumpsOffPeak(pump)) {
                    circling(
                                    plant,
                                    ways.ofPump(pump),
                                    "Pump '"
                                            + network.watercourse()
                                                    .pumps()
                                                    .get(pump)
                                                    .name() + "'")
                            .ifPresent(warnings::add);
                }
            }
            for (int other = 0; other < network.plants(); other++) {
                if (ways.ofLift(other) != Waterways.NONE) {
                    circling(
                                    plant,
                                    ways.ofLift(other),
                                    "Plant '" + network.plant(other).name() + "'")
                            .ifPresent(warnings::add);
                }
            }
        }
        return warnings;
    }

    private Optional<Fault> spillBelowCrest(int reservoir) {
        Reservoir lake = network.reservoir(reservoir);
        double[] flows = outcome.plan().flows()[ways.ofSpill(reservoir)];
        return IntStream.range(0, network.nodes())
                .filter(node -> lake.unstated().contains(Reservoir.Default.SPILL_RULE)
                        && isRunning(ways.ofSpill(reservoir), node)
                        && outcome.waters().spillBelowCrest(reservoir, node) > 0)
                .boxed()
                .max(Comparator.comparingDouble(node -> flows[node]))
                .map(node -> warning(
                        "The plan spills from reservoir '%s' while it is not full: up to %s m3/s, in step %s, at %s %% of its max_volume."
                                .formatted(lake.name(), rough(flows[node]), network.stepOf(node) + 1, Math.max(0, (int)
                                        (100 * outcome.volumes()[reservoir][node] / lake.maxVolume() + 1e-6))),
                        InputReview.STATE_THE_SPILL_RULE));
    }

    private Optional<Fault> circling(int plant, int lift, String lifter) {
        int down = ways.ofPlant(plant);
        int[] nodes = isSameWater(ways.from(down), ways.to(lift))
                        && isSameWater(ways.destination(ways.to(down)), ways.from(lift))
                ? IntStream.range(0, network.nodes())
                        .filter(node -> isRunning(down, node) && isRunning(lift, node))
                        .map(network::stepOf)
                        .distinct()
                        .toArray()
                : new int[0];
        return nodes.length == 0
                ? Optional.empty()
                : Optional.of(
                        warning(
                                "%s lifts water while plant '%s' lets it down between the same reservoirs, in %s of the steps, first in step %s."
                                        .formatted(lifter, network.plant(plant).name(), nodes.length, nodes[0] + 1),
                                "One reversible machine cannot do that. Describe it as two units of one plant, one of them with 'pump: true'."));
    }

    /** In steps of a day or more, a price of its own stands for the cheap hours, in which the plant does not run. */
    private boolean pumpsOffPeak(int pump) {
        return network.forecast().buysDirectly(pump)
                && IntStream.range(0, network.time().steps())
                        .allMatch(step -> network.time().hours(step) >= 24);
    }

    private boolean isSameWater(int first, int second) {
        return first == second
                || (first != Waterways.SEA
                        && second != Waterways.SEA
                        && network.basins().of(first) != Waterways.NONE
                        && network.basins().of(first) == network.basins().of(second));
    }

    private boolean isRunning(int way, int node) {
        return outcome.plan().flows()[way][node] > PlanFigures.LEAST_SPILL;
    }
}
