package io.headrace.slp;

import io.headrace.api.model.Series;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps a large commitment program small. At an earlier program's prices of power and water, a plant's best commitment
 * is a dynamic program over the tree of decisions. Only the unit combinations that come close to it are offered.
 */
final class CommitmentShortlist {
    private static final int MOST_COMBINATIONS = 3;
    /** A unit combination is close if it loses less than this share of what the plant's water is worth in the decision. */
    private static final double CLOSE = 0.03;

    private final LinearisationPoint reference;
    private final PlanningProblem network;
    private final int plant;
    private final OperatingPoints offers;
    private final List<List<Option>> options = new ArrayList<>();
    private final double[] weights;

    /**
     * What the objective gains or loses in each decision of one plant.
     *
     * @param power gained per MW
     * @param water lost per m3/s
     * @param money lost per unit of a cost
     */
    record ShadowPrices(double[] power, double[] water, double[] money) {}

    /** One unit combination in one decision. */
    private static final class Option {
        private final BitSet combination;
        private final List<OperatingPoints.LoadingPoint> path;
        private int bestPoint;
        private double waterWorth;
        /** The best that this decision and all after it can earn. */
        private double onwards = Double.NEGATIVE_INFINITY;
        /** What the best commitment with this unit combination loses against the best of all. */
        private double regret = Double.POSITIVE_INFINITY;

        Option(BitSet combination, List<OperatingPoints.LoadingPoint> path, double powerPrice, double waterPrice) {
            this.combination = combination;
            this.path = path;
            for (int index = 0; index < path.size(); index++) {
                double profit = powerPrice * path.get(index).power()
                        - waterPrice * path.get(index).discharge();
                bestPoint = profit > onwards ? index : bestPoint;
                onwards = Math.max(onwards, profit);
                waterWorth = Math.abs(waterPrice * path.get(index).discharge());
            }
        }

        /** The best point with its neighbours, and both ends. */
        Stream<OperatingPoints.LoadingPoint> points() {
            return IntStream.range(0, path.size())
                    .filter(index -> index == 0 || index == path.size() - 1 || Math.abs(index - bestPoint) <= 1)
                    .mapToObj(path::get);
        }
    }

    /** Whether prices of power and water tell all about a plant, which they do not once a rule binds its units. */
    static boolean suits(PlanningProblem network, int plant) {
        List<Unit> units = network.plant(plant).units();
        return IntStream.range(0, units.size())
                        .allMatch(unit -> network.rulesOn(plant, unit).isEmpty()
                                && !units.get(unit).duty().hasMinimumTimes()
                                && units.get(unit).duty().mustRun().equals(Series.ZERO))
                && network.rules().stream()
                        .flatMap(rule -> rule.ruleTerms().stream())
                        .noneMatch(ruleTerm -> ruleTerm.reading() == OperatingRule.TermKind.WAY
                                && ruleTerm.object() == network.ways().ofPlant(plant));
    }

    CommitmentShortlist(LinearisationPoint reference, int plant, OperatingPoints offers, ShadowPrices prices) {
        this.reference = reference;
        this.plant = plant;
        this.offers = offers;
        network = reference.network();
        weights = prices.money();
        int decisions = network.decisions().size();
        IntStream.range(0, decisions)
                .forEach(decision -> options.add(offers.paths(decision).entrySet().stream()
                        .map(path -> new Option(
                                path.getKey(), path.getValue(), prices.power()[decision], prices.water()[decision]))
                        .toList()));
        List<Option> start = List.of(beforeTheStart());
        for (int decision = decisions - 1; decision >= 0; decision--) {
            for (Option before : optionsBefore(decision, start)) {
                before.onwards += bestAfter(before, decision);
            }
        }
        for (int decision = 0; decision < decisions; decision++) {
            for (Option before : optionsBefore(decision, start)) {
                double best = bestAfter(before, decision);
                for (Option option : options.get(decision)) {
                    option.regret = Math.min(option.regret, before.regret + best - worth(before, option, decision));
                }
            }
        }
    }

    List<double[]> at(int decision) {
        List<Option> all = options.get(decision);
        double close = CLOSE
                * all.stream().mapToDouble(option -> option.waterWorth).max().orElse(0);
        BitSet present = UnitCombinations.runningIn(reference.unitFlows(plant, decision));
        Stream<Option> best = all.stream()
                .sorted(Comparator.comparingDouble(option -> option.regret))
                .limit(MOST_COMBINATIONS)
                .filter(option -> option.regret <= close);
        return offers.offer(
                decision, () -> Stream.concat(best, all.stream().filter(option -> option.combination.equals(present)))
                        .distinct()
                        .flatMap(Option::points));
    }

    private Option beforeTheStart() {
        List<Unit> units = network.plant(plant).units();
        BitSet free = new BitSet();
        IntStream.range(0, units.size())
                .forEach(unit -> free.set(unit, units.get(unit).initialState() != UnitState.STOPPED));
        Option option = new Option(free, List.of(), 0, 0);
        option.regret = 0;
        return option;
    }

    private List<Option> optionsBefore(int decision, List<Option> start) {
        int parent = network.tree().parentOf(network.decisions().firstNode(decision));
        return parent == ScenarioTree.NO_NODE
                ? start
                : options.get(network.decisions().of(parent));
    }

    private double bestAfter(Option before, int decision) {
        double best = Double.NEGATIVE_INFINITY;
        for (Option option : options.get(decision)) {
            best = Math.max(best, worth(before, option, decision));
        }
        return best;
    }

    private double worth(Option before, Option option, int decision) {
        List<Unit> units = network.plant(plant).units();
        int step = network.stepOf(network.decisions().firstNode(decision));
        double switches = 0;
        for (int unit = option.combination.nextSetBit(0); unit >= 0; unit = option.combination.nextSetBit(unit + 1)) {
            switches += before.combination.get(unit) ? 0 : units.get(unit).startCostAt(step);
        }
        for (int unit = before.combination.nextSetBit(0); unit >= 0; unit = before.combination.nextSetBit(unit + 1)) {
            boolean ran = step > 0 || units.get(unit).initialState() == UnitState.RUNNING;
            switches += ran && !option.combination.get(unit)
                    ? units.get(unit).duty().stopCost().at(step)
                    : 0;
        }
        return option.onwards - weights[decision] * switches;
    }
}
