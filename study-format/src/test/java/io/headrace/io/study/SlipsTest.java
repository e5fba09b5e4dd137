package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlipsTest {
    private static final String LAKE = "reservoirs: [{name: Lake, max_volume: 40, start_volume: 25}]\n";

    private static String faults(String body) {
        return String.join("\n", new Folder().faults(Folder.HEAD + body));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            12,5      | decimal mark
            28 000    | grouping
            1,200,000 | grouping
            12.5 m3/s | unit
            40Mm3     | unit
            € 45      | unit
            """)
    void aNumberAsADatasheetWritesItIsExplained(String number, String cause) {
        for (String key : List.of("inflow", "end_value", "spill_cost")) {
            assertThat(faults("reservoirs:\n  - name: Lake\n    max_volume: 40\n    start_volume: 25\n    " + key + ": "
                            + number))
                    .contains(number, cause);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "market: {price: [38,5, 42]}",
                "market: {price: 38,5}",
                "market: {price: 38,5 EUR, load: 2}",
                "market: {price: {2027-01-11: 38,5}}"
            })
    void aDecimalCommaInBracketsIsNotTakenForTwoItems(String body) {
        assertThat(faults(body)).contains("38,5", "decimal mark");
    }

    @Test
    void groupingInBracketsIsExplained() {
        assertThat(faults("market: {price: [28 000, 42]}")).contains("grouping");
        assertThat(faults("market: {price: 28,000}")).contains("grouping");
    }

    @Test
    void aListWithoutAnySpacesIsAList() {
        assertThat(new Folder()
                        .study(Folder.HEAD + "market: {price: [38,5]}")
                        .watercourse()
                        .areas()
                        .get(0)
                        .price())
                .isEqualTo(Series.of(38, 5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "market:_{price: 3}",
                "market: {price:_3}",
                "market: {price: 28_000}",
                "market:\n__price: 3",
                "market: {price: 3,_load: 3}"
            })
    void aNoBreakSpaceIsNamed(String body) {
        assertThat(faults(body.replace('_', (char) 0xA0))).contains("no-break space");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "11.01.2027",
                "11.01.2027 00:00",
                "11 Jan 2027",
                "January 11, 2027",
                "20270111",
                "2027/01/11 00:00",
                "2027-W02",
                "10.01.2027 23:00 UTC"
            })
    void theStartTakesTheDatesOfSeriesFiles(String start) {
        TimeGrid time = new Folder()
                .study(Folder.HEAD.replace("2027-01-11T00:00", "'" + start + "'"))
                .time();

        assertThat(time.stamp(0)).isEqualTo("2027-01-11T00:00+01:00");
    }

    @Test
    void aStartThatHasTwoReadingsIsRefused() {
        assertThat(new Folder().faults(Folder.HEAD.replace("2027-01-11T00:00", "11/01/2027")))
                .singleElement()
                .asString()
                .contains("which number is the day");
    }

    @Test
    void aMisspeltNameInAnIncludingFileGetsTheIncludedOne() {
        List<String> faults = new Folder()
                .with("river.yaml", LAKE)
                .faults(Folder.HEAD + "include: river.yaml\nreservoirs: [{name: Laek, start_volume: 3}]");

        assertThat(faults).anyMatch(fault -> fault.contains("'Laek'") && fault.endsWith("Did you mean 'Lake'?"));
    }

    @Test
    void soDoesOneOfAKindThatNeedsNothingButAName() {
        Folder folder = new Folder()
                .with("river.yaml", "thermal: [{name: Peaker, cost: 90}, {name: Gas1}]")
                .with(
                        "study.yaml",
                        Folder.HEAD + "include: river.yaml\nthermal: [{name: Peeker, max_power: 3}, {name: Gas2}]");

        assertThat(StudyFormat.read(List.of(Path.of("study.yaml")), folder).warnings())
                .singleElement()
                .asString()
                .contains("'Peeker'", "Did you mean 'Peaker'?");
    }

    @Test
    void anAreaThatNothingIsInIsWarnedOf() {
        Folder folder = new Folder()
                .with(
                        "study.yaml",
                        Folder.HEAD
                                + "market: {price: 3}\nareas: [{name: North}]\nthermal: [{name: Gas, area: North}]");

        assertThat(StudyFormat.read(List.of(Path.of("study.yaml")), folder).warnings())
                .singleElement()
                .asString()
                .contains("Area 'market'", "no effect");
    }

    @Test
    void aNameMayBeMisspeltInTheIncludedFileToo() {
        List<String> faults = new Folder()
                .with("today.yaml", "reservoirs: [{name: Laek, start_volume: 3}]")
                .faults(Folder.HEAD + "include: today.yaml\n" + LAKE);

        assertThat(faults).anyMatch(fault -> fault.contains("'Laek'") && fault.endsWith("Did you mean 'Lake'?"));
    }
}
