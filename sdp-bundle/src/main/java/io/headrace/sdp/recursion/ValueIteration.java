package io.headrace.sdp.recursion;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.result.Status;
import io.headrace.sdp.stage.SingleReservoirSystem;
import io.headrace.sdp.stage.ValueCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Laps repeated until the water values settle.
 *
 * @param lap the last one
 * @param changes for each lap, the most that it changed a water value at the turn of the cycle, in money per Mm3
 * @param objective with discounting, the value of all laps to come; without, the earnings of a lap in the long run
 */
public record ValueIteration(Status status, BackwardSweep lap, List<Double> changes, double objective) {
    /** Each doubles the number of laps that {@link #lapsToCome} sums over. */
    private static final int DOUBLINGS = 50;

    /**
     * When to stop.
     *
     * @param change in money per Mm3
     */
    public record StoppingCriterion(double change, int laps) {}

    /** Børresen 2022, algorithm 2. It is empty if it was cancelled in the first lap. */
    public static Optional<ValueIteration> iterate(
            BellmanRecursion recursion,
            SingleReservoirSystem site,
            PriceInflowChain chain,
            StoppingCriterion stop,
            Cancellation cancellation,
            Consumer<String> progress) {
        List<Double> changes = new ArrayList<>();
        Optional<BackwardSweep> last = Optional.empty();
        List<ValueCurve> terminal = recursion.worthless();
        Status status = Status.ITERATION_LIMIT;
        while (changes.size() < stop.laps()) {
            Optional<BackwardSweep> lap = recursion.backwardSweep(terminal, cancellation);
            if (lap.isEmpty()) {
                status = Status.of(cancellation.reason().orElseThrow());
                break;
            }
            last = lap;
            double change = change(lap.get());
            boolean swinging = !changes.isEmpty() && change > 0.99 * changes.get(changes.size() - 1);
            changes.add(change);
            progress.accept("lap " + changes.size() + ": water values changed by up to "
                    + Numbers.brief(change / site.mwhPerMm3()) + " per MWh");
            if (change <= stop.change()) {
                status = Status.CONVERGED;
                break;
            }
            terminal = swinging ? halfway(lap.get()) : lap.get().closing();
        }
        Status ended = status;
        return last.map(lap -> new ValueIteration(ended, lap, List.copyOf(changes), objective(lap, site, chain)));
    }

    private static double change(BackwardSweep lap) {
        double most = 0;
        for (int state = 0; state < lap.closing().size(); state++) {
            ValueCurve before = lap.terminal().get(state);
            ValueCurve after = lap.closing().get(state);
            for (int knot = 1; knot < after.knots(); knot++) {
                double from = after.volume(knot - 1);
                double change = Math.abs(
                        after.waterValue(from, after.volume(knot)) - before.waterValue(from, after.volume(knot)));
                most = change > most ? change : most;
            }
        }
        return most;
    }

    /** Undiscounted values can swing with a period of several laps for ever. Half a step has the same fixed point. */
    private static List<ValueCurve> halfway(BackwardSweep lap) {
        return IntStream.range(0, lap.closing().size())
                .mapToObj(state -> ValueCurve.mix(
                        List.of(lap.terminal().get(state), lap.closing().get(state)), 0.5, 0.5))
                .toList();
    }

    /**
     * Once the slopes have settled, a further lap only lifts each state's curve, by the last lifts carried through the
     * chain and discounted. So the laps that remain are a geometric series, and need not be run.
     */
    private static double objective(BackwardSweep lap, SingleReservoirSystem site, PriceInflowChain chain) {
        double perLap = site.time().discountAt(site.stages());
        double[] ahead = lapsToCome(chain, perLap);
        double lift = 0;
        for (int state = 0; state < ahead.length; state++) {
            ValueCurve after = lap.closing().get(state);
            double volume = Math.max(after.reserve(), site.reservoir().startVolume());
            lift += ahead[state] * (after.at(volume) - lap.terminal().get(state).at(volume));
        }
        return perLap < 1 ? lap.objective() + lift * perLap / (1 - perLap) : lift;
    }

    /** The probability of each last state, as a mean over all laps weighted by their discount. */
    private static double[] lapsToCome(PriceInflowChain chain, double perLap) {
        double[][] turn = chain.transitionFrom(chain.stages() - 1).stream()
                .map(first -> toLastStage(chain, first))
                .toArray(double[][]::new);
        double[] mean = toLastStage(chain, chain.start());
        double weight = perLap;
        for (int doubling = 0; doubling < DOUBLINGS && weight > 0; doubling++) {
            double[][] leap = turn;
            double[] later = after(mean, leap);
            for (int state = 0; state < mean.length; state++) {
                mean[state] = (mean[state] + weight * later[state]) / (1 + weight);
            }
            turn = Arrays.stream(leap).map(row -> after(row, leap)).toArray(double[][]::new);
            weight *= weight;
        }
        return mean;
    }

    private static double[] toLastStage(PriceInflowChain chain, Series first) {
        double[] chances = first.toArray();
        for (int stage = 0; stage < chain.stages() - 1; stage++) {
            chances = chain.advance(chances, stage);
        }
        return chances;
    }

    /** Scaled back to a sum of 1, or rounding would grow with each squaring. */
    private static double[] after(double[] chances, double[][] transition) {
        double[] next = new double[chances.length];
        for (int from = 0; from < chances.length; from++) {
            for (int to = 0; to < next.length; to++) {
                next[to] += chances[from] * transition[from][to];
            }
        }
        double total = Arrays.stream(next).sum();
        return Arrays.stream(next).map(chance -> chance / total).toArray();
    }
}
