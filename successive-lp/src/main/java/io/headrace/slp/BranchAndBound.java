package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LpBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes a solved relaxation's choices whole, with every LP started from the basis of the last. It rounds first, and
 * then branches in each stretch of time that the relaxation left undecided, and around each start and stop, with all other choices held. A solver's own
 * search would spend its time on presolve and cuts for a program that is all but decided.
 */
final class BranchAndBound {
    /** A stretch reaches so many steps beyond its undecided choices. */
    private static final int MARGIN = 2;

    /** The search goes on until it is within this share of the gap that it is allowed, if it has nodes left. */
    static final double AMBITION = 0.25;

    private static final int LEAST_NODES = 8;
    private static final double HOPELESS = 1e7;

    /** An LP that takes more pivots than this and its number of rows is all but infeasible, and counts as that. */
    private static final int LEAST_PIVOTS = 500;

    /** Branching on all choices at once seldom helps a program with more rows than this, which so gets fewer nodes for it. */
    private static final double SMALL = 1000;

    private final LpModel model;
    private final List<LpBuilder.BinaryVariable> binaries;
    private final int[] columns;
    private final int[] steps;
    private final Cancellation cancellation;
    private final SolveOptions options;
    private Incumbent best = Incumbent.NONE;
    private int nodes;

    /** An LP counts as infeasible below this objective. That is seen long before it can be proved. */
    private double floor;

    BranchAndBound(HydroProgram program, LpModel model, Cancellation cancellation) {
        this.model = model;
        this.cancellation = cancellation;
        PlanningProblem network = program.lp().network();
        binaries = program.binaries();
        columns = binaries.stream().mapToInt(LpBuilder.BinaryVariable::column).toArray();
        steps = binaries.stream()
                .mapToInt(choice -> network.stepOf(network.decisions().firstNode(choice.decision())))
                .toArray();
        options = SolveOptions.DEFAULT
                .withMethod(SolveOptions.Method.REPEATED)
                .withCancellation(cancellation)
                .withIterationLimit(model.rowCount() + LEAST_PIVOTS);
    }

    /** The best that it finds within so many nodes. The choices' bounds are left changed. */
    Incumbent run(double gap, int nodeLimit) {
        double bound = model.objective();
        floor = bound - Math.max(HOPELESS, Math.abs(bound));
        double[] relaxed = choices();
        if (new DivingHeuristic(model, binaries, options.withCutoff(floor)).run()) {
            accept();
        }
        double enough = bound - AMBITION * gap;
        if (best.objective() >= bound || nodeLimit == 0) {
            return best;
        }
        double[] present = binaries.stream()
                .mapToDouble(choice -> choice.present() ? 1 : 0)
                .toArray();
        model.setColumnBounds(columns, present, present);
        branch(1, 0);
        if (best.exists()) {
            search(
                    stretches(choice -> Math.abs(relaxed[choice] - best.choices()[choice]), false),
                    enough,
                    AMBITION * gap,
                    nodeLimit);
        }
        if (best.exists() && best.objective() < bound - gap) {
            search(stretches(choice -> best.choices()[choice], true), bound - gap, AMBITION * gap, nodeLimit);
        }
        if (best.objective() < bound - gap) {
            free(choice -> true);
            branch(nodes + (int) ((nodeLimit - nodes) * Math.min(1, SMALL / model.rowCount())), AMBITION * gap);
        }
        return best;
    }

    private void search(List<Stretch> stretches, double enough, double leastGain, int nodeLimit) {
        for (int index = 0; index < stretches.size() && best.objective() < enough && nodes < nodeLimit; index++) {
            Stretch stretch = stretches.get(index);
            free(choice -> binaries.get(choice).plant() == stretch.plant
                    && steps[choice] >= stretch.first
                    && steps[choice] <= stretch.last);
            branch(
                    nodes + Math.max(LEAST_NODES, (nodeLimit - nodes) / (2 + stretches.size() - index)),
                    leastGain / (1 + stretches.size()));
        }
    }

    /** Some steps of one plant, with how much there is to decide in them. */
    private record Stretch(int plant, int first, int last, double difference) {}

    /** The stretches in which the sum of some amount over a plant's choices is not 0, or else changes; the largest first. */
    private List<Stretch> stretches(IntToDoubleFunction amount, boolean changes) {
        int length = Arrays.stream(steps).max().orElse(0) + MARGIN + 1;
        Map<Integer, double[]> byPlant = new TreeMap<>();
        for (int choice = 0; choice < columns.length; choice++) {
            byPlant.computeIfAbsent(binaries.get(choice).plant(), plant -> new double[length])[steps[choice]] +=
                    amount.applyAsDouble(choice);
        }
        List<Stretch> stretches = new ArrayList<>();
        byPlant.forEach((plant, differences) -> {
            for (int step = length - 1; changes && step > 0; step--) {
                differences[step] = Math.abs(differences[step] - differences[step - 1]);
            }
            BitSet open = new BitSet();
            IntStream.range(0, length - MARGIN)
                    .filter(step -> differences[step] > DivingHeuristic.WHOLE)
                    .forEach(step -> open.set(Math.max(0, step - MARGIN), step + MARGIN + 1));
            for (int first = open.nextSetBit(0); first >= 0; first = open.nextSetBit(open.nextClearBit(first))) {
                int end = open.nextClearBit(first);
                stretches.add(new Stretch(
                        plant,
                        first,
                        end - 1,
                        Arrays.stream(differences, first, end).sum()));
            }
        });
        stretches.sort(Comparator.comparingDouble(stretch -> -stretch.difference));
        return stretches;
    }

    /** Frees some choices, and holds the others as they are in the best solution. */
    private void free(IntPredicate freed) {
        double[] lower = new double[columns.length];
        double[] upper = new double[columns.length];
        for (int choice = 0; choice < columns.length; choice++) {
            boolean free = freed.test(choice);
            lower[choice] = free ? 0 : best.choices()[choice];
            upper[choice] = free ? 1 : best.choices()[choice];
        }
        model.setColumnBounds(columns, lower, upper);
    }

    /** Depth first, and on the nearer side first, until so many nodes are solved in all. */
    private void branch(int lastNode, double leastGain) {
        Deque<Branch> path = new ArrayDeque<>();
        while (nodes < lastNode && !cancellation.isRequested()) {
            nodes++;
            if (model.solve(options.withCutoff(Math.max(floor, best.objective() + leastGain))) == LpStatus.OPTIMAL
                    && model.objective() > best.objective() + leastGain) {
                double[] values = choices();
                int choice = leastDecided(values);
                if (choice >= 0) {
                    path.push(new Branch(columns[choice], Math.rint(values[choice]), model.objective(), false));
                    bound(columns[choice], Math.rint(values[choice]), Math.rint(values[choice]));
                    continue;
                }
                accept();
            }
            while (!path.isEmpty()
                    && (path.element().isSecond || path.element().bound <= best.objective() + leastGain)) {
                bound(path.pop().column, 0, 1);
            }
            if (path.isEmpty()) {
                return;
            }
            Branch first = path.pop();
            path.push(new Branch(first.column, 1 - first.value, first.bound, true));
            bound(first.column, 1 - first.value, 1 - first.value);
        }
    }

    /** A choice that is held, with the bound from before it was. */
    private record Branch(int column, double value, double bound, boolean isSecond) {}

    /** Of several that are as far from whole, as in one run of a unit, the middle one. It is -1 if all are whole. */
    private static int leastDecided(double[] values) {
        List<Integer> farthest = new ArrayList<>();
        double most = 0;
        for (int choice = 0; choice < values.length; choice++) {
            double fraction = Math.abs(values[choice] - Math.rint(values[choice]));
            if (fraction > most + DivingHeuristic.WHOLE) {
                most = fraction;
                farthest.clear();
            }
            if (most > 0 && fraction > most - DivingHeuristic.WHOLE) {
                farthest.add(choice);
            }
        }
        return farthest.isEmpty() ? -1 : farthest.get(farthest.size() / 2);
    }

    private void bound(int column, double lower, double upper) {
        model.setColumnBounds(new int[] {column}, new double[] {lower}, new double[] {upper});
    }

    private void accept() {
        best = best.or(new Incumbent(Arrays.stream(choices()).map(Math::rint).toArray(), model.objective()));
    }

    private double[] choices() {
        double[] values = model.values();
        double[] choices = new double[columns.length];
        for (int choice = 0; choice < choices.length; choice++) {
            choices[choice] = values[columns[choice]];
        }
        return choices;
    }
}
