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

/** A page after headless Chromium has run its scripts. */
record Browser(String dom, String log) {
    static Browser open(Path page) throws Exception {
        Optional<String> browser =
                Optional.ofNullable(System.getenv("HEADRACE_BROWSER")).or(Browser::onThePath);
        assumeTrue(browser.isPresent(), "Neither Chromium nor Chrome is installed");
        Path folder = Files.createTempDirectory(page.getParent(), "browser");
        List<String> command = new ArrayList<>(List.of(
                browser.get(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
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

    private static Optional<String> onThePath() {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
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
