package io.headrace.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The frame of a page that works offline, with its styles and its charts' scripts. */
final class Page {
    private static final List<String> SCRIPTS = List.of("axes.js", "lines.js", "heat-map.js", "report.js");

    private Page() {}

    /** Takes the class of the page's body. */
    static MarkupBuilder begin(String title, String kind) {
        return new MarkupBuilder()
                .raw("<!doctype html>\n")
                .open("html", "lang", "en")
                .open("head")
                .open("meta", "charset", "utf-8")
                .open("meta", "name", "generator", "content", "Headrace " + kind)
                .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .open(
                        "meta",
                        "http-equiv",
                        "Content-Security-Policy",
                        "content",
                        "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'")
                .element("title", title + " · Headrace")
                .open("style")
                .raw(resource("/uplot/uPlot.min.css"))
                .raw(resource("report.css"))
                .close("style")
                .close("head")
                .open("body", "class", kind)
                .element("h1", title);
    }

    static String end(MarkupBuilder page) {
        return page.close("body").close("html").toString();
    }

    static String endWithCharts(MarkupBuilder page) {
        page.element("noscript", "The charts need JavaScript.")
                .open("script")
                .raw("/*\n" + resource("/uplot/LICENSE") + "*/\n")
                .raw(resource("/uplot/uPlot.iife.min.js"))
                .close("script")
                .open("script")
                .raw("\"use strict\";\n");
        SCRIPTS.forEach(script -> page.raw(resource(script)));
        return end(page.close("script"));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
