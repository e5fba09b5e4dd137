package io.headrace.hydraulics.replay;

import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.objects.ObjectModels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Where in a {@link Plan} each decision stands that a schedule or a policy names. */
public final class DecisionSlots {
    private final PlanningProblem network;
    private final Map<List<Object>, Slot> slots = new LinkedHashMap<>();

    /**
     * One quantity of one object.
     *
     * @param followsLevels whether the physics decides it, whatever a plan says
     * @param total the row of a plan that holds it, or for a unit the row of its plant's total
     * @param ofUnit the plant and the unit's place in it, or nothing
     */
    public record Slot(
            String object, Quantity quantity, boolean followsLevels, Function<Plan, double[]> total, int... ofUnit) {
        /** Whether it can be below 0, as a flow that turns round or a purchase on a contract. */
        public boolean isSigned() {
            return followsLevels || quantity == Quantity.TRADE;
        }

        public double get(Plan plan, int node) {
            return ofUnit.length == 0 ? total.apply(plan)[node] : plan.unitFlows()[ofUnit[0]][node][ofUnit[1]];
        }

        public void add(Plan plan, int node, double amount) {
            // An opening is a setting, which an idle plan has too.
            total.apply(plan)[node] = quantity == Quantity.OPENING ? amount : total.apply(plan)[node] + amount;
            if (ofUnit.length > 0) {
                plan.unitFlows()[ofUnit[0]][node][ofUnit[1]] += amount;
            }
        }
    }

    public DecisionSlots(PlanningProblem network) {
        this.network = network;
        ObjectModels.IN_ORDER_OF_SUPPLY.forEach(model -> model.listDecisions(network, this));
    }

    /** Lists the flow of a waterway, or of a unit that adds to it. */
    public void addFlow(String object, Quantity quantity, int way, int... ofUnit) {
        add(new Slot(object, quantity, network.basins().follows(way), plan -> plan.flows()[way], ofUnit));
    }

    public void add(Slot slot) {
        slots.put(List.of(slot.object(), slot.quantity()), slot);
    }

    /** The slot of a schedule's item, if that is a decision in this watercourse. */
    public Optional<Slot> of(Schedule.Item item) {
        return Optional.ofNullable(slots.get(List.<Object>of(item.object(), item.quantity())));
    }

    /** Every decision of a plan. */
    public List<Schedule.Item> items(Plan plan) {
        return slots.values().stream()
                .map(slot -> new Schedule.Item(
                        slot.object(), slot.quantity(), Series.generate(network.nodes(), node -> slot.get(plan, node))))
                .toList();
    }

    /** Also takes what a reservoir releases into a river, as the river's discharge. A schedule gives only the whole flow. */
    public DecisionSlots withReleases() {
        for (int river = 0; river < network.watercourse().rivers().size(); river++) {
            if (network.ways().ofRelease(river) != Waterways.NONE) {
                addFlow(
                        network.watercourse().rivers().get(river).name(),
                        Quantity.DISCHARGE,
                        network.ways().ofRelease(river));
            }
        }
        return this;
    }

    /** Those of the {@link #items} that the physics does not decide. */
    public List<Schedule.Item> decided(Plan plan) {
        return items(plan).stream()
                .filter(item -> !of(item).orElseThrow().followsLevels())
                .toList();
    }
}
