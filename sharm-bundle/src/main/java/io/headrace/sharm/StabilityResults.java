package io.headrace.sharm;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.sharm.problem.VariationResult;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The trials of a stability test, as a table, a chart and a verdict. */
final class StabilityResults {
    private final String sizeKey;
    private final List<ReducedTreeResult> trials;
    private final ReplayedPlan full;
    private final double fullSeconds;

    /**
     * One smaller tree.
     *
     * @param size the count or tolerance that made it
     * @param own the plan on that tree
     * @param imposed the best on the full tree that begins as that plan
     */
    record ReducedTreeResult(double size, ScenarioTree tree, VariationResult own, VariationResult imposed) {}

    StabilityResults(String sizeKey, List<ReducedTreeResult> trials, ReplayedPlan full, double fullSeconds) {
        this.sizeKey = sizeKey;
        this.trials = trials.stream()
                .sorted(Comparator.comparingInt(trial -> trial.tree().nodeCount()))
                .toList();
        this.full = full;
        this.fullSeconds = fullSeconds;
    }

    void addTo(StepResult.Builder result, double acceptableShare) {
        double objective = full.objective();
        double acceptable = acceptableShare
                * Arrays.stream(Account.values())
                        .filter(account -> account != Account.END_VALUE)
                        .mapToDouble(account -> Math.abs(full.expected(account)))
                        .sum();
        ToDoubleFunction<ReducedTreeResult> deviation = trial -> trial.own().objective() - objective;
        ToDoubleFunction<ReducedTreeResult> loss =
                trial -> objective - trial.imposed().objective();
        // A small tree can be right by luck, so it counts only if every larger one is right too.
        int safe = trials.size();
        while (safe > 0 && loss.applyAsDouble(trials.get(safe - 1)) <= acceptable + 1e-9 * Math.abs(objective)) {
            safe--;
        }
        ScenarioTree smallest =
                safe < trials.size() ? trials.get(safe).tree() : full.network().tree();
        result.figure("safe_scenarios", "Paths in the smallest safe tree", smallest.scenarioCount(), "")
                .figure("safe_nodes", "Its nodes", smallest.nodeCount(), "")
                .figure("acceptable_loss", "Acceptable loss", acceptable, Money.AMOUNT)
                .figure("objective", "Objective on the full tree", objective, Money.AMOUNT)
                .figure("nodes", "Nodes in the full tree", full.network().nodes(), "")
                .figure("full_seconds", "Time for the full tree", fullSeconds, "s")
                .table(new TableBuilder<>(trials)
                        .number(sizeKey, ReducedTreeResult::size)
                        .number("scenarios", trial -> trial.tree().scenarioCount())
                        .number("nodes", trial -> trial.tree().nodeCount())
                        .money("objective", trial -> trial.own().objective())
                        .money("in_sample_deviation", deviation)
                        .money("out_of_sample_loss", loss)
                        .number("seconds", trial -> Math.rint(1e3 * trial.own().seconds()) / 1e3)
                        .table("stability", "Stability"))
                .chart(chart(
                        "Loss on the full tree",
                        trace("Out-of-sample loss", "money", Trace.Style.MARKED, loss),
                        trace("Acceptable", "money", Trace.Style.LIMIT, trial -> acceptable)))
                .chart(chart(
                        "Deviation and time",
                        trace("In-sample deviation", "money", Trace.Style.MARKED, deviation),
                        trace("Time to solve", "s", Trace.Style.MARKED, trial -> trial.own()
                                .seconds())));
        if (safe == trials.size()) {
            result.note(
                    "The largest of the smaller trees is not shown to be safe, so keep the full one or try larger ones.");
        }
        trials.stream()
                .filter(trial -> trial.imposed().found().isEmpty())
                .forEach(trial -> result.note("With %s %s there is no plan that holds on the full tree. %s"
                        .formatted(
                                sizeKey,
                                Numbers.brief(trial.size()),
                                trial.imposed().whyNone())));
    }

    private Chart chart(String title, Trace... traces) {
        return new Chart.Lines(
                title, Axis.of("Nodes", drawn(trial -> trial.tree().nodeCount())), List.of(traces));
    }

    private Trace trace(String name, String unit, Trace.Style style, ToDoubleFunction<ReducedTreeResult> value) {
        return new Trace(name, unit, style, drawn(value));
    }

    /** An axis needs rising positions, so of trees with as many nodes the first is drawn. */
    private Series drawn(ToDoubleFunction<ReducedTreeResult> value) {
        Set<Integer> seen = new HashSet<>();
        return Series.of(trials.stream()
                .filter(trial -> seen.add(trial.tree().nodeCount()))
                .mapToDouble(value)
                .toArray());
    }
}
