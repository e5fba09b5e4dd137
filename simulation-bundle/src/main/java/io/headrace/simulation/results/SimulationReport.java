package io.headrace.simulation.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Reservoir;
import io.headrace.api.plan.PathOutcomes;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.hydraulics.results.PlanFigures;
import io.headrace.hydraulics.results.SampleStatistics;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.simulation.run.PathResult;
import io.headrace.simulation.run.PathResults;
import io.headrace.simulation.run.PolicyComparison;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The figures, tables and notes of a simulation. */
public final class SimulationReport {
    private static final String MARGIN = "± at " + Math.round(100 * SampleStatistics.CONFIDENCE) + " % confidence";

    private final StepResult.Builder result;
    private final PolicyComparison policyComparison;
    private final List<PathResults> trials;
    private final List<PolicyPerformance> policies;
    private final PolicyPerformance baseline;
    private final List<PairedGain> gains;
    private final ShortfallPrices prices;

    /** A policy on one path, or in one step of it. */
    private record ReportRow(PolicyPerformance policy, int path, int step) {
        PathResult result() {
            return policy.results().get(path);
        }
    }

    private SimulationReport(
            StepResult.Builder result,
            PolicyComparison policyComparison,
            List<PathResults> trials,
            int baseline,
            ShortfallPrices prices) {
        this.result = result;
        this.policyComparison = policyComparison;
        this.trials = trials;
        this.prices = prices;
        SampleStatistics sample = new SampleStatistics(
                trials.stream().mapToDouble(PathResults::probability).toArray(), policyComparison.inSeries());
        policies = IntStream.range(0, policyComparison.namedPolicys().size())
                .mapToObj(index -> new PolicyPerformance(
                        policyComparison.namedPolicys().get(index).name(),
                        policyComparison.watercourse(),
                        sample,
                        trials.stream().map(trial -> trial.results().get(index)).toList(),
                        prices))
                .toList();
        this.baseline = policies.get(baseline);
        gains = IntStream.range(0, policies.size())
                .filter(index -> index != baseline)
                .mapToObj(index -> new PairedGain(policies.get(index), policies.get(baseline)))
                .toList();
    }

    /** Takes the position of the policy that the others are compared with. */
    public static void addTo(
            StepResult.Builder result,
            PolicyComparison policyComparison,
            List<PathResults> trials,
            int baseline,
            ShortfallPrices prices) {
        SimulationReport findings = new SimulationReport(result, policyComparison, trials, baseline, prices);
        findings.figures();
        findings.comparison();
        findings.outcomes();
        new Budget(policyComparison, findings.baseline).addTo(result);
        findings.policies();
        findings.missedLimits();
        findings.spillBelowCrest();
        new VolumeBands(policyComparison.time(), policyComparison.watercourse(), findings.policies).addTo(result);
        findings.gainChart();
        findings.paths();
        findings.schedules();
    }

    private void figures() {
        figure("objective", "Revenue and end value", baseline.mean(prices::objective), Money.AMOUNT);
        figure("objective_margin", MARGIN, baseline.margin(prices::objective), Money.AMOUNT);
        figure("revenue", "Revenue", baseline.mean(PathResult::revenue), Money.AMOUNT);
        figure("revenue_margin", MARGIN, baseline.margin(PathResult::revenue), Money.AMOUNT);
        if (policies.stream().anyMatch(policy -> policy.mean(prices::cost) > 0)) {
            figure("shortfall_cost", "Cost of shortfalls", baseline.mean(prices::cost), Money.AMOUNT);
        }
        figure("production", "Production", baseline.mean(PathResult::production), "MWh");
        figure("achieved_price", "Achieved price", baseline.achievedPrice(), "per MWh");
        figure("mean_price", "Mean price", baseline.mean(baseline.meanPrice()), "per MWh");
        figure("price_percent", "Achieved of mean price", baseline.pricePercent(), "%");
        figure("spill", "Spill", baseline.mean(PathResult::spill), "Mm3");
        figure(
                "threshold_met",
                "Threshold met",
                baseline.thresholdMet(policyComparison.time().steps()),
                "% of steps");
        figure("paths", "Paths", trials.size(), "");
    }

    /** The paths of a stopped run have less than all the probability. */
    private void outcomes() {
        double total = trials.stream().mapToDouble(PathResults::probability).sum();
        result.product(new PathOutcomes(
                policyComparison.time(),
                IntStream.range(0, trials.size())
                        .mapToObj(path -> {
                            PathResult own = baseline.results().get(path);
                            return new PathOutcomes.Outcome(
                                    trials.get(path).path(),
                                    trials.get(path).probability() / total,
                                    prices.objective(own),
                                    own.revenue(),
                                    own.accounts().production(),
                                    own.accounts().prices());
                        })
                        .toList(),
                policyComparison.inSeries()));
    }

    /** A figure that has no meaning here, such as a price without a market, is left out. */
    private void figure(String key, String label, double value, String unit) {
        if (Double.isFinite(value)) {
            result.figure(key, label, value, unit);
        }
    }

    private void comparison() {
        if (gains.isEmpty()) {
            return;
        }
        for (PairedGain gain : gains) {
            String name = gain.policy().name();
            figure(name + ".gain", "Gain of " + name, gain.mean(), Money.AMOUNT);
            figure(name + ".gain_margin", MARGIN, gain.margin(), Money.AMOUNT);
            result.note("Against '%s', '%s' gains %s %% of the revenue%s."
                    .formatted(
                            baseline.name(),
                            name,
                            withMargin(gain.inPercent(gain.mean()), gain.inPercent(gain.margin())),
                            Double.isFinite(gain.pricePoints())
                                    ? ", and " + withMargin(gain.pricePoints(), gain.pricePointsMargin())
                                            + " points of achieved price"
                                    : ""));
        }
        result.table(new TableBuilder<>(gains)
                .text("policy", gain -> gain.policy().name())
                .money("gain", PairedGain::mean)
                .money("gain_margin", PairedGain::margin)
                .number("gain_percent", gain -> gain.inPercent(gain.mean()))
                .number("gain_percent_margin", gain -> gain.inPercent(gain.margin()))
                .number("price_points", PairedGain::pricePoints)
                .number("price_points_margin", PairedGain::pricePointsMargin)
                .number("paths_better_percent", gain -> gain.percentOfPaths(1))
                .number("paths_worse_percent", gain -> gain.percentOfPaths(-1))
                .table("comparison", "Paired differences from '" + baseline.name() + "'"));
    }

    private static String withMargin(double value, double margin) {
        return Numbers.rounded(value, new MathContext(3))
                + (Double.isFinite(margin) ? " ± " + Numbers.rounded(margin, new MathContext(2)) : "");
    }

    private void policies() {
        result.table(new TableBuilder<>(policies)
                .text("policy", PolicyPerformance::name)
                .money("objective", policy -> policy.mean(prices::objective))
                .money("objective_margin", policy -> policy.margin(prices::objective))
                .money("revenue", policy -> policy.mean(PathResult::revenue))
                .money("revenue_margin", policy -> policy.margin(PathResult::revenue))
                .number("production", policy -> policy.mean(PathResult::production))
                .price("achieved_price", PolicyPerformance::achievedPrice)
                .number("price_percent", PolicyPerformance::pricePercent)
                .number("spill", policy -> policy.mean(PathResult::spill))
                .number(
                        "threshold_met",
                        policy -> policy.thresholdMet(policyComparison.time().steps()))
                .money("shortfall_cost", policy -> policy.mean(prices::cost))
                .table("policies", "Means of each policy"));
    }

    private void missedLimits() {
        record Missed(ReportRow row, PathResult.MissedLimit miss) {}
        List<Missed> all = rows(trials.size(), 1).stream()
                .flatMap(row -> row.result().missed().stream().map(miss -> new Missed(row, miss)))
                .toList();
        if (all.isEmpty()) {
            return;
        }
        all.stream()
                .collect(Collectors.groupingBy(
                        missed -> List.of(missed.row.policy.name(), missed.miss.limit(), missed.miss.object()),
                        LinkedHashMap::new,
                        Collectors.mapping(Missed::miss, Collectors.toList())))
                .forEach((key, misses) -> result.warning(
                        "'%s' misses the %s of %s on %s of %s paths, by up to %s %s."
                                .formatted(
                                        key.get(0),
                                        key.get(1),
                                        key.get(2),
                                        misses.size(),
                                        trials.size(),
                                        Numbers.brief(misses.stream()
                                                .mapToDouble(PathResult.MissedLimit::worst)
                                                .max()
                                                .orElseThrow()),
                                        misses.get(0).unit()),
                        "A soft limit costs its penalty, and any other %s per MWh or %s per Mm3, which 'shortfall_cost' sets."
                                .formatted(Numbers.brief(prices.perMwh()), Numbers.brief(prices.perMm3()))));
        result.table(new TableBuilder<>(all)
                .text("policy", missed -> missed.row.policy.name())
                .text("path", missed -> trials.get(missed.row.path).path())
                .text("object", missed -> missed.miss.object())
                .text("limit", missed -> missed.miss.limit())
                .number("steps", missed -> missed.miss.steps())
                .number("worst", missed -> missed.miss.worst())
                .text("unit", missed -> missed.miss.unit())
                .table("missed-limits", "Limits that could not be met"));
    }

    /** Water that would be lost anyway may go early, so only spill that can pay is told of. */
    private void spillBelowCrest() {
        List<Reservoir> lakes = policyComparison.watercourse().reservoirs();
        for (int index = 0; index < lakes.size(); index++) {
            int reservoir = index;
            Reservoir lake = lakes.get(index);
            double most = trials.stream()
                    .flatMap(trial -> trial.results().stream())
                    .mapToDouble(own -> own.spillBelowCrest().at(reservoir))
                    .max()
                    .orElse(0);
            if (most > PlanFigures.LEAST_SPILL
                    && lake.unstated().contains(Reservoir.Default.SPILL_RULE)
                    && InputReview.canGainBySpilling(policyComparison.watercourse(), lake)) {
                result.warning(
                        "A policy spills up to %s m3/s from reservoir '%s' while it is not full."
                                .formatted(Numbers.rounded(most, new MathContext(3)), lake.name()),
                        InputReview.STATE_THE_SPILL_RULE);
            }
        }
    }

    private void gainChart() {
        if (!gains.isEmpty() && trials.size() > 1) {
            result.chart(PercentileChart.of(
                    "Gain over '" + baseline.name() + "'",
                    gains.stream()
                            .map(gain -> PercentileChart.trace(gain.policy().name(), baseline.sample(), gain::onPath))
                            .toList()));
        }
    }

    private List<ReportRow> rows(int paths, int steps) {
        return policies.stream()
                .flatMap(policy -> IntStream.range(0, paths * steps)
                        .mapToObj(index -> new ReportRow(policy, index / steps, index % steps)))
                .toList();
    }

    private TableBuilder<ReportRow> byPath(int paths, int steps) {
        return new TableBuilder<>(rows(paths, steps))
                .text("policy", row -> row.policy.name())
                .text("path", row -> trials.get(row.path).path());
    }

    private void paths() {
        Map<String, ToDoubleFunction<PathResult>> meanPrices =
                policies.stream().collect(Collectors.toMap(PolicyPerformance::name, PolicyPerformance::meanPrice));
        result.table(byPath(trials.size(), 1)
                .number("probability", row -> trials.get(row.path).probability())
                .money("objective", row -> prices.objective(row.result()))
                .money("revenue", row -> row.result().revenue())
                .money("end_value", row -> row.result().endValue())
                .number("production", row -> row.result().production())
                .price(
                        "achieved_price",
                        row -> row.result().productionValue() / row.result().sold())
                .price("mean_price", row -> Objects.requireNonNull(meanPrices.get(row.policy.name()))
                        .applyAsDouble(row.result()))
                .number("spill", row -> row.result().spill())
                .money("shortfall_cost", row -> prices.cost(row.result()))
                .table("paths", "Each policy on each path"));
    }

    private void schedules() {
        int paths = Math.min(policyComparison.schedules(), trials.size());
        if (paths > 0) {
            TableBuilder<ReportRow> sheet = byPath(
                            paths, policyComparison.time().steps())
                    .text("time", row -> policyComparison
                            .time()
                            .startOf(row.step)
                            .toOffsetDateTime()
                            .toString());
            baseline.results()
                    .get(0)
                    .schedule()
                    .keySet()
                    .forEach(heading -> sheet.number(heading, row -> Objects.requireNonNull(
                                    row.result().schedule().get(heading))
                            .at(row.step)));
            result.table(
                    sheet.table("schedules", "Each step of the first " + (paths == 1 ? "path" : paths + " paths")));
        }
    }
}
