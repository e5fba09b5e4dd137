package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;

/** A report and a comparison as a planner uses them: with the pointer, and on paper. */
class ReportInUseIT {
    private static final String LONG = "Stora Sjöfallets övre kraftverk, aggregat nummer ";

    /** The night on which the clocks go back. Both plants run at any price above 18. */
    private static final String STUDY = """
            format: 1
            currency: SEK
            time: {start: 2027-10-31T00:00, zone: Europe/Oslo, step: 1h, steps: 6}
            market: {price: [50, 50, 50, 5, 130, 130]}
            reservoirs: [{name: Lake, max_volume: 900, start_level: 101, levels: [[0, 99], [900, 103]], end_value: 10000}]
            plants:
              - {name: Large, from: Lake, curve: [[0, 0], [49.5, 99]]}
              - {name: Small, from: Lake, curve: [[0, 0], [13, 26]]}
              - name: Units
                from: Lake
                outlet_level: 0
                units:
                  - &unit {name: "LONG1", turbine_efficiency: [{head: 100, points: [[5, 90], [10, 90]]}]}
                  - {<<: *unit, name: "LONG2"}
            pipeline:
              - {use: ensemble, price: [[50, 50, 50, 5, 130, 130], [30, 30, 30, 5, 10, 10]]}
              - {use: bid, price_levels: [20, 119.99], blocks: [[5, 6]], imbalance_penalty: 0.2}
              - {use: shop}
              - {use: replay}
            """.replace("LONG", LONG);

    @TempDir
    static Path folder;

    private static ChromeDriver browser;

    @BeforeAll
    static void start() throws Exception {
        browser = Browser.driven(folder);
        Program.run(folder, STUDY);
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
    }

    @BeforeEach
    void open() {
        browser.get(folder.resolve("out/report.html").toUri().toString());
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    private static WebElement chart(String title) {
        return browser.findElement(By.xpath("//figure[*[1][starts-with(., '" + title + "')]]//div[@class='chart']"));
    }

    /** Points at a share of a chart's width. */
    private static Actions point(WebElement chart, double share) {
        WebElement area = chart.findElement(By.className("u-over"));
        browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", area);
        return new Actions(browser)
                .moveToElement(area, (int) ((share - 0.5) * area.getRect().getWidth()), 0);
    }

    private static double number(String script, Object... arguments) {
        return ((Number) browser.executeScript("return " + script, arguments)).doubleValue();
    }

    @Test
    void theLastDecisionComesFirstAndTheOtherStepsAreFolded() {
        List<WebElement> sections = browser.findElements(By.tagName("section"));

        assertThat(sections.get(0).getText()).startsWith("shop").containsPattern("Earnings\\s+[\\d\\u202f]+ SEK");
        assertThat(sections.get(0).getDomProperty("textContent"))
                .contains("Sun 31 Oct 2027 02:00 UTC+02:00", "Sun 31 Oct 2027 02:00 UTC+01:00");
        assertThat(chart("Expected trade").isDisplayed()).isFalse();
        browser.findElement(By.linkText("2. bid")).click();
        assertThat(chart("Expected trade").isDisplayed()).isTrue();
        assertThat(sections.get(2).getDomProperty("textContent")).contains("119.99");
    }

    @Test
    void hidingAPlantTakesItsPowerOutOfTheStack() {
        WebElement production = chart("Production and price");
        String heightOfSmall =
                "arguments[0].plot.data[arguments[0].plot.series.findIndex(each => each.label === 'Small')][0]";

        assertThat(number(heightOfSmall, production)).isEqualTo(125);
        production.findElement(By.xpath(".//*[@class='u-label'][.='Large']")).click();
        assertThat(number(heightOfSmall, production)).isEqualTo(26);
    }

    @Test
    void theChartsOfAStepShareTheirCursorAndZoomAndTellTheTwoHoursApart() {
        WebElement production = chart("Production and price");
        WebElement values = chart("Marginal value of water");

        point(production, 2.5 / 6).perform();
        assertThat(values.getText()).contains("02:00 UTC+02:00");
        point(production, 3.5 / 6).perform();
        assertThat(values.getText()).contains("02:00 UTC+01:00");

        point(production, 0.25).clickAndHold().perform();
        point(production, 0.75).release().perform();
        assertThat(number("(arguments[0].plot.scales.x.max - arguments[0].plot.scales.x.min) / 3600", values))
                .isCloseTo(3, within(0.1));
    }

    @Test
    void aLargeLakeShowsItsMovementInMetres() {
        // Five hours at 82.5 m3/s take 1.485 Mm3, which is 6.6 mm.
        assertThat(number(
                        "arguments[0].plot.scales.ym.max - arguments[0].plot.scales.ym.min",
                        chart("Lake (99 to 103 m)")))
                .isBetween(0.0066, 0.012);
    }

    @Test
    void anOrderCurveIsReadAtAnyPrice() throws Exception {
        List<double[]> points = Files.readAllLines(folder.resolve("out/bid/orders.csv")).stream()
                .map(row -> row.split(","))
                .filter(cells -> cells[0].equals("curve") && cells[3].equals("4"))
                .map(cells -> new double[] {Double.parseDouble(cells[5]), Double.parseDouble(cells[6])})
                .toList();
        int rise = IntStream.range(1, points.size())
                .filter(point -> points.get(point)[1] > points.get(point - 1)[1] + 1)
                .findFirst()
                .orElseThrow();
        browser.findElement(By.linkText("2. bid")).click();

        WebElement price = browser.findElement(By.cssSelector(".lookup input"));
        price.clear();
        price.sendKeys(String.valueOf((points.get(rise - 1)[0] + points.get(rise)[0]) / 2));
        assertThat(Double.parseDouble(browser.findElements(By.cssSelector(".lookup dd"))
                        .get(3)
                        .getText()))
                .isCloseTo((points.get(rise - 1)[1] + points.get(rise)[1]) / 2, within(0.01));
    }

    @Test
    void noLabelIsCutOrDrawnBeyondItsChart() {
        Object drawn = browser.executeAsyncScript("""
                const labels = [];
                const fillText = CanvasRenderingContext2D.prototype.fillText;
                CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
                  const size = this.measureText(text);
                  const inside = !this.getTransform().isIdentity
                    || (x - size.actualBoundingBoxLeft >= 0 && x + size.actualBoundingBoxRight <= this.canvas.width);
                  labels.push((inside ? '' : 'CLIPPED ') + text);
                  fillText.call(this, text, x, y);
                };
                document.querySelectorAll('details').forEach(details => details.open = true);
                document.querySelectorAll('.chart').forEach(chart => chart.plot.redraw());
                requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](labels.join(' '))));
                """);

        assertThat(drawn.toString()).contains(LONG + "1", LONG + "2").doesNotContain("CLIPPED");
    }

    /** Takes the pixels across an A4 page, upright and on its side. */
    @ParameterizedTest
    @ValueSource(ints = {703, 1032})
    void onPaperEverythingIsOpenInColourAndWithinThePage(int width) {
        browser.executeScript(
                "addEventListener('beforeprint', () => window.closedInPrint = document.querySelectorAll('details:not([open])').length)");
        assertThat(browser.print(new PrintOptions()).getContent()).isNotEmpty();
        assertThat(number("window.closedInPrint")).isZero();
        assertThat(chart("Expected trade").isDisplayed())
                .as("folded again afterwards")
                .isFalse();

        browser.executeScript("dispatchEvent(new Event('beforeprint'))");
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        try {
            browser.executeScript("document.body.style.width = arguments[0] + 'px'", width);
            assertThat(number("""
                    Math.max(...[...document.querySelectorAll('canvas, table')].map(each => each.getBoundingClientRect().right
                      - (each.closest('.chart') ?? document.body).getBoundingClientRect().right).filter(Number.isFinite))""")).isLessThan(1);
            assertThat(number("document.querySelectorAll('table.part').length"))
                    .as("the schedule's parts")
                    .isGreaterThan(1);
            assertThat(browser.findElement(By.cssSelector(".scale i")).getCssValue("print-color-adjust"))
                    .isEqualTo("exact");
        } finally {
            browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        }
    }

    @Test
    void theSwitchingListHasAPageOfItsOwn() {
        browser.findElement(By.linkText("shop/switching.html")).click();

        assertThat(browser.findElement(By.tagName("table")).getText())
                .containsSubsequence(
                        "00:00 Small Small run 26", "02:00 UTC+01:00 Small Small stop 0", "03:00 Small Small start 26");
    }

    @Test
    void aComparisonShowsTheChangedKeyAndWhatItDoesToMoneyAndSchedule() throws Exception {
        Files.writeString(
                folder.resolve("less.yaml"),
                "plants: [{name: Small, curve: [[0, 0], [10, 20]]}]\npipeline: [{use: shop}]");
        assertThat(Program.call(folder, "run", "study.yaml", "less.yaml", "--out", "less")
                        .code())
                .isZero();
        assertThat(Program.call(folder, "compare", "out", "less/summary.json").code())
                .isZero();
        browser.get(folder.resolve("comparison.html").toUri().toString());

        // 6 MW less at prices that add up to 410.
        assertThat(browser.findElement(By.tagName("body")).getText())
                .contains(
                        "plants / Small / curve [[0, 0], [13, 26]] [[0, 0], [10, 20]]",
                        "Small.power Sun 31 Oct 2027 00:00 5 -6 MW",
                        "bid, only in A")
                .containsPattern("Earnings \\S+ \\S+ -2\\u202f4(60|59.9\\d?)(\\.\\d+)? SEK");
        assertThat(Program.call(folder, "compare", "out", "less", "--out", "study.yaml")
                        .err())
                .contains("is no comparison");
        assertThat(Program.call(folder, "compare", "out", "nowhere").code()).isEqualTo(2);
    }
}
