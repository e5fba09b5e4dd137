package io.headrace.hydraulics.program;

import io.headrace.api.model.SteppedValue;
import io.headrace.api.plan.Cut;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.replay.Account;
import java.util.List;
import java.util.stream.IntStream;

/** The worth of the water that is left after each leaf, in the reservoirs or on its way to them. */
final class EndValueRows {
    private final Draft draft;
    private final Network network;

    EndValueRows(Draft draft) {
        this.draft = draft;
        network = draft.network();
    }

    /** Books the parts that count at a leaf. */
    void write(int leaf, Volumes volumes, WaterBalance water) {
        List<EndValue> parts = network.endValues().parts();
        double[] weights = network.endWeights(leaf);
        for (int part = 0; part < weights.length; part++) {
            if (weights[part] > 0) {
                Sum worth = worth(parts.get(part), leaf, volumes, water);
                for (int term = 0; term < worth.size(); term++) {
                    draft.book(Account.END_VALUE, leaf, worth.column(term), weights[part] * worth.coefficient(term));
                }
            }
        }
    }

    /** Writes one end value, and gives its money without booking it. */
    Sum worth(EndValue value, int leaf, Volumes volumes, WaterBalance water) {
        List<Sum> stock = IntStream.range(0, network.reservoirs())
                .mapToObj(reservoir -> water.inTransit(reservoir, leaf).add(volumes.after(reservoir, leaf), 1))
                .toList();
        Sum money = new Sum();
        if (value instanceof EndValue.PerReservoir values) {
            for (int reservoir = 0; reservoir < stock.size(); reservoir++) {
                steps(
                        money,
                        stock.get(reservoir),
                        values.valueOf(network.reservoir(reservoir).name()));
            }
        }
        value.cutSets().forEach(set -> cuts(money, stock, set.cuts()));
        return money;
    }

    private void steps(Sum money, Sum stock, SteppedValue value) {
        int part = 0;
        for (int step = 0; step < value.steps(); step++) {
            part = draft.column(0, value.width(step));
            money.add(part, value.marginalValues().at(step));
            stock.add(part, -1);
        }
        draft.settle(draft.constrain(stock, 0, 0), part);
    }

    private void cuts(Sum money, List<Sum> stock, List<Cut> cuts) {
        int worth = draft.column(-Draft.INFINITY, Draft.INFINITY);
        // Counted in about a Mm3's worth, so that the rows are of the size of volumes and not of years of revenue.
        double typical = cuts.stream()
                .mapToDouble(cut -> cut.slopes().values().stream()
                        .mapToDouble(Math::abs)
                        .max()
                        .orElse(0))
                .sorted()
                .toArray()[cuts.size() / 2];
        double unit = Math.scalb(1.0, Math.getExponent(Math.max(1, typical)));
        money.add(worth, unit);
        int row = 0;
        for (Cut cut : cuts) {
            Sum excess = Sum.of(worth);
            for (int reservoir = 0; reservoir < stock.size(); reservoir++) {
                excess.add(
                        stock.get(reservoir),
                        -cut.slopes().getOrDefault(network.reservoir(reservoir).name(), 0.0) / unit);
            }
            row = draft.constrain(excess, -Draft.INFINITY, cut.intercept() / unit);
        }
        draft.settle(row, worth);
    }
}
