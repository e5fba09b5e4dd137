package io.headrace.simulation.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.results.PlanFigures;
import io.headrace.hydraulics.results.Sample;
import io.headrace.hydraulics.results.Sheet;
import io.headrace.hydraulics.review.Review;
import io.headrace.simulation.run.Contest;
import io.headrace.simulation.run.Result;
import io.headrace.simulation.run.Trial;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The figures, tables and notes of a simulation. */
public final class Findings {
    private static final String MARGIN = "± at " + Math.round(100 * Sample.CONFIDENCE) + " % confidence";

    private final StepResult.Builder result;
    private final Contest contest;
    private final List<Trial> trials;
    private final List<Performance> policies;
    private final Performance baseline;
    private final List<Gain> gains;
    private final ShortfallPrices prices;

    /** A policy on one path, or in one step of it. */
    private record Row(Performance policy, int path, int step) {
        Result result() {
            return policy.results().get(path);
        }
    }

    private Findings(
            StepResult.Builder result, Contest contest, List<Trial> trials, int baseline, ShortfallPrices prices) {
        this.result = result;
        this.contest = contest;
        this.trials = trials;
        this.prices = prices;
        Sample sample =
                new Sample(trials.stream().mapToDouble(Trial::probability).toArray(), contest.inSeries());
        policies = IntStream.range(0, contest.entrants().size())
                .mapToObj(index -> new Performance(
                        contest.entrants().get(index).name(),
                        contest.watercourse(),
                        sample,
                        trials.stream().map(trial -> trial.results().get(index)).toList(),
                        prices))
                .toList();
        this.baseline = policies.get(baseline);
        gains = IntStream.range(0, policies.size())
                .filter(index -> index != baseline)
                .mapToObj(index -> new Gain(policies.get(index), policies.get(baseline)))
                .toList();
    }

    /** Takes the position of the policy that the others are compared with. */
    public static void addTo(
            StepResult.Builder result, Contest contest, List<Trial> trials, int baseline, ShortfallPrices prices) {
        Findings findings = new Findings(result, contest, trials, baseline, prices);
        findings.figures();
        findings.comparison();
        findings.policies();
        findings.missedLimits();
        findings.spillBelowCrest();
        new Bands(contest.time(), contest.watercourse(), findings.policies).addTo(result);
        findings.gainChart();
        findings.paths();
        findings.schedules();
    }

    private void figures() {
        figure("objective", "Revenue and end value", baseline.mean(prices::objective), "");
        figure("objective_margin", MARGIN, baseline.margin(prices::objective), "");
        figure("revenue", "Revenue", baseline.mean(Result::revenue), "");
        figure("revenue_margin", MARGIN, baseline.margin(Result::revenue), "");
        if (policies.stream().anyMatch(policy -> policy.mean(prices::cost) > 0)) {
            figure("shortfall_cost", "Cost of shortfalls", baseline.mean(prices::cost), "");
        }
        figure("production", "Production", baseline.mean(Result::production), "MWh");
        figure("achieved_price", "Achieved price", baseline.achievedPrice(), "per MWh");
        figure("mean_price", "Mean price", baseline.mean(baseline.meanPrice()), "per MWh");
        figure("price_percent", "Achieved of mean price", baseline.pricePercent(), "%");
        figure("spill", "Spill", baseline.mean(Result::spill), "Mm3");
        figure(
                "threshold_met",
                "Threshold met",
                baseline.thresholdMet(contest.time().steps()),
                "% of steps");
        figure("paths", "Paths", trials.size(), "");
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
        for (Gain gain : gains) {
            String name = gain.policy().name();
            figure(name + ".gain", "Gain of " + name, gain.mean(), "");
            figure(name + ".gain_margin", MARGIN, gain.margin(), "");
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
        result.table(new Sheet<>(gains)
                .text("policy", gain -> gain.policy().name())
                .number("gain", Gain::mean)
                .number("gain_margin", Gain::margin)
                .number("gain_percent", gain -> gain.inPercent(gain.mean()))
                .number("gain_percent_margin", gain -> gain.inPercent(gain.margin()))
                .number("price_points", Gain::pricePoints)
                .number("price_points_margin", Gain::pricePointsMargin)
                .number("paths_better_percent", gain -> gain.percentOfPaths(1))
                .number("paths_worse_percent", gain -> gain.percentOfPaths(-1))
                .table("comparison", "Paired differences from '" + baseline.name() + "'"));
    }

    private static String withMargin(double value, double margin) {
        return Numbers.rounded(value, new MathContext(3))
                + (Double.isFinite(margin) ? " ± " + Numbers.rounded(margin, new MathContext(2)) : "");
    }

    private void policies() {
        result.table(new Sheet<>(policies)
                .text("policy", Performance::name)
                .number("objective", policy -> policy.mean(prices::objective))
                .number("objective_margin", policy -> policy.margin(prices::objective))
                .number("revenue", policy -> policy.mean(Result::revenue))
                .number("revenue_margin", policy -> policy.margin(Result::revenue))
                .number("production", policy -> policy.mean(Result::production))
                .number("achieved_price", Performance::achievedPrice)
                .number("price_percent", Performance::pricePercent)
                .number("spill", policy -> policy.mean(Result::spill))
                .number(
                        "threshold_met",
                        policy -> policy.thresholdMet(contest.time().steps()))
                .number("shortfall_cost", policy -> policy.mean(prices::cost))
                .table("policies", "Means of each policy"));
    }

    private void missedLimits() {
        record Missed(Row row, Result.Miss miss) {}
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
                                                .mapToDouble(Result.Miss::worst)
                                                .max()
                                                .orElseThrow()),
                                        misses.get(0).unit()),
                        "A soft limit costs its penalty, and any other %s per MWh or %s per Mm3, which 'shortfall_cost' sets."
                                .formatted(Numbers.brief(prices.perMwh()), Numbers.brief(prices.perMm3()))));
        result.table(new Sheet<>(all)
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
        List<Reservoir> lakes = contest.watercourse().reservoirs();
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
                    && Review.canGainBySpilling(contest.watercourse(), lake)) {
                result.warning(
                        "A policy spills up to %s m3/s from reservoir '%s' while it is not full."
                                .formatted(Numbers.rounded(most, new MathContext(3)), lake.name()),
                        Review.STATE_THE_SPILL_RULE);
            }
        }
    }

    private void gainChart() {
        if (!gains.isEmpty() && trials.size() > 1) {
            double[] fractions = IntStream.range(1, 100)
                    .mapToDouble(percent -> percent / 100.0)
                    .toArray();
            result.chart(new Chart.Lines(
                    "Gain over '" + baseline.name() + "', from the worst path to the best",
                    Axis.of("Percentile", Series.generate(fractions.length, index -> index + 1)),
                    gains.stream()
                            .map(gain -> new Trace(
                                    gain.policy().name(),
                                    "money",
                                    Trace.Style.LINE,
                                    Series.of(baseline.sample().quantiles(gain::onPath, fractions))))
                            .toList()));
        }
    }

    private List<Row> rows(int paths, int steps) {
        return policies.stream()
                .flatMap(policy -> IntStream.range(0, paths * steps)
                        .mapToObj(index -> new Row(policy, index / steps, index % steps)))
                .toList();
    }

    private Sheet<Row> byPath(int paths, int steps) {
        return new Sheet<>(rows(paths, steps))
                .text("policy", row -> row.policy.name())
                .text("path", row -> trials.get(row.path).path());
    }

    private void paths() {
        Map<String, ToDoubleFunction<Result>> meanPrices =
                policies.stream().collect(Collectors.toMap(Performance::name, Performance::meanPrice));
        result.table(byPath(trials.size(), 1)
                .number("probability", row -> trials.get(row.path).probability())
                .number("objective", row -> prices.objective(row.result()))
                .number("revenue", row -> row.result().revenue())
                .number("end_value", row -> row.result().endValue())
                .number("production", row -> row.result().production())
                .number(
                        "achieved_price",
                        row -> row.result().productionValue() / row.result().sold())
                .number("mean_price", row -> Objects.requireNonNull(meanPrices.get(row.policy.name()))
                        .applyAsDouble(row.result()))
                .number("spill", row -> row.result().spill())
                .number("shortfall_cost", row -> prices.cost(row.result()))
                .table("paths", "Each policy on each path"));
    }

    private void schedules() {
        int paths = Math.min(contest.schedules(), trials.size());
        if (paths > 0) {
            Sheet<Row> sheet = byPath(paths, contest.time().steps()).text("time", row -> contest.time()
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
