package io.headrace.api.plan;

import io.headrace.api.model.RiverState;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Column;
import io.headrace.api.result.Product;
import io.headrace.api.result.Table;
import io.headrace.api.scenario.ScenarioTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A plan for every node of a tree, on true physics. A deterministic plan has one node per step.
 *
 * @param objective the expected, discounted money that it earns, end value included, less any allowance for risk
 */
public record Schedule(TimeGrid time, ScenarioTree tree, double objective, List<Item> items) implements Product {
    public Schedule {
        items = List.copyOf(items);
    }

    /**
     * One quantity of one object.
     *
     * @param values one for each node, in the quantity's unit; NaN where it has none
     */
    public record Item(String object, Quantity quantity, Series values) {
        /** Such as {@code Upper.volume}. */
        public String heading() {
            return object + "." + quantity.name().toLowerCase(Locale.ROOT);
        }
    }

    /** The value at each node, if the schedule has this quantity for this object. */
    public Optional<Series> find(String object, Quantity quantity) {
        return items.stream()
                .filter(item -> item.quantity() == quantity && item.object().equals(object))
                .map(Item::values)
                .findFirst();
    }

    /**
     * The value at each node.
     *
     * @throws NoSuchElementException if the schedule has no such item
     */
    public Series get(String object, Quantity quantity) {
        return find(object, quantity)
                .orElseThrow(() -> new NoSuchElementException("The schedule has no " + quantity + " for " + object));
    }

    /**
     * The state in which one path leaves the river after its first steps.
     *
     * @param watercourse the one that the schedule was made for, whose own start the water under way and the ages go back to
     * @param path the path's position in the tree, which is 0 in a deterministic plan
     * @param steps how many steps have passed, from 1
     * @throws NoSuchElementException if the schedule lacks a volume or a flow that is needed. A replayed schedule lacks none
     */
    public RiverState stateAfter(Watercourse watercourse, int path, int steps) {
        return new StateAfterSteps(this, path, steps).of(watercourse);
    }

    /** The table {@code schedule}, with a row for each step, and on a tree for each path and step. */
    public Table toTable() {
        int steps = time.steps();
        int rows = steps * tree.scenarioCount();
        List<String> starts = IntStream.range(0, steps).mapToObj(time::stamp).toList();
        List<Column> columns = new ArrayList<>();
        columns.add(new Column.Textual(
                "time",
                IntStream.range(0, rows)
                        .mapToObj(row -> starts.get(row % steps))
                        .toList()));
        if (tree.scenarioCount() > 1) {
            columns.add(new Column.Textual(
                    "path",
                    IntStream.range(0, rows)
                            .mapToObj(row -> tree.scenario(row / steps).name())
                            .toList()));
            columns.add(new Column.Numeric("probability", Series.generate(rows, row -> tree.scenario(row / steps)
                    .probability())));
        }
        columns.add(new Column.Numeric("hours", Series.generate(rows, row -> time.hours(row % steps))));
        for (Item item : items) {
            columns.add(new Column.Numeric(
                    item.heading(),
                    Series.generate(rows, row -> item.values().at(tree.nodeOf(row / steps, row % steps))),
                    item.quantity().unit()));
        }
        return new Table("schedule", "Schedule", columns);
    }
}
