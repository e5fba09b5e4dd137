package io.headrace.report;

import io.headrace.api.model.Watercourse;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.osgi.service.component.annotations.Component;

/** Writes {@code report.html}. */
@Component(service = ResultWriter.class)
public final class ReportWriter implements ResultWriter {
    /** A wider diagram goes above the steps rather than beside them. */
    private static final int WIDEST_BESIDE = 360;

    @Override
    public String name() {
        return "report";
    }

    @Override
    public String description() {
        return "Writes report.html, one page that works offline.";
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        MarkupBuilder page = new MarkupBuilder()
                .raw("<!doctype html>\n")
                .open("html", "lang", "en")
                .open("head")
                .open("meta", "charset", "utf-8")
                .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .open(
                        "meta",
                        "http-equiv",
                        "Content-Security-Policy",
                        "content",
                        "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'")
                .element("title", run.study().title() + " · Headrace")
                .open("style")
                .raw(resource("/uplot/uPlot.min.css"))
                .raw(resource("report.css"))
                .close("style")
                .close("head")
                .open("body")
                .element("h1", run.study().title());
        run.warnings().forEach(warning -> page.element("p", warning.toString(), "class", "notice"));
        steps(run, page);
        page.open("details", "class", "table")
                .element("summary", "Input files, with their SHA-256")
                .open("table");
        run.inputs().forEach((file, digest) -> page.open("tr")
                .element("td", file)
                .element("td", digest)
                .close("tr"));
        page.close("table").close("details").element("noscript", "The charts need JavaScript.");
        page.open("script")
                .raw("/*\n" + resource("/uplot/LICENSE") + "*/\n")
                .raw(resource("/uplot/uPlot.iife.min.js"))
                .close("script");
        page.open("script")
                .raw(resource("report.js"))
                .close("script")
                .close("body")
                .close("html");
        Files.write(folder.resolve("report.html"), page.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static void steps(RunRecord run, MarkupBuilder page) throws IOException {
        Watercourse watercourse = run.study().pipeline().get(0).watercourse();
        RiverLayout layout = new RiverLayout(watercourse);
        page.open(
                "div",
                "class",
                layout.width() <= WIDEST_BESIDE && !watercourse.reservoirs().isEmpty() ? "beside" : "above");
        if (!watercourse.reservoirs().isEmpty()) {
            page.open("aside").element("h2", "Watercourse");
            new RiverDiagram(layout, page).write();
            if (layout.links().stream().anyMatch(link -> link.kind().equals("spill"))) {
                page.element("p", "Dashed lines are spill.", "class", "quiet");
            }
            page.close("aside");
        }
        page.open("main");
        for (StepRecord step : run.steps()) {
            new StepSection(step, page).write();
        }
        page.close("main").close("div");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportWriter.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
