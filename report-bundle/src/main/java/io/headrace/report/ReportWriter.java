package io.headrace.report;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Column;
import io.headrace.api.result.Table;
import io.headrace.api.result.TimeLabel;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import io.headrace.api.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Writes {@code report.html}, and a page to print for each table that is handed out. */
@Component(service = ResultWriter.class)
public final class ReportWriter implements ResultWriter {
    @Override
    public String name() {
        return "report";
    }

    @Override
    public String description() {
        return "Writes report.html, one page that works offline, and each switching list as a page to print.";
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        save(report(run), folder.resolve("report.html"));
        for (StepRecord step : run.steps()) {
            for (Table table : step.result().tables()) {
                if (table.purpose() == Table.Purpose.HANDOUT) {
                    save(
                            handout(run, step, table),
                            Files.createDirectories(
                                            folder.resolve(step.definition().id()))
                                    .resolve(table.name() + ".html"));
                }
            }
        }
    }

    private static void save(String page, Path file) throws IOException {
        Files.write(file, page.getBytes(StandardCharsets.UTF_8));
    }

    /** The warnings and the answer come first. The answer is the last decision, or else the last step. */
    private static String report(RunRecord run) {
        Study study = run.study();
        List<StepRecord> steps = run.steps();
        int answer = IntStream.range(0, steps.size())
                .filter(index -> StepSection.decides(steps.get(index)))
                .max()
                .orElse(steps.size() - 1);
        Watercourse watercourse = study.pipeline().get(0).watercourse();
        MarkupBuilder page = Page.begin(study.title(), "report");
        page.element(
                "p",
                (study.currency().isEmpty()
                                ? "The study names no currency."
                                : "All money is in " + study.currency() + ".")
                        + Optional.ofNullable(study.now())
                                .map(now -> " Its start was counted from " + TimeLabel.of(now) + ".")
                                .orElse(""),
                "class",
                "quiet");
        warnings(run, page);

        page.open("nav", "aria-label", "Contents");
        IntStream.range(0, steps.size())
                .forEach(index -> page.element(
                        "a", (index + 1) + ". " + steps.get(index).definition().id(), "href", "#step-" + index));
        if (!watercourse.reservoirs().isEmpty()) {
            page.element("a", "Watercourse", "href", "#watercourse");
        }
        page.element("a", "Input files", "href", "#inputs").close("nav");

        IntStream.concat(
                        IntStream.of(answer).filter(index -> index >= 0),
                        IntStream.range(0, steps.size()).filter(index -> index != answer))
                .forEach(index -> new StepSection(steps.get(index), study.currency(), page)
                        .write("step-" + index, index != answer));
        if (!watercourse.reservoirs().isEmpty()) {
            page.open("section", "id", "watercourse").open("figure").element("h2", "Watercourse");
            new RiverDiagram(new RiverLayout(watercourse), page).write();
            page.close("figure").close("section");
        }
        page.open("section", "id", "inputs")
                .open("details")
                .open("summary")
                .element("h2", "Input files")
                .close("summary");
        new TableMarkup(page, null, "")
                .write(new Table(
                        "inputs",
                        "Input files",
                        List.of(
                                new Column.Textual(
                                        "file", List.copyOf(run.inputs().keySet())),
                                new Column.Textual(
                                        "SHA-256", List.copyOf(run.inputs().values())))));
        return Page.endWithCharts(page.close("details").close("section"));
    }

    /** It has the run's warnings too, since it is read alone. */
    private static String handout(RunRecord run, StepRecord step, Table table) {
        TimeGrid time = step.definition().time();
        MarkupBuilder page = Page.begin(table.title() + ": " + run.study().title(), "handout");
        page.element("p", "From step '" + step.definition().id() + "': " + StepSection.horizon(time), "class", "quiet");
        warnings(run, page);
        new TableMarkup(page, time.zone(), run.study().currency()).write(table);
        return Page.end(page);
    }

    private static void warnings(RunRecord run, MarkupBuilder page) {
        run.warnings().forEach(warning -> page.element("p", warning.toString(), "class", "notice"));
    }
}
