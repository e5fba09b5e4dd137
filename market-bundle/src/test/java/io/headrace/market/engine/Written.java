package io.headrace.market.engine;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.api.scenario.Scenario;
import java.util.function.Function;

/** A second stage that a test has written out. */
record Written(Columns columns, Rows rows, Function<Scenario, ScenarioData> instances) implements Recourse {
    @Override
    public ScenarioData on(Scenario path) {
        return instances.apply(path);
    }
}
