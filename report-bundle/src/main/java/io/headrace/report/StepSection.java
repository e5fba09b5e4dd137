package io.headrace.report;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.Figure;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.api.study.StepRecord;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.IntStream;

/** One step's part of the page, made only from how its result describes itself. */
final class StepSection {
    private static final int MOST_ROWS = 60;
    private static final int MOST_COLUMNS = 10;
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("d MMM uuuu HH:mm", Locale.ENGLISH);

    private final StepRecord step;
    private final StepResult result;
    private final MarkupBuilder page;

    StepSection(StepRecord step, MarkupBuilder page) {
        this.step = step;
        this.page = page;
        result = step.result();
    }

    void write() throws IOException {
        page.open("section")
                .open("h2")
                .text(step.definition().id() + " ")
                .element(
                        "span",
                        result.status().key().replace('_', ' '),
                        "class",
                        result.status().isComplete() ? "status" : "status short")
                .close("h2");
        TimeGrid time = step.definition().time();
        page.element(
                "p",
                String.format(
                        Locale.ROOT,
                        "%d steps, %s to %s (%s) · %s %s%s · %.2f s",
                        time.steps(),
                        MOMENT.format(time.startOf(0)),
                        MOMENT.format(time.end()),
                        time.zone() instanceof ZoneOffset
                                ? "UTC" + time.zone().getId().replace("Z", "")
                                : time.zone(),
                        step.provider(),
                        step.version(),
                        step.solver() == null ? "" : " with " + step.solver(),
                        step.seconds()),
                "class",
                "quiet");
        if (!result.status().isComplete()) {
            page.element(
                    "p",
                    result.status() == Status.FAILED
                            ? "The step failed. This is what it had by then."
                            : "The step ended early. This is the best result that it had found, and more time may give a better one.",
                    "class",
                    "notice");
        }
        figures();
        result.notes().forEach(note -> page.element("p", note, "class", "note"));
        for (Chart chart : result.charts()) {
            chart(chart, "h3");
        }
        result.exports().forEach(file -> link(page.open("p", "class", "table").text(file.title() + ": "), file.name())
                .close("p"));
        result.tables().forEach(this::table);
        result.documents().forEach(document -> link(
                        page.open("p", "class", "table").text("For a later study: "), document.name() + ".json")
                .close("p"));
        page.close("section");
    }

    private void figures() {
        page.open("dl", "class", "figures");
        for (Figure figure : result.figures()) {
            page.open("div")
                    .element("dt", figure.label())
                    .open("dd")
                    .text(AmountFormat.headline(figure.value()) + " ")
                    .element("small", figure.unit())
                    .close("dd")
                    .close("div");
        }
        page.close("dl");
    }

    private void chart(Chart chart, String heading) throws IOException {
        page.open("figure").element(heading, chart.title());
        if (chart instanceof Chart.Panels panels) {
            page.open("div", "class", "panels");
            for (Chart panel : panels.panels()) {
                chart(panel, "h4");
            }
        } else if (chart instanceof Chart.Tabular tabular) {
            page.open("div", "class", "table");
            cells(tabular.table());
        } else if (chart instanceof Chart.Bars bars) {
            page.open("div", "class", "bars");
            bars(bars);
        } else {
            page.open("div", "class", "chart")
                    .open("script", "type", "application/json")
                    .raw(ChartData.of(chart))
                    .close("script");
        }
        page.close("div").close("figure");
    }

    private void bars(Chart.Bars chart) {
        double longest = chart.traces().stream()
                .flatMapToDouble(trace -> trace.values().stream())
                .max()
                .orElse(0);
        page.element("span", "").open("div", "class", "key");
        chart.traces().forEach(trace -> page.open("span")
                .element("i", "")
                .text(trace.name() + ", " + trace.unit())
                .close("span"));
        page.close("div");
        for (int row = 0; row < chart.labels().size(); row++) {
            page.element("span", chart.labels().get(row)).open("div");
            for (Trace trace : chart.traces()) {
                double value = trace.values().at(row);
                page.open("div")
                        .element("i", "", "style", "width:" + Numbers.brief(value > 0 ? 85 * value / longest : 0) + "%")
                        .text(AmountFormat.headline(value))
                        .close("div");
            }
            page.close("div");
        }
    }

    private MarkupBuilder link(MarkupBuilder place, String file) {
        String id = step.definition().id();
        return place.element(
                "a",
                id + "/" + file,
                "href",
                URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20") + "/" + file);
    }

    private void table(Table table) {

        boolean small = table.rows() <= MOST_ROWS && table.columns().size() <= MOST_COLUMNS;
        page.open(small ? "details" : "div", "class", "table")
                .open(small ? "summary" : "p")
                .text(table.title() + ", " + table.rows() + (table.rows() == 1 ? " row: " : " rows: "));
        link(page, table.name() + ".csv").close(small ? "summary" : "p");
        if (small) {
            cells(table);
        }
        page.close(small ? "details" : "div");
    }

    private void cells(Table table) {
        page.open("table").open("tr");
        table.columns().forEach(column -> page.element("th", column.name().replace('_', ' ')));
        page.close("tr");
        IntStream.range(0, table.rows()).forEach(row -> {
            page.open("tr");
            table.columns()
                    .forEach(column -> page.element(
                            "td",
                            column instanceof Column.Textual text
                                    ? text.values().get(row)
                                    : AmountFormat.cell(
                                            ((Column.Numeric) column).values().at(row))));
            page.close("tr");
        });
        page.close("table");
    }
}
