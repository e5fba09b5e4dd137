package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.headrace.api.model.RiverState;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.PlannedState;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Column;
import io.headrace.api.result.Document;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.SafeFiles;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.api.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of a {@link ResultWriter}. */
public abstract class ResultWriterContract extends ProviderContract<ResultWriter> {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String FORMULA = "=1+2";

    protected ResultWriterContract() {}

    /** What to write. By default it is a plan with its state, a table and a document, in which names look like markup and formulas. */
    protected RunRecord run() {
        Schedule plan = new Schedule(
                Samples.TIME,
                ScenarioTree.deterministic(Samples.TIME.steps()),
                Samples.BEST_INCOME,
                List.of(new Schedule.Item(Samples.PLANT, Quantity.POWER, Series.of(0, 100, 0, 50))));
        StepResult result = StepResult.builder(Status.OPTIMAL)
                .product(plan)
                .product(new PlannedState(
                        RiverState.builder(Samples.TIME.end().toInstant())
                                .volume(MARKUP, 0.5)
                                .build(),
                        false))
                .table(plan.toTable())
                .figure("objective", "Objective", Samples.BEST_INCOME, "")
                .table(new Table(
                        "names",
                        MARKUP,
                        List.of(
                                new Column.Textual(FORMULA, List.of(FORMULA, MARKUP)),
                                new Column.Numeric("share", Series.of(0.5, 1234.5)))))
                .document(new Document("stored", 1, Map.of("name", MARKUP)))
                .note(MARKUP)
                .build();
        StepDefinition step = new StepDefinition("shop", "shop", Samples.TIME, Samples.river(), Parameters.NONE);
        return new RunRecord(
                new Study(MARKUP, List.of(step), List.of()),
                List.of(new StepRecord(step, "shop", "1.0.0", null, 0.5, result)),
                Map.of());
    }

    private Map<String, String> written(Path folder) throws IOException {
        provider().write(run(), Files.createDirectories(folder));
        Map<String, String> files = new TreeMap<>();
        for (String name : SafeFiles.list(folder)) {
            files.put(name, Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1));
        }
        return files;
    }

    @Test
    void writesIntoItsFolderAndNowhereBesideIt(@TempDir Path folder) throws IOException {
        Set<String> inside = written(folder.resolve("results")).keySet();
        assertFalse(inside.isEmpty(), "Nothing was written");
        assertEquals(inside.size(), SafeFiles.list(folder).size(), "The number of files, with those beside the folder");
    }

    @Test
    void keepsTheUsersTextAsText(@TempDir Path folder) throws IOException {
        written(folder).forEach((name, content) -> {
            assertFalse(name.endsWith(".html") && content.contains(MARKUP), name + " has a user's text as markup");
            assertFalse(
                    name.endsWith(".csv")
                            && Pattern.compile("(?m)(^|[,;\\t])\"?" + Pattern.quote(FORMULA))
                                    .matcher(content)
                                    .find(),
                    name + " has a user's text as a formula");
        });
    }

    @Test
    @org.junit.jupiter.api.parallel.ResourceLock(org.junit.jupiter.api.parallel.Resources.GLOBAL)
    void writesTheSameTextInEveryLocale(@TempDir Path folder) throws IOException {
        Locale before = Locale.getDefault();
        List<Map<String, String>> versions = new ArrayList<>();
        try {
            for (Locale locale : List.of(Locale.US, Locale.GERMANY)) {
                Locale.setDefault(locale);
                Map<String, String> files = written(folder.resolve(locale.toLanguageTag()));
                // An archive, as a workbook is, holds the time of its writing.
                files.values().removeIf(content -> content.startsWith("PK\3\4"));
                versions.add(files);
            }
        } finally {
            Locale.setDefault(before);
        }
        assertEquals(versions.get(0), versions.get(1));
    }
}
