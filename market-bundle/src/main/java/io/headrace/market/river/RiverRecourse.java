package io.headrace.market.river;

import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.api.scenario.Scenario;
import io.headrace.hydraulics.program.PathProgram;
import io.headrace.market.engine.Recourse;
import java.util.List;
import java.util.Optional;

/** A watercourse's program as a second stage. */
public abstract class RiverRecourse implements Recourse {
    protected final PathProgram program;

    protected RiverRecourse(SecondStageRiver river) {
        program = river.program();
    }

    /** The river on each path, with no decision before it. */
    public static RiverRecourse alone(SecondStageRiver river) {
        return new RiverRecourse(river) {
            @Override
            public ScenarioData on(Scenario path) {
                return new ScenarioData(program.costs(path), program.shifts(path), List.of(), List.of());
            }
        };
    }

    public final PathProgram program() {
        return program;
    }

    @Override
    public final Columns columns() {
        return program.columns();
    }

    @Override
    public final Rows rows() {
        return program.rows();
    }

    @Override
    public final Optional<Basis> usualBasis() {
        return Optional.of(program.crashBasis());
    }
}
