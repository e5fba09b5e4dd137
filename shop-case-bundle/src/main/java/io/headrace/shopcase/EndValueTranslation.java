package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import io.headrace.io.document.DocumentNode;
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
    private final ScenarioTranslation scenarios;
    private final double price;

    private record Weighted(int index, double weight) {}

    /** Takes the price that picks among tables for several prices. */
    EndValueTranslation(Translation context, ScenarioTranslation scenarios, double price) {
        this.scenarios = scenarios;
        this.context = context;
        this.price = price;
    }

    void reservoir(CaseObject item, MappingBuilder reservoir) {
        Optional<Double> old = energyValue(item, "endpoint_desc_nok_mwh");
        Optional<Double> energy = energyValue(item, "energy_value_input").or(() -> old);
        List<CaseObject> groups = context.links().ownersOf(item, "cut_group");
        if (groups.size() > 1) {
            throw groups.get(1)
                    .origin()
                    .refuse(
                            "The %s is in both the %s and the %s.".formatted(item, groups.get(0), groups.get(1)),
                            "Give it one set of cuts.");
        }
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
        if (groups.isEmpty()) {
            reservoir.put("end_value", steps(tables), item.originOf(INPUT));
        }
    }

    /** ASCII files and old YAML files give it as a table, which must then be flat. */
    private static Optional<Double> energyValue(CaseObject item, String attribute) {
        if (item.node(attribute)
                .filter(node -> !(node instanceof DocumentNode.Scalar))
                .isEmpty()) {
            return item.number(attribute);
        }
        double[] values = item.tables(attribute).stream()
                .flatMapToDouble(table -> Arrays.stream(table.y()))
                .toArray();
        if (Translation.any(values, value -> value != values[0])) {
            item.refuse(attribute);
        }
        return Optional.of(values[0]);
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
        List<CaseObject> reservoirs = context.links().membersOf(group, "reservoir").stream()
                .filter(item -> item.has(INPUT))
                .toList();
        if (sides.isEmpty() && context.links().membersOf(group).isEmpty()) {
            context.omissions().harmless("cut_group (without cuts or reservoirs)");
            return;
        }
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
                    .map(item -> matching(item, INPUT, side, sides.size(), group))
                    .toList();
            double[] values = withInflows(group, side, sides.size());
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
                                            .put("value", part.weight() * values[cut])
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

    /** Each cut's constant, moved by how far a week's inflow at the end of the horizon is from that of the cut. */
    private double[] withInflows(CaseObject group, AttributeValues.XyTable side, int sides) {
        double[] values = side.y().clone();
        for (CaseObject series : context.links().membersOf(group, "inflow_series")) {
            double weekly = context.links().membersOf(series).stream()
                            .mapToDouble(reservoir -> context.clock().lastWeeksMean(scenarios.meanInflow(reservoir)))
                            .sum()
                    * CaseTimeGrid.WEEK
                    * LimitTranslation.PER_MM3;
            AttributeValues.XyTable table = matching(series, "cut_coeffs", side, sides, group);
            Arrays.setAll(values, cut -> values[cut] + table.y()[cut] * (weekly - table.x()[cut]));
        }
        return values;
    }

    private static AttributeValues.XyTable matching(
            CaseObject item, String attribute, AttributeValues.XyTable side, int sides, CaseObject group) {
        List<AttributeValues.XyTable> tables = item.tables(attribute);
        return tables.stream()
                .filter(table -> tables.size() == sides
                        && (sides == 1 || table.ref() == side.ref())
                        && table.y().length == side.y().length)
                .findFirst()
                .orElseThrow(() -> item.originOf(attribute)
                        .refuse(
                                "The tables in %s do not match the %s cuts of the %s."
                                        .formatted(item.label(attribute), side.y().length, group),
                                "Give it a point for each cut, and a table for each price."));
    }
}
