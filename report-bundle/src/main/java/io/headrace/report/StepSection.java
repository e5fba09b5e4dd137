package io.headrace.report;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.PlannedState;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Figure;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.TimeLabel;
import io.headrace.api.study.StepRecord;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;

/** One step's part of the page, made only from how its result describes itself. */
final class StepSection {
    private static final int MOST_ROWS = 60;
    private static final int MOST_COLUMNS = 10;

    /** A page with more would be slow to open, and too large to send. */
    private static final int MOST_CELLS_OF_A_DECISION = 250_000;

    private final StepRecord step;
    private final StepResult result;
    private final String currency;
    private final MarkupBuilder page;
    private final ZoneId zone;

    StepSection(StepRecord step, String currency, MarkupBuilder page) {
        this.step = step;
        this.currency = currency;
        this.page = page;
        result = step.result();
        zone = step.definition().time().zone();
    }

    /** Whether it ends in something that people carry out or send. */
    static boolean decides(StepRecord step) {
        return step.result().product(Schedule.class).isPresent()
                || step.result().tables().stream().anyMatch(table -> table.purpose() != Table.Purpose.DETAIL);
    }

    /** Such as "24 steps, Mon 11 Jan 2027 00:00 to Tue 12 Jan 2027 00:00 (Europe/Oslo)". */
    static String horizon(TimeGrid time) {
        return "%s steps, %s to %s (%s)"
                .formatted(
                        time.steps(),
                        TimeLabel.of(time.startOf(0)),
                        TimeLabel.of(time.end()),
                        time.zone() instanceof ZoneOffset
                                ? "UTC" + time.zone().getId().replace("Z", "")
                                : time.zone());
    }

    /** A folded section shows only its name and its headline until it is opened. */
    void write(String anchor, boolean folded) {
        page.open("section", "id", anchor);
        if (folded) {
            page.open("details").open("summary");
            heading();
            result.headlinesFirst().stream()
                    .findFirst()
                    .map(figure -> figure.in(currency))
                    .ifPresent(figure -> page.element(
                            "span",
                            figure.label() + ": " + AmountFormat.headline(figure.value()) + " " + figure.unit(),
                            "class",
                            "quiet"));
            page.close("summary");
            body();
            page.close("details");
        } else {
            heading();
            body();
        }
        page.close("section");
    }

    private void heading() {
        page.open("h2")
                .text(step.definition().id() + " ")
                .element(
                        "span",
                        result.status().key().replace('_', ' '),
                        "class",
                        result.status().isComplete() ? "status" : "status short")
                .close("h2");
    }

    private void body() {
        page.element(
                "p",
                String.format(
                        Locale.ROOT,
                        "%s · %s %s%s · %.2f s",
                        horizon(step.definition().time()),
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
        result.tables().stream()
                .filter(table -> table.purpose() != Table.Purpose.DETAIL)
                .forEach(this::table);
        result.exports().forEach(file -> file(file.title(), file.name()));
        result.product(PlannedState.class)
                .ifPresent(planned -> file(
                        "The state on " + TimeLabel.of(planned.state().time().atZone(zone)) + ", for the next plan",
                        PlannedState.FILE));
        result.charts().forEach(new ChartMarkup(page, zone, currency)::write);
        result.tables().stream()
                .filter(table -> table.purpose() == Table.Purpose.DETAIL)
                .forEach(this::table);
        result.documents().forEach(document -> file("For a later study", document.name() + ".json"));
    }

    private void figures() {
        page.open("dl", "class", "figures");
        for (Figure figure : result.headlinesFirst()) {
            page.open("div", "class", figure.headline() ? "headline" : "")
                    .element("dt", figure.label())
                    .open("dd")
                    .text(AmountFormat.headline(figure.value()) + " ")
                    .element("small", figure.in(currency).unit())
                    .close("dd")
                    .close("div");
        }
        page.close("dl");
    }

    private void file(String title, String name) {
        page.open("p", "class", "table").text(title + ": ");
        link(name).close("p");
    }

    private MarkupBuilder link(String file) {
        String id = step.definition().id();
        return page.element(
                "a",
                id + "/" + file,
                "href",
                URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20") + "/" + file);
    }

    private void table(Table table) {
        boolean decision = table.purpose() != Table.Purpose.DETAIL;
        boolean held = table.rows() > 0
                && (decision
                        ? (long) table.rows() * table.columns().size() <= MOST_CELLS_OF_A_DECISION
                        : table.rows() <= MOST_ROWS && table.columns().size() <= MOST_COLUMNS);
        page.open(held ? "details" : "div", "class", decision ? "table decision" : "table")
                .open(held ? "summary" : "p")
                .element(decision ? "b" : "span", table.title())
                .text("(" + table.rows() + (table.rows() == 1 ? " row" : " rows")
                        + (decision && !held && table.rows() > 0 ? ", too many for this page" : "") + "): ");
        link(table.name() + ".csv");
        if (table.purpose() == Table.Purpose.HANDOUT) {
            page.text("or, to print, ");
            link(table.name() + ".html");
        }
        page.close(held ? "summary" : "p");
        if (held) {
            new TableMarkup(page, zone, currency).write(table);
        }
        page.close(held ? "details" : "div");
    }
}
