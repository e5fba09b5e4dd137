package io.headrace.web.jobs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** What a job has said, a line at a time. It is bounded, since a provider may say anything. */
final class ProgressLog {
    private static final int LONGEST_LINE = 2000;
    private static final long LARGEST = 8L << 20;

    private final Path file;

    ProgressLog(Path file) {
        this.file = file;
    }

    synchronized void add(String message) throws IOException {
        long size = Files.exists(file) ? Files.size(file) : 0;
        if (size < LARGEST) {
            String line = (message.length() > LONGEST_LINE ? message.substring(0, LONGEST_LINE) + "…" : message)
                            .replaceAll("\\p{Cc}", " ")
                    + "\n";
            boolean last = size + line.getBytes(StandardCharsets.UTF_8).length >= LARGEST;
            Files.write(
                    file,
                    (line + (last ? "The log is full, so later lines are left out.\n" : ""))
                            .getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
    }

    /** The whole lines after the first so many. */
    List<String> after(int count) throws IOException {
        String text = Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        return text.substring(0, text.lastIndexOf('\n') + 1).lines().skip(count).toList();
    }
}
