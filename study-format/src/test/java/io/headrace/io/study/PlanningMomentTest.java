package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import io.headrace.io.document.SourcePosition;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PlanningMomentTest {
    private static final long DAY = 86_400_000;

    @Test
    void aDaysMeanIsNotKnownBeforeTheDayHasEnded() {
        History days = new History(new long[] {0, DAY, 2 * DAY, 3 * DAY}, new double[] {1, 2, 3});
        Instant noon = Instant.ofEpochMilli(DAY + DAY / 2);
        TimeGrid period = TimeGrid.even(noon.atZone(ZoneOffset.UTC), Duration.ofHours(1), 1);
        History known = new PlanningMoment(noon, Optional.empty(), period)
                .cut(days, new SourcePosition(Path.of("study.yaml"), 1), "the inflow");
        assertThat(known.size()).isEqualTo(1);
        assertThat(known.startOf(1)).isEqualTo(Instant.ofEpochMilli(DAY));
    }
}
