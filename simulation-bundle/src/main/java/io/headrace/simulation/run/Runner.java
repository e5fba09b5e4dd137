package io.headrace.simulation.run;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.policy.Controller;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.strategy.Course;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes every policy along one path after another. */
final class Runner implements Worker<Course, Trial> {
    private final Contest contest;
    private final List<Controller> controllers = new ArrayList<>();

    /** In series: what each policy left in the year before, and what that was worth. */
    private final Map<Integer, Stock> carried = new HashMap<>();

    private record Stock(Series volumes, double worth) {}

    Runner(Contest contest, WorkerContext context) {
        this.contest = contest;
        contest.entrants()
                .forEach(entrant ->
                        controllers.add(entrant.policy().start(contest.time(), contest.watercourse(), context)));
    }

    @Override
    public Trial perform(Course course) {
        ScenarioTree path = course.asTree(contest.time().steps());
        Network fresh = Settlement.network(contest.time(), contest.watercourse(), path);
        List<Drive> drives = new ArrayList<>();
        for (int index = 0; index < controllers.size(); index++) {
            Stock stock = carried.get(index);
            if (stock == null) {
                controllers.get(index).restart();
            }
            Network network =
                    stock == null ? fresh : Settlement.network(contest.time(), startingWith(stock.volumes), path);
            Drive drive = new Drive(contest.entrants().get(index).name(), network, course, contest.segments());
            drive.follow(controllers.get(index));
            drives.add(drive);
        }
        List<Result> results = new ArrayList<>();
        for (int index = 0; index < drives.size(); index++) {
            results.add(new Settlement(drives.get(index))
                    .result(endValue(index, drives.get(index).stock()), course.number() < contest.schedules()));
        }
        double highestPrice = IntStream.range(0, contest.watercourse().areas().size())
                .filter(fresh.forecast()::trades)
                .boxed()
                .flatMapToDouble(area ->
                        IntStream.range(0, fresh.nodes()).mapToDouble(step -> Math.abs(fresh.buyPrice(area, step))))
                .max()
                .orElse(0);
        return new Trial(course.scenario().name(), course.scenario().probability(), highestPrice, results);
    }

    /** In series only the change counts, or the same water would be credited year after year. */
    private double endValue(int entrant, Series stock) {
        double worth = worthOf(stock);
        double credited = 0;
        if (contest.inSeries()) {
            Stock before = carried.put(entrant, new Stock(stock, worth));
            List<Reservoir> reservoirs = contest.watercourse().reservoirs();
            credited = before != null
                    ? before.worth
                    : worthOf(Series.generate(
                            reservoirs.size(), index -> reservoirs.get(index).startVolume()));
        }
        return contest.time().discountAt(contest.time().steps()) * (worth - credited);
    }

    private double worthOf(Series stock) {
        return controllers.get(contest.judge()).worthOf(stock).orElseGet(() -> EndValue.of(contest.watercourse())
                .worthOfStock(byName(stock)));
    }

    private Map<String, Double> byName(Series stock) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, stock.size())
                .forEach(index ->
                        named.put(contest.watercourse().reservoirs().get(index).name(), stock.at(index)));
        return named;
    }

    /** Last year's water in transit is part of the stock, so it takes the place of the study's past flows. */
    private Watercourse startingWith(Series stock) {
        Watercourse own = contest.watercourse();

        return own.toBuilder()
                .reservoirs(IntStream.range(0, stock.size())
                        .mapToObj(index -> {
                            Reservoir lake = own.reservoirs().get(index);
                            return lake.toBuilder().startVolume(stock.at(index)).build();
                        })
                        .toList())
                .plants(own.plants().stream()
                        .map(plant -> plant.toBuilder()
                                .tailrace(plant.tailrace().dry())
                                .build())
                        .toList())
                .gates(own.gates().stream()
                        .map(gate ->
                                gate.toBuilder().outlet(gate.outlet().dry()).build())
                        .toList())
                .build();
    }

    @Override
    public void close() {
        controllers.forEach(Controller::close);
    }
}
