package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A page after headless Chromium has run its scripts. */
record Browser(String dom, String log) {
    static Browser open(Path page) throws Exception {
        String browser = executable();
        Path folder = Files.createTempDirectory(page.getParent(), "browser");
        List<String> command = new ArrayList<>(List.of(browser));
        command.addAll(flags(folder));
        command.addAll(
                List.of("--enable-logging=stderr", "--dump-dom", page.toUri().toString()));
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("the browser ends")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Browser(
                Files.readString(folder.resolve("dom")),
                Files.readString(folder.resolve("log"), StandardCharsets.ISO_8859_1));
    }

    /** A browser that a test steers, at a laptop's width. */
    static ChromeDriver driven(Path folder) {
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(find("HEADRACE_BROWSER_DRIVER", "chromedriver")))
                        .build(),
                new ChromeOptions()
                        .setBinary(executable())
                        .addArguments(flags(folder))
                        .addArguments("--window-size=1400,1000"));
    }

    static String executable() {
        return find("HEADRACE_BROWSER", "chromium", "google-chrome");
    }

    /** A program that a variable names, or else one on the path. Without any, the test is skipped. */
    static String find(String variable, String... names) {
        Optional<String> found = Optional.ofNullable(System.getenv(variable)).or(() -> onThePath(names));
        assumeTrue(found.isPresent(), names[0] + " is not installed");
        return found.get();
    }

    /** No window, and no address but loopback. */
    static List<String> flags(Path folder) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        return flags;
    }

    private static Optional<String> onThePath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
    }

    long count(String text) {
        return Pattern.compile(text, Pattern.LITERAL).matcher(dom).results().count();
    }

    void assertDrewEveryChart() {
        assertThat(log).doesNotContain(":CONSOLE");
        assertThat(count("<canvas")).isPositive().isEqualTo(count("<div class=\"chart\">"));
    }
}
