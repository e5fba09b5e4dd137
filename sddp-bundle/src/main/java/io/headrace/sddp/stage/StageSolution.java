package io.headrace.sddp.stage;

import io.headrace.hydraulics.program.StageProgram;
import java.util.Arrays;

/**
 * A stage's best plan.
 *
 * @param values of the columns of {@code program}
 * @param earnings the stage's own money
 */
public record StageSolution(StageProgram program, double[] values, double[] outgoing, double earnings) {
    /** The Mm3 made up, over all reservoirs. */
    public double madeUp() {
        return Arrays.stream(program.madeUp())
                .mapToDouble(column -> Math.max(0, values[column]))
                .sum();
    }
}
