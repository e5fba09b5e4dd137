package io.headrace.report;

import io.headrace.api.fault.Numbers;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.Trace;
import java.time.ZoneId;

/** Writes any chart as a figure. Those with axes are left to the page's script. */
record ChartMarkup(MarkupBuilder page, ZoneId zone, String currency) {
    void write(Chart chart) {
        write(chart, "h3");
    }

    private void write(Chart chart, String heading) {
        page.open("figure").element(heading, chart.title());
        if (chart instanceof Chart.Panels panels) {
            page.open("div", "class", "panels");
            panels.panels().forEach(panel -> write(panel, "h4"));
        } else if (chart instanceof Chart.Tabular tabular) {
            page.open("div", "class", "table");
            new TableMarkup(page, zone, currency).write(tabular.table());
        } else if (chart instanceof Chart.Bars bars) {
            page.open("div", "class", "bars");
            bars(bars);
        } else {
            page.open("div", "class", chart instanceof Chart.Lookup ? "lookup" : "chart")
                    .open("script", "type", "application/json")
                    .raw(ChartData.of(chart, currency))
                    .close("script");
            if (chart instanceof Chart.Lookup lookup) {
                lookup(lookup);
            }
        }
        page.close("div").close("figure");
    }

    private void lookup(Chart.Lookup chart) {
        page.open("label")
                .text(chart.position())
                .open("input", "type", "number", "step", "any", "value", Numbers.brief(chart.initial()))
                .text(Money.shown(chart.positionUnit(), currency) + " gives, in " + Money.shown(chart.unit(), currency)
                        + ":")
                .close("label")
                .open("dl");
        chart.curves()
                .keySet()
                .forEach(label ->
                        page.open("div").element("dt", label).element("dd", "").close("div"));
        page.close("dl");
    }

    private void bars(Chart.Bars chart) {
        double longest = chart.traces().stream()
                .flatMapToDouble(trace -> trace.values().stream())
                .max()
                .orElse(0);
        page.element("span", "").open("div", "class", "key");
        chart.traces().forEach(trace -> page.open("span")
                .element("i", "")
                .text((trace.name() + ", " + Money.shown(trace.unit(), currency)).replaceFirst(", $", ""))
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
}
