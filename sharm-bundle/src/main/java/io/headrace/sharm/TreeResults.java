package io.headrace.sharm;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.PlanFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What a plan on a tree has that a deterministic one has not. */
final class TreeResults {
    private static final Set<Quantity> DECIDED =
            EnumSet.of(Quantity.DISCHARGE, Quantity.POWER, Quantity.FLOW, Quantity.CONSUMPTION, Quantity.SPILL);

    private final ReplayedPlan outcome;
    private final Schedule schedule;
    private final ScenarioTree tree;
    private final double[] totals;
    private final double[] spills;

    TreeResults(ReplayedPlan outcome, Schedule schedule) {
        this.outcome = outcome;
        this.schedule = schedule;
        tree = schedule.tree();
        totals = outcome.totals();
        spills = spills(outcome);
    }

    void addFiguresAndTables(StepResult.Builder result) {
        MeanCvar risk = outcome.network().risk();
        String level = " at " + Numbers.brief(100 * risk.alpha()) + " %";
        result.figure("mean", "Mean", outcome.mean(), Money.AMOUNT)
                .figure("var", "VaR" + level, risk.valueAtRisk(tree, totals), Money.AMOUNT)
                .figure("avar", "AVaR" + level, risk.averageValueAtRisk(tree, totals), Money.AMOUNT)
                .figure(
                        "spill_probability",
                        "Probability of spill",
                        MeanCvar.mean(
                                tree, Arrays.stream(spills).map(Math::signum).toArray()),
                        "")
                .figure("scenarios", "Paths", tree.scenarioCount(), "")
                .figure("nodes", "Nodes", tree.nodeCount(), "");
        if (risk.weight() > 0) {
            result.note("The objective allows for risk: it is %s %% of the mean and %s %% of the AVaR."
                    .formatted(Numbers.brief(100 * (1 - risk.weight())), Numbers.brief(100 * risk.weight())));
        }
        int shared = outcome.network().decisions().sharedSteps();
        if (shared > 0) {
            result.table(commonPlan(shared));
        } else {
            result.note(
                    "The paths differ from the first step, so there is no one plan to act on. Set 'common_steps' to get one.");
        }
        result.table(schedule.toTable())
                .table(new Table(
                        "paths",
                        "Paths",
                        List.of(
                                new Column.Textual(
                                        "path",
                                        tree.scenarios().stream()
                                                .map(Scenario::name)
                                                .toList()),
                                new Column.Numeric(
                                        "probability", Series.generate(totals.length, path -> tree.scenario(path)
                                                .probability())),
                                new Column.Numeric("total", Series.of(totals), Money.AMOUNT),
                                new Column.Numeric("spill", Series.of(spills)))));
    }

    /** Mm3 on each path. */
    static double[] spills(ReplayedPlan outcome) {
        return IntStream.range(0, outcome.network().tree().scenarioCount())
                .mapToDouble(path -> spilled(outcome, path))
                .toArray();
    }

    private static double spilled(ReplayedPlan outcome, int path) {
        PlanningProblem network = outcome.network();
        ScenarioTree tree = network.tree();
        double volume = 0;
        for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
            for (int step = 0; step < tree.steps(); step++) {
                double flow = outcome.plan().flows()[network.ways().ofSpill(reservoir)][tree.nodeOf(path, step)];
                volume += flow > PlanFigures.LEAST_SPILL ? flow * network.time().volumePerFlow(step) : 0;
            }
        }
        return volume;
    }

    /** The flows are the same on every path. Spill and a unit's power are not, so they are the expected ones. */
    private Table commonPlan(int steps) {
        TimeGrid time = schedule.time();
        List<Column> columns = new ArrayList<>(List.of(
                new Column.Textual(
                        "time",
                        IntStream.range(0, steps)
                                .mapToObj(step -> time.stamp(step))
                                .toList()),
                new Column.Numeric("hours", Series.generate(steps, time::hours))));
        schedule.items().stream()
                .filter(item -> DECIDED.contains(item.quantity()))
                .forEach(item -> columns.add(new Column.Numeric(
                        item.heading(),
                        Series.generate(
                                steps,
                                step -> MeanCvar.mean(
                                        tree,
                                        IntStream.range(0, totals.length)
                                                .mapToDouble(
                                                        path -> item.values().at(tree.nodeOf(path, step)))
                                                .toArray())),
                        item.quantity().unit())));
        return new Table("common-plan", "The plan for all paths", columns, Table.Purpose.DECISION);
    }

    Chart earnings() {
        return new Chart.Lines(
                "Distribution of the total, end value included",
                percent(),
                List.of(distribution("Total", tree, totals)));
    }

    static Axis percent() {
        return Axis.of("Probability of earning less (%)", Series.generate(201, edge -> edge / 2.0));
    }

    /** The quantiles of the paths' values, over {@link #percent}. */
    static Trace distribution(String name, ScenarioTree tree, double[] values) {
        return new Trace(
                name,
                "money",
                Trace.Style.STEPS,
                Series.generate(200, cell -> MeanCvar.quantile(tree, values, (cell + 0.5) / 200)));
    }
}
