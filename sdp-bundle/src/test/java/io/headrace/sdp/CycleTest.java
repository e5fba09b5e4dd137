package io.headrace.sdp;

import static io.headrace.sdp.Studies.certain;
import static io.headrace.sdp.Studies.run;
import static io.headrace.sdp.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CycleTest {
    private static final String CURVE = "curve: [[0, 0], [4, 4]]";
    private static final String LAKE = "max_volume: 10, start_volume: 0";

    /** Prices that stay as they are for many laps, and a first lap that begins in the cheap state for sure. */
    private static Lattice sticky(int laps) {
        List<Series> stay = List.of(Series.of(0.97, 0.03), Series.of(0.05, 0.95));
        return new Lattice(
                IntStream.range(0, 3 * laps)
                        .mapToObj(step -> new Lattice.Stage(
                                List.of(Studies.price(2 + step % 3), Studies.price(9 - step % 3)),
                                step == 0 ? List.of(Series.of(1, 0)) : stay,
                                List.of(Studies.inflow(0.5, 0.3), Studies.inflow(0.5, 2 + step % 3))))
                        .toList(),
                stay);
    }

    @Test
    void withoutDiscountingItGivesALapsEarnings() {
        StepResult result = run(study(2, "", LAKE, CURVE, "levels: 11, cyclic: true"), certain(7, 0, 2, 5));

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.figure("objective")).isCloseTo(4 * 7 + 2, within(1e-6));
    }

    /** The first lap has no water for its dear step. */
    @Test
    void withDiscountingItGivesTheGeometricSeries() {
        double lap = 0.9 * 2 + 0.81 * 28;
        assertThat(Studies.objective(
                        study(2, "discount: 0.9", LAKE, CURVE, "levels: 11, cyclic: true"), certain(7, 0, 2, 5)))
                .isCloseTo(lap / (1 - 0.81), within(1e-4));
    }

    @Test
    void aDiscountedCycleEqualsManyLapsWrittenOut() {
        StepResult cyclic = run(study(3, "discount: 0.97", LAKE, CURVE, "levels: 11, cyclic: true"), sticky(1));
        StepResult unrolled = run(study(750, "discount: 0.97", LAKE, CURVE, "levels: 11"), sticky(250));

        assertThat(cyclic.figure("laps")).isLessThan(100);
        assertThat(cyclic.figure("objective")).isCloseTo(unrolled.figure("objective"), within(1e-3));
        assertThat(Studies.row(cyclic, "water-values-per-mm3", 3))
                .containsExactly(Studies.row(unrolled, "water-values-per-mm3", 3), within(1e-4));
    }

    @Test
    void anUndiscountedCycleEarnsWhatOneMoreLapAddsToALongHorizon() {
        IntToDoubleFunction unrolled =
                laps -> Studies.objective(study(3 * laps, "", LAKE, CURVE, "levels: 11"), sticky(laps));

        assertThat(Studies.objective(study(3, "", LAKE, CURVE, "levels: 11, cyclic: true"), sticky(1)))
                .isCloseTo(unrolled.applyAsDouble(151) - unrolled.applyAsDouble(150), within(1e-4));
    }

    /** The plant can run in every second lap only, so plain laps would swing between two sets of values. */
    @Test
    void settlesWherePlainLapsWouldSwing() {
        StepResult result = run(study(1, "", LAKE, CURVE, "levels: 6, release: on-off, cyclic: true"), certain(3, 2));

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.figure("objective")).isCloseTo(6, within(1e-4));
    }

    @Test
    void saysSoWhenItHasNotSettled() {
        StepResult result = run(study(3, "", LAKE, CURVE, "cyclic: true, max_laps: 2"), sticky(1));

        assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(result.figure("laps")).isEqualTo(2);
        assertThat(result.figure("change")).isPositive();
        assertThat(result.notes()).anyMatch(note -> note.contains("have not settled"));
        assertThat(result.product(WaterValues.class).orElseThrow().notes(Instant.EPOCH, OptionalDouble.empty()))
                .anyMatch(note -> note.contains("had not settled"));
    }

    @Test
    void anInterruptionKeepsTheLastWholeLap() {
        StepResult result =
                Studies.harness().interruptedAfter(2).run(study(3, "", LAKE, CURVE, "cyclic: true"), sticky(1));

        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.figure("laps")).isEqualTo(2);
    }

    /** The dear step must leave 1.5 Mm3 for the next lap's first. */
    @Test
    void savesAcrossTheTurnOfTheYear() {
        assertThat(Studies.objective(
                        study(
                                2,
                                "",
                                "max_volume: 10, start_volume: 2",
                                CURVE + ", min_discharge: [1.5, 0]",
                                "levels: 4, cyclic: true"),
                        certain(1, 0, 10, 3)))
                .isCloseTo(1.5 + 15, within(1e-4));
    }

    @Test
    void aDeficitThatOnlyLaterLapsShowIsInfeasible() {
        assertThatThrownBy(() -> run(
                        study(1, "", "max_volume: 10, start_volume: 2.2", CURVE + ", min_discharge: 1", "cyclic: true"),
                        certain(1, 0.5)))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("in lap 5: min_discharge");
    }

    @Test
    void needsAClosingTransition() {
        assertThatThrownBy(() -> run(
                        study(3, "", LAKE, CURVE, "cyclic: true"),
                        new Lattice(sticky(1).stages(), List.of())))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("closing_transition");
    }
}
