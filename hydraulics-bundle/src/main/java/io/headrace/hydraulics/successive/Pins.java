package io.headrace.hydraulics.successive;

import io.headrace.hydraulics.network.Basins;
import java.util.BitSet;
import io.headrace.api.model.Curve;
import java.util.stream.IntStream;
import io.headrace.hydraulics.program.Linearisation;
import java.util.List;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.replay.Outcome;
/**
 * Keeps programs from spilling over a weir at a level that cannot. A weir is free until a program misuses it. It is
 * then held on the part of its curve that the replay found, at first only where that is below the crest.
 */
final class Pins {
    /** The m3/s by which a flow may be off its curve. */
    private static final double SLIGHT = 1e-4;

    private static final int MOST_ROUNDS = 4;

    private final Network network;
    private final List<Basins.Weir> weirs;
    private final BitSet misused = new BitSet();
    private final int[][] pins;
    private int rounds;

    Pins(Network network) {
        this.network = network;
        weirs = network.basins().weirs();
        pins = new int[weirs.size()][network.nodes()];
    }

    /** For a program around a plan, and a new one unless {@link #tighten} has asked for the last one again. */
    Linearisation around(Reference reference) {
        for (int weir = 0; rounds == 0 && weir < pins.length; weir++) {
            for (int node = 0; node < network.nodes(); node++) {
                // At the crest itself it is let go, so that spill can begin there.
                boolean dry = Linearisation.state(network, reference.waters(), weirs.get(weir), node) < weirs.get(weir).byState().firstX() - 10 * Outcome.TOLERANCE;
                pins[weir][node] = misused.get(weir) && dry ? Linearisation.DRY : Linearisation.FREE;
            }
        }
        return new Linearisation(network, reference.waters(), pins);
    }

    /** A program is done with. */
    void release() { rounds = 0; }

    /** After a program has had no solution, lets the next one try with every weir free. */
    boolean forgive() {
        boolean any = !misused.isEmpty();
        misused.clear();
        return any;
    }

    /** Holds the weirs that a solution misuses, and says whether the program should be written again. */
    boolean tighten(Solution solution, Outcome replayed) {
        boolean any = false;
        for (int index = 0; rounds < MOST_ROUNDS && index < pins.length; index++) {
            Basins.Weir weir = weirs.get(index);
            BitSet off = new BitSet();
            // Less than the curve gives is only its far end drawn straight, unless the curve bends the other way.
            IntStream.range(0, network.nodes()).forEach(node -> off.set(node, Math.abs(solution.program().offCurve(weir, node, solution.values())) > SLIGHT && (isConcaveSomewhere(weir) || solution.program().offCurve(weir, node, solution.values()) > 0)));
            if (!off.isEmpty()) {
                hold(index, off, replayed);
                any = true;
            }
        }
        rounds += any ? 1 : 0;
        return any;
    }

    private static boolean isConcaveSomewhere(Basins.Weir weir) {
        Curve curve = weir.byState();
        return IntStream.range(1, curve.size() - 1).anyMatch(point -> curve.slope(point) < 0.9 * curve.slope(point - 1));
    }

    private void hold(int weir, BitSet off, Outcome replayed) {
        for (int node = 0; node < network.nodes(); node++) {
            int segment = Linearisation.segment(network, replayed.waters(), weirs.get(weir), node);
            boolean held = segment == Linearisation.DRY || pins[weir][node] >= 0 || (misused.get(weir) && (off.get(node) || rounds > 1));
            pins[weir][node] = held ? segment : Linearisation.FREE;
        }
        misused.set(weir);
    }
}
