package io.headrace.backtest.strategy;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.Orders;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Product;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.StepProvider;
import io.headrace.api.step.WatercourseChange;
import io.headrace.api.study.PipelineTemplate;
import io.headrace.api.study.StepDefinition;
import io.headrace.backtest.forecast.Forecast;
import io.headrace.backtest.period.Window;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds before a long run what would make every plan of a pipeline useless. */
final class PipelineChecks {
    private PipelineChecks() {}

    static List<Fault> faults(
            Parameters keys, Forecast forecast, List<Window> windows, Duration every, ProviderCatalog providers) {
        PipelineTemplate pipeline = keys.get(StrategyKeys.PIPELINE);
        List<StepDefinition> steps = forecast.read(pipeline, windows.get(0)).steps();
        forecast.read(pipeline, windows.get(windows.size() - 1));
        List<StepProvider> makers = steps.stream()
                .map(step -> providers.resolve(step.use()).orElseThrow())
                .toList();
        int schedule = lastMaker(makers, Schedule.class);
        int orders = lastMaker(makers, Orders.class);
        int last = Math.max(schedule, orders);
        if (last < 0) {
            return List.of(keys.fault(
                    StrategyKeys.PIPELINE,
                    "The pipeline makes neither a schedule nor orders.",
                    "End it with a step such as 'shop', 'sharm' or 'bid'."));
        }
        List<Fault> faults = new ArrayList<>();
        StepDefinition decisive = steps.get(last);
        Location where = decisive.parameters().location();
        if (orders >= 0 && schedule > orders) {
            faults.add(new Fault(
                    where,
                    "Step '" + decisive.id() + "' plans after the orders, before their real prices are known.",
                    "End the pipeline with the orders. The backtest clears them, and plans their delivery."));
        }
        if (orders >= 0 && keys.has(StrategyKeys.ORDERS)) {
            faults.add(keys.fault(
                    StrategyKeys.ORDERS,
                    "The strategy has past 'orders', and its pipeline makes orders too.",
                    "Keep one of them."));
        }
        if (!windows.get(0).begins(decisive.time())) {
            faults.add(new Fault(
                    where,
                    "Step '%s' has %s, which do not begin with the %s that are carried out."
                            .formatted(
                                    decisive.id(),
                                    decisive.time(),
                                    windows.get(0).time()),
                    "Leave out its 'start', and begin its 'time' with the study's own steps for as long as 'every'."));
        }
        keys.find(StrategyKeys.RENEW).ifPresent(renew -> renewalFault(renew, steps.subList(0, last), every)
                .ifPresent(faults::add));
        // Later steps may run on a watercourse that is not known yet.
        for (int index = 0;
                index < steps.size() && lastMaker(makers.subList(0, index), WatercourseChange.class) < 0;
                index++) {
            StepDefinition step = steps.get(index);
            faults.addAll(makers.get(index).check(step.time(), step.watercourse(), step.parameters()));
        }
        return faults;
    }

    private static Optional<Fault> renewalFault(Parameters renew, List<StepDefinition> beforeThePlan, Duration every) {
        List<String> ids = beforeThePlan.stream().map(StepDefinition::id).toList();
        String id = renew.get(StrategyKeys.RENEWED_STEP);
        if (!ids.contains(id)) {
            return Optional.of(renew.fault(
                    StrategyKeys.RENEWED_STEP,
                    "No step before the plan has the id '" + id + "'.",
                    Suggestions.forUnknown(id, ids)));
        }
        return renew.get(StrategyKeys.RENEWED_EVERY).toMillis() % every.toMillis() == 0
                ? Optional.empty()
                : Optional.of(renew.fault(
                        StrategyKeys.RENEWED_EVERY,
                        "The steps would be renewed between two plans.",
                        "Make this a multiple of the backtest's own 'every'."));
    }

    private static int lastMaker(List<StepProvider> makers, Class<? extends Product> kind) {
        return IntStream.range(0, makers.size())
                .filter(index -> makers.get(index).makes().stream().anyMatch(kind::isAssignableFrom))
                .max()
                .orElse(-1);
    }

    /** The keys of a step whose values carry no time at which they became known. */
    static List<String> takenAsGiven(StepDefinition step, ProviderCatalog providers) {
        return providers.resolve(step.use()).orElseThrow().parameters().stream()
                .filter(key -> step.parameters().has(key) && isUndated(key.type()))
                .map(Parameter::name)
                .toList();
    }

    private static boolean isUndated(ValueType<?> type) {
        return type instanceof ValueType.MapOf<?> map
                ? isUndated(map.value())
                : type instanceof ValueType.Members
                        || type instanceof ValueType.Forwards
                        || type instanceof ValueType.Stored
                        || type instanceof ValueType.InputFile;
    }
}
