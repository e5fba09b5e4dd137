package io.headrace.hydraulics.physics;

import io.headrace.api.model.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The heads at which some places joined by pipes are in balance, by Newton's method. The imbalance rises along each
 * Newton step, so a step that overshoots is cut back by bisection.
 */
public final class PipeSystem {
    /** The end of a pipe that lies in the open. */
    public static final int OUTSIDE = -1;

    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 80;
    private static final double BALANCED = 1e-10;

    /** Keeps a place that nothing holds, such as one behind a shut gate, from making the equations singular. */
    private static final double LEAST_CONDUCTANCE = 1e-9;

    private final List<PipeLink> links;
    private final List<PipeNode> places;

    /** A pipe between two places, by their positions. */
    public record PipeLink(int from, int to, Pipe pipe) {
        public double flow(double[] heads) {
            return pipe.flow(heads[from], endHead(heads));
        }

        double endHead(double[] heads) {
            return to == OUTSIDE ? -Double.MAX_VALUE : heads[to];
        }
    }

    /**
     * A reservoir or a junction.
     *
     * @param fixed whether its head is given, so that it need not balance
     * @param supply the m3/s that it gets whatever its head
     * @param sink the m3/s that it stores or spills against its head, never falling
     */
    public record PipeNode(boolean fixed, double supply, Curve sink) {}

    public PipeSystem(List<PipeLink> links, List<PipeNode> places) {
        this.links = links;
        this.places = places;
    }

    /** Takes the fixed heads, and a guess at the others. */
    public double[] solve(double[] guess) {
        double[] heads = guess.clone();
        for (int round = 0; round < MOST_STEPS; round++) {
            double[] excess = imbalance(heads);
            if (Arrays.stream(excess).allMatch(flow -> Math.abs(flow) < BALANCED)) {
                break;
            }
            double[] step = newtonStep(heads, excess);
            double[] before = heads;
            if (IntStream.range(0, step.length)
                    .allMatch(place -> Math.abs(step[place]) <= 2 * Math.ulp(Math.abs(before[place]) + 1))) {
                break;
            }
            heads = moved(heads, step, length(heads, step, dot(step, excess)));
        }
        return heads;
    }

    /** The m3/s that leave each place beyond what it gets. */
    public double[] imbalance(double[] heads) {
        double[] excess = new double[heads.length];
        for (PipeLink link : links) {
            double flow = link.flow(heads);
            excess[link.from()] += flow;
            if (link.to() != OUTSIDE) {
                excess[link.to()] -= flow;
            }
        }
        for (int index = 0; index < excess.length; index++) {
            PipeNode place = places.get(index);
            excess[index] = place.fixed() ? 0 : excess[index] + place.sink().at(heads[index]) - place.supply();
        }
        return excess;
    }

    private double length(double[] heads, double[] step, double atStart) {
        double low = 0;
        double high = 1;
        double length = 1;
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double along = dot(step, imbalance(moved(heads, step, length)));
            if (Math.abs(along) <= 0.1 * Math.abs(atStart) || (length == 1 && along < 0)) {
                break;
            }
            if (atStart >= 0) {
                // Dry mouths make the equations lopsided, and the bisection then has no bracket.
                return 0.5;
            }
            low = along < 0 ? length : low;
            high = along < 0 ? high : length;
            length = (low + high) / 2;
        }
        return length;
    }

    private double[] newtonStep(double[] heads, double[] excess) {
        int size = heads.length;
        double[][] matrix = new double[size][size];
        for (PipeLink link : links) {
            double atStart = link.pipe().conductance(true, heads[link.from()], link.endHead(heads));
            matrix[link.from()][link.from()] += atStart;
            if (link.to() != OUTSIDE) {
                double atEnd = link.pipe().conductance(false, heads[link.from()], heads[link.to()]);
                matrix[link.to()][link.to()] += atEnd;
                matrix[link.to()][link.from()] -= atStart;
                matrix[link.from()][link.to()] -= atEnd;
            }
        }
        for (int index = 0; index < size; index++) {
            if (places.get(index).fixed()) {
                Arrays.fill(matrix[index], 0);
                matrix[index][index] = 1;
            } else {
                matrix[index][index] += Curves.slopeAt(places.get(index).sink(), heads[index]) + LEAST_CONDUCTANCE;
            }
        }
        return eliminate(matrix, Arrays.stream(excess).map(flow -> -flow).toArray());
    }

    /** Gauss's elimination. The diagonal dominates, so it needs no pivoting. */
    private static double[] eliminate(double[][] matrix, double[] sides) {
        int size = sides.length;
        for (int pivot = 0; pivot < size; pivot++) {
            matrix[pivot][pivot] = Math.max(matrix[pivot][pivot], LEAST_CONDUCTANCE);
            for (int row = pivot + 1; row < size; row++) {
                double factor = matrix[row][pivot] / matrix[pivot][pivot];
                for (int column = pivot; factor != 0 && column < size; column++) {
                    matrix[row][column] -= factor * matrix[pivot][column];
                }
                sides[row] -= factor * sides[pivot];
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1; column < size; column++) {
                sides[row] -= matrix[row][column] * sides[column];
            }
            sides[row] /= matrix[row][row];
        }
        return sides;
    }

    private static double[] moved(double[] heads, double[] step, double length) {
        double[] moved = new double[heads.length];
        Arrays.setAll(moved, place -> heads[place] + length * step[place]);
        return moved;
    }

    private static double dot(double[] first, double[] second) {
        double total = 0;
        for (int index = 0; index < first.length; index++) {
            total += first[index] * second[index];
        }
        return total;
    }
}
