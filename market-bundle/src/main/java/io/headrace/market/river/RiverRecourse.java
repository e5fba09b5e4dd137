package io.headrace.market.river;

import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.hydraulics.program.PathProgram;
import io.headrace.market.engine.Recourse;
import java.util.Optional;

/** A watercourse's program as a second stage. */
public abstract class RiverRecourse implements Recourse {
    protected final PathProgram program;

    protected RiverRecourse(SecondStageRiver river) {
        program = river.program();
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
