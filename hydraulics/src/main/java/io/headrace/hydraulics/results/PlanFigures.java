package io.headrace.hydraulics.results;

import io.headrace.api.model.Area;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.hydraulics.network.MarginalLoss;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The headline numbers of a plan. On a tree they are expected values. */
public final class PlanFigures {
    /** Fewer m3/s than this are what rounding and corrections leave, not spill. */
    public static final double LEAST_SPILL = 1e-3;

    private PlanFigures() {}

    /** Adds what the plan earns and what water it uses. Stored water swamps the objective, so these are the headlines. */
    public static void addHeadlineTo(StepResult.Builder result, ReplayedPlan outcome) {
        PlanningProblem network = outcome.network();
        Waterways ways = network.ways();
        Map<String, Double> stock = new LinkedHashMap<>();
        network.watercourse().reservoirs().forEach(lake -> stock.put(lake.name(), lake.startVolume()));
        double untouched = expected(
                network,
                1,
                (all, node) -> network.isLeaf(node)
                        ? Account.END_VALUE.weightAt(network, node) * Replay.worthAtEnd(network, stock, node)
                        : 0);
        result.headline(
                        "earnings",
                        "Earnings",
                        Arrays.stream(Account.values())
                                .filter(account -> account != Account.END_VALUE)
                                .mapToDouble(account -> account.sign() * outcome.expected(account))
                                .sum(),
                        Money.AMOUNT)
                .headline(
                        "water_used",
                        "Water used",
                        expected(
                                network,
                                ways.size(),
                                (way, node) -> ((ways.to(way) == Waterways.SEA ? 1 : 0)
                                                - (ways.from(way) == Waterways.SEA ? 1 : 0))
                                        * outcome.plan().flows()[way][node]
                                        * network.volumePerFlow(node)),
                        "Mm3")
                .headline(
                        "stored_value_change",
                        "Change in the worth of stored water",
                        outcome.expected(Account.END_VALUE) - untouched,
                        Money.AMOUNT);
    }

    /** Adds the parts of the objective, then energy, spill, starts and breaches. */
    public static void addTo(StepResult.Builder result, ReplayedPlan outcome) {
        PlanningProblem network = outcome.network();
        for (Account account : Account.values()) {
            if (applies(account, network)) {
                result.figure(account.key(), account.label(), outcome.expected(account), Money.AMOUNT);
            }
        }
        result.figure(
                "production",
                "Production",
                expected(
                        network,
                        network.plants(),
                        (plant, node) -> Math.max(0, outcome.powers()[plant][node]) * network.hours(node)),
                "MWh");
        result.figure(
                "spill",
                "Spill",
                expected(
                        network,
                        network.ways().pointOfRiver(0),
                        (reservoir, node) ->
                                outcome.plan().flows()[network.ways().ofSpill(reservoir)][node]
                                        * network.volumePerFlow(node)),
                "Mm3");
        if (network.hasUnits()) {
            result.figure(
                    "starts",
                    "Unit starts",
                    expected(network, network.plants(), (plant, node) -> (double)
                            IntStream.range(0, network.plant(plant).units().size())
                                    .filter(unit -> Replay.starts(network, outcome.plan(), plant, unit, node))
                                    .count()),
                    "");
        }
        if (applies(Account.IMBALANCE, network)) {
            result.figure("surplus", "Delivered above the position", imbalance(outcome, 1), "MWh")
                    .figure("shortage", "Delivered below the position", imbalance(outcome, -1), "MWh");
        }
        if (applies(Account.PENALTIES, network)) {
            BreachTable.addTo(result, outcome);
        }
    }

    private static double imbalance(ReplayedPlan outcome, int sign) {
        PlanningProblem network = outcome.network();
        return expected(network, network.watercourse().areas().size(), (area, node) -> {
            double beyond = sign * outcome.imbalance(area, node);
            return beyond > ReplayedPlan.TOLERANCE ? beyond * network.hours(node) : 0;
        });
    }

    private static boolean applies(Account account, PlanningProblem network) {
        Watercourse watercourse = network.watercourse();
        return switch (account) {
            case PUMPING -> IntStream.range(0, watercourse.pumps().size()).anyMatch(network.forecast()::buysDirectly);
            case THERMAL -> !watercourse.thermalUnits().isEmpty();
            case LINES -> !watercourse.lines().isEmpty();
            case STARTS -> network.hasUnits() || watercourse.pumps().stream().anyMatch(pump -> pump.startCost() > 0);
            case STOPS ->
                watercourse.plants().stream()
                        .flatMap(plant -> plant.units().stream())
                        .anyMatch(unit -> !unit.duty().stopCost().equals(Series.ZERO));
            case FEES -> watercourse.limits().stream().anyMatch(limit -> limit.bound() == Limit.Bound.FEE);
            case PENALTIES ->
                watercourse.limits().stream()
                                .anyMatch(limit -> limit.price() != null && limit.bound() != Limit.Bound.FEE)
                        || watercourse.reserves().stream()
                                .anyMatch(reserve -> reserve.penalty() != null || reserve.unitPenalty() != null)
                        || watercourse.totals().stream()
                                .anyMatch(total -> total.penaltyBelow() != null || total.penaltyAbove() != null);
            case RESERVE_COSTS -> network.reserves().hasCosts();
            case CONTRACT_SALES, CONTRACT_PURCHASES -> !watercourse.contracts().isEmpty();
            case GATE_MOVES ->
                network.basins().gated().stream()
                        .anyMatch(gated -> !gated.gate().adjustmentCost().equals(Series.ZERO));
            case IMBALANCE -> watercourse.areas().stream().anyMatch(Area::hasPosition);
            case RESERVE_SALES -> watercourse.reserves().stream().anyMatch(reserve -> reserve.sale() != null);
            case GRID_LOSSES -> MarginalLoss.all(network).findAny().isPresent();
            case SALES, PURCHASES, SPILL, END_VALUE -> true;
        };
    }

    @FunctionalInterface
    private interface Amount {
        double at(int object, int node);
    }

    private static double expected(PlanningProblem network, int objects, Amount amount) {
        double total = 0;
        for (int object = 0; object < objects; object++) {
            for (int node = 0; node < network.nodes(); node++) {
                total += network.tree().probabilityOf(node) * amount.at(object, node);
            }
        }
        return total;
    }
}
