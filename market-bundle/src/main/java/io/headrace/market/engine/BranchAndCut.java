package io.headrace.market.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Branch and cut over the whole numbers of the first stage, of which there may be none. Each node is bounded by the
 * L-shaped method, whose cuts hold at every other node too. Not thread-safe.
 */
final class BranchAndCut {
    private final FirstStage first;
    private final LShaped search;
    private final BendersMaster master;
    private final IncumbentTracker incumbents;
    private final PriorityQueue<BranchNode> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(BranchNode::bound).reversed());
    /** The highest bound of the nodes that are done with. */
    private double settled = Double.NEGATIVE_INFINITY;

    private record BranchNode(DecisionBounds limits, double bound, Optional<EvaluatedDecision> from) {}

    BranchAndCut(FirstStage first, LShaped search, BendersMaster master, IncumbentTracker incumbents) {
        this.first = first;
        this.search = search;
        this.master = master;
        this.incumbents = incumbents;
    }

    /** Takes the node with the highest bound and follows it down, so that both the bound and the best decision improve. */
    void run() {
        waiting.add(new BranchNode(first.box(), Double.POSITIVE_INFINITY, incumbents.best()));
        while (!waiting.isEmpty()
                && !incumbents.isClosed()
                && incumbents.limit().isEmpty()) {
            Optional<BranchNode> next = Optional.of(waiting.remove());
            while (next.isPresent()) {
                next = explore(next.get());
            }
            incumbents.bound(elsewhere());
        }
    }

    private double elsewhere() {
        return waiting.isEmpty() ? settled : Math.max(settled, waiting.element().bound);
    }

    /** The child to go on with. The other one waits. */
    private Optional<BranchNode> explore(BranchNode node) {
        LShaped.MasterResult masterResult = search.solve(node.limits, node.from, node.bound, elsewhere());
        Optional<double[]> split =
                masterResult.point().map(EvaluatedDecision::decision).filter(point -> !first.isWhole(point));
        if (split.isEmpty()
                || masterResult.bound() <= incumbents.cutoff()
                || incumbents.limit().isPresent()) {
            settled = Math.max(settled, masterResult.bound());
            return Optional.empty();
        }
        double[] point = split.get();
        int variable = Arrays.stream(first.integers())
                .filter(index -> point[index] != Math.rint(point[index]))
                .boxed()
                .max(Comparator.comparingDouble(
                        index -> Math.abs(point[index] - Math.rint(point[index])) * (1e-9 + master.steepness(index))))
                .orElseThrow();
        BranchNode down = new BranchNode(
                node.limits.atMost(variable, Math.floor(point[variable])), masterResult.bound(), masterResult.point());
        BranchNode up = new BranchNode(
                node.limits.atLeast(variable, Math.ceil(point[variable])), masterResult.bound(), masterResult.point());
        boolean upwards = Math.rint(point[variable]) > point[variable];
        waiting.add(upwards ? down : up);
        return Optional.of(upwards ? up : down);
    }
}
