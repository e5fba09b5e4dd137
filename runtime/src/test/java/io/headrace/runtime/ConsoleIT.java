package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementClickInterceptedException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The console in headless Chromium, which can reach nothing but loopback. */
class ConsoleIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @TempDir
    static Path folder;

    private static Server server;
    private static ChromeDriver browser;

    @BeforeAll
    static void start() throws Exception {
        browser = Browser.driven(folder);
        server = new Server(folder);
    }

    @AfterAll
    static void stop() throws Exception {
        try (Server running = server) {
            Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
        }
    }

    @AfterEach
    void noScriptFailedAndNoTextBecameMarkup() {
        browser.switchTo().defaultContent();
        assertThat(browser.findElements(By.cssSelector("main img, main b, main i")))
                .isEmpty();
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .extracting(LogEntry::getMessage)
                .allMatch(message -> message.matches("(?s).*(status of 4(01|22)|/api/health).*"));
    }

    private static void signIn(String token) throws Exception {
        browser.get(server.address);
        browser.executeScript("sessionStorage.clear()");
        browser.navigate().refresh();
        find("//input[@id='token']").sendKeys(token, Keys.ENTER);
    }

    private static WebElement find(String path) throws Exception {
        Live.eventually(path, () -> !browser.findElements(By.xpath(path)).isEmpty());
        return browser.findElement(By.xpath(path));
    }

    /** A refresh may replace the element between finding and clicking it. */
    private static void click(String label) throws Exception {
        Live.eventually("a click on " + label, () -> {
            try {
                find("//*[self::a or self::button or self::option or self::input][normalize-space()='%1$s' or @aria-label='%1$s'][not(@disabled)]"
                                .formatted(label))
                        .click();
                return true;
            } catch (StaleElementReferenceException | ElementClickInterceptedException e) {
                return false;
            }
        });
    }

    private static void see(String... texts) throws Exception {
        for (String text : texts) {
            Live.eventually(text, () -> find("//body").getText().contains(text));
        }
    }

    @Test
    void aWrongTokenIsRefusedAndAUserCannotChangeRoles() throws Exception {
        signIn("not-the-token");
        see("The server does not know that token.");
        signIn(server.token);
        click("Roles");
        see("Sign in with the operator’s token");
        assertThat(find("//select").isEnabled()).isFalse();
        click("Workers");
        see("This server runs its jobs on its own threads.");
    }

    @Test
    void anOperatorSeesJarsSwapsTheSolverAndComparesTwoJobs() throws Exception {
        Files.writeString(server.home.resolve("deploy/<b>half.jar"), "PK");
        signIn(server.operator);
        click("Bundles");
        find("//input[@id='jar']").sendKeys(VendorIT.JAR.toRealPath().toString());
        see("<b>half.jar", "It is not a whole jar", "ojalgo, stratified");
        click("Providers");
        see("ojalgo\n1.0.0");

        JsonNode first = server.ended(server.submit("{use: shop}"));
        click("Roles");
        click("ojalgo, pinned to 1.0.0");
        click("Apply to lp-solver");
        see("ojalgo 1.0.0 pinned");
        JsonNode second = server.ended(
                Server.pathOf(server.post("jobs", Live.study("{use: shop}").replace("50, 20", "57, 20"))));
        click("Roll back lp-solver");
        see("Back to ojalgo 1.0.0");

        click("Jobs");
        click("Compare job " + first.get("number"));
        click("Compare job " + second.get("number"));
        click("Compare two");
        // 100 MWh at 7 more.
        browser.switchTo().frame(find("//iframe"));
        see("Objective 7\u202f000 7\u202f700 700 10", "Where the schedules differ", "with highs", "with ojalgo 1.0.0");
    }

    @Test
    void anExampleRunsAndItsReportIsDrawnWhereItCannotReachTheToken() throws Exception {
        signIn(server.token);
        click("New job");
        click("Run skellefte.yaml");
        see("shop: optimal", "shop/schedule.csv");

        browser.switchTo().frame(find("//iframe"));
        assertThat(find("//canvas").isDisplayed()).isTrue();
        for (String reach : List.of("parent.sessionStorage.token", "sessionStorage.token", "parent.document.title")) {
            assertThat(browser.executeScript("try { return " + reach + "; } catch (error) { return error.name; }"))
                    .isEqualTo("SecurityError");
        }
        assertThat(browser.executeAsyncScript(
                        "fetch(arguments[0], {mode: 'no-cors'}).then(() => arguments[1]('sent'), () => arguments[1]('blocked'))",
                        server.address + "/api/health"))
                .isEqualTo("blocked");
    }

    @Test
    void aStudyIsCheckedSubmittedFollowedAndCancelled() throws Exception {
        server.deploy("endless.jar", TestJar.endless());
        signIn(server.token);
        click("New job");
        find("//input[@id='files']")
                .sendKeys(Files.writeString(folder.resolve("wrong.yaml"), Live.study("{use: '" + MARKUP + "'}"))
                        .toString());
        click("Check only");
        see("wrong.yaml:6", MARKUP);

        find("//input[@id='files']").clear();
        find("//input[@id='files']")
                .sendKeys(Files.writeString(
                                folder.resolve("week.yaml"), Live.study("{use: endless}") + "title: " + MARKUP)
                        .toString());
        click("Submit");
        see(MARKUP + " running", "endless: <i>under way</i>");
        click("Cancel");
        see(MARKUP + " cancelled");
    }

    @Test
    void jarsChosenTogetherGoLiveAsASetAndRollBackAsOne() throws Exception {
        Path shop = Files.write(
                folder.resolve("shop.jar"), RebuiltJars.withDoubleTrade("shop").bytes());
        Path replay = Files.write(
                folder.resolve("replay.jar"),
                RebuiltJars.withDoubleTrade("replay").bytes());
        signIn(server.operator);
        click("Bundles");
        find("//input[@id='jar']").sendKeys(shop + "\n" + replay);
        see("io.headrace.shop 9.0.0 is live.", "io.headrace.replay 9.0.0 is live.", "Older physics");
        assertThat(find("//p[contains(., 'older hydraulics')]").getText())
                .contains("io.headrace.sharm")
                .doesNotContain("io.headrace.shop", "io.headrace.replay");

        browser.executeScript("window.confirm = () => true");
        click(find("//button[starts-with(@aria-label, 'Roll back set-')]").getDomAttribute("aria-label"));
        Live.eventually("the shipped jars", () -> !find("//body").getText().contains("Older physics"));
        assertThat(server.ended(server.submit("{use: shop}, {use: replay}")).findValuesAsText("version"))
                .containsOnly(System.getProperty("headrace.version"));
    }
}
