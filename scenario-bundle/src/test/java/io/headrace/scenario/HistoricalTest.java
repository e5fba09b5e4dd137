package io.headrace.scenario;

import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoricalTest {
    private static final String DAYS = "start: 2025-01-06T00:00Z, step: 1d, steps: 3";
    private static final String STEP = "historical, price: '@price.csv', inflow: {A: '@flow.csv'}";

    private Studies studies;

    /** The price is the date, as 210106 for 6 January 2021, and the flow is the year's last digits. */
    @BeforeEach
    void histories(@TempDir Path folder) {
        studies = new Studies(folder);
        List<LocalDate> days =
                LocalDate.of(2019, 6, 1).datesUntil(LocalDate.of(2025, 1, 6)).toList();
        studies.history(
                "price.csv",
                Duration.ofDays(1),
                days.stream()
                        .mapToDouble(day -> day.getYear() % 100 * 1e4 + day.getMonthValue() * 100 + day.getDayOfMonth())
                        .toArray());
        studies.history(
                "flow.csv",
                Duration.ofDays(1),
                days.stream()
                        .skip(400)
                        .mapToDouble(day -> day.equals(LocalDate.of(2022, 1, 7)) ? Double.NaN : day.getYear() % 100)
                        .toArray());
    }

    @Test
    void takesTheYearsThatBothHaveWhole() {
        StepResult result = studies.run(DAYS, STEP);
        assertThat(tree(result).scenarios()).extracting(Scenario::name).containsExactly("2021", "2023", "2024");
        assertThat(tree(result).scenario(1).values())
                .containsExactly(Series.of(230106, 230107, 230108), Series.of(23, 23, 23));
        assertThat(result.notes()).anyMatch(note -> note.contains("gaps") && note.contains("2022"));
        studies.save(result, "model");
        assertThat(tree(studies.run(DAYS, "historical, model: '@model.json'")).scenarios())
                .isEqualTo(tree(result).scenarios());
    }

    @Test
    void alignsMondaysAndCopesWithALeapDay() {
        assertThat(at(tree(studies.run(DAYS, STEP + ", align: weekday")), 0, 0))
                .containsExactly(210104, 220103, 230109, 240108);
        assertThat(at(tree(studies.run(DAYS.replace("2025-01-06", "2024-02-29"), STEP)), 0, 0))
                .containsExactly(210228, 220228, 230228);
    }

    @Test
    void aHalfLifeMakesTheYearsContinueFromToday() {
        // 2021 stood 40,000 below today, at 21/25 of today's flow.
        List<Series> first =
                tree(studies.run(DAYS, STEP + ", half_life: 1d")).scenario(0).values();
        assertThat(first.get(0)).isEqualTo(Series.of(230106, 220107, 215108));
        assertThat(first.get(1).at(0)).isCloseTo(Math.sqrt(21 * 25), within(1e-12));
    }

    @Test
    void freshSamplesAreWholeYearsInEqualShares() {
        ScenarioTree sample = studies.run(DAYS, STEP)
                .product(ScenarioSource.class)
                .orElseThrow()
                .sample(5, 3000);
        assertThat(mapped(at(sample, 0, 0), price -> Math.floor(price / 1e4))).isEqualTo(at(sample, 1, 0));
        assertThat(Arrays.stream(at(sample, 1, 0)).filter(flow -> flow == 23).count())
                .isBetween(900L, 1100L);
    }

    @Test
    void namesAHistoryThatIsTooShort() {
        assertThatThrownBy(() -> studies.run(DAYS.replace("steps: 3", "steps: 1500"), STEP))
                .hasMessageContaining("too short")
                .hasMessageContaining("'A.inflow' runs from 2020-07-05 to 2025-01-06");
    }
}
