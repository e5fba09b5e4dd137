package io.headrace.runtime.swap;

import io.headrace.api.platform.Change;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The changes to bundles and roles, a line each in a file that only grows. Thread-safe. */
final class ChangeLog implements Consumer<String> {
    private static final int REMEMBERED = 500;
    private static final Pattern LINE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ) (.*)");

    private final Path file;
    private final Consumer<String> echo;
    private final Deque<Change> newest = new ArrayDeque<>();

    ChangeLog(Path file, Consumer<String> echo) throws IOException {
        this.file = file;
        this.echo = echo;
        if (Files.exists(file)) {
            try (BufferedReader text =
                    new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
                text.lines()
                        .map(LINE::matcher)
                        .filter(Matcher::matches)
                        .forEach(line -> remember(new Change(Instant.parse(line.group(1)), line.group(2))));
            }
        }
    }

    @Override
    public synchronized void accept(String text) {
        // A jar's name or message must not forge a line of its own.
        Change change = new Change(
                Instant.now().truncatedTo(ChronoUnit.SECONDS), text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cs}]", " "));
        remember(change);
        echo.accept(change.text());
        try {
            Files.writeString(
                    file,
                    change.time() + " " + change.text() + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            echo.accept("That could not be written to " + file + ": " + e.getMessage());
        }
    }

    private void remember(Change change) {
        newest.add(change);
        if (newest.size() > REMEMBERED) {
            newest.remove();
        }
    }

    synchronized List<Change> newest() {
        return List.copyOf(newest);
    }
}
