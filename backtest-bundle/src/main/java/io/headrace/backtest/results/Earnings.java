package io.headrace.backtest.results;

import io.headrace.api.result.Figure;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.walk.Settlement;
import io.headrace.backtest.walk.StrategyWalk;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.PlanFigures;
import io.headrace.hydraulics.results.SampleStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What one strategy came to in the first windows of the period.
 *
 * @param outcome one replay of them all
 * @param cash the discounted money of each window
 * @param stored the discounted worth of the water after each
 */
record Earnings(String name, ReplayedPlan outcome, double[] cash, double[] stored) {
    static Earnings of(StrategyWalk walk, TestPeriod period, int windows) {
        ReplayedPlan outcome =
                Settlement.joined(walk.settled().subList(0, windows)).replayedIn(period.realityOfFirst(windows));
        List<double[]> accounts = outcome.money().entrySet().stream()
                .filter(account -> account.getKey() != Account.END_VALUE)
                .map(Map.Entry::getValue)
                .toList();
        return new Earnings(
                walk.name(),
                outcome,
                period.windows().stream()
                        .limit(windows)
                        .mapToDouble(window -> accounts.stream()
                                .flatMapToDouble(money -> Arrays.stream(money, window.first(), window.until()))
                                .sum())
                        .toArray(),
                IntStream.range(0, windows).mapToDouble(walk::storedAfter).toArray());
    }

    double objective() {
        return outcome.objective();
    }

    /** By how much one window raised its lead over another, in cash and water together. */
    double gainOver(Earnings other, int window) {
        double leadBefore = window == 0 ? 0 : stored[window - 1] - other.stored[window - 1];
        return cash[window] - other.cash[window] + stored[window] - other.stored[window] - leadBefore;
    }

    /** Half the width of the interval for its whole gain, from batches of neighbouring windows. NaN if they are too few. */
    double marginOver(Earnings other) {
        double[] alike = new double[cash.length];
        Arrays.fill(alike, 1);
        return cash.length * new SampleStatistics(alike, true).margin(window -> gainOver(other, window));
    }

    /** The mean price of what the plants made, or NaN. */
    double achievedPrice() {
        PlanningProblem network = outcome.network();
        double money = 0;
        double energy = 0;
        for (int plant = 0; plant < network.plants(); plant++) {
            int area = network.watercourse().areaIndex(network.plant(plant).area());
            for (int step = 0; network.forecast().trades(area) && step < network.nodes(); step++) {
                double made = Math.max(0, outcome.powers()[plant][step]) * network.hours(step);
                money += made * network.forecast().price(area, step);
                energy += made;
            }
        }
        return money / energy;
    }

    /** The figures that a plan has, by key. */
    Map<String, Double> figures() {
        StepResult.Builder own = StepResult.builder(Status.DONE);
        PlanFigures.addTo(own, outcome);
        return own.build().figures().stream().collect(Collectors.toMap(Figure::key, Figure::value));
    }
}
