package io.headrace.report;

import io.headrace.api.model.Gate;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reach;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Watercourse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Places a watercourse in rows: each reservoir above all that it feeds, its waterways just below it, the sea last. */
final class RiverLayout {
    static final int COLUMN = 132;
    static final int ROW = 43;

    private final Watercourse watercourse;
    private final Map<String, Integer> heights = new HashMap<>();
    private final Map<String, Box> reservoirs = new HashMap<>();
    private final List<Box> boxes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<Integer, Integer> rowSizes = new HashMap<>();
    private final Box sea;

    /**
     * An object in the picture.
     *
     * @param height its row, from the sea up
     */
    record Box(String kind, String name, String detail, int height, int position) {}

    /** A way for water between two boxes. */
    record Link(String kind, Box from, Box to) {}

    RiverLayout(Watercourse watercourse) {
        this.watercourse = watercourse;
        sea = box("sea", "Sea", "", 0);
        for (Reservoir reservoir : watercourse.reservoirs()) {
            reservoirs.put(
                    reservoir.name(),
                    box(
                            "reservoir",
                            reservoir.name(),
                            Amounts.headline(reservoir.maxVolume()) + " Mm3",
                            heightOf(reservoir.name())));
        }
        for (Plant plant : watercourse.plants()) {
            String size = plant.generation() instanceof PowerCurve curve
                    ? Amounts.headline(curve.curve().y().stream().max().orElse(0)) + " MW"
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
                                "pump, " + Amounts.headline(pump.maxPower()) + " MW",
                                heightOf(pump.from()) + 1),
                        pump.from(),
                        pump.to()));
        watercourse.reservoirs().stream()
                .filter(reservoir -> reservoir.spill().to() != null)
                .forEach(reservoir -> links.add(new Link(
                        "spill",
                        boxOf(reservoir.name()),
                        boxOf(reservoir.spill().to()))));
    }

    List<Box> boxes() {
        return boxes;
    }

    List<Link> links() {
        return links;
    }

    /** With a margin on each side for the links that pass other boxes. */
    int width() {
        return COLUMN * Collections.max(rowSizes.values()) + COLUMN / 2;
    }

    int height() {
        return ROW * (Collections.max(rowSizes.keySet()) + 1);
    }

    int x(Box box) {
        return width() / 2 + COLUMN * (2 * box.position() + 1 - rowSizes.getOrDefault(box.height(), 1)) / 2;
    }

    int y(Box box) {
        return height() - ROW * box.height() - ROW / 2;
    }

    private int heightOf(@Nullable String reservoir) {
        if (reservoir == null) {
            return 0;
        }
        Integer known = heights.get(reservoir);
        if (known != null) {
            return known;
        }
        Stream<Reach> outlets = Stream.of(
                        watercourse.plants().stream()
                                .filter(plant -> plant.from().equals(reservoir))
                                .map(Plant::tailrace),
                        watercourse.gates().stream()
                                .filter(gate -> gate.from().equals(reservoir))
                                .map(Gate::outlet),
                        Stream.of(watercourse
                                .reservoirs()
                                .get(watercourse.reservoirIndex(reservoir))
                                .spill()))
                .flatMap(Function.identity());
        int height = 2 + outlets.mapToInt(reach -> heightOf(reach.to())).max().orElse(0);
        heights.put(reservoir, height);
        return height;
    }

    private Box box(String kind, String name, String detail, int height) {
        Box box = new Box(kind, name, detail, height, rowSizes.merge(height, 1, Integer::sum) - 1);
        boxes.add(box);
        return box;
    }

    private Box boxOf(@Nullable String reservoir) {
        return reservoir == null ? sea : Objects.requireNonNull(reservoirs.get(reservoir));
    }

    private void waterway(Box box, String from, @Nullable String to) {
        links.add(new Link(box.kind(), boxOf(from), box));
        links.add(new Link(box.kind(), box, boxOf(to)));
    }
}
