package io.headrace.sddp.policy;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Reach;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.strategy.RiverTraits;
import io.headrace.sddp.cuts.StateSpace;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What some cuts were made for.
 *
 * @param waterways each plant, pump, gate and spillway, in words
 * @param model the fingerprint of all that training could go on with
 */
public record CutProvenance(List<String> waterways, String model, RiverTraits traits) implements Serializable {
    /** Stored files hold these words, so they must stay as they are. */
    public static List<String> waterways(Watercourse watercourse) {
        return Stream.of(
                        watercourse.plants().stream()
                                .map(plant -> "plant '" + plant.name() + "'" + way(plant.from(), plant.tailrace())),
                        watercourse.pumps().stream()
                                .map(pump -> "pump '" + pump.name() + "'"
                                        + way(pump.from(), new Reach(pump.to(), Duration.ZERO, 0))),
                        watercourse.gates().stream()
                                .map(gate -> "gate '" + gate.name() + "'" + way(gate.from(), gate.outlet())),
                        watercourse.reservoirs().stream().map(lake -> "spill" + way(lake.name(), lake.spill())))
                .flatMap(ways -> ways)
                .toList();
    }

    private static String way(String from, Reach reach) {
        Curve spread = reach.spread();
        return " from '" + from + "' to " + (reach.to() == null ? "the sea" : "'" + reach.to() + "'")
                + (reach.delay().isZero() ? "" : " in " + reach.delay().toSeconds() + " s")
                + (spread == null ? "" : ", in the shares " + spread.y() + " after " + spread.x() + " h");
    }

    /** The first thing in which a watercourse is not the one that the cuts were made for. */
    Optional<String> difference(StateSpace space, Watercourse watercourse) {
        List<String> theirs = IntStream.range(0, space.reservoirs().size())
                .mapToObj(index -> reservoir(
                        space.reservoirs().get(index), space.maxVolumes().at(index)))
                .toList();
        List<String> ours = watercourse.reservoirs().stream()
                .map(lake -> reservoir(lake.name(), lake.maxVolume()))
                .toList();
        return difference(theirs, ours).or(() -> difference(waterways, waterways(watercourse)));
    }

    private static String reservoir(String name, double maxVolume) {
        return "reservoir '" + name + "' of " + Numbers.brief(maxVolume) + " Mm3";
    }

    private static Optional<String> difference(List<String> theirs, List<String> ours) {
        Optional<String> extra =
                theirs.stream().filter(item -> !ours.contains(item)).findFirst().map(item -> "they have a " + item);
        Optional<String> lacking =
                ours.stream().filter(item -> !theirs.contains(item)).findFirst().map(item -> "a " + item);
        return extra.map(text -> text
                        + lacking.map(other -> ", where the study has " + other).orElse(", which the study lacks"))
                .or(() -> lacking.map(other -> "the study has " + other + ", which they lack"));
    }
}
