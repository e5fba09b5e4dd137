package io.headrace.market.engine;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Birge and Louveaux (2011), section 1.1: acres of wheat, corn and beets, and then what to buy and sell. */
record Farmer() implements TwoStage {
    private static final double FREE = Double.POSITIVE_INFINITY;
    private static final double[] YIELDS = {2.5, 3, 20};

    /** Each path is a factor on all three yields. */
    static ScenarioTree harvests(double... factors) {
        return new ScenarioTree(
                1,
                List.of(Variable.inflow("weather")),
                Arrays.stream(factors)
                        .mapToObj(
                                factor -> new Scenario("x" + factor, 1.0 / factors.length, List.of(Series.of(factor))))
                        .toList());
    }

    @Override
    public FirstStage firstStage() {
        FirstStage first = new FirstStage();
        for (double cost : new double[] {150, 230, 260}) {
            first.rows().term(first.add(0, 500, -cost, 500, false), 1);
        }
        first.rows().between(0, 500);
        return first;
    }

    @Override
    public Recourse recourse() {
        Columns columns = new Columns();
        Rows rows = new Rows();
        rows.term(columns.add(0, FREE, 170), 1)
                .term(columns.add(0, FREE, -238), -1)
                .between(-FREE, -200);
        rows.term(columns.add(0, FREE, 150), 1)
                .term(columns.add(0, FREE, -210), -1)
                .between(-FREE, -240);
        rows.term(columns.add(0, 6000, 36), 1).term(columns.add(0, FREE, 10), 1).between(-FREE, 0);
        return new Written(
                columns,
                rows,
                path -> new Recourse.ScenarioData(
                        columns.costs(),
                        new double[3],
                        IntStream.range(0, 3)
                                .mapToObj(crop -> LinkingFunction.of(
                                        crop,
                                        0,
                                        crop,
                                        YIELDS[crop] * path.values().get(0).at(0)))
                                .toList(),
                        List.of()));
    }

    @Override
    public double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle) {
        return decision.objective();
    }
}
