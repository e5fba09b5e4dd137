package io.headrace.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.step.WatercourseChange;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;

class RiverStateTest {
    private static final Instant NOON = Instant.parse("2027-01-11T12:00:00Z");
    private static final Limit.Term GATE = new Limit.Term(Measure.FLOW, "Gate");

    @Test
    void aStateSetsWhatItNamesAndLeavesTheRest() {
        Watercourse before = Rivers.everything();
        Watercourse after = before.startingFrom(RiverState.builder(NOON)
                .volume("Upper", 2)
                .release(GATE, Curve.through(-1, 30))
                .unit("G1", new RiverState.UnitStatus(false, Duration.ofHours(1)))
                .lastValue(new Limit.Term(Measure.POWER, "Curve"), 44)
                .build());
        assertThat(after.reservoirs().get(0).startVolume()).isEqualTo(2);
        assertThat(after.gates().get(0).outlet().history()).isEqualTo(Curve.through(-1, 30));
        assertThat(after.plants().get(0).units().get(0).initialState()).isEqualTo(UnitState.STOPPED);
        assertThat(after.plants().get(0).units().get(0).duty().stateAge()).isEqualTo(Duration.ofHours(1));
        assertThat(after.limits().get(0).before()).isEqualTo(44);
        assertThat(after.rivers()).isEqualTo(before.rivers());
        assertThat(before.startingFrom(RiverState.builder(NOON).build())).isEqualTo(before);
    }

    @Test
    void everySlipInAStateIsNamed() {
        RiverState state = RiverState.builder(NOON)
                .volume("Uper", 2)
                .volume("Upper", -1)
                .unit("G2", new RiverState.UnitStatus(true, null))
                .release(GATE, Curve.through(1, 30))
                .build();
        assertThatThrownBy(() -> Rivers.everything().startingFrom(state))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(
                        "'Uper', which the watercourse lacks. Did you mean 'Upper'?",
                        "'Upper' -1 Mm3",
                        "unit 'G2'",
                        "'Gate.flow' is not a history");
    }

    @Test
    void aStepThatStartsAtAnotherTimeIsRefused() {
        TimeGrid later = TimeGrid.even(ZonedDateTime.parse("2027-01-11T13:00Z"), Duration.ofHours(1), 2);
        assertThatThrownBy(() -> WatercourseChange.startingFrom(
                                RiverState.builder(NOON).build())
                        .applyTo(later, Rivers.everything()))
                .hasMessageContaining("that of 2027-01-11T12:00Z, and the step starts at 2027-01-11T13:00Z");
    }
}
