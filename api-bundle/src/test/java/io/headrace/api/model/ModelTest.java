package io.headrace.api.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
    @Test
    void theDayOnWhichClocksGoForwardHas23Hours() {
        TimeGrid day =
                TimeGrid.even(ZonedDateTime.parse("2027-03-28T00:00+01:00[Europe/Oslo]"), Duration.ofHours(1), 23);
        assertThat(day.startOf(2).toOffsetDateTime()).hasToString("2027-03-28T03:00+02:00");
        assertThat(day.end().toOffsetDateTime()).hasToString("2027-03-29T00:00+02:00");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 30", "2, 60", "5, 90"})
    void aSteppedValueAddsUpItsSteps(double volume, double worth) {
        assertThat(new SteppedValue(Series.of(0, 2), Series.of(30, 10)).worthOf(volume))
                .isEqualTo(worth);
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "2, 15", "4, 19", "9, 18"})
    void aCurveIsLinearInsideAndFlatOutside(double x, double y) {
        assertThat(Curve.through(1, 10, 3, 20, 5, 18).at(x)).isEqualTo(y);
    }

    @Test
    void aSeriesCannotBeChangedThroughItsArrays() {
        double[] values = {1, 2};
        Series series = Series.of(values);
        values[0] = 9;
        series.toArray()[1] = 9;
        assertThat(series.toArray()).containsExactly(1, 2);
    }
}
