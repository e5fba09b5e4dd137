package io.headrace.hydraulics.network;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
            return new Ending(EndValue.of(input.watercourse()), List.of());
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
        return new Ending(values.get().at(end, price), values.get().notes(end, price));
    }
}
