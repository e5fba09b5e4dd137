package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdsTest {
    private static final String GJEVILVATNET =
            ", levels: [[0, 645.8], [192.3, 656.5], [202, 657], [232, 658.5], [242.2, 659], [280, 660.8]]";

    private static String study(String time, String levels, String keys) {
        return """
                format: 1
                time: {%s}
                pipeline: [{use: plan}]
                reservoirs: [{name: Lake, max_volume: 280, start_volume: 0%s}]
                plants: [{name: P, from: Lake, curve: [[0, 0], [1, 1]], %s}]
                """.formatted(time, levels, keys);
    }

    private static double[] thresholds(String time, String keys) {
        return new Folder()
                .study(study(time, GJEVILVATNET, keys))
                .watercourse()
                .plants()
                .get(0)
                .releaseThreshold()
                .toArray();
    }

    /** Børresen 2022, table 5.2. */
    @Test
    void datesAndLevelsGiveThePublishedWeeksAndVolumes() {
        double[] expected = new double[52];
        Arrays.fill(expected, 21, 23, 198.12);
        Arrays.fill(expected, 23, 25, 218);
        Arrays.fill(expected, 25, 27, 238.12);
        Arrays.fill(expected, 27, 42, 259);
        assertThat(thresholds(
                        "start: 2027-01-01T00:00+01:00, step: 1w, steps: 52",
                        "release_periods: [{from: 06-01, to: 06-14, level: 656.8}, {from: 06-15, to: 06-30, level: 657.8},"
                                + " {from: 07-01, to: 07-14, level: 658.8}, {from: 07-15, to: 10-15, level: 659.8}]"))
                .containsExactly(expected, within(1e-9));
    }

    @Test
    void aPeriodMayCrossTheNewYearAndComesBackEachYear() {
        double[] days = thresholds(
                "start: 2027-12-29T00:00+01:00, step: 1d, steps: 371",
                "release_periods: [{from: 12-31, to: 01-01, volume: 7}]");
        assertThat(IntStream.range(0, days.length).filter(day -> days[day] == 7))
                .containsExactly(2, 3, 368, 369);
    }

    @Test
    void theHighestOfVolumeAndLevelHolds() {
        assertThat(thresholds(
                        "start: 2027-01-01T00:00Z, step: 1h, steps: 4",
                        "release_threshold: [0, 0, 210, 5], release_level: [0, 657, 657, 660.8]"))
                .containsExactly(0, 202, 210, 280);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "true | release_level: 661 | threshold of 661 m, and its reservoir reaches only 660.8 m",
                "false | release_level: 650 | reservoir 'Lake' has no levels",
                "true | release_periods: [{from: 15-06, to: 07-01, volume: 1}] | '15-06', which is not a day of the year",
                "true | release_periods: [{from: 06-01, to: 06-31, volume: 1}] | '06-31', which is not a day of the year",
                "true | release_periods: [{from: 06-01, to: 07-01}] | neither a volume nor a level",
                "true | release_periods: [{from: 06-01, to: 07-01, volume: 1, level: 650}] | both a volume and a level"
            })
    void refusesWhatCannotBeMeant(boolean levels, String keys, String message) {
        assertThat(new Folder()
                        .faults(study(
                                "start: 2027-01-01T00:00Z, step: 1h, steps: 1", levels ? GJEVILVATNET : "", keys)))
                .singleElement()
                .asString()
                .startsWith("study.yaml:5: Plant 'P'")
                .contains(message);
    }
}
