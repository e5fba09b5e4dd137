package io.headrace.runtime.cli;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.study.Inspection;
import io.headrace.api.study.SeriesInspector;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.StudyFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Shows how a file of prices or inflows is understood, and the line that names it in a study.",
        footer = "The options are the keys of a series. In a study, the path is relative to the study's own folder.")
final class InspectCommand extends PlatformCommand {
    private static final int LABEL_WIDTH = 17;

    @Parameters(paramLabel = "FILE", description = "A table as text, a workbook, or a download in HTML, XML or JSON.")
    private Path file = Path.of("");

    @Option(names = "--where", paramLabel = "HEADING=TEXT", description = "Keeps only the rows with this text.")
    private Map<String, String> where = new LinkedHashMap<>();

    @Option(names = "--column", paramLabel = "HEADING", description = "Shows only this column.")
    private String column = "";

    @Option(names = "--sheet", paramLabel = "NAME", description = "Shows only this sheet.")
    private String sheet = "";

    @Option(names = "--table", paramLabel = "N", description = "Which of the tables below each other, from 1.")
    private String table = "";

    @Option(names = "--time-column", paramLabel = "HEADING", description = "The column of the times.")
    private String timeColumn = "";

    @Option(names = "--zone", paramLabel = "ZONE", description = "The zone of local times, such as Europe/Oslo.")
    private String zone = "";

    @Option(names = "--dates", paramLabel = "ORDER", description = "day-first, month-first or year-first.")
    private String dates = "";

    @Option(names = "--stamps", paramLabel = "EDGE", description = "Whether a time is its period's start or end.")
    private String stamps = "";

    @Option(names = "--period-length", paramLabel = "TIME", description = "How long numbered periods are, as 30min.")
    private String periodLength = "";

    @Option(names = "--across", paramLabel = "WHAT", description = "Whether numbered columns are periods or series.")
    private String across = "";

    @Option(names = "--join", paramLabel = "HEADING", description = "Reads rows that differ here as one series.")
    private String join = "";

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private String decimal = "";

    @Override
    void run(Catalog catalog) throws IOException {
        Inspection inspection = catalog.ranked(SeriesInspector.class).stream()
                .findFirst()
                .orElseThrow(() ->
                        new StepFailedException("No installed bundle can inspect a file. Restore series-bundle.jar."))
                .inspect(file, keys(), where, new StudyFiles(catalog, Set.of()));
        StringBuilder text = new StringBuilder();
        for (Inspection.Section section : inspection.sections()) {
            text.append(text.isEmpty() ? "" : "\n").append(section.title()).append('\n');
            for (Inspection.Fact fact : section.facts()) {
                String label = "  " + fact.label() + " ";
                text.append(label)
                        .append(" ".repeat(Math.max(0, LABEL_WIDTH - label.length())))
                        .append(fact.text().replace("\n", "\n" + " ".repeat(LABEL_WIDTH)))
                        .append('\n');
            }
        }
        // Headings come from the file, so they are kept from steering the terminal.
        Console.print(text.toString().replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
        inspection.warnings().forEach(warning -> Console.warn(warning.toString()));
    }

    private Map<String, String> keys() {
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("column", column);
        keys.put("sheet", sheet);
        keys.put("table", table);
        keys.put("time_column", timeColumn);
        keys.put("zone", zone);
        keys.put("dates", dates);
        keys.put("stamps", stamps);
        keys.put("period_length", periodLength);
        keys.put("across", across);
        keys.put("join", join);
        keys.put("decimal", decimal);
        keys.values().removeIf(String::isEmpty);
        return keys;
    }
}
