package io.headrace.report;

import io.headrace.api.model.Gate;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Watercourse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Places a watercourse in rows: each point above all that it feeds, its waterways just below it, the sea last. */
final class RiverLayout {
    static final int COLUMN = 132;
    static final int ROW = 43;

    private final Watercourse watercourse;
    private final Map<String, Integer> heights = new HashMap<>();
    private final Map<String, DiagramNode> points = new HashMap<>();
    private final List<DiagramNode> boxes = new ArrayList<>();
    private final List<DiagramEdge> links = new ArrayList<>();
    private final Map<Integer, Integer> rowSizes = new HashMap<>();
    private final DiagramNode sea;

    /**
     * An object in the picture.
     *
     * @param height its row, from the sea up
     */
    record DiagramNode(String kind, String name, String detail, int height, int position) {}

    /** A way for water between two boxes. */
    record DiagramEdge(String kind, DiagramNode from, DiagramNode to) {}

    RiverLayout(Watercourse watercourse) {
        this.watercourse = watercourse;
        sea = box("sea", "Sea", "", 0);
        for (Reservoir reservoir : watercourse.reservoirs()) {
            points.put(
                    reservoir.name(),
                    box(
                            "reservoir",
                            reservoir.name(),
                            AmountFormat.headline(reservoir.maxVolume()) + " Mm3",
                            heightOf(reservoir.name())));
        }
        watercourse
                .junctions()
                .forEach(junction -> points.put(
                        junction.name(),
                        box(
                                "junction",
                                junction.name(),
                                junction.isIntake() ? "creek intake" : "junction",
                                heightOf(junction.name()))));
        watercourse
                .rivers()
                .forEach(
                        river -> points.put(river.name(), box("reach", river.name(), "river", heightOf(river.name()))));
        for (Plant plant : watercourse.plants()) {
            String size = plant.generation() instanceof PowerCurve curve
                    ? AmountFormat.headline(curve.curve().y().stream().max().orElse(0)) + " MW"
                    : plant.units().size() + (plant.units().size() == 1 ? " unit" : " units");
            waterway(
                    box("plant", plant.name(), size, heightOf(plant.from()) - 1),
                    plant.from(),
                    plant.tailrace().to());
        }
        watercourse
                .gates()
                .forEach(gate -> waterway(
                        box("gate", gate.name(), "gate", heightOf(gate.from()) - 1),
                        gate.from(),
                        gate.outlet().to()));
        watercourse
                .pumps()
                .forEach(pump -> waterway(
                        box(
                                "pump",
                                pump.name(),
                                "pump, " + AmountFormat.headline(pump.maxPower()) + " MW",
                                heightOf(pump.from()) + 1),
                        pump.from(),
                        pump.to()));
        direct().filter(way -> way.to() != null || !way.kind().equals("spill"))
                .forEach(way -> links.add(new DiagramEdge(way.kind(), boxOf(way.from()), boxOf(way.to()))));
    }

    private record Route(String kind, String from, @Nullable String to) {}

    /** The ways that have no box of their own. */
    private Stream<Route> direct() {
        return Stream.of(
                        watercourse.reservoirs().stream()
                                .map(reservoir -> new Route(
                                        "spill",
                                        reservoir.name(),
                                        reservoir.spill().to())),
                        watercourse.junctions().stream()
                                .map(junction -> new Route(
                                        "spill",
                                        junction.name(),
                                        junction.spill().to())),
                        watercourse.tunnels().stream().map(tunnel -> new Route("tunnel", tunnel.from(), tunnel.to())),
                        watercourse.rivers().stream().flatMap(river -> Stream.ofNullable(river.from())
                                .map(from -> new Route("reach", from, river.name()))),
                        watercourse.rivers().stream()
                                .map(river -> new Route(
                                        "reach", river.name(), river.outlet().to())))
                .flatMap(Function.identity());
    }

    List<DiagramNode> boxes() {
        return boxes;
    }

    List<DiagramEdge> links() {
        return links;
    }

    /** With a margin on each side for the links that pass other boxes. */
    int width() {
        return COLUMN * Collections.max(rowSizes.values()) + COLUMN / 2;
    }

    int height() {
        return ROW * (Collections.max(rowSizes.keySet()) + 1);
    }

    int x(DiagramNode box) {
        return width() / 2 + COLUMN * (2 * box.position() + 1 - rowSizes.getOrDefault(box.height(), 1)) / 2;
    }

    int y(DiagramNode box) {
        return height() - ROW * box.height() - ROW / 2;
    }

    private int heightOf(@Nullable String point) {
        if (point == null) {
            return 0;
        }
        Integer known = heights.get(point);
        if (known != null) {
            return known;
        }
        // A tunnel may be written against the flow, which closes a circle.
        heights.put(point, 0);
        IntStream boxed = Stream.concat(
                        watercourse.plants().stream()
                                .filter(plant -> plant.from().equals(point))
                                .map(Plant::tailrace),
                        watercourse.gates().stream()
                                .filter(gate -> gate.from().equals(point))
                                .map(Gate::outlet))
                .mapToInt(reach -> 2 + heightOf(reach.to()));
        int height = IntStream.concat(
                        boxed,
                        direct().filter(way -> way.from().equals(point))
                                .mapToInt(way -> (way.kind().equals("spill") ? 2 : 1) + heightOf(way.to())))
                .max()
                .orElse(1);
        heights.put(point, height);
        return height;
    }

    private DiagramNode box(String kind, String name, String detail, int height) {
        DiagramNode box = new DiagramNode(kind, name, detail, height, rowSizes.merge(height, 1, Integer::sum) - 1);
        boxes.add(box);
        return box;
    }

    private DiagramNode boxOf(@Nullable String point) {
        return point == null ? sea : Objects.requireNonNull(points.get(point));
    }

    private void waterway(DiagramNode box, String from, @Nullable String to) {
        links.add(new DiagramEdge(box.kind(), boxOf(from), box));
        links.add(new DiagramEdge(box.kind(), box, boxOf(to)));
    }
}
