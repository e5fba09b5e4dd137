package io.headrace.hydraulics.program;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A plant with a curve, as a column for each segment. Left alone, a program may fill the poor segments first where
 * power is unwanted, so chosen decisions get binaries that keep the order.
 */
public final class CurveModel implements PlantModel {
    /** Every plant by its curve, with no binaries. It suits a watercourse without units and release thresholds. */
    public static final PlantModel.Factory LINEAR = (lp, volumes, plant) -> new CurveModel(
            lp, plant, ((PowerCurve) lp.network().plant(plant).generation()).curve(), decision -> false, decision -> 0);

    private final LpBuilder lp;
    private final int plant;
    private final Curve curve;
    private final IntPredicate ordered;
    private final IntToDoubleFunction presentFlow;

    /**
     * Takes, for each decision, whether it keeps the order, and its discharge in the plan that the program is written
     * around.
     */
    public CurveModel(LpBuilder lp, int plant, Curve curve, IntPredicate ordered, IntToDoubleFunction presentFlow) {
        this.lp = lp;
        this.plant = plant;
        this.curve = curve;
        this.ordered = ordered;
        this.presentFlow = presentFlow;
    }

    @Override
    public ProductionTerms write(int decision) {
        LinearExpression discharge = new LinearExpression();
        LinearExpression power = new LinearExpression();
        int previous = 0;
        for (int segment = 0; segment < curve.size() - 1; segment++) {
            int column = lp.column(0, width(segment));
            discharge.add(column, 1);
            power.add(column, curve.slope(segment));
            if (segment > 0 && ordered.test(decision)) {
                int entered = lp.binary(
                        presentFlow.applyAsDouble(decision) > curve.x().at(segment), plant, decision);
                lp.constrain(LinearExpression.of(previous).add(entered, -width(segment - 1)), 0, LpBuilder.INFINITY);
                lp.constrain(LinearExpression.of(column).add(entered, -width(segment)), -LpBuilder.INFINITY, 0);
            }
            previous = column;
        }
        if (curve.size() > 1) {
            lp.limits()
                    .upperBound(
                            largestDischarge(lp.network().plant(plant)),
                            lp.network().decisions().firstNode(decision),
                            previous,
                            width(curve.size() - 2));
        }
        return new ProductionTerms(
                discharge,
                Collections.nCopies(lp.network().decisions().nodes(decision).size(), power),
                List.of());
    }

    static LimitIndex.Name largestDischarge(Plant plant) {
        return new LimitIndex.Name("plant", plant.name(), "its largest discharge", "m3/s");
    }

    private double width(int segment) {
        return curve.x().at(segment + 1) - curve.x().at(segment);
    }
}
