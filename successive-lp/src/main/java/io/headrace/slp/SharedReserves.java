package io.headrace.slp;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.network.ReserveRules;
import java.util.stream.IntStream;

/**
 * Reserves that many plants share tie them together in every step. A program then takes the simplex method more pivots than it
 * has rows, and whole choices stay far from its bound however long they are searched for. So it is solved from the interior, and by default searched more lightly.
 */
final class SharedReserves {
    /** A search gets this share of its nodes. */
    static final double SHARE_OF_NODES = 0.2;

    /** Commitment ends with an iteration that earns less than this share of what its bound still allows. */
    static final double WORTHWHILE = 0.25;

    /** Closing in begins with this share of its usual radius. */
    static final double SHARE_OF_RADIUS = 0.3;

    /** Closing in ends at a gain that is so many times the usual. */
    static final double COARSENESS = 100;

    private static final int MANY_PLANTS = 4;

    /** In units' shares of reserves times nodes. */
    private static final int LARGE = 3000;

    private SharedReserves() {}

    static boolean callForALightSearch(PlanningProblem network, SlpSettings settings) {
        return settings.nodeLimit() <= SlpSettings.NODES_WITH_UNITS && tieManyPlants(network);
    }

    static boolean tieManyPlants(PlanningProblem network) {
        ReserveRules rules = network.reserves();
        return rules.shares().size() * network.nodes() >= LARGE
                && network.obligations().stream().anyMatch(obligation -> isShared(network, obligation));
    }

    private static boolean isShared(PlanningProblem network, ReserveObligation obligation) {
        return obligation.reserveUnits().stream()
                                .map(ReserveObligation.ReserveUnit::plant)
                                .distinct()
                                .count()
                        >= MANY_PLANTS
                && !obligation.reserve().standing()
                && IntStream.range(0, network.time().steps())
                        .anyMatch(step -> obligation.reserve().demandAt(step) > 0);
    }
}
