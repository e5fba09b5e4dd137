package io.headrace.hydraulics.program;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.WaterInTransit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns and rows by which a stage takes over a state and hands one on. The state is each reservoir's Mm3, then the Mm3 in
 * each {@link WaterInTransit} slot, reservoir by reservoir, and then each {@link CarriedState}.
 */
final class StageState {
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final int[] slots;
    private final List<CarriedState> carried;
    private final int[] incoming;
    private final int[] outgoing;
    private final int[] madeUp;

    StageState(LpBuilder lp, int[] slots, List<CarriedState> carried) {
        this.lp = lp;
        this.slots = slots;
        this.carried = carried;
        network = lp.network();
        incoming = IntStream.range(0, firstSlot(slots.length) + carried.size())
                .map(index -> lp.column(0, 0))
                .toArray();
        madeUp = IntStream.range(0, slots.length).map(index -> lp.column(0, 0)).toArray();
        outgoing = new int[incoming.length];
    }

    private int firstSlot(int reservoir) {
        return slots.length + Arrays.stream(slots, 0, reservoir).sum();
    }

    int[] incoming() {
        return incoming;
    }

    int[] outgoing() {
        return outgoing;
    }

    int[] madeUp() {
        return madeUp;
    }

    /** Writes the volumes, which start from the incoming state. */
    VolumeColumns volumes() {
        List<LinearExpression> received = Stream.generate(LinearExpression::new)
                .limit(network.ways().points())
                .toList();
        for (int reservoir = 0; reservoir < slots.length; reservoir++) {
            received.get(reservoir).add(madeUp[reservoir], 1);
            if (slots[reservoir] > 0) {
                received.get(reservoir).add(incoming[firstSlot(reservoir)], 1);
            }
        }
        Map<Limit, LinearExpression> lastSums = new HashMap<>();
        for (int index = 0; index < carried.size(); index++) {
            CarriedState entry = carried.get(index);
            int column = incoming[firstSlot(slots.length) + index];
            entry.pointIn(network).ifPresent(point -> received.get(point).add(column, entry.slot() == 0 ? 1 : 0));
            entry.ruleIn(network)
                    .ifPresent(rule -> lastSums.put(
                            rule.limit(),
                            new LinearExpression().add(column, entry.sign()).plus(entry.offset())));
        }
        return VolumeColumns.pooled(
                lp,
                IntStream.range(0, slots.length)
                        .mapToObj(reservoir -> LinearExpression.of(incoming[reservoir]))
                        .toList(),
                received,
                lastSums);
    }

    /** Writes the outgoing state, once the flows are written. */
    void handOn(
            Formulation formulation, List<WaterInTransit.Release> releases, IntFunction<LinearExpression> meanFlow) {
        for (int reservoir = 0; reservoir < slots.length; reservoir++) {
            outgoing[reservoir] = formulation.volumes().after(reservoir, 0).column(0);
            carry(reservoir, firstSlot(reservoir), slots[reservoir], releases, meanFlow);
        }
        for (int index = 0; index < carried.size(); index++) {
            CarriedState entry = carried.get(index);
            int place = firstSlot(slots.length) + index;
            OptionalInt point = entry.pointIn(network);
            Optional<OperatingRule> ramp = entry.ruleIn(network);
            if (point.isPresent() && entry.slot() == 0) {
                carry(
                        point.getAsInt(),
                        place,
                        (int) carried.stream()
                                .filter(other -> other.pointIn(network).equals(point))
                                .count(),
                        releases,
                        meanFlow);
            } else if (ramp.isPresent()) {
                outgoing[place] = lp.column(-LpBuilder.INFINITY, LpBuilder.INFINITY);
                lp.markBasic(
                        lp.constrain(
                                LinearExpression.of(outgoing[place])
                                        .add(new RuleRows(formulation).mean(ramp.get()), -entry.sign()),
                                entry.offset(),
                                entry.offset()),
                        outgoing[place]);
            } else if (point.isEmpty()) {
                outgoing[place] = lp.column(0, 0);
            }
        }
    }

    /** Each slot moves one stage nearer, and gains this stage's releases. */
    private void carry(
            int point,
            int first,
            int count,
            List<WaterInTransit.Release> releases,
            IntFunction<LinearExpression> meanFlow) {
        for (int slot = 0; slot < count; slot++) {
            outgoing[first + slot] = lp.column(0, LpBuilder.INFINITY);
            LinearExpression excess = LinearExpression.of(outgoing[first + slot]);
            if (slot + 1 < count) {
                excess.add(incoming[first + slot + 1], -1);
            }
            for (WaterInTransit.Release release : releases) {
                if (release.reservoir() == point && Math.min(release.slot(), count - 1) == slot) {
                    excess.add(meanFlow.apply(release.way()), -release.volumePerFlow());
                }
            }
            lp.constrain(excess, 0, 0);
        }
    }

    /** The money that the incoming volumes earn through the heads, beyond what they do at the reference. */
    LinearExpression headReward(Series rewards, Series reference) {
        LinearExpression money = new LinearExpression();
        for (int reservoir = 0; reservoir < slots.length; reservoir++) {
            double reward = rewards.at(reservoir);
            if (reward != 0) {
                // The bounds never bind on a real volume. They keep a program bounded whose water is free.
                double volume = reference.at(reservoir);
                double room = network.basins().ceiling(reservoir) + 1;
                int above = reward > 0 ? lp.column(-LpBuilder.INFINITY, room) : lp.column(-room, LpBuilder.INFINITY);
                lp.constrain(
                        new LinearExpression()
                                .add(incoming[reservoir], Math.signum(reward))
                                .add(above, -Math.signum(reward)),
                        Math.signum(reward) * volume,
                        LpBuilder.INFINITY);
                money.add(above, reward);
            }
        }
        return money;
    }
}
