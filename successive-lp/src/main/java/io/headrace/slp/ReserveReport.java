package io.headrace.slp;

import io.headrace.api.lp.Basis;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.network.ReserveRules;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.ReserveAllocation;
import io.headrace.hydraulics.results.TableBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan's reserves as tables, with what one more MW of each would cost. */
public final class ReserveReport {
    /** So many MW more tell the cost of going up from the plan, where a dual alone could be that of going down. */
    private static final double MORE = 1e-3;

    /** The money per MW and hour at which the program gives up on holding more. */
    private static final double UNREACHABLE = 1e6;

    private final ReplayedPlan outcome;
    private final PlanningProblem network;
    private final ReserveAllocation held;
    private @Nullable Basis lastBasis;

    /** One reserve or one share at a node of one path. */
    private record Row(int path, int node, int object) {}

    private ReserveReport(ReplayedPlan outcome) {
        this.outcome = outcome;
        network = outcome.network();
        held = new ReserveAllocation(network, outcome.waters());
    }

    /** Adds {@code reserves.csv}, {@code unit-reserves.csv} and a chart, if the plan has reserves. */
    public static void addTo(StepResult.Builder result, ReplayedPlan outcome, WorkerContext context) {
        if (!outcome.network().obligations().isEmpty()) {
            new ReserveReport(outcome).addTo(result, context);
        }
    }

    private void addTo(StepResult.Builder result, WorkerContext context) {
        List<Reserve> reserves = network.watercourse().reserves();
        List<Series> costs = IntStream.range(0, reserves.size())
                .mapToObj(reserve -> marginalCosts(reserve, context))
                .toList();
        result.table(rows(reserves.size())
                .text("reserve", row -> reserves.get(row.object).name())
                .number(
                        "obligation",
                        row -> reserves.get(row.object).obligation().at(network.stepOf(row.node)))
                .number("held", row -> held.held(row.object, row.node))
                .number("sold", row -> held.sold(row.object, row.node))
                .number("price", "per MW and hour", row -> Optional.ofNullable(
                                reserves.get(row.object).sale())
                        .map(sale -> sale.price().at(network.stepOf(row.node)))
                        .orElse(Double.NaN))
                .number("marginal_cost", "per MW and hour", row -> costs.get(row.object)
                        .at(row.node))
                .table("reserves", "Reserves, and the cost per hour of one more MW"));
        List<ReserveRules.Share> shares = network.reserves().shares();
        IntFunction<ReserveObligation.ReserveUnit> giver =
                share -> shares.get(share).unit();
        result.table(rows(shares.size())
                .text("unit", row -> network.plant(giver.apply(row.object).plant())
                        .units()
                        .get(giver.apply(row.object).unit())
                        .name())
                .text("reserve", row -> network.reserves().reserveOf(row.object).name())
                .number("held", row -> held.share(row.object, row.node))
                .number(
                        "droop",
                        row -> held.droop(
                                giver.apply(row.object).plant(),
                                giver.apply(row.object).unit(),
                                row.node))
                .table("unit-reserves", "Each unit's reserves"));
        if (network.tree().scenarioCount() == 1) {
            result.chart(new Chart.Lines(
                    "Cost of holding one more MW",
                    Axis.of(network.time()),
                    IntStream.range(0, reserves.size())
                            .mapToObj(reserve -> new Trace(
                                    reserves.get(reserve).name(),
                                    "per MW and hour",
                                    Trace.Style.STEPS,
                                    costs.get(reserve)))
                            .toList()));
        }
    }

    private TableBuilder<Row> rows(int objects) {
        ScenarioTree tree = network.tree();
        List<Row> rows = new ArrayList<>();
        for (int path = 0; path < tree.scenarioCount(); path++) {
            for (int step = 0; step < tree.steps(); step++) {
                for (int object = 0; object < objects; object++) {
                    rows.add(new Row(path, tree.nodeOf(path, step), object));
                }
            }
        }
        TableBuilder<Row> table =
                new TableBuilder<>(rows).text("time", row -> network.time().stamp(network.stepOf(row.node)));
        return tree.scenarioCount() > 1
                ? table.text("path", row -> tree.scenario(row.path).name())
                : table;
    }

    /** Per MW and hour, with the commitment as it is. It is NaN where the running units cannot hold more. */
    private Series marginalCosts(int index, WorkerContext context) {
        if (context.cancellation().isRequested()) {
            return Series.generate(network.nodes(), node -> Double.NaN);
        }
        PlanningProblem owing = owingMore(index);
        LinearisedProgram written = new LinearisedPrograms(owing)
                .closeIn(
                        LinearisationPoint.of(HydraulicState.of(owing, outcome.plan()), owing),
                        Double.POSITIVE_INFINITY);
        try (ProgramSolver solver = new ProgramSolver(written, context.solver())) {
            Optional<double[]> duals =
                    solver.pricedAfter(lastBasis, context.cancellation()).map(ProgramSolution::duals);
            lastBasis = duals.isPresent() ? solver.basis() : null;
            Optional<double[]> weights = duals.map(written.program()::moneyWeights);
            return Series.generate(network.nodes(), node -> duals.map(
                            values -> written.program().reservePrice(index, node, values)
                                    / (weights.orElseThrow()[node] * network.hours(node)))
                    .filter(cost -> cost < UNREACHABLE / 10
                            && held.held(index, node)
                                    < owing.obligations()
                                            .get(index)
                                            .reserve()
                                            .obligation()
                                            .at(network.stepOf(node)))
                    .map(cost -> Math.max(0, cost))
                    .orElse(Double.NaN));
        }
    }

    /** An obligation is the same on all paths, so it is the least that any holds. A path that holds more gets no cost. */
    private PlanningProblem owingMore(int index) {
        double[] least = new double[network.time().steps()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        IntStream.range(0, network.nodes())
                .forEach(node -> least[network.stepOf(node)] =
                        Math.min(least[network.stepOf(node)], held.held(index, node) + MORE));
        List<Reserve> reserves = new ArrayList<>(network.watercourse().reserves());
        reserves.set(
                index,
                reserves.get(index).toBuilder()
                        .obligation(Series.of(least))
                        .penalty(Series.constant(UNREACHABLE))
                        .unitPenalty(network.obligations().get(index).unitPenalty())
                        .minPerUnit(Map.of())
                        .sale(null)
                        .build());
        return network.with(network.watercourse().toBuilder().reserves(reserves).build());
    }
}
