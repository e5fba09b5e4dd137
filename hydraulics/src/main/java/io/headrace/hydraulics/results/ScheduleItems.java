package io.headrace.hydraulics.results;

import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.objects.ObjectModels;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Lists what a plan does, object by object. */
public final class ScheduleItems {
    private final ReplayedPlan outcome;
    private final double[][] waterValues;
    private final List<Schedule.Item> items = new ArrayList<>();

    private ScheduleItems(ReplayedPlan outcome, double[][] waterValues) {
        this.outcome = outcome;
        this.waterValues = waterValues;
    }

    /**
     * A replayed plan as a step's product.
     *
     * @param waterValues money per Mm3 by reservoir and node; an empty array leaves them out
     */
    public static Schedule of(ReplayedPlan outcome, double[][] waterValues) {
        ScheduleItems list = new ScheduleItems(outcome, waterValues);
        ObjectModels.IN_ORDER_OF_RESULTS.forEach(model -> model.listResults(outcome, list));
        return new Schedule(outcome.network().time(), outcome.network().tree(), outcome.objective(), list.items);
    }

    /** Lists a quantity, given its value at each node. */
    public void add(String object, Quantity quantity, IntToDoubleFunction valueAt) {
        items.add(new Schedule.Item(
                object, quantity, Series.generate(outcome.network().nodes(), node -> {
                    double value = valueAt.applyAsDouble(node);
                    return Math.abs(value) < 1e-9 ? 0 : value;
                })));
    }

    public void add(String object, Quantity quantity, double[] values) {
        add(object, quantity, node -> values[node]);
    }

    /** Lists the flow of a waterway. */
    public void addFlow(String object, Quantity quantity, int way) {
        add(object, quantity, outcome.plan().flows()[way]);
    }

    /** Lists what a point spills, and the same under the name of its spillway if it has one. */
    public void addSpill(int point, @Nullable String spillway) {
        Waterways ways = outcome.network().ways();
        addFlow(ways.name(point), Quantity.SPILL, ways.ofSpill(point));
        if (spillway != null) {
            addFlow(spillway, Quantity.FLOW, ways.ofSpill(point));
        }
    }

    /** Lists a reservoir's water values, if the plan has any. */
    public void addWaterValues(int reservoir) {
        if (waterValues.length > 0) {
            add(outcome.network().reservoir(reservoir).name(), Quantity.WATER_VALUE, waterValues[reservoir]);
        }
    }
}
