package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.study.StepDefinition;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
    private static String study(String start, String step, int steps, String price) {
        return "format: 1\ntime: {start: %s, zone: Europe/Oslo, step: %s, steps: %s}\npipeline: [{use: plan}]\nmarket: {price: %s}"
                .formatted(start, step, steps, price);
    }

    private static double[] prices(String csv, String study) {
        return new Folder()
                .with("p.csv", csv)
                .study(study)
                .watercourse()
                .areas()
                .get(0)
                .price()
                .toArray();
    }

    private static String rows(String date, String... rows) {
        return Arrays.stream(rows).map(row -> date + "T" + row).collect(Collectors.joining("\n", "time,p\n", "\n"));
    }

    @Test
    void aStepTakesTheTimeWeightedMeanAndTheLastRowLastsAsLongAsTheOneBefore() {
        assertThat(prices(
                        rows("2027-01-11", "00:00,10", "01:00,40", "02:00,70"),
                        study("2027-01-11T00:00", "90min", 2, "p.csv")))
                .containsExactly(20, 60);
    }

    @Test
    void aMapHoldsEachValueUntilTheNext() {
        assertThat(prices("", study("2027-01-11T00:00", "1h", 3, "{2027-01-10T00:00: 8, 2027-01-11T00:15Z: 12}")))
                .containsExactly(8, 11, 12);
    }

    @Test
    void readsTheAutumnHourTwice() {
        assertThat(prices(
                        rows("2027-10-31", "01:00,1", "02:00,2", "02:00,3", "03:00,4"),
                        study("2027-10-31T01:00", "1h", 4, "p.csv")))
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void readsTheAutumnHourTwiceWithTheNewestRowFirst() {
        assertThat(prices(
                        rows("2027-10-31", "03:00,4", "02:00,3", "02:00,2", "01:00,1"),
                        study("2027-10-31T01:00", "1h", 4, "p.csv")))
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void theBlankSpringHourIsNoGap() {
        assertThat(prices(
                        rows("2027-03-28", "01:00,1", "02:00,", "03:00,2", "04:00,3"),
                        study("2027-03-28T01:00", "1h", 3, "p.csv")))
                .containsExactly(1, 2, 3);
    }

    @Test
    void theLongFormChoosesRowsScalesAndSetsTheZone() {
        String csv =
                "time,area,p\n2027-01-10T23:00,A,1\n2027-01-10T23:00,B,2\n2027-01-11T00:00,A,3\n2027-01-11T00:00,B,4\n";
        assertThat(prices(
                        csv,
                        study("2027-01-11T00:00", "1h", 2, "{file: p.csv, where: {area: B}, scale: 10, zone: UTC}")))
                .containsExactly(20, 40);
    }

    @Test
    void aKeyRefusesAFileInTheUnitOfAnother() {
        Folder folder = new Folder().with("p.csv", "time,q (m³/s)\n2027-01-11T00:00,1\n2027-01-11T01:00,2\n");
        assertThat(folder.faults(study("2027-01-11T00:00", "1h", 2, "p.csv")
                        + "\nreservoirs: [{name: A, max_volume: 1, start_volume: 0, inflow: p.csv}]"))
                .singleElement()
                .asString()
                .contains("p.csv:1: The unit of 'q (m³/s)' is m³/s, but study.yaml:4 needs money per MWh.");
    }

    @Test
    void aChangeOfResolutionIsNoGap() {
        String csv = rows(
                "2027-01-11", "00:00,1", "01:00,1", "02:00,1", "03:00,1", "04:00,2", "04:15,4", "04:30,6", "04:45,8");
        assertThat(prices(csv, study("2027-01-11T03:00", "1h", 2, "p.csv"))).containsExactly(1, 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00:00,1 01:00,1 03:00,1 04:00,1 05:00,1 | p.csv:3: After this row there is a gap from 2027-01-11T02:00+01:00
            00:00,1 01:00, 02:00,1 03:00,1          | p.csv:3: 'p' is empty here
            00:00,1 01:00,1 01:00,2 02:00,1 03:00,1 | p.csv:4: This time also stands in line 3
            00:00,1 01:00,1,5 02:00,1 03:00,1       | p.csv:3: The row has 3 cells
            00:00,1 01:00,1 02:00,1                 | covers 2027-01-11T00:00+01:00 to 2027-01-11T03:00+01:00
            """)
    void refusesAFileThatDoesNotSayEveryValue(String rows, String message) {
        assertThat(new Folder()
                        .with("p.csv", rows("2027-01-11", rows.split(" ")))
                        .faults(study("2027-01-11T00:00", "1h", 4, "p.csv")))
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void aGapOutsideTheHorizonDoesNoHarm() {
        assertThat(prices(
                        rows("2027-01-11", "00:00,", "01:00,5", "02:00,6"),
                        study("2027-01-11T01:00", "1h", 2, "p.csv")))
                .containsExactly(5, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAByteOrderMarkAndWindowsLineEnds(String encoding) throws IOException {
        byte[] csv = "\uFEFFtime,Malmö\r\n2027-01-11T00:00,1\r\n2027-01-11T01:00,2\r\n".getBytes(encoding);
        StepDefinition step = new Folder().with("p.csv", csv).study(study("2027-01-11T00:00", "1h", 2, "p.csv#Malmö"));
        assertThat(step.watercourse().areas().get(0).price().toArray()).containsExactly(1, 2);
    }

    @Test
    void listsEveryFaultWithItsOwnFileAndLine() {
        Folder folder = new Folder()
                .with("river.yaml", "reservoirs:\n  - name: A\n    max_volume: lots\n")
                .with("p.csv", "time,p\n2027-01-11T00:00,4\n2027-01-11T01:00,x\n");
        assertThat(folder.faults("""
                format: 1
                include: [river.yaml]
                time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 2}
                market: {price: p.csv}
                reservoirs: [{name: A, start_volume: 1}]
                pipeline:
                  - {use: plan, time_limit: 0}
                  - {use: plan, id: again, round: 1}
                  - {use: plot}
                """))
                .map(fault -> fault.substring(0, fault.indexOf(": ")))
                .containsExactlyInAnyOrder("river.yaml:3", "p.csv:3", "study.yaml:7", "study.yaml:8", "study.yaml:9");
    }

    @Test
    void aFileIsFoundBesideTheFileThatNamesItAndOneThatIsMissingIsNamed() {
        Folder folder = new Folder()
                .with("river/river.yaml", "reservoirs: [{name: A, max_volume: 9, start_volume: 1, inflow: flows.csv}]");
        String study = Folder.HEAD + "include: [river/river.yaml]";
        assertThat(folder.faults(study))
                .singleElement()
                .asString()
                .contains("river.yaml:1", "flows.csv does not exist");
        folder.with("river/flows.csv", "time,q\n2027-01-11T00:00,3\n2027-01-11T01:00,4\n");
        assertThat(folder.study(study)
                        .watercourse()
                        .reservoirs()
                        .get(0)
                        .inflow()
                        .toArray())
                .containsExactly(3, 4);
    }
}
