package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.ResultComparer;
import io.headrace.api.study.SafeFiles;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.swap.StudyRunner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Writes a page with the differences of two results in money, schedule and inputs.")
final class CompareCommand extends PlatformCommand {
    /** How a page that this command wrote is known, near its start. */
    private static final String OWN_PAGE = "content=\"Headrace comparison\"";

    @Parameters(index = "0", paramLabel = "A", description = "The folder of the first run's results.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "That of the second. Differences are B less A.")
    private Path second = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", description = "The page (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("comparison.html");

    @Override
    void run(Catalog catalog) throws IOException {
        Path page = (Files.isDirectory(out) ? out.resolve("comparison.html") : out).toAbsolutePath();
        if (Files.exists(page) && !isComparison(page)) {
            throw new InvalidInputException(
                    new Location(page.toString(), 0),
                    "The file exists, and is no comparison.",
                    "Name another with '--out'.");
        }
        String text = StudyRunner.comparer(catalog).compare(side(first), side(second));
        Files.createDirectories(Objects.requireNonNull(page.getParent()));
        SafeFiles.replaceWithUsualPermissions(page, text.getBytes(StandardCharsets.UTF_8));
        Console.say("Open " + page + " in a browser.");
    }

    private static boolean isComparison(Path file) throws IOException {
        try (InputStream start = Files.newInputStream(file)) {
            return new String(start.readNBytes(1000), StandardCharsets.UTF_8).contains(OWN_PAGE);
        }
    }

    /** A run's summary or report stands for its folder. */
    private static ResultComparer.Side side(Path given) {
        Path folder = given.endsWith("summary.json") || given.endsWith("report.html")
                ? given.resolveSibling(".").normalize()
                : given;
        return new ResultComparer.Side(folder.toString().isEmpty() ? "." : folder.toString(), folder);
    }
}
