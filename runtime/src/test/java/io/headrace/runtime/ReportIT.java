package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportIT {
    @TempDir
    Path folder;

    @Test
    void showsEveryPartOfAUnitScheduleWithNothingFromOutside() throws Exception {
        Program.run(folder, Program.EXAMPLES.resolve("units.yaml"));
        Path report = folder.resolve("out/report.html");
        assertThat(Files.readString(report)).doesNotContainPattern("\\ssrc=\"|<link[^>]+href=\"(?!data:)|@import");
        assertThat(Browser.open(report).dom())
                .contains(
                        "Objective",
                        "Watercourse",
                        "Production and price",
                        "Unit commitment",
                        "Storvatn",
                        "Marginal value of water",
                        "Convergence");
    }

    @Test
    void namesStayText() throws Exception {
        String name = "=1+1</script></svg><marquee onstart='x()'>&amp;\\\"";
        Program.run(folder, """
                format: 1
                title: "NAME"
                time: {start: 2027-01-11T00:00Z, step: 1h, steps: 2}
                areas: [{name: "NAME", price: [1, 2]}]
                reservoirs: [{name: "NAME", max_volume: 1, start_volume: 1}]
                plants: [{name: "NAME", from: "NAME", curve: [[0, 0], [1, 1]]}]
                pipeline: [{use: shop}]
                """.replace("NAME", name));
        assertThat(Files.readString(folder.resolve("out/shop/schedule.csv")))
                .contains(",\"'=1+1")
                .doesNotContainPattern(",\"?=");
        Browser page = Browser.open(folder.resolve("out/report.html"));
        page.assertDrewEveryChart();
        assertThat(page.dom())
                .doesNotContain("<marquee")
                .contains("<h1>=1+1&lt;/script&gt;&lt;/svg&gt;&lt;marquee onstart='x()'&gt;&amp;amp;\"</h1>");
    }
}
