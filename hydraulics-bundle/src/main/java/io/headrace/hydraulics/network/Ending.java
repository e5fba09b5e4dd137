package io.headrace.hydraulics.network;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What the water is worth at the end of a step's horizon.
 *
 * @param notes what the user should know of it
 */
public record Ending(EndValue value, List<String> notes) implements Serializable {
    /** From earlier water values, at the mean price of the first area that trades; or else the study's own. */
    public static Ending of(StepInput input, ScenarioTree tree) {
        Optional<WaterValues> values = input.find(WaterValues.class);
        if (values.isEmpty()) {
            return new Ending(
                    EndValue.of(EnergyValues.resolved(input.time(), input.watercourse())),
                    EnergyValues.notes(input.time(), input.watercourse()));
        }
        TimeGrid time = input.time();
        Forecast forecast = new Forecast(input.watercourse(), tree);
        OptionalDouble price = IntStream.range(0, input.watercourse().areas().size())
                .filter(forecast::trades)
                .mapToDouble(area -> IntStream.range(0, tree.nodeCount())
                                .mapToDouble(node -> tree.probabilityOf(node)
                                        * time.hours(tree.stepOf(node))
                                        * forecast.price(area, node))
                                .sum()
                        / time.hoursBefore(time.steps()))
                .findFirst();
        Instant end = time.end().toInstant();
        EndValue value = values.get().at(end, price);
        List<String> notes = new ArrayList<>(values.get().notes(end, price));
        unvalued(value, input.watercourse())
                .forEach(name -> notes.add("Warning: the water values do not cover reservoir '" + name
                        + "', so its water is worth nothing at the end."));
        return new Ending(value, List.copyOf(notes));
    }

    /** A step's own files can change the watercourse, so it need not be the one that the values were made for. */
    private static List<String> unvalued(EndValue value, Watercourse watercourse) {
        List<String> own =
                watercourse.reservoirs().stream().map(Reservoir::name).toList();
        Set<String> valued = new TreeSet<>();
        if (value instanceof EndValue.PerReservoir each) {
            valued.addAll(each.values().keySet());
        }
        value.cutSets().forEach(set -> set.cuts()
                .forEach(cut -> valued.addAll(cut.slopes().keySet())));
        for (String name : valued) {
            if (!own.contains(name)) {
                throw new InvalidInputException(
                        Location.NOWHERE,
                        "The water values are for a reservoir '" + name + "', which this step does not have.",
                        "Compute them for this watercourse.");
            }
        }
        return own.stream().filter(name -> !valued.contains(name)).toList();
    }
}
