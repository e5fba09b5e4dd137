package io.headrace.backtest.walk;

import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.backtest.period.Remark;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What was done in one window.
 *
 * @param positions MW sold by area and step, and NaN where trade was free
 * @param penalties the imbalance penalty by area and step
 */
public record Settlement(Plan plan, double[][] positions, double[][] penalties, List<Remark> remarks) {
    static Settlement of(PlanningProblem network, Plan plan, List<Remark> remarks) {
        List<Area> areas = network.watercourse().areas();
        return new Settlement(
                plan,
                areas.stream()
                        .map(area -> Series.generate(network.nodes(), area::positionAt)
                                .toArray())
                        .toArray(double[][]::new),
                areas.stream()
                        .map(area -> Series.generate(network.nodes(), area.imbalancePenalty()::at)
                                .toArray())
                        .toArray(double[][]::new),
                remarks);
    }

    /** Windows in a row as one, without their remarks. */
    public static Settlement joined(List<Settlement> windows) {
        Function<Function<Settlement, double[][]>, double[][]> rows =
                part -> IntStream.range(0, part.apply(windows.get(0)).length)
                        .mapToObj(row -> windows.stream()
                                .flatMapToDouble(window -> Arrays.stream(part.apply(window)[row]))
                                .toArray())
                        .toArray(double[][]::new);
        double[][][] unitFlows = IntStream.range(0, windows.get(0).plan.unitFlows().length)
                .mapToObj(plant -> windows.stream()
                        .flatMap(window -> Arrays.stream(window.plan.unitFlows()[plant]))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return new Settlement(
                new Plan(
                        rows.apply(window -> window.plan.flows()),
                        unitFlows,
                        rows.apply(window -> window.plan.thermal()),
                        rows.apply(window -> window.plan.transfers()),
                        rows.apply(window -> window.plan.trades()),
                        rows.apply(window -> window.plan.openings())),
                rows.apply(Settlement::positions),
                rows.apply(Settlement::penalties),
                List.of());
    }

    /** Its money and its water on the true physics. */
    public ReplayedPlan replayedIn(PlanningProblem reality) {
        List<Area> areas = reality.watercourse().areas();
        return Replay.of(
                TestPeriod.withAreas(
                        reality,
                        IntStream.range(0, areas.size())
                                .mapToObj(area -> Arrays.stream(positions[area]).allMatch(Double::isNaN)
                                        ? areas.get(area)
                                        : areas.get(area).toBuilder()
                                                .position(Series.of(positions[area]))
                                                .imbalancePenalty(Series.of(penalties[area]))
                                                .build())
                                .toList()),
                plan);
    }

    /** Every array of numbers in it, in an order that depends only on the watercourse. */
    List<double[]> numbers() {
        return Stream.of(
                        Stream.of(plan.flows(), plan.thermal(), plan.transfers(), plan.trades(), positions, penalties),
                        Arrays.stream(plan.unitFlows()))
                .flatMap(each -> each)
                .flatMap(Arrays::stream)
                .toList();
    }
}
