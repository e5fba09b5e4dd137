package io.headrace.hydraulics.program;

import io.headrace.api.model.SteppedValue;
import io.headrace.api.plan.Cut;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Account;
import java.util.List;
import java.util.stream.IntStream;

/** The worth of the water that is left after each leaf, in the reservoirs or on its way to them. */
final class EndValueRows {
    private final LpBuilder lp;
    private final PlanningProblem network;

    EndValueRows(LpBuilder lp) {
        this.lp = lp;
        network = lp.network();
    }

    /** Books the parts that count at a leaf. */
    void write(int leaf, VolumeColumns volumes, WaterBalance water) {
        List<EndValue> parts = network.endValues().parts();
        double[] weights = network.endWeights(leaf);
        for (int part = 0; part < weights.length; part++) {
            if (weights[part] > 0) {
                LinearExpression worth = worth(parts.get(part), leaf, volumes, water);
                for (int term = 0; term < worth.size(); term++) {
                    lp.book(Account.END_VALUE, leaf, worth.column(term), weights[part] * worth.coefficient(term));
                }
            }
        }
    }

    /** Writes one end value, and gives its money without booking it. */
    LinearExpression worth(EndValue value, int leaf, VolumeColumns volumes, WaterBalance water) {
        List<LinearExpression> stock = IntStream.range(0, network.reservoirs())
                .mapToObj(reservoir -> water.inTransit(reservoir, leaf).add(volumes.after(reservoir, leaf), 1))
                .toList();
        LinearExpression money = new LinearExpression();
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

    private void steps(LinearExpression money, LinearExpression stock, SteppedValue value) {
        int part = 0;
        for (int step = 0; step < value.steps(); step++) {
            part = lp.column(0, value.width(step));
            money.add(part, value.marginalValues().at(step));
            stock.add(part, -1);
        }
        lp.markBasic(lp.constrain(stock, 0, 0), part);
    }

    private void cuts(LinearExpression money, List<LinearExpression> stock, List<Cut> cuts) {
        int worth = lp.column(-LpBuilder.INFINITY, LpBuilder.INFINITY);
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
            LinearExpression excess = LinearExpression.of(worth);
            for (int reservoir = 0; reservoir < stock.size(); reservoir++) {
                excess.add(
                        stock.get(reservoir),
                        -cut.slopes().getOrDefault(network.reservoir(reservoir).name(), 0.0) / unit);
            }
            row = lp.constrain(excess, -LpBuilder.INFINITY, cut.intercept() / unit);
        }
        lp.markBasic(row, worth);
    }
}
