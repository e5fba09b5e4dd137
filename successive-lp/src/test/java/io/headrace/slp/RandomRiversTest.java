package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Column;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.testing.Harness;
import io.headrace.testing.PathAudit;
import io.headrace.testing.RandomRiver;
import io.headrace.testing.RandomTunnels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomRiversTest {
    @Property(tries = 150, seed = "2027", shrinking = ShrinkingMode.OFF)
    void curvePlansConserveWaterAndKeepTheirLimits(@ForAll long seed) {
        assertThat(audited(seed, false).status()).isEqualTo(Status.OPTIMAL);
    }

    @Property(tries = 30, seed = "2027", shrinking = ShrinkingMode.OFF)
    void unitPlansConserveWaterKeepTheirLimitsAndEndOnTheirBestIteration(@ForAll long seed) {
        StepResult result = audited(seed, true);
        Column.Numeric replayed = (Column.Numeric) result.tables().stream()
                .flatMap(table -> table.columns().stream())
                .filter(column -> column.name().equals("true_value"))
                .findFirst()
                .orElseThrow();
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(replayed.values().stream().filter(Double::isFinite).max()).hasValue(result.figure("objective"));
    }

    @Property(tries = 6, seed = "2027", shrinking = ShrinkingMode.OFF)
    void tunnelPlansConserveWaterAndFollowTheirLevels(@ForAll long seed) {
        String study = RandomTunnels.study(seed) + "pipeline: [{use: shop}]";
        Harness harness = new Harness(new Search());
        StepResult result = harness.run(study);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(RandomTunnels.faults(
                        result.product(Schedule.class).orElseThrow(),
                        harness.steps(study).get(0).watercourse(),
                        0))
                .as(study)
                .isEmpty();
    }

    private static StepResult audited(long seed, boolean units) {
        String study = RandomRiver.study(seed, units) + "pipeline: [{use: shop}]";
        Harness harness = new Harness(new Search());
        StepResult result = harness.run(study);
        PathAudit audit = new PathAudit(
                result.product(Schedule.class).orElseThrow(),
                harness.steps(study).get(0).watercourse(),
                0);
        assertThat(audit.faults()).as(study).isEmpty();
        assertThat(result.figure("objective")).as(study).isCloseTo(audit.total(), within(1e-3));
        return result;
    }
}
