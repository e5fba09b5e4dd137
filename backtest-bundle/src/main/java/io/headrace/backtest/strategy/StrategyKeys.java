package io.headrace.backtest.strategy;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.FileText;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.study.PipelineTemplate;
import io.headrace.backtest.forecast.Forecast;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.period.Window;
import io.headrace.io.document.FaultCollector;
import java.text.Normalizer;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The keys of a strategy, and the strategy that they describe. */
public final class StrategyKeys {
    static final Parameter<PipelineTemplate> PIPELINE = Parameter.of(
            "pipeline",
            new ValueType.Template<PipelineTemplate>(),
            "The steps that make each plan. They end in a schedule or in orders.");
    static final Parameter<String> RENEWED_STEP =
            Parameter.text("step", "The id of the last slow step.").required();
    static final Parameter<Duration> RENEWED_EVERY =
            Parameter.duration("every", "How often it runs.").required();
    static final Parameter<Parameters> RENEW = Parameter.of(
            "renew",
            ValueType.Group.of(RENEWED_STEP, RENEWED_EVERY),
            "Runs the pipeline's first steps less often than the rest.");
    static final Parameter<Map<String, Series>> PRODUCTION = Parameter.of(
            "production",
            new ValueType.MapOf<>(new ValueType.PerStep(Range.ANY, Dimension.POWER)),
            "In place of a pipeline, the MW that each plant and pump made in the past. Pumping is negative.");
    static final Parameter<List<FileText>> ORDERS = Parameter.list(
            "orders", new ValueType.TextFile(), "The orders that were sent in the past, as 'clear' reads them.");

    public static final Parameter<Map<String, Parameters>> STRATEGIES = Parameter.of(
                    "strategies",
                    new ValueType.MapOf<>(ValueType.Group.of(Forecast.KEY, PIPELINE, RENEW, PRODUCTION, ORDERS)),
                    "The strategies by name. The others are compared with the first.")
            .required();

    private StrategyKeys() {}

    /** Whatever can be found wrong without running a step. */
    public static List<Fault> faults(ProviderCatalog providers, TimeGrid time, Watercourse river, Parameters step) {
        FaultCollector faults = new FaultCollector();
        Map<String, Parameters> strategies = step.get(STRATEGIES);
        if (strategies.isEmpty()) {
            faults.add(step.fault(STRATEGIES, "'strategies' is empty.", "Name at least one."));
        }
        Optional<List<Window>> windows = faults.attempt(() -> TestPeriod.windows(time, step));
        Set<String> files = new HashSet<>();
        strategies.forEach((name, keys) -> {
            if (fileName(name).isEmpty() || name.length() > 64 || !files.add(fileName(name))) {
                faults.add(
                        new Fault(
                                keys.location(),
                                "The strategy '" + name + "' cannot have a file of its own.",
                                "Give each a name of up to 64 characters that differs from the others in its letters a to z or its digits."));
            }
            if (keys.has(PIPELINE) == keys.has(PRODUCTION)) {
                faults.add(new Fault(
                        keys.location(),
                        "The strategy '" + name + "' needs either 'pipeline' or 'production'.",
                        "Give one of them."));
            } else if (keys.has(PRODUCTION)) {
                keys.withoutEffect(List.of(Forecast.KEY, RENEW), "without a 'pipeline'", "Take it out.")
                        .forEach(faults::add);
                faults.attempt(() -> new PastProduction(keys, river));
            } else if (!keys.has(Forecast.KEY)) {
                faults.add(new Fault(
                        keys.location(),
                        "The strategy '" + name + "' has no 'forecast'.",
                        "Write 'actual', {repeat: 1w} or {archive: forecasts.csv}."));
            } else {
                windows.flatMap(all -> faults.attempt(() -> PipelineChecks.faults(
                                keys, new Forecast(keys, time, river), all, step.get(TestPeriod.EVERY), providers)))
                        .ifPresent(found -> found.forEach(faults::add));
            }
        });
        return faults.errors();
    }

    /**
     * The strategies of a step that has no fault, in their order.
     *
     * @param foresight gets a sentence for each way in which one may know more than was known at the time
     */
    public static Map<String, Strategy> strategies(TestPeriod period, RunContext context, Consumer<String> foresight) {
        Map<String, Strategy> strategies = new LinkedHashMap<>();
        context.parameters().get(STRATEGIES).forEach((name, keys) -> {
            Strategy own;
            if (keys.has(PRODUCTION)) {
                own = new PastProduction(keys, period.watercourse());
            } else {
                PipelineStrategy planner =
                        new PipelineStrategy(keys, period, context.parameters().get(TestPeriod.EVERY));
                planner.foresight(name, context.providers()).forEach(foresight);
                own = planner;
            }
            strategies.put(name, keys.has(ORDERS) ? ClearedOrders.sentBefore(own, keys, period, context) : own);
        });
        return strategies;
    }

    /** Of the study's files. Without a pipeline there is none. */
    public static Optional<String> fingerprint(Parameters step) {
        return step.get(STRATEGIES).values().stream()
                .flatMap(keys -> keys.find(PIPELINE).stream())
                .findFirst()
                .map(PipelineTemplate::fingerprint);
    }

    /** How the files of a strategy begin. */
    public static String fileName(String strategy) {
        return Normalizer.normalize(strategy, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9-]+", "-")
                .replaceAll("^-+|-+$", "");
    }
}
