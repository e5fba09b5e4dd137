package io.headrace.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a watercourse as SVG. */
final class RiverDiagram {
    private static final int HALF_WIDTH = 58;
    private static final int HALF_HEIGHT = 14;
    private static final int LONGEST_NAME = 17;

    private final RiverLayout layout;
    private final MarkupBuilder page;

    /** Those that a box cannot hold, which are numbered and given in full below. */
    private final List<String> longNames = new ArrayList<>();

    RiverDiagram(RiverLayout layout, MarkupBuilder page) {
        this.layout = layout;
        this.page = page;
    }

    void write() {
        page.open(
                "svg",
                "class",
                "river",
                "role",
                "img",
                "aria-label",
                "The watercourse",
                "width",
                layout.width(),
                "viewBox",
                "0 0 " + layout.width() + " " + layout.height());
        page.raw(
                "<marker id=\"arrow\" viewBox=\"0 0 6 6\" refX=\"6\" refY=\"3\" markerWidth=\"5\" markerHeight=\"5\" orient=\"auto\"><path d=\"M0 0L6 3L0 6z\"/></marker>");
        layout.links().forEach(link -> page.element("path", "", "class", "link " + link.kind(), "d", route(link)));
        layout.boxes().forEach(this::box);
        page.close("svg");
        IntStream.range(0, longNames.size())
                .forEach(index -> page.element("p", "[" + (index + 1) + "] " + longNames.get(index), "class", "quiet"));
        if (layout.links().stream().anyMatch(link -> link.kind().equals("spill"))) {
            page.element("p", "Dashed lines are spill.", "class", "quiet");
        }
    }

    /** Neighbouring rows are joined directly. A longer link leaves and enters by the side, to pass the boxes between. */
    private String route(RiverLayout.DiagramEdge link) {
        int fromX = layout.x(link.from());
        int fromY = layout.y(link.from());
        int toX = layout.x(link.to());
        int toY = layout.y(link.to());
        if (Math.abs(link.from().height() - link.to().height()) == 1) {
            int edge = Integer.signum(toY - fromY) * HALF_HEIGHT;
            int lean = Integer.signum(toX - fromX) * HALF_WIDTH / 2;
            return "M%s %sL%s %s".formatted(fromX + lean, fromY + edge, toX - lean, toY - edge);
        }
        int side = fromX == toX ? (link.kind().equals("spill") ? 1 : -1) : Integer.signum(fromX - toX);
        int outer = (side > 0 ? Math.max(fromX, toX) : Math.min(fromX, toX)) + side * (HALF_WIDTH + 32);
        return "M%s %sC%s %s %s %s %s %s"
                .formatted(
                        fromX + side * HALF_WIDTH,
                        fromY + 4,
                        outer,
                        fromY + 4,
                        outer,
                        toY - 4,
                        toX + side * HALF_WIDTH,
                        toY - 4);
    }

    private void box(RiverLayout.DiagramNode box) {
        String name = box.name();
        String shown = name;
        if (name.codePointCount(0, name.length()) > LONGEST_NAME) {
            if (!longNames.contains(name)) {
                longNames.add(name);
            }
            shown = name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 5)) + "… ["
                    + (longNames.indexOf(name) + 1) + "]";
        }
        page.open("g", "class", box.kind(), "transform", "translate(" + layout.x(box) + " " + layout.y(box) + ")")
                .element("title", name)
                .element(
                        "rect",
                        "",
                        "x",
                        -HALF_WIDTH,
                        "y",
                        -HALF_HEIGHT,
                        "width",
                        2 * HALF_WIDTH,
                        "height",
                        2 * HALF_HEIGHT,
                        "rx",
                        box.kind().equals("reservoir") ? HALF_HEIGHT : 3)
                .element("text", shown, "y", box.detail().isEmpty() ? 4 : -1)
                .element("text", box.detail(), "y", 10, "class", "detail")
                .close("g");
    }
}
