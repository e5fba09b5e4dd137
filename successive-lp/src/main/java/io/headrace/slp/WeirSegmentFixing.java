package io.headrace.slp;

import io.headrace.api.lp.LpModel;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.WeirRows;
import io.headrace.hydraulics.replay.HydraulicState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps one program from spilling over a weir at a level that cannot. A weir that a solution misuses is held on the part
 * of its curve that the true flows give, at first only where that is below the crest.
 */
final class WeirSegmentFixing {
    /** The m3/s by which a flow may be off its curve. */
    private static final double SLIGHT = 1e-5;

    private static final int MOST_ROUNDS = 24;
    private static final int MOST_SLIDES = 24;

    private final HydroProgram program;
    private final PlanningProblem network;
    private final List<TunnelSystems.Weir> weirs;
    private final int[] offences;
    private int[][] pins;
    private int[][] before;
    private int rounds;
    private int slides;
    private boolean heldDry;

    WeirSegmentFixing(HydroProgram program) {
        this.program = program;
        network = program.lp().network();
        weirs = network.basins().weirs();
        offences = new int[weirs.size()];
        pins = free();
        before = pins;
    }

    /** How often the weirs have been tightened. */
    int rounds() {
        return rounds;
    }

    /** Whether there are weirs, and they were not held from the start. */
    boolean mayBeMisused() {
        return !weirs.isEmpty() && !heldDry;
    }

    /** Holds each weir dry where a plan has it so, which spares the search that finds the misuse. {@link #slide} lets it rise. */
    void holdDry(HydraulicState waters, LpModel model) {
        if (!weirs.isEmpty()) {
            pins = weirs.stream()
                    .map(weir -> IntStream.range(0, network.nodes())
                            .map(node -> WeirRows.segment(network, waters, weir, node) == WeirRows.DRY
                                    ? WeirRows.DRY
                                    : WeirRows.FREE)
                            .toArray())
                    .toArray(int[][]::new);
            before = pins;
            rounds++;
            heldDry = true;
            program.weirs().pin(pins, model);
        }
    }

    /** Pins the weirs that the model's solution misuses, and says whether there were any. */
    boolean tighten(LpModel model) {
        if (weirs.isEmpty() || rounds >= MOST_ROUNDS) {
            return false;
        }
        double[] values = model.values();
        List<BitSet> off = IntStream.range(0, weirs.size())
                .mapToObj(weir -> IntStream.range(0, network.nodes())
                        .filter(node -> Math.abs(program.weirs().offCurve(weir, node, values)) > SLIGHT)
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        if (off.stream().allMatch(BitSet::isEmpty)) {
            return false;
        }
        HydraulicState waters = HydraulicState.of(network, program.plan(values));
        before = pins;
        pins = IntStream.range(0, weirs.size())
                .mapToObj(weir -> off.get(weir).isEmpty() ? before[weir] : held(weir, off.get(weir), waters))
                .toArray(int[][]::new);
        rounds++;
        program.weirs().pin(pins, model);
        return true;
    }

    /**
     * Moves the pins that the model's optimum presses against to the next part of their curves, and says whether there were
     * any. Pins follow a replay of flows that were wrong, so without this they could force a spill that is not needed.
     */
    boolean slide(LpModel model) {
        if (rounds == 0 || rounds >= MOST_ROUNDS || slides >= MOST_SLIDES) {
            return false;
        }
        double[] values = model.values();
        double[] reducedCosts = model.reducedCosts();
        double[] duals = model.duals();
        int[][] wanted = IntStream.range(0, weirs.size())
                .mapToObj(weir -> IntStream.range(0, network.nodes())
                        .map(node -> program.weirs().wanted(weir, node, pins[weir][node], values, reducedCosts, duals))
                        .toArray())
                .toArray(int[][]::new);
        if (Arrays.deepEquals(wanted, pins)) {
            return false;
        }
        slides++;
        before = pins;
        pins = wanted;
        program.weirs().pin(pins, model);
        return true;
    }

    private int[] held(int weir, BitSet off, HydraulicState waters) {
        int offence = offences[weir]++;
        return IntStream.range(0, network.nodes())
                .map(node -> {
                    int segment = WeirRows.segment(network, waters, weirs.get(weir), node);
                    boolean held = segment == WeirRows.DRY
                            || before[weir][node] >= 0
                            || (offence > 0 && off.get(node))
                            || offence > 2;
                    return held ? segment : WeirRows.FREE;
                })
                .toArray();
    }

    /** Frees every weir for good, and says whether any was held. */
    boolean release(LpModel model) {
        boolean held = Arrays.stream(pins).flatMapToInt(Arrays::stream).anyMatch(pin -> pin != WeirRows.FREE);
        if (held) {
            before = free();
            giveUp(model);
        }
        return held;
    }

    private int[][] free() {
        return Stream.generate(() -> IntStream.generate(() -> WeirRows.FREE)
                        .limit(network.nodes())
                        .toArray())
                .limit(weirs.size())
                .toArray(int[][]::new);
    }

    /** Takes back the last tightening, which left no solution, and tightens no more. */
    void giveUp(LpModel model) {
        pins = before;
        rounds = MOST_ROUNDS;
        program.weirs().pin(pins, model);
    }
}
