package io.headrace.hydraulics.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.model.Series;
import io.headrace.api.policy.Segment;
import io.headrace.highs.HighsSolver;
import io.headrace.hydraulics.Rivers;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StageProblemData;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.network.WaterInTransit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StageProgramTest {
    /** The 0.18 Mm3 make 50 MWh, which are sold in the dearer half of the hour. */
    @Test
    void theIncomingStateIsAColumnWhoseReducedCostIsTheWaterValue() {
        PlanningProblem problem = Rivers.hours(1, """
        market: {price: 40}
        reservoirs: [{name: Lake, max_volume: 9, start_volume: 0}]
        plants: [{name: Station, from: Lake, curve: [[0, 0], [200, 200]]}]
        """);
        StepConditions conditions = new StepConditions(Series.of(0), Series.of(40), Series.of(0), Series.of());
        WaterInTransit transit = new WaterInTransit(problem.time(), problem.watercourse());
        List<Segment> halves = List.of(new Segment(0.5, 1.5, 1), new Segment(0.5, 0.5, 1));
        StageProgram program = new StageProgram(
                StageProblemData.of(problem.time(), problem.watercourse(), transit, 0, halves, conditions),
                transit.slots(),
                new ThresholdRule.Ignored(),
                false,
                0);
        try (LpModel model = new HighsSolver().newModel()) {
            program.loadInto(model);
            program.impose(conditions, model);
            model.setCosts(IntStream.range(0, program.columns()).toArray(), program.earnings(conditions));
            model.setColumnBounds(program.incoming(), new double[] {0.18}, new double[] {0.18});
            assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.OPTIMAL);
            assertThat(model.objective()).isCloseTo(50 * 60, within(1e-6));
            assertThat(model.reducedCosts()[program.incoming()[0]]).isCloseTo(60 / 0.0036, within(1e-3));
            assertThat(program.decision(model.values()).items())
                    .filteredOn(item -> item.object().equals("Station"))
                    .singleElement()
                    .satisfies(item ->
                            assertThat(item.values().toArray()).containsExactly(new double[] {100, 0}, within(1e-6)));
        }
    }
}
