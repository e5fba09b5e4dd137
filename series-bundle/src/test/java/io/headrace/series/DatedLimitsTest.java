package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each series changes in the middle of the first of two hours. */
class DatedLimitsTest {
    private static final String RISING = "{2027-01-11T00:00: 0, 2027-01-11T00:30: 8}";

    private static Watercourse river(String series, String rules) {
        return new Folder()
                .with(
                        "floor.csv",
                        "time,floor\n2027-01-11T00:00,0\n2027-01-11T00:30,8\n2027-01-11T01:00,8\n2027-01-11T01:30,8\n")
                .study(Folder.HEAD + """
            reservoirs: [{name: Lake, max_volume: 40, start_volume: 25, min_volume: %1$s, inflow: %1$s, levels: [[0, 0], [40, 40]]}]
            plants: [{name: Mill, from: Lake, curve: [[0, 0], [9, 9]], release_level: %1$s}]
            limits: [%2$s]
            """.formatted(series, rules))
                .watercourse();
    }

    @ParameterizedTest
    @ValueSource(strings = {RISING, "floor.csv"})
    void aBoundOnStoredWaterIsTheOneInForceWhenTheStepEnds(String series) {
        Watercourse river = river(
                series,
                "{name: A, volume: Lake, min: %1$s}, {name: B, level: Lake, max: %1$s}, {name: C, discharge: Mill, max: %1$s}"
                        .formatted(series));

        assertThat(List.of(
                        river.reservoirs().get(0).minVolume(),
                        river.plants().get(0).releaseThreshold(),
                        river.limits().get(0).value(),
                        river.limits().get(1).value()))
                .containsOnly(Series.of(8, 8));
        assertThat(List.of(
                        river.reservoirs().get(0).inflow(),
                        river.limits().get(2).value()))
                .containsOnly(Series.of(4, 8));
    }

    @Test
    void oneThatHasEndedByThenDoesNotHold() {
        Watercourse river =
                river(RISING, "{name: A, volume: Lake, min: 30, active: {2027-01-11T00:00: 1, 2027-01-11T00:30: 0}}");

        assertThat(river.limits().get(0).value().stream()).allMatch(value -> value.isNaN());
    }
}
