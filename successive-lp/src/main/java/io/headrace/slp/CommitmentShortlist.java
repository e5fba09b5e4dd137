package io.headrace.slp;

import io.headrace.api.model.Unit;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.dispatch.UnitCombinations;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/**
 * One plant's best commitment at a program's prices, by a dynamic program over the tree of decisions. It also finds
 * what each other unit combination would lose, so that the next program is offered only those that come close.
 */
final class CommitmentShortlist {
    private static final int MOST_COMBINATIONS = 3;

    /** A unit combination is close if it loses less than this share of what the plant's water is worth in the decision. */
    private static final double CLOSE = 0.03;

    private static final int FEW_POINTS = 3;
    private static final int MOST_POINTS = 16;

    private final PlanningProblem network;
    private final OperatingPoints offers;
    private final PlantPrices prices;
    private final List<Unit> units;

    private final Option[][] options;
    private final Option[] start = {new Option(new BitSet(), List.of())};

    /** One unit combination in one decision. */
    private static final class Option {
        private final BitSet combination;
        private final List<double[]> path;

        /** The best that this decision and all after it can earn. */
        private double onwards = Double.NEGATIVE_INFINITY;

        /** What the best commitment with this unit combination loses against the best of all. */
        private double regret = Double.POSITIVE_INFINITY;

        Option(BitSet combination, List<double[]> path) {
            this.combination = combination;
            this.path = path;
        }
    }

    /** With {@code exact} it weighs every point at the decision's own heads, as a bound needs. */
    CommitmentShortlist(OperatingPoints offers, PlantPrices prices, boolean exact) {
        this.offers = offers;
        this.prices = prices;
        network = offers.reference().network();
        units = network.plant(offers.plant()).units();

        options = new Option[network.decisions().size()][];
        Arrays.setAll(options, decision -> weighed(decision, exact));
        start[0].onwards = 0;
        start[0].regret = 0;
        double[][][] worths = new double[options.length][][];
        for (int decision = options.length - 1; decision >= 0; decision--) {
            worths[decision] = worths(decision);
            Option[] before = optionsBefore(decision);
            for (int from = 0; from < before.length; from++) {
                before[from].onwards += largest(worths[decision][from]);
            }
        }
        for (int decision = 0; decision < options.length; decision++) {
            Option[] before = optionsBefore(decision);
            for (int from = 0; from < before.length; from++) {
                double best = largest(worths[decision][from]);
                for (int to = 0; to < options[decision].length; to++) {
                    Option option = options[decision][to];
                    option.regret = Math.min(option.regret, before[from].regret + best - worths[decision][from][to]);
                }
            }
        }
    }

    private Option[] weighed(int decision, boolean exact) {
        ToDoubleFunction<double[]> gain = prices.gain(offers.reference(), decision);
        Map<BitSet, List<double[]>> paths = offers.paths(decision);
        if (exact || paths.isEmpty()) {
            paths = new LinkedHashMap<>();
            for (double[] point : offers.all(decision)) {
                paths.computeIfAbsent(UnitCombinations.runningIn(point), key -> new ArrayList<>())
                        .add(point);
            }
        }
        List<Option> all = new ArrayList<>();
        for (Map.Entry<BitSet, List<double[]>> path : paths.entrySet()) {
            Option option = new Option(path.getKey(), path.getValue());
            for (double[] point : option.path) {
                option.onwards = Math.max(option.onwards, gain.applyAsDouble(point));
            }
            all.add(option);
        }
        return all.toArray(new Option[0]);
    }

    /** What the best commitment earns at the prices. */
    double best() {
        return start[0].onwards;
    }

    /** What each unit combination loses that is not the best, as money that is paid for certain. */
    void listRegrets(DoubleConsumer regrets) {
        for (int decision = 0; decision < options.length; decision++) {
            double money = prices.money(decision);
            for (Option option : options[decision]) {
                if (option.regret > 0) {
                    regrets.accept(option.regret / money);
                }
            }
        }
    }

    /** The points of the combinations that are close, that are in use, or that lose no more than an amount. With {@code few}, each has few whatever the rules. */
    PlantOffers offers(double tolerated, boolean few) {
        return new PlantOffers() {
            @Override
            public List<double[]> at(int decision) {
                return shortlisted(decision, tolerated, few);
            }

            @Override
            public double breakEvenYield(int decision) {
                return prices.breakEvenYield(decision);
            }
        };
    }

    private List<double[]> shortlisted(int decision, double tolerated, boolean few) {
        Option[] all = options[decision].clone();
        Arrays.sort(all, (one, other) -> Double.compare(one.regret, other.regret));
        double mostFlow = 0;
        for (Option option : all) {
            mostFlow = Math.max(mostFlow, UnitLoadDispatch.total(option.path.get(option.path.size() - 1)));
        }
        double close = CLOSE * Math.abs(prices.water(decision)) * mostFlow;
        List<double[]> used = prices.used(decision);
        Set<BitSet> inUse = new HashSet<>();
        inUse.add(UnitCombinations.runningIn(offers.reference().unitFlows(offers.plant(), decision)));
        used.forEach(point -> inUse.add(UnitCombinations.runningIn(point)));
        List<double[]> points = new ArrayList<>();
        for (int rank = 0; rank < all.length; rank++) {
            if (rank == 0
                    || (rank < MOST_COMBINATIONS && all[rank].regret <= close)
                    || all[rank].regret <= tolerated * prices.money(decision)
                    || inUse.contains(all[rank].combination)) {
                points.addAll(bestFirst(
                        decision, all[rank], Double.isInfinite(tolerated) || !(few || offers.fillsInOrder(decision))));
            }
        }
        return offers.offer(decision, points);
    }

    /** Both ends, and the best points. Where a rule may call for others, or the problem is small, there are more. */
    private List<double[]> bestFirst(int decision, Option option, boolean many) {
        List<double[]> points = offers.points(decision, option.path);
        ToDoubleFunction<double[]> gain = prices.gain(offers.reference(), decision);
        double[] gains = new double[points.size()];
        Integer[] order = new Integer[gains.length];
        for (int index = 0; index < gains.length; index++) {
            gains[index] = gain.applyAsDouble(points.get(index));
            order[index] = index;
        }
        Arrays.sort(order, (one, other) -> Double.compare(gains[other], gains[one]));
        int last = Math.max(1, option.path.size() - 1);
        int most = many ? MOST_POINTS : FEW_POINTS;
        List<double[]> kept = new ArrayList<>();
        for (int index : order) {
            if (kept.size() < most || index == 0 || index == last || (most > FEW_POINTS && index < last)) {
                kept.add(points.get(index));
            }
        }
        return kept;
    }

    private Option[] optionsBefore(int decision) {
        int parent = network.tree().parentOf(network.decisions().firstNode(decision));
        return parent == ScenarioTree.NO_NODE
                ? start
                : options[network.decisions().of(parent)];
    }

    /** By the option before and the decision's own: what is earned from there on, after the switches between them. */
    private double[][] worths(int decision) {
        int step = network.stepOf(network.decisions().firstNode(decision));
        Option[] before = optionsBefore(decision);
        Option[] own = options[decision];
        double money = prices.money(decision);
        double[][] worths = new double[before.length][own.length];
        for (int index = 0; index < units.size(); index++) {
            Unit unit = units.get(index);
            double starting = money * SwitchCosts.cost(unit, true, step);
            double stopping = money * SwitchCosts.cost(unit, false, step);
            for (int from = 0; from < before.length; from++) {
                boolean ran = before[from].combination.get(index);
                double ifRunning = (step == 0 ? SwitchCosts.ran(unit, true) : ran) ? 0 : starting;
                double ifStanding = (step == 0 ? SwitchCosts.ran(unit, false) : ran) ? stopping : 0;
                for (int to = 0; to < own.length; to++) {
                    worths[from][to] -= own[to].combination.get(index) ? ifRunning : ifStanding;
                }
            }
        }
        for (double[] row : worths) {
            for (int to = 0; to < own.length; to++) {
                row[to] += own[to].onwards;
            }
        }
        return worths;
    }

    private static double largest(double[] values) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }
}
