package io.headrace.series.sheet;

import io.headrace.io.document.EncodedText;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.LeafNode;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;

/** Reads the rows of all tables in an HTML page, numbered as a spreadsheet would show them. */
final class HtmlTables {
    /** The most that HTML lets a cell span. */
    private static final int WIDEST_SPAN = 1000;

    private static final int TALLEST_SPAN = 65_534;

    private final CellGrid sheet;
    private final Map<Integer, RowSpan> spans = new HashMap<>();
    private int line;

    /** A cell that also stands in the rows below it. */
    private record RowSpan(String text, int lastLine) {}

    private HtmlTables(Path file) {
        sheet = new CellGrid(file, "");
    }

    static CellGrid read(Path file, EncodedText text) {
        SourcePosition origin = new SourcePosition(file, 0);
        text.scan(new TagCount(origin, "<tr", "<td"));
        HtmlTables tables = new HtmlTables(file);
        try (StreamParser parser = new StreamParser(Parser.htmlParser()).parse(text.reader(), "")) {
            for (Iterator<Element> elements = parser.iterator(); elements.hasNext(); ) {
                tables.take(elements.next());
            }
        }
        if (tables.line == 0) {
            throw origin.refuse(
                    "The file is a web page without a table.",
                    "Download the data again: a login page or an error may have been saved in its place.");
        }
        return tables.sheet;
    }

    private void take(Element element) {
        if (element.nameIs("tr")) {
            line++;
            element.children().stream()
                    .filter(cell -> cell.nameIs("td") || cell.nameIs("th"))
                    .forEach(this::add);
            addSpansFromAbove();
            sheet.endRow(line);
            // With the row and the spaces before it gone, the tree stays small.
            while (element.previousSibling() instanceof LeafNode space) {
                space.remove();
            }
            element.remove();
        } else if (element.nameIs("caption")) {
            sheet.add(element.text(), false);
            sheet.endRow(++line);
        }
    }

    private void add(Element cell) {
        addSpansFromAbove();
        String text = cell.text();
        int columns = span(cell.attr("colspan"), WIDEST_SPAN);
        int rows = span(cell.attr("rowspan"), TALLEST_SPAN);
        for (int i = 0; i < columns && rows > 1; i++) {
            spans.put(sheet.filling() + i, new RowSpan(i == 0 ? text : "", line + rows - 1));
        }
        sheet.add(text, false);
        for (int i = 1; i < columns; i++) {
            sheet.addImplied("");
        }
    }

    private void addSpansFromAbove() {
        for (RowSpan span = spans.get(sheet.filling());
                span != null && span.lastLine() >= line;
                span = spans.get(sheet.filling())) {
            sheet.addImplied(span.text());
        }
    }

    private static int span(String attribute, int most) {
        return Numerals.isDigits(attribute) ? (int) Math.max(1, Math.min(most, Double.parseDouble(attribute))) : 1;
    }
}
