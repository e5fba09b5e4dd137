package io.headrace.hydraulics.network;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Chooses what the water is worth at the end of a step's horizon. */
public final class EndValues {
    private EndValues() {}

    /** From earlier water values, at the mean price of the first area that trades; or else the study's own. */
    public static EndValue of(StepInput input, ScenarioTree tree) {
        Optional<WaterValues> values = input.find(WaterValues.class);
        if (values.isEmpty()) {
            return EndValue.of(input.watercourse());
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
        return values.get().at(time.end().toInstant(), price);
    }
}
