package io.headrace.simulation.run;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.policy.Controller;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.DerivedPowerCurve;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.strategy.SamplePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes every policy along one path after another. */
final class SimulationWorker implements Worker<SamplePath, PathResults> {
    private final PolicyComparison policyComparison;
    private final List<Controller> controllers = new ArrayList<>();

    /** In series: what each policy left in the year before, and what that was worth. */
    private final Map<Integer, EndStock> carried = new HashMap<>();

    private record EndStock(Series volumes, double worth) {}

    SimulationWorker(PolicyComparison policyComparison, WorkerContext context) {
        this.policyComparison = policyComparison;
        policyComparison
                .namedPolicys()
                .forEach(namedPolicy -> controllers.add(namedPolicy
                        .policy()
                        .start(
                                policyComparison.time(),
                                DerivedPowerCurve.apply(namedPolicy.policy().curves(), policyComparison.watercourse()),
                                context)));
    }

    @Override
    public PathResults perform(SamplePath samplePath) {
        ScenarioTree path = samplePath.asTree(policyComparison.time().steps());
        PlanningProblem fresh = Settlement.network(policyComparison.time(), policyComparison.watercourse(), path);
        List<PolicyRun> policyRuns = new ArrayList<>();
        for (int index = 0; index < controllers.size(); index++) {
            EndStock stock = carried.get(index);
            if (stock == null) {
                controllers.get(index).restart();
            }
            PlanningProblem network = stock == null
                    ? fresh
                    : Settlement.network(policyComparison.time(), startingWith(stock.volumes), path);
            PolicyRun policyRun = new PolicyRun(
                    policyComparison.namedPolicys().get(index).name(),
                    network,
                    samplePath,
                    policyComparison.segments());
            policyRun.follow(controllers.get(index));
            policyRuns.add(policyRun);
        }
        List<PathResult> results = new ArrayList<>();
        for (int index = 0; index < policyRuns.size(); index++) {
            results.add(new Settlement(policyRuns.get(index))
                    .result(
                            endValue(index, policyRuns.get(index).stock()),
                            samplePath.number() < policyComparison.schedules(),
                            policyComparison.periods()));
        }
        double highestPrice = IntStream.range(
                        0, policyComparison.watercourse().areas().size())
                .filter(fresh.forecast()::trades)
                .boxed()
                .flatMapToDouble(area ->
                        IntStream.range(0, fresh.nodes()).mapToDouble(step -> Math.abs(fresh.buyPrice(area, step))))
                .max()
                .orElse(0);
        return new PathResults(
                samplePath.scenario().name(), samplePath.scenario().probability(), highestPrice, results);
    }

    /** In series only the change counts, or the same water would be credited year after year. */
    private double endValue(int namedPolicy, Series stock) {
        double worth = worthOf(stock);
        double credited = 0;
        if (policyComparison.inSeries()) {
            EndStock before = carried.put(namedPolicy, new EndStock(stock, worth));
            List<Reservoir> reservoirs = policyComparison.watercourse().reservoirs();
            credited = before != null
                    ? before.worth
                    : worthOf(Series.generate(
                            reservoirs.size(), index -> reservoirs.get(index).startVolume()));
        }
        return policyComparison.time().discountAt(policyComparison.time().steps()) * (worth - credited);
    }

    private double worthOf(Series stock) {
        return controllers.get(policyComparison.judge()).worthOf(stock).orElseGet(() -> EndValue.of(
                        policyComparison.watercourse())
                .worthOfStock(byName(stock)));
    }

    private Map<String, Double> byName(Series stock) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, stock.size())
                .forEach(index -> named.put(
                        policyComparison.watercourse().reservoirs().get(index).name(), stock.at(index)));
        return named;
    }

    /** Last year's water in transit is part of the stock, so it takes the place of the study's past flows. */
    private Watercourse startingWith(Series stock) {
        Watercourse own = policyComparison.watercourse().withDryOutlets();

        return own.toBuilder()
                .reservoirs(IntStream.range(0, stock.size())
                        .mapToObj(index -> {
                            Reservoir lake = own.reservoirs().get(index);
                            return lake.toBuilder().startVolume(stock.at(index)).build();
                        })
                        .toList())
                .build();
    }

    @Override
    public void close() {
        controllers.forEach(Controller::close);
    }
}
