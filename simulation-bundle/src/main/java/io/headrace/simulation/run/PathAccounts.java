package io.headrace.simulation.run;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.network.MarginalLoss;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One path's amounts over time.
 *
 * @param production the plants' MWh in each step
 * @param income each step's sales less purchases and all costs, not discounted
 * @param prices by the name of each area that trades
 * @param budget for each plant and then for the whole, its production, income and spill in each period
 */
public record PathAccounts(Series production, Series income, Map<String, Series> prices, List<List<Series>> budget)
        implements Serializable {
    /**
     * Takes each segment as if it lasted all along.
     *
     * @param charges what each step is charged as a whole, discounted
     */
    static PathAccounts of(
            ReplayedPlan whole,
            List<ReplayedPlan> parts,
            List<Segment> segments,
            Series charges,
            BudgetPeriods periods) {
        PlanningProblem network = whole.network();
        TimeGrid time = network.time();
        Function<ToDoubleBiFunction<ReplayedPlan, Integer>, Series> byStep =
                amount -> Series.generate(time.steps(), step -> {
                    double sum = 0;
                    for (int part = 0; part < parts.size(); part++) {
                        sum += segments.get(part).share() * amount.applyAsDouble(parts.get(part), step);
                    }
                    return sum;
                });
        Series production = byStep.apply((part, step) -> Arrays.stream(part.powers())
                        .mapToDouble(power -> Math.max(0, power[step]))
                        .sum()
                * time.hours(step));
        Series income = byStep.apply((part, step) -> (part.money().values().stream()
                                .mapToDouble(account -> account[step])
                                .sum()
                        - charges.at(step))
                / time.discountAt(step));
        List<List<Series>> budget = new ArrayList<>();
        for (int index = 0; !periods.shares().isEmpty() && index < network.plants(); index++) {
            int plant = index;
            int market = MarginalLoss.market(network, network.plant(plant).area());
            int intake = network.ways().from(network.ways().ofPlant(plant));
            budget.add(Stream.of(
                            byStep.apply((part, step) -> Math.max(0, part.powers()[plant][step]) * time.hours(step)),
                            byStep.apply((part, step) -> market < 0
                                    ? 0
                                    : part.powers()[plant][step]
                                            * time.hours(step)
                                            * part.network().forecast().price(market, step)
                                            * (1
                                                    - network.plant(plant)
                                                            .marginalLoss()
                                                            .at(step))),
                            spill(
                                    whole,
                                    lake -> lake == intake
                                            || (network.ways().isJunction(intake)
                                                    && network.basins().of(lake)
                                                            == network.basins().of(intake))))
                    .map(periods::sums)
                    .toList());
        }
        budget.add(Stream.of(production, income, spill(whole, lake -> true))
                .map(periods::sums)
                .toList());
        return new PathAccounts(production, income, prices(network, step -> step), budget);
    }

    /** The prices at the nodes of one path. */
    public static Map<String, Series> prices(PlanningProblem network, IntUnaryOperator node) {
        return IntStream.range(0, network.watercourse().areas().size())
                .filter(network.forecast()::trades)
                .boxed()
                .collect(Collectors.toMap(
                        area -> network.watercourse().areas().get(area).name(),
                        area -> Series.generate(network.time().steps(), step -> network.forecast()
                                .price(area, node.applyAsInt(step)))));
    }

    private static Series spill(ReplayedPlan whole, IntPredicate reservoirs) {
        PlanningProblem network = whole.network();
        int[] ways = IntStream.range(0, network.reservoirs())
                .filter(reservoirs)
                .map(network.ways()::ofSpill)
                .toArray();
        return Series.generate(
                network.nodes(),
                step -> Arrays.stream(ways)
                                .mapToDouble(way -> whole.plan().flows()[way][step])
                                .sum()
                        * network.volumePerFlow(step));
    }
}
