package io.headrace.sdp.recursion;

import io.headrace.api.control.Cancellation;
import io.headrace.api.model.Series;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sdp.stage.ReleaseRule;
import io.headrace.sdp.stage.SalesCurve;
import io.headrace.sdp.stage.SingleReservoirSystem;
import io.headrace.sdp.stage.StageProblem;
import io.headrace.sdp.stage.ValueCurve;
import io.headrace.sdp.values.StageValueCurves;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Stochastic dynamic programming over stage, lattice state and volume. */
public final class BellmanRecursion {
    /** A level may look at every other, so with many of them one stage takes long. */
    private static final int LEVELS_AT_ONCE = 256;

    private final SingleReservoirSystem site;
    private final PriceInflowChain chain;
    private final List<Segment> segments;
    private final double[] levels;
    private final double highestWorth;
    private final List<ReleaseRule> rules;
    private final double[][] reserves;
    private final List<MarkovStates> states;

    /**
     * Prepares the rules, and throws an {@code InfeasibleException} if no policy can keep the limits.
     *
     * @param slackCost money per Mm3 of the tight form's slack, if not twice the {@link #highestWorth}
     */
    public BellmanRecursion(
            SingleReservoirSystem site,
            PriceInflowChain chain,
            List<Segment> segments,
            int levels,
            ThresholdForm form,
            OptionalDouble slackCost) {
        this.site = site;
        this.chain = chain;
        this.segments = segments;
        this.levels = ValueCurve.levels(levels, site.full());
        double dearest =
                segments.stream().mapToDouble(Segment::priceFactor).max().orElseThrow();
        highestWorth = Math.max(
                Math.max(
                        dearest * chain.largestPrice() * site.mwhPerMm3(),
                        site.reservoir().spillCost()),
                chain.isCyclic()
                        ? 0
                        : site.reservoir().endValue().marginalValues().at(0));
        DriestPaths droughts = new DriestPaths(site, chain);
        rules = form.rules(site, droughts, slackCost.orElse(2 * highestWorth));
        droughts.requireFeasible(rules);
        reserves = droughts.reserves(rules);
        states = IntStream.range(0, site.stages()).mapToObj(chain::describe).toList();
    }

    /** The most money that one Mm3 can make a difference of. No slack is bought at a higher cost than this. */
    public double highestWorth() {
        return highestWorth;
    }

    /** Each stage's form of the release threshold. */
    public List<ReleaseRule> rules() {
        return rules;
    }

    /** One pass from the reservoir's own end value. It is empty if it was cancelled. */
    public Optional<BackwardSweep> once(Cancellation cancellation) {
        ValueCurve end = ValueCurve.of(site.reservoir().endValue(), site.full());
        return backwardSweep(Collections.nCopies(chain.states(site.stages() - 1), end), cancellation);
    }

    /** Worthless water after the last stage, which is where a cycle starts. */
    List<ValueCurve> worthless() {
        return chain.transitionFrom(site.stages() - 1).stream()
                .map(chances ->
                        new ValueCurve(levels, new double[levels.length], DriestPaths.highest(reserves[0], chances)))
                .toList();
    }

    /** Børresen 2022, algorithm 1; Boger 2015, 3.2, with interpolation between the levels. */
    Optional<BackwardSweep> backwardSweep(List<ValueCurve> terminal, Cancellation cancellation) {
        Deque<StageValueCurves> edges = new ArrayDeque<>();
        double[][][] discharges = new double[site.stages()][][];
        List<ValueCurve> future = terminal;
        for (int index = site.stages() - 1; !cancellation.isRequested(); index--) {
            edges.addFirst(new StageValueCurves(states.get(index), future));
            RecursionStage stage = new RecursionStage(index, future);
            if (!stage.solve(cancellation)) {
                break;
            }
            discharges[index] = stage.discharges;
            if (index == 0) {
                edges.addFirst(new StageValueCurves(states.get(0), stage.expected(certainties(chain.states(0)))));
                return Optional.of(new BackwardSweep(
                        List.copyOf(edges),
                        stage.expected(chain.transitionFrom(site.stages() - 1)),
                        discharges,
                        stage.expectedAt(site.reservoir().startVolume(), chain.start())));
            }
            future = stage.expected(chain.transitionFrom(index - 1));
        }
        return Optional.empty();
    }

    private static List<Series> certainties(int count) {
        return IntStream.range(0, count)
                .mapToObj(known -> Series.generate(count, state -> state == known ? 1 : 0))
                .toList();
    }

    /** One stage, solved for each state, outcome and level. */
    private final class RecursionStage {
        private final int index;
        private final List<ValueCurve> future;

        /** At the head of an empty reservoir, which is all that a plant with one head needs. */
        private final StageProblem[][] problems;

        private final double[][] inflows;
        private final double[][] values;
        private final double[][] discharges;

        RecursionStage(int index, List<ValueCurve> future) {
            this.index = index;
            this.future = future;
            problems = new StageProblem[chain.states(index)][chain.outcomes(index)];
            inflows = new double[problems.length][chain.outcomes(index)];
            values = new double[problems.length][levels.length];
            discharges = new double[problems.length][levels.length];
            for (int state = 0; state < problems.length; state++) {
                for (int outcome = 0; outcome < chain.outcomes(index); outcome++) {
                    problems[state][outcome] = problem(state, outcome, 0);
                    inflows[state][outcome] =
                            chain.inflow(index, state, outcome) * site.time().volumePerFlow(index);
                }
            }
        }

        private StageProblem problem(int state, int outcome, double volume) {
            return new StageProblem(
                    site,
                    index,
                    new SalesCurve(site, index, volume, chain.price(index, state, outcome), segments),
                    rules.get(index),
                    future.get(state),
                    site.time().discount());
        }

        private StageProblem.StageDecision decide(int state, int outcome, double volume) {
            return (site.curves().variesWithVolume() ? problem(state, outcome, volume) : problems[state][outcome])
                    .solve(volume + inflows[state][outcome]);
        }

        /** False if it was cancelled first. */
        boolean solve(Cancellation cancellation) {
            for (int state = 0; state < problems.length; state++) {
                for (int outcome = 0; outcome < chain.outcomes(index); outcome++) {
                    for (int from = 0; from < levels.length; from += LEVELS_AT_ONCE) {
                        if (cancellation.isRequested()) {
                            return false;
                        }
                        solveLevels(state, outcome, from, Math.min(levels.length, from + LEVELS_AT_ONCE));
                    }
                }
            }
            return true;
        }

        private void solveLevels(int state, int outcome, int from, int to) {
            double chance = chain.outcomeProbability(index, outcome);
            double perFlow = site.time().volumePerFlow(index);
            for (int level = from; level < to; level++) {
                StageProblem.StageDecision choice = decide(state, outcome, levels[level]);
                values[state][level] += chance * choice.value();
                discharges[state][level] += chance * choice.release() / perFlow;
            }
        }

        /** The expected value at any start volume, with the given chances of the states. */
        double expectedAt(double volume, Series chances) {
            double value = 0;
            for (int state = 0; state < problems.length; state++) {
                for (int outcome = 0; outcome < problems[state].length; outcome++) {
                    value += chances.at(state)
                            * chain.outcomeProbability(index, outcome)
                            * decide(state, outcome, volume).value();
                }
            }
            return value;
        }

        /** The future value before this stage, for each row of chances of its states. */
        List<ValueCurve> expected(List<Series> transition) {
            return transition.stream().map(this::expected).toList();
        }

        private ValueCurve expected(Series chances) {
            double[] mean = new double[levels.length];
            for (int state = 0; state < problems.length; state++) {
                double chance = chances.at(state);
                for (int level = 0; level < levels.length; level++) {
                    mean[level] += chance * values[state][level];
                }
            }
            double reserve = DriestPaths.highest(reserves[index], chances);
            ValueCurve curve = reserve == 0
                    ? new ValueCurve(levels, mean, 0)
                    : fromReserve(reserve, expectedAt(reserve, chances), mean);
            ReleaseRule before = index > 0 || chain.isCyclic()
                    ? rules.get(Math.floorMod(index - 1, site.stages()))
                    : ReleaseRule.NONE;
            // Below the tight form's bound the slack's cost sets in. Without a knot there, it would seep into the
            // volumes above.
            return before.isHard() || before.base() <= reserve
                    ? curve
                    : curve.withKnot(before.base(), expectedAt(before.base(), chances));
        }

        /**
         * Levels within the reserve have no value, since they may break a limit. So the reserve takes their place as a
         * knot, and no penalty seeps into the values above it. The line down to empty is only for other methods' use: it
         * is steep where the reserve asks more than the reservoir's own limit.
         */
        private ValueCurve fromReserve(double reserve, double value, double[] mean) {
            double apart = 1e-6 * site.full();
            int first = (int) Arrays.stream(levels)
                    .filter(level -> level < reserve + apart)
                    .count();
            double[] volumes = DoubleStream.concat(
                            DoubleStream.of(0, first == levels.length ? site.full() : reserve),
                            Arrays.stream(levels).skip(first))
                    .toArray();
            double[] worth = DoubleStream.concat(
                            DoubleStream.of(0, value), Arrays.stream(mean).skip(first))
                    .toArray();
            double slope = volumes.length > 2 ? (worth[2] - worth[1]) / (volumes[2] - volumes[1]) : 0;
            boolean beyondLimit = reserve > site.floor(Math.max(0, index - 1)) + site.tolerance();
            worth[0] = value - volumes[1] * (beyondLimit ? Math.max(slope, 2 * highestWorth) : slope);
            return new ValueCurve(volumes, worth, reserve);
        }
    }
}
