package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Translates what water is worth at the end: constants, tables, cuts and local energy values. */
final class EndValueTranslation {
    private static final String INPUT = "water_value_input";

    private final Translation context;
    private final double price;

    private record Weighted(int index, double weight) {}

    /** Takes the price that picks among tables for several prices. */
    EndValueTranslation(Translation context, double price) {
        this.context = context;
        this.price = price;
    }

    void reservoir(CaseObject item, MappingBuilder reservoir) {
        Optional<Double> old = item.tables("endpoint_desc_nok_mwh").stream()
                .findFirst()
                .map(table -> {
                    if (Arrays.stream(table.y()).distinct().count() > 1) {
                        item.unread("endpoint_desc_nok_mwh");
                    }
                    return table.y()[0];
                });
        Optional<Double> energy = item.number("energy_value_input").or(() -> old);
        boolean inCuts = !context.links().ownersOf(item, "cut_group").isEmpty();
        List<AttributeValues.XyTable> tables = item.tables(INPUT);
        if (tables.isEmpty()) {
            energy.ifPresentOrElse(
                    value -> reservoir.put("end_energy_value", value, item.originOf("energy_value_input")),
                    () -> context.faults()
                            .warn(item.origin()
                                    .fault(
                                            "The " + item
                                                    + " has no end value, so its water is worth nothing at the end.",
                                            "Give it an energy_value_input or a water_value_input.")));
            return;
        }
        energy.ifPresent(
                value -> context.omissions().harmless("reservoir.energy_value_input (beside water_value_input)"));
        if (!inCuts) {
            reservoir.put("end_value", steps(tables), item.originOf(INPUT));
        }
    }

    private Object steps(List<AttributeValues.XyTable> tables) {
        List<Weighted> parts = blend(tables);
        Map<Integer, Curve> curves = parts.stream()
                .collect(Collectors.toMap(
                        Weighted::index, part -> tables.get(part.index()).curve()));
        double[] volumes = DoubleStream.concat(
                        DoubleStream.of(0), curves.values().stream().flatMapToDouble(curve -> curve.x().stream()
                                .skip(1)))
                .sorted()
                .distinct()
                .toArray();
        List<double[]> steps = Arrays.stream(volumes)
                .mapToObj(volume -> new double[] {
                    volume,
                    parts.stream()
                            .mapToDouble(part -> {
                                Curve curve = Objects.requireNonNull(curves.get(part.index()));
                                return part.weight()
                                        * curve.y().at((int) curve.x().stream()
                                                .skip(1)
                                                .filter(from -> from <= volume)
                                                .count());
                            })
                            .sum()
                })
                .toList();
        return steps.size() == 1 ? steps.get(0)[1] : steps;
    }

    /** The tables on either side of the price, or the nearest one. */
    private List<Weighted> blend(List<AttributeValues.XyTable> tables) {
        List<Integer> rising = IntStream.range(0, tables.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> tables.get(index).ref()))
                .toList();
        if (tables.stream().mapToDouble(AttributeValues.XyTable::ref).distinct().count() < tables.size()) {
            throw tables.get(1)
                    .origin()
                    .refuse(
                            "Two tables in " + tables.get(0).label() + " have the same 'ref'.",
                            "Give each the price that it holds for.");
        }
        int below = (int) tables.stream().filter(table -> table.ref() <= price).count() - 1;
        if (below < 0 || below == tables.size() - 1) {
            return List.of(new Weighted(rising.get(Math.max(0, below)), 1));
        }
        double low = tables.get(rising.get(below)).ref();
        double share = (price - low) / (tables.get(rising.get(below + 1)).ref() - low);
        return List.of(new Weighted(rising.get(below), 1 - share), new Weighted(rising.get(below + 1), share));
    }

    void cuts(CaseObject group) {
        List<AttributeValues.XyTable> sides = group.tables("rhs");
        List<CaseObject> reservoirs = context.links().membersOf(group).stream()
                .filter(item -> item.has(INPUT))
                .toList();
        if (sides.isEmpty()) {
            throw group.lacks("rhs");
        }
        if (reservoirs.isEmpty()) {
            throw group.origin()
                    .refuse(
                            "The " + group + " has no reservoir with a " + INPUT + ".",
                            "Connect its reservoirs to it.");
        }
        List<Weighted> parts = blend(sides);
        for (Weighted part : parts) {
            AttributeValues.XyTable side = sides.get(part.index());
            List<AttributeValues.XyTable> tables = reservoirs.stream()
                    .map(item -> matching(item, side, sides.size(), group))
                    .toList();
            context.add(
                            "cut_sets",
                            group.name() + (parts.size() > 1 ? " at " + MappingBuilder.text(side.ref()) : ""),
                            group.origin())
                    .put(
                            "reservoirs",
                            reservoirs.stream().map(context.names()::of).toList())
                    .put(
                            "cuts",
                            IntStream.range(0, side.y().length)
                                    .mapToObj(cut -> new MappingBuilder(side.origin())
                                            .put("value", part.weight() * side.y()[cut])
                                            .put(
                                                    "slopes",
                                                    tables.stream()
                                                            .mapToDouble(table -> part.weight() * table.y()[cut])
                                                            .toArray())
                                            .put(
                                                    "at",
                                                    tables.stream()
                                                            .mapToDouble(table -> table.x()[cut])
                                                            .toArray()))
                                    .toList());
        }
    }

    private static AttributeValues.XyTable matching(
            CaseObject reservoir, AttributeValues.XyTable side, int sides, CaseObject group) {
        List<AttributeValues.XyTable> tables = reservoir.tables(INPUT);
        return tables.stream()
                .filter(table -> tables.size() == sides
                        && (sides == 1 || table.ref() == side.ref())
                        && table.y().length == side.y().length)
                .findFirst()
                .orElseThrow(() -> reservoir
                        .originOf(INPUT)
                        .refuse(
                                "The tables in %s do not match the %s cuts of the %s."
                                        .formatted(reservoir.label(INPUT), side.y().length, group),
                                "Give it a point for each cut, and a table for each price."));
    }
}
