package io.headrace.market.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Branch and cut over the whole numbers of the first stage, of which there may be none. Each node is bounded by the
 * L-shaped method, whose cuts hold at every other node too. Not thread-safe.
 */
final class Branching {
    private final FirstStage first;
    private final LShaped search;
    private final Master master;
    private final Tally tally;
    private final PriorityQueue<Node> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).reversed());
    /** The highest bound of the nodes that are done with. */
    private double settled = Double.NEGATIVE_INFINITY;

    private record Node(Box limits, double bound, Optional<Valuation> from) {}

    Branching(FirstStage first, LShaped search, Master master, Tally tally) {
        this.first = first;
        this.search = search;
        this.master = master;
        this.tally = tally;
    }

    /** Takes the node with the highest bound and follows it down, so that both the bound and the best decision improve. */
    void run() {
        waiting.add(new Node(first.box(), Double.POSITIVE_INFINITY, tally.best()));
        while (!waiting.isEmpty() && !tally.isClosed() && tally.limit().isEmpty()) {
            Optional<Node> next = Optional.of(waiting.remove());
            while (next.isPresent()) {
                next = explore(next.get());
            }
            tally.bound(elsewhere());
        }
    }

    private double elsewhere() {
        return waiting.isEmpty() ? settled : Math.max(settled, waiting.element().bound);
    }

    /** The child to go on with. The other one waits. */
    private Optional<Node> explore(Node node) {
        LShaped.Summit summit = search.climb(node.limits, node.from, node.bound, elsewhere());
        Optional<double[]> split = summit.point().map(Valuation::decision).filter(point -> !first.isWhole(point));
        if (split.isEmpty() || summit.bound() <= tally.cutoff() || tally.limit().isPresent()) {
            settled = Math.max(settled, summit.bound());
            return Optional.empty();
        }
        double[] point = split.get();
        int variable = Arrays.stream(first.integers())
                .filter(index -> point[index] != Math.rint(point[index]))
                .boxed()
                .max(Comparator.comparingDouble(
                        index -> Math.abs(point[index] - Math.rint(point[index])) * (1e-9 + master.steepness(index))))
                .orElseThrow();
        Node down = new Node(node.limits.atMost(variable, Math.floor(point[variable])), summit.bound(), summit.point());
        Node up = new Node(node.limits.atLeast(variable, Math.ceil(point[variable])), summit.bound(), summit.point());
        boolean upwards = Math.rint(point[variable]) > point[variable];
        waiting.add(upwards ? down : up);
        return Optional.of(upwards ? up : down);
    }
}
