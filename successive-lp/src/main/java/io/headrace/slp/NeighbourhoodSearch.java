package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpModel;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LpBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a solved relaxation's choices whole. Most are whole already, so it rounds, and then branches only in the
 * stretches of time where something is left to decide, one at a time and with all other choices held.
 */
final class NeighbourhoodSearch {
    /** The search goes on until it is within this share of the gap that it is allowed, if it has nodes left. */
    static final double AMBITION = 0.25;

    /** A stretch reaches so many steps beyond its undecided choices. */
    private static final int MARGIN = 2;

    private static final int LEAST_NODES = 8;

    /** Branching on all choices at once seldom helps a program with more rows than this, which so gets fewer nodes for it. */
    private static final double FEW_ROWS = 1000;

    /** A sliding window frees so many choices, and is searched for at most so many nodes. */
    private static final int WINDOW = 12;

    private static final int NODES_PER_WINDOW = 40;

    /** A sweep of a small program has so many times the nodes of any other search. */
    private static final int NODES_OF_A_SWEEP = 10;

    /** A sweep ends when this share of its nodes has gone by without a gain. */
    private static final double PATIENCE = 0.3;

    private final BranchAndBound tree;
    private final int[] plants;
    private final int[] steps;
    private final int rows;
    private final double bound;
    private final double[] relaxed;
    private boolean complete;

    /** Some steps of one plant, with how much there is to decide in them. */
    private record Stretch(int plant, int first, int last, double difference) {}

    NeighbourhoodSearch(HydroProgram program, LpModel model, Cancellation cancellation) {
        PlanningProblem network = program.lp().network();
        tree = new BranchAndBound(program.binaries(), model, cancellation);
        plants = program.binaries().stream()
                .mapToInt(LpBuilder.BinaryVariable::plant)
                .toArray();
        steps = program.binaries().stream()
                .mapToInt(choice -> network.stepOf(network.decisions().firstNode(choice.decision())))
                .toArray();
        rows = model.rowCount();
        bound = model.objective();
        relaxed = tree.choices();
    }

    /** The best that it finds within so many nodes. */
    Incumbent run(double gap, int nodeLimit) {
        tree.dive();
        if (isWithin(0) || nodeLimit == 0) {
            return tree.best();
        }
        tree.tryPresent();
        if (tree.best().exists()) {
            search(stretches(this::difference, false), AMBITION * gap, AMBITION * gap, nodeLimit);
            search(stretches(choice -> tree.best().choices()[choice], true), gap, AMBITION * gap, nodeLimit);
        }
        if (!isWithin(gap)) {
            complete = tree.search(
                    choice -> true, (int) ((nodeLimit - tree.nodes()) * Math.min(1, FEW_ROWS / rows)), AMBITION * gap);
        }
        return tree.best();
    }

    /**
     * Improves the present choices where the relaxation says little, as when a small pond makes a unit start and stop
     * all week. A window slides over each plant's choices and then over all plants', for as long as that earns anything.
     */
    Incumbent sweep(double gap, int nodeLimit) {
        tree.tryPresent();
        double mostNodes = (double) NODES_OF_A_SWEEP * nodeLimit * affordable();
        int lastGain = 0;
        Comparator<Integer> byStep = Comparator.comparingInt(choice -> steps[choice]);
        List<List<Integer>> orders = Stream.of(
                        Comparator.<Integer>comparingInt(choice -> plants[choice])
                                .thenComparing(byStep),
                        byStep)
                .map(order ->
                        IntStream.range(0, steps.length).boxed().sorted(order).toList())
                .toList();
        for (double before = Double.NEGATIVE_INFINITY; tree.best().objective() > before + gap; ) {
            before = tree.best().objective();
            for (List<Integer> order : orders) {
                for (int first = 0;
                        first < order.size()
                                && tree.nodes() < Math.min(mostNodes, lastGain + PATIENCE * mostNodes)
                                && !isWithin(gap);
                        first += WINDOW / 2) {
                    List<Integer> window = order.subList(first, Math.min(order.size(), first + WINDOW));
                    if (window.stream().anyMatch(choice -> difference(choice) > DivingHeuristic.WHOLE)) {
                        double known = tree.best().objective();
                        tree.search(new HashSet<>(window)::contains, NODES_PER_WINDOW, AMBITION * gap / 2);
                        lastGain = tree.best().objective() > known ? tree.nodes() : lastGain;
                    }
                }
            }
        }
        return tree.best();
    }

    /** Whether it has been through all choices, so that none is better by more than the gap. */
    boolean isComplete() {
        return complete;
    }

    private boolean isWithin(double gap) {
        return tree.best().objective() >= bound - gap;
    }

    /** The share of its nodes that a program of this size gets for what it could do without. */
    private double affordable() {
        return Math.min(1, 2 * FEW_ROWS / rows);
    }

    private double difference(int choice) {
        return Math.abs(relaxed[choice] - tree.best().choices()[choice]);
    }

    private void search(List<Stretch> stretches, double enough, double leastGain, int nodeLimit) {
        for (int index = 0; index < stretches.size() && !isWithin(enough); index++) {
            // Inside the allowed gap, a large program is not worth all of its nodes.
            if (tree.nodes() >= nodeLimit * (isWithin(leastGain / AMBITION) ? affordable() : 1)) {
                return;
            }
            Stretch stretch = stretches.get(index);
            tree.search(
                    choice -> plants[choice] == stretch.plant
                            && steps[choice] >= stretch.first
                            && steps[choice] <= stretch.last,
                    Math.max(LEAST_NODES, (nodeLimit - tree.nodes()) / (2 + stretches.size() - index)),
                    leastGain / (1 + stretches.size()));
        }
    }

    /** The stretches in which the sum of some amount over a plant's choices is not 0, or else changes; the largest first. */
    private List<Stretch> stretches(IntToDoubleFunction amount, boolean changes) {
        int length = Arrays.stream(steps).max().orElse(0) + MARGIN + 1;
        Map<Integer, double[]> byPlant = new TreeMap<>();
        for (int choice = 0; choice < steps.length; choice++) {
            byPlant.computeIfAbsent(plants[choice], plant -> new double[length])[steps[choice]] +=
                    amount.applyAsDouble(choice);
        }
        List<Stretch> stretches = new ArrayList<>();
        byPlant.forEach((plant, sums) -> {
            for (int step = length - 1; changes && step > 0; step--) {
                sums[step] = Math.abs(sums[step] - sums[step - 1]);
            }
            BitSet open = new BitSet();
            IntStream.range(0, length - MARGIN)
                    .filter(step -> sums[step] > DivingHeuristic.WHOLE)
                    .forEach(step -> open.set(Math.max(0, step - MARGIN), step + MARGIN + 1));
            for (int first = open.nextSetBit(0); first >= 0; first = open.nextSetBit(open.nextClearBit(first))) {
                int end = open.nextClearBit(first);
                stretches.add(new Stretch(
                        plant, first, end - 1, Arrays.stream(sums, first, end).sum()));
            }
        });
        stretches.sort(Comparator.comparingDouble(stretch -> -stretch.difference));
        return stretches;
    }
}
