package io.headrace.sddp.stage;

import io.headrace.hydraulics.network.Stage;
import io.headrace.hydraulics.program.StageProgram;
import io.headrace.hydraulics.program.ThresholdRule;
import io.headrace.sddp.cuts.StateSpace;
import org.jspecify.annotations.Nullable;

/** A stage's program, and its elastic twin once that is needed. */
public final class Programs {
    private final Stage stage;
    private final StateSpace space;
    private final ThresholdRule rule;
    private final Scales scales;
    private final double discount;
    private final StageProgram strict;
    private @Nullable StageProgram elastic;

    /** Takes the factor by which the future counts. */
    public Programs(Stage stage, StateSpace space, ThresholdRule rule, Scales scales, double discount) {
        this.stage = stage;
        this.space = space;
        this.rule = rule;
        this.scales = scales;
        this.discount = discount;
        strict = new StageProgram(stage, space.slots(), rule, false, scales.penalty());
    }

    public StageProgram strict() {
        return strict;
    }

    StageProgram elastic() {
        if (elastic == null) {
            elastic = new StageProgram(stage, space.slots(), rule, true, scales.penalty());
        }
        return elastic;
    }

    Stage stage() {
        return stage;
    }

    StateSpace space() {
        return space;
    }

    Scales scales() {
        return scales;
    }

    double discount() {
        return discount;
    }
}
