package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inside Felix, where each parser and writer must find its classes. */
class FilesIT {
    @TempDir
    Path folder;

    @Test
    void aPastedLineRunsAndTheWorkbookCanBeReadBack() throws Exception {
        Files.writeString(folder.resolve("prices.xls"), """
                <html><table><tr><td>Prices in øre/kWh<tr><td><td>Hours<td>Troms&oslash;
                <tr><td>31-01-2027<td>00 - 01<td>1,25<tr><td>31-01-2027<td>01 - 02<td>&minus;0,5</table></html>
                """);
        Program.Ended inspected = Program.call(folder, "inspect", "prices.xls", "--zone", "Europe/Oslo");
        assertThat(inspected.out()).contains("HTML table", "2027-01-31T00:00+01:00 to 2027-01-31T02:00+01:00");
        String line =
                inspected.out().substring(inspected.out().indexOf("price: {")).strip();

        JsonNode steps = Program.run(folder, """
                format: 1
                time: {start: 2027-01-30T23:00Z, step: 1h, steps: 2}
                market: {%s}
                reservoirs: [{name: '=1+1', max_volume: 1, start_volume: 1}]
                plants: [{name: Station, from: '=1+1', curve: [[0, 0], [1, 2.5]]}]
                pipeline: [{use: shop}]
                """.formatted(line), "--write", "workbook", "--write", "decimal-comma");

        // 2.5 MW for the first hour, at 12.5 per MWh.
        assertThat(steps.at("/shop/objective").asDouble()).isEqualTo(31.25);
        assertThat(Files.readString(folder.resolve("out/shop/schedule.decimal-comma.csv")))
                .contains(";'=1+1.volume;", ";2,5");
        try (ZipFile book = new ZipFile(folder.resolve("out/results.xlsx").toFile());
                InputStream schedule = book.getInputStream(book.getEntry("xl/worksheets/sheet2.xml"))) {
            assertThat(new String(schedule.readAllBytes(), StandardCharsets.UTF_8))
                    .contains("<v>2.5</v>")
                    .doesNotContain("<f>");
        }
        assertThat(Program.call(folder, "inspect", "out/results.xlsx", "--column", "Station.power")
                        .out())
                .contains("Sheet 'shop schedule'", "=1+1.volume", "2, from 0 to 2.5");
    }

    @Test
    void anAmbiguousFileIsBadInput() throws Exception {
        Files.writeString(folder.resolve("flow.csv"), "date;flow\n01/02/2027;1\n02/02/2027;2\n");
        Program.Ended ended = Program.call(folder, "inspect", "flow.csv");
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("flow.csv:2: The date order is ambiguous");
    }

    @Test
    void theExampleReadsItsDownloadsAndReportsItsFill() throws Exception {
        JsonNode summary = Program.start(Program.HOME, folder, "run", Program.EXAMPLES.resolve("downloads/study.yaml"))
                .summary();
        assertThat(summary.get("warnings")).singleElement().asString().contains("is filled along a straight line");
    }
}
