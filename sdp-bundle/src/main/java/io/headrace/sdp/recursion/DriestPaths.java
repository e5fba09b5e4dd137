package io.headrace.sdp.recursion;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.model.Series;
import io.headrace.hydraulics.strategy.AuxiliaryBound;
import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.sdp.stage.ReleaseRule;
import io.headrace.sdp.stage.SingleReservoirSystem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the driest paths through the lattice imply. None of it depends on prices or on the levels. */
final class DriestPaths {
    /** A cyclic study that holds out for this many laps of drought counts as feasible. */
    private static final int MOST_LAPS = 1000;

    private static final double UNREACHED = MarkovChain.UNREACHED;

    private final SingleReservoirSystem site;
    private final PriceInflowChain chain;
    private final double[][] leastInflow;

    DriestPaths(SingleReservoirSystem site, PriceInflowChain chain) {
        this.site = site;
        this.chain = chain;
        leastInflow = IntStream.range(0, site.stages())
                .mapToObj(stage -> IntStream.range(0, chain.states(stage))
                        .mapToDouble(state -> chain.leastInflow(stage, state))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The tight form's bound at the end of each stage. */
    double[] lowerBounds() {
        return AuxiliaryBound.of(chain, site.reservoir(), site.plant().releaseThreshold(), leastInflow)
                .toArray();
    }

    /** Throws an {@link InfeasibleException} if some path breaks a limit although the plant releases the least. */
    void requireFeasible(List<ReleaseRule> rules) {
        double[] start = chain.start().stream()
                .map(chance -> chance > 0 ? site.reservoir().startVolume() : UNREACHED)
                .toArray();
        for (int lap = 0; lap < MOST_LAPS; lap++) {
            double[] volumes = start.clone();
            for (int stage = 0; stage < site.stages(); stage++) {
                for (int state = 0; state < volumes.length; state++) {
                    if (volumes[state] != UNREACHED) {
                        volumes[state] = Math.min(
                                site.full(), volumes[state] + leastInflow[stage][state] - site.leastRelease(stage));
                        audit(lap, stage, volumes[state], rules.get(stage));
                    }
                }
                volumes = chain.lowestOnwards(stage, volumes);
            }
            boolean drier = false;
            for (int state = 0; state < start.length; state++) {
                drier |= volumes[state] < start[state] - site.tolerance();
                start[state] = Math.min(start[state], volumes[state]);
            }
            if (!drier) {
                return;
            }
        }
    }

    private void audit(int lap, int stage, double volume, ReleaseRule rule) {
        String path = " on the driest path" + (lap > 0 ? ", in lap " + (lap + 1) : "");
        String plant = "plant '" + site.plant().name() + "'" + path;
        double beyond = site.beyondReach(stage);
        double lacking = site.floor(stage) - volume;
        double below = rule.required(site.leastRelease(stage)) - volume;
        if (beyond > 0) {
            throw missed("plant '" + site.plant().name() + "'", "min_discharge", stage, beyond, "m3/s");
        } else if (lacking > site.tolerance() && site.floor(stage) == 0 && site.leastRelease(stage) > 0) {
            throw missed(plant, "min_discharge", stage, lacking / site.time().volumePerFlow(stage), "m3/s");
        } else if (lacking > site.tolerance()) {
            String limit = site.floor(stage) > site.reservoir().minVolume().at(stage) ? "min_end_volume" : "min_volume";
            throw missed("reservoir '" + site.reservoir().name() + "'" + path, limit, stage, lacking, "Mm3");
        } else if (below > site.tolerance()) {
            throw missed(plant, "release_threshold", stage, below, "Mm3");
        }
    }

    private InfeasibleException missed(String object, String limit, int stage, double amount, String unit) {
        return new InfeasibleException(
                List.of(new Breach(object, limit, stage, site.time().startOf(stage), amount, unit)));
    }

    /** The least Mm3 at the start of each stage, by state, from which every limit can be met whatever follows. */
    double[][] reserves(List<ReleaseRule> rules) {
        double[][] reserves = Arrays.stream(leastInflow)
                .map(states -> new double[states.length])
                .toArray(double[][]::new);
        boolean rising = true;
        for (int lap = 0; rising && lap < MOST_LAPS; lap++) {
            rising = false;
            for (int stage = site.stages() - 1; stage >= 0; stage--) {
                double least = site.leastRelease(stage);
                double limit = Math.max(site.floor(stage), rules.get(stage).required(least));
                for (int state = 0; state < reserves[stage].length; state++) {
                    double later = chain.transitionFrom(stage).isEmpty()
                            ? 0
                            : highest(
                                    reserves[(stage + 1) % site.stages()],
                                    chain.transitionFrom(stage).get(state));
                    double needed = Math.min(site.full(), Math.max(limit, later) + least - leastInflow[stage][state]);
                    if (needed > reserves[stage][state] + site.tolerance() / 100) {
                        reserves[stage][state] = needed;
                        rising = chain.isCyclic();
                    }
                }
            }
        }
        return reserves;
    }

    /** The highest reserve among the states that have a chance. */
    static double highest(double[] reserves, Series chances) {
        double highest = 0;
        for (int state = 0; state < reserves.length; state++) {
            highest = chances.at(state) > 0 ? Math.max(highest, reserves[state]) : highest;
        }
        return highest;
    }
}
