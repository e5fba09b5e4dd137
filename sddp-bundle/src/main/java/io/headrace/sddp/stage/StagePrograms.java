package io.headrace.sddp.stage;

import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.program.StageModel;
import io.headrace.hydraulics.program.StageProgram;
import io.headrace.hydraulics.program.ThresholdRule;
import io.headrace.sddp.cuts.StateSpace;
import org.jspecify.annotations.Nullable;

/** A stage's program, and its elastic twin once that is needed. */
public final class StagePrograms {
    private final StageProblemData stage;
    private final StateSpace space;
    private final ThresholdRule rule;
    private final MoneyScales scales;
    private final double discount;
    private final StageModel physics;
    private final StageProgram strict;
    private @Nullable StageProgram elastic;

    /** Takes the factor by which the future counts. */
    public StagePrograms(
            StageProblemData stage,
            StateSpace space,
            ThresholdRule rule,
            MoneyScales scales,
            double discount,
            StageModel physics) {
        this.physics = physics;
        this.stage = stage;
        this.space = space;
        this.rule = rule;
        this.scales = scales;
        this.discount = discount;
        strict = new StageProgram(stage, space.slots(), rule, false, scales.penalty(), physics);
    }

    public StageProgram strict() {
        return strict;
    }

    StageProgram elastic() {
        if (elastic == null) {
            elastic = new StageProgram(stage, space.slots(), rule, true, scales.penalty(), physics);
        }
        return elastic;
    }

    StageProblemData stage() {
        return stage;
    }

    StateSpace space() {
        return space;
    }

    MoneyScales scales() {
        return scales;
    }

    double discount() {
        return discount;
    }
}
