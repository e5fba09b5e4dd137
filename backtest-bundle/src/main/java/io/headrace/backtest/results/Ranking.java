package io.headrace.backtest.results;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.step.RunContext;
import io.headrace.backtest.period.Remark;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.strategy.StrategyKeys;
import io.headrace.backtest.walk.StrategyWalk;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.results.TableBuilder;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;

/** The result of a backtest. The strategies are compared over the windows that all of them have been through. */
public final class Ranking {
    /** Fewer windows than this give an interval that says little. */
    private static final int FEW_WINDOWS = 30;

    private static final Set<String> ONLY_IN_THE_FILE = Set.of("production", "imbalance_cost", "impossible", "failed");

    private final TestPeriod period;
    private final List<StrategyWalk> walks;
    private final int windows;
    private final List<Earnings> earnings;
    private final Map<String, Incidents> incidents = new LinkedHashMap<>();

    public Ranking(TestPeriod period, List<StrategyWalk> walks) {
        this.period = period;
        this.walks = walks;
        windows = walks.stream().mapToInt(walk -> walk.settled().size()).min().orElseThrow();
        if (windows == 0) {
            throw new StepFailedException("It was stopped before every strategy had a first plan.");
        }
        earnings =
                walks.stream().map(walk -> Earnings.of(walk, period, windows)).toList();
        walks.forEach(walk -> incidents.put(walk.name(), new Incidents(walk, period)));
    }

    /** All but what the step has to say of its input. */
    public StepResult.Builder result(RunContext context) {
        StepResult.Builder remarks = StepResult.builder(Status.DONE);
        double hindsight = Hindsight.objective(period.realityOfFirst(windows), earnings, context, remarks);
        List<String> failures =
                walks.stream().flatMap(walk -> walk.failure().stream()).toList();
        StepResult.Builder result = StepResult.builder(
                failures.isEmpty()
                        ? context.cancellation().reason().map(Status::of).orElse(Status.DONE)
                        : Status.FAILED);
        failures.forEach(result::note);
        if (windows < period.windows().size()) {
            result.warning(
                    "The strategies are compared only up to %s, after %s of %s plans."
                            .formatted(
                                    period.windows().get(windows).stamp(),
                                    windows,
                                    period.windows().size()),
                    "Run the study again into the same folder to go on from there.");
        }
        addFigures(result, hindsight);
        Table ranking = table(hindsight);
        result.table(ranking)
                .chart(new Chart.Tabular(new Table(
                        ranking.name(),
                        ranking.title(),
                        ranking.columns().stream()
                                .filter(column -> !ONLY_IN_THE_FILE.contains(column.name()))
                                .toList())));
        new Differences(period.windows().subList(0, windows), earnings).addTo(result);
        Incidents.table(List.copyOf(incidents.values())).ifPresent(result::table);
        for (int index = 0; index < walks.size(); index++) {
            StrategyWalk walk = walks.get(index);
            Earnings whole = walk.settled().size() == windows
                    ? earnings.get(index)
                    : Earnings.of(walk, period, walk.settled().size());
            result.table(new Table(
                    StrategyKeys.fileName(walk.name()) + "-schedule",
                    "What '" + walk.name() + "' carried out",
                    ScheduleItems.of(whole.outcome(), new double[0][]).toTable().columns()));
        }
        earnings.stream().skip(1).forEach(own -> result.note(verdict(own)));
        if (earnings.size() > 1 && windows < FEW_WINDOWS) {
            result.note(
                    "With only " + windows + " plans, the intervals cannot allow for much dependence between them.");
        }
        incidents.values().forEach(own -> own.addTo(result));
        remarks.build().notes().forEach(result::note);
        remarks.build().warnings().forEach(result::warning);
        return result;
    }

    private double gain(Earnings own) {
        return own.objective() - earnings.get(0).objective();
    }

    private double margin(Earnings own) {
        return own.name().equals(earnings.get(0).name()) ? Double.NaN : own.marginOver(earnings.get(0));
    }

    private long count(Earnings own, Remark.Kind kind) {
        return Objects.requireNonNull(incidents.get(own.name())).count(kind);
    }

    private void addFigures(StepResult.Builder result, double hindsight) {
        earnings.forEach(
                own -> result.figure(own.name() + ".objective", own.name() + ": money", own.objective(), Money.AMOUNT));
        if (!Double.isNaN(hindsight)) {
            result.figure("hindsight", "With hindsight", hindsight, Money.AMOUNT);
        }
        for (Earnings own : earnings.subList(1, earnings.size())) {
            result.figure(
                    own.name() + ".gain",
                    own.name() + ": gain over " + earnings.get(0).name(),
                    gain(own),
                    Money.AMOUNT);
            if (Double.isFinite(margin(own))) {
                result.figure(own.name() + ".margin", own.name() + ": ± at 95 %", margin(own), Money.AMOUNT);
            }
        }
    }

    private Table table(double hindsight) {
        List<Earnings> ranked = earnings.stream()
                .sorted(Comparator.comparingDouble(own -> -own.objective()))
                .toList();
        Map<String, Map<String, Double>> figures =
                ranked.stream().collect(Collectors.toMap(Earnings::name, Earnings::figures));
        ToDoubleBiFunction<Earnings, String> figure =
                (own, key) -> figures.getOrDefault(own.name(), Map.of()).getOrDefault(key, 0.0);
        double toGain = hindsight - earnings.get(0).objective();
        boolean measurable = toGain > 1e-6 * earnings.get(0).outcome().turnover();
        return new TableBuilder<>(ranked)
                .text("strategy", Earnings::name)
                .money("objective", Earnings::objective)
                .money("gain", this::gain)
                .money("margin", this::margin)
                .number("share_of_hindsight", own -> measurable ? gain(own) / toGain : Double.NaN)
                .price("achieved_price", Earnings::achievedPrice)
                .number("production", own -> figure.applyAsDouble(own, "production"))
                .number("spill", own -> figure.applyAsDouble(own, "spill"))
                .number("starts", own -> figure.applyAsDouble(own, "starts"))
                .number(
                        "imbalance",
                        own -> figure.applyAsDouble(own, "surplus") + figure.applyAsDouble(own, "shortage"))
                .money("imbalance_cost", own -> figure.applyAsDouble(own, Account.IMBALANCE.key()))
                .number("impossible", own -> (double) count(own, Remark.Kind.IMPOSSIBLE))
                .number("failed", own -> (double) count(own, Remark.Kind.FAILED))
                .table("ranking", "The strategies, the best first");
    }

    private String verdict(Earnings own) {
        double gain = gain(own);
        double margin = margin(own);
        String found = String.format(
                Locale.ROOT,
                "'%s' earned %,.0f %s than '%s'.",
                own.name(),
                Math.abs(gain),
                gain < 0 ? "less" : "more",
                earnings.get(0).name());
        return Double.isNaN(margin)
                ? found
                : found
                        + String.format(
                                Locale.ROOT,
                                " The 95 %% interval of its gain is %,.0f to %,.0f, so chance %s explain it.",
                                gain - margin,
                                gain + margin,
                                Math.abs(gain) > margin ? "can hardly" : "can");
    }
}
