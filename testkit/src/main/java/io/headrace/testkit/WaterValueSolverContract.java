package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.WaterValueSolver;
import java.time.Instant;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The contract of a {@link WaterValueSolver}. */
public abstract class WaterValueSolverContract extends StepProviderContract<WaterValueSolver> {
    private static final double FULL_HOUR = Samples.MOST_DISCHARGE * TimeGrid.MM3_PER_M3S_HOUR;

    protected WaterValueSolverContract() {}

    @Override
    protected final StepResult perform(WaterValueSolver provider, StepInput input, RunContext context) {
        return provider.solve(input, context);
    }

    @Override
    protected StepInput input() {
        return Samples.input(Samples.certainLattice());
    }

    /** When the values are asked for. It must be the start of the first step or of the second, which are worth the same. */
    protected Instant moment() {
        return Samples.TIME.startOf(1).toInstant();
    }

    /** The start volume is sold at 50 for an hour and then at 40, so its last Mm3 gives 277.8 MWh at 40. */
    @Test
    void valuesWaterAtThePriceThatItWillBeSoldFor() {
        EndValue value = run(input()).product(WaterValues.class).orElseThrow().at(moment(), OptionalDouble.empty());
        double margin = FULL_HOUR / 10;
        double slope = (worth(value, Samples.START_VOLUME + margin) - worth(value, Samples.START_VOLUME - margin))
                / (2 * margin);
        double expected = 40 / TimeGrid.MM3_PER_M3S_HOUR;
        assertEquals(expected, slope, 0.02 * expected, "The water value at the start volume, per Mm3");
    }

    private static double worth(EndValue value, double volume) {
        return value instanceof EndValue.PerReservoir stepped
                ? stepped.valueOf(Samples.LAKE).worthOf(volume)
                : value.cutSets().stream()
                        .mapToDouble(cuts -> cuts.worthOf(Map.of(Samples.LAKE, volume)))
                        .sum();
    }
}
