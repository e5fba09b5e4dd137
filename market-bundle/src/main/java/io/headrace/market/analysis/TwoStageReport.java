package io.headrace.market.analysis;

import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.TwoStageOptions;
import io.headrace.market.engine.TwoStageSolution;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What every two-stage step reports. Takes the name of the stake, such as "market earnings". */
public record TwoStageReport(StepResult.Builder result, String stake) {
    public void search(SolvedProblem answer) {
        TwoStageSolution solution = answer.solution();
        if (Double.isFinite(solution.bound())) {
            result.figure("bound", "Bound", solution.bound(), Money.AMOUNT)
                    .figure(
                            "gap",
                            "Gap, as a share of " + stake,
                            (solution.bound() - solution.objective()) / solution.stake(),
                            "");
        }
        List<TwoStageSolution.BendersIteration> log = solution.log();
        result.figure("scenarios", "Scenarios", answer.paths().scenarioCount(), "")
                .figure("iterations", "Iterations", log.size(), "");
        result.table(new TableBuilder<>(IntStream.range(0, log.size()).boxed().toList())
                .number("iteration", index -> index + 1)
                .money("tried", index -> log.get(index).tried())
                .money("best", index -> log.get(index).best())
                .money("bound", index -> log.get(index).bound())
                .number("cuts", index -> log.get(index).cuts())
                .table("iterations", "Iterations"));
        if (solution.method() == TwoStageOptions.SolutionMethod.EXTENSIVE) {
            result.note("All scenarios were solved as one program.");
        } else if (log.size() > 1) {
            // The first bounds are so far out that they would flatten the rest.
            double ceiling = solution.objective()
                    + Math.max(
                            2 * (solution.bound() - solution.objective()),
                            solution.objective()
                                    - log.stream()
                                            .mapToDouble(TwoStageSolution.BendersIteration::best)
                                            .filter(Double::isFinite)
                                            .min()
                                            .orElse(solution.objective()));
            result.chart(new Chart.Lines(
                    "Convergence",
                    Axis.of("Iteration", Series.generate(log.size(), index -> index + 1)),
                    List.of(
                            new Trace(
                                    "Best decision",
                                    "objective",
                                    Trace.Style.MARKED,
                                    Series.generate(
                                            log.size(), index -> log.get(index).best())),
                            new Trace("Bound", "objective", Trace.Style.MARKED, Series.generate(log.size(), index -> {
                                double bound = index + 1 == log.size()
                                        ? solution.bound()
                                        : log.get(index).bound();
                                return bound <= ceiling ? bound : Double.NaN;
                            })))));
        }
    }

    /** Takes each path's own optimum, unless the step was stopped before it had them. */
    public void comparison(SolvedProblem answer, Optional<double[]> foresight) {
        TwoStageSolution solution = answer.solution();
        foresight.ifPresentOrElse(
                optima -> {
                    double mean = IntStream.range(0, optima.length)
                            .mapToDouble(path -> answer.paths().scenario(path).probability() * optima[path])
                            .sum();
                    result.figure("wait_and_see", "Wait and see", mean, Money.AMOUNT);
                    withShares("evpi", "EVPI", mean - solution.objective(), solution);
                },
                () -> result.note("The step was stopped before it had each scenario's own optimum."));
        answer.deterministicResult()
                .ifPresentOrElse(
                        imposed -> {
                            result.figure("deterministic", "Deterministic decision", imposed.objective(), Money.AMOUNT);
                            withShares("vss", "VSS", solution.objective() - imposed.objective(), solution);
                        },
                        () -> result.note(
                                "The decision for the mean scenario leaves some scenario without a plan, so the VSS has no limit."));
    }

    private void withShares(String key, String label, double money, TwoStageSolution solution) {
        result.figure(key, label, money, Money.AMOUNT);
        if (solution.objective() != 0) {
            result.figure(key + "_percent", label + " of the total", 100 * money / Math.abs(solution.objective()), "%");
        }
        if (solution.hasStake()) {
            result.figure(
                    key + "_percent_of_" + stake.replaceFirst("^the ", "").replace(' ', '_'),
                    label + " of " + stake,
                    100 * money / solution.stake(),
                    "%");
        }
    }

    public void scenarios(SolvedProblem answer, EvaluatedDecision chosen, Optional<double[]> foresight) {
        ScenarioTree paths = answer.paths();
        TableBuilder<Integer> sheet = new TableBuilder<>(
                        IntStream.range(0, paths.scenarioCount()).boxed().toList())
                .text("scenario", path -> paths.scenario(path).name())
                .number("probability", path -> paths.scenario(path).probability())
                .money("total", path -> chosen.totals()[path]);
        answer.deterministicResult().ifPresent(imposed -> sheet.money("deterministic", path -> imposed.totals()[path]));
        foresight.ifPresent(optima -> sheet.money("wait_and_see", path -> optima[path]));
        result.table(sheet.table("scenarios", "Each scenario's total"));
    }

    public void sampling(SampleAverageApproximation.SaaResult saa, String source) {
        result.note(
                "The decision is that of a fresh sample of %s scenarios from '%s', and 'objective' is what it earns on that sample."
                        .formatted(saa.answer().paths().scenarioCount(), source));
        if (!saa.unsafe().isEmpty()) {
            result.warning(
                    "The decisions from samples of " + saa.unsafe()
                            + " scenarios left a fresh scenario without a plan, so they have no intervals.",
                    "Raise 'samples', or loosen the limits.");
        }
        List<SampleAverageApproximation.SaaEstimate> all = saa.estimates();
        if (all.isEmpty()) {
            result.warning(
                    "No sample size got as far as its confidence intervals.", "Allow more samples or more time.");
            return;
        }
        SampleAverageApproximation.SaaEstimate last = all.get(all.size() - 1);
        result.figure("optimum_low", "Optimum, at least", last.optimum().low(), Money.AMOUNT)
                .figure("optimum_high", "Optimum, at most", last.optimum().high(), Money.AMOUNT)
                .figure(
                        "loss_high",
                        "Loss against it as a share of " + stake + ", at most",
                        last.loss() / last.stake(),
                        "");
        if (saa.status() == Status.ITERATION_LIMIT) {
            result.note("The samples reached 'max_samples' before the loss was within 'tolerance'.");
        }
        last.vss()
                .ifPresentOrElse(
                        vss -> significance(vss, saa.answer().solution()),
                        () -> result.note(
                                "The decision for the mean scenario left a fresh scenario without a plan, so the VSS has no limit."));
        result.table(new TableBuilder<>(all)
                .number("samples", SampleAverageApproximation.SaaEstimate::samples)
                .money("optimum_low", each -> each.optimum().low())
                .money("optimum_high", each -> each.optimum().high())
                .number("loss_high", each -> each.loss() / each.stake())
                .money(
                        "vss_low",
                        each -> each.vss().map(ConfidenceInterval::low).orElse(Double.NaN))
                .money(
                        "vss_high",
                        each -> each.vss().map(ConfidenceInterval::high).orElse(Double.NaN))
                .table("saa", "Intervals by sample size"));
        result.chart(new Chart.Panels(
                "95 % confidence intervals",
                List.of(
                        intervals("Optimum", all, each -> Optional.of(each.optimum())),
                        intervals("VSS", all, SampleAverageApproximation.SaaEstimate::vss))));
    }

    private void significance(ConfidenceInterval vss, TwoStageSolution solution) {
        // A gain within the solver's rounding has no spread either, and would pass the test.
        boolean significant = vss.low() > 100 * TwoStageSolution.noise(solution.objective());
        withShares("vss_low", "Least true VSS", vss.low(), solution);
        withShares("vss_high", "Greatest true VSS", vss.high(), solution);
        result.figure("vss_significant", "VSS is significant (1 for yes)", significant ? 1 : 0, "")
                .note(
                        significant
                                ? "The VSS is significant: its 95 % interval lies above 0."
                                : "The VSS is not significant: its 95 % interval reaches down to 0.");
    }

    private static Chart.Lines intervals(
            String title,
            List<SampleAverageApproximation.SaaEstimate> all,
            Function<SampleAverageApproximation.SaaEstimate, Optional<ConfidenceInterval>> interval) {
        Function<Function<ConfidenceInterval, Double>, Series> end = side -> Series.generate(
                all.size(), index -> interval.apply(all.get(index)).map(side).orElse(Double.NaN));
        return new Chart.Lines(
                title,
                Axis.of("Scenarios", Series.generate(all.size(), index -> all.get(index)
                        .samples())),
                List.of(
                        new Trace("At least", "money", Trace.Style.MARKED, end.apply(ConfidenceInterval::low)),
                        new Trace("At most", "money", Trace.Style.MARKED, end.apply(ConfidenceInterval::high))));
    }
}
